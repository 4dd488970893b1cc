// Standard algorithms are called by their contracts, and their preconditions are proved.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

/*@ requires \sorted(\seq(keys));
    assigns \nothing;
    ensures \result ==> *\result < keys.size() && keys[*\result] == key;
    ensures !\result ==> \forall integer k; 0 <= k < keys.size() ==> keys[k] != key; */
std::optional<std::size_t> lookup(const std::vector<int> &keys, int key) {
  auto place = std::lower_bound(keys.begin(), keys.end(), key);
  if (place == keys.end() || *place != key)
    return std::nullopt;
  return place - keys.begin();
}
