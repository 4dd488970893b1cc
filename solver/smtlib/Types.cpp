#include "solver/smtlib/Types.h"

namespace proviso::solver::smtlib {

Range Type::values() const {
  if (Form == String)
    return {Integer(0), Integer(LastCharacter)};
  return Element ? Element->values() : Range{};
}

Types::Types(Terms &Arena) : Arena(Arena) {
  Bool = intern({Type::Bool, Sort::Bool, "Bool"});
  Int = intern({Type::Int, Sort::Int, "Int"});
  String = intern(
      {Type::String, Arena.sequenceSort(Sort::Int), "String", nullptr, Int});
}

const Type *Types::intern(Type T) {
  std::string Key = T.Spelling;
  return &BySpelling.try_emplace(std::move(Key), std::move(T)).first->second;
}

const Type *Types::arrayOf(const Type *Index, const Type *Element) {
  return intern({Type::Array, Arena.arraySort(Index->Inner, Element->Inner),
                 "(Array " + Index->Spelling + " " + Element->Spelling + ")",
                 Index, Element});
}

const Type *Types::sequenceOf(const Type *Element) {
  return intern({Type::Sequence, Arena.sequenceSort(Element->Inner),
                 "(Seq " + Element->Spelling + ")", nullptr, Element});
}

const Type *Types::declared(const std::string &Spelling) {
  if (auto Known = BySpelling.find(Spelling); Known != BySpelling.end())
    return &Known->second;
  return intern({Type::Declared, Arena.declareSort(Spelling), Spelling});
}

} // namespace proviso::solver::smtlib
