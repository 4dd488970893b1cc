// Sets of labels, interned, so that each clause can carry the set that it was
// derived from. Boyer and Moore call this the support of a fact.

#ifndef PROVISO_SOLVER_SEARCH_SUPPORTS_H
#define PROVISO_SOLVER_SEARCH_SUPPORTS_H

#include "llvm/ADT/DenseMap.h"

#include <algorithm>
#include <map>
#include <vector>

namespace proviso::solver {

enum class LabelSet : std::uint32_t { None };

class Supports {
public:
  bool inUse() const { return Sets.size() > 1; }
  LabelSet single(unsigned Label) { return intern({Label}); }
  const std::vector<unsigned> &labelsOf(LabelSet S) const {
    return Sets[std::uint32_t(S)];
  }

  LabelSet unite(LabelSet A, LabelSet B) {
    if (A > B)
      std::swap(A, B);
    if (A == B || A == LabelSet::None)
      return B;
    auto [Entry, IsNew] = Unions.try_emplace({A, B});
    if (IsNew) {
      std::vector<unsigned> Both;
      std::ranges::set_union(labelsOf(A), labelsOf(B),
                             std::back_inserter(Both));
      Entry->second = intern(std::move(Both));
    }
    return Entry->second;
  }

private:
  LabelSet intern(std::vector<unsigned> Labels) {
    auto [Entry, IsNew] = Index.try_emplace(Labels, LabelSet(Sets.size()));
    if (IsNew)
      Sets.push_back(std::move(Labels));
    return Entry->second;
  }

  std::vector<std::vector<unsigned>> Sets{1};
  std::map<std::vector<unsigned>, LabelSet> Index;
  llvm::DenseMap<std::pair<LabelSet, LabelSet>, LabelSet> Unions;
};

} // namespace proviso::solver

#endif
