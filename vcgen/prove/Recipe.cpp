#include "vcgen/prove/Recipe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"

namespace proviso::vcgen {

std::string keyOfRecipe(const Task &FirstLowering, unsigned Effort) {
  std::string Text =
      "recipe " + std::to_string(Effort) + FirstLowering.Code.print();
  return llvm::toHex(llvm::BLAKE3::hash(llvm::arrayRefFromStringRef(Text)),
                     /*LowerCase=*/true);
}

// It is stored as one digit for the way, and then one for each guess.
std::optional<Recipe> findRecipe(ProofStore &Store, const std::string &Key) {
  std::optional<std::string> Digits = Store.find(Key);
  if (!Digits || Digits->empty() || !llvm::all_of(*Digits, llvm::isDigit))
    return std::nullopt;
  Recipe R{static_cast<unsigned>(Digits->front() - '0'), {}};
  for (char Digit : llvm::drop_begin(*Digits))
    R.Kept.push_back(Digit != '0');
  return R;
}

void keepRecipe(ProofStore &Store, const std::string &Key, const Recipe &R) {
  std::string Digits = std::to_string(R.Way);
  for (bool IsKept : R.Kept)
    Digits += IsKept ? '1' : '0';
  Store.insert(Key, Digits);
}

} // namespace proviso::vcgen
