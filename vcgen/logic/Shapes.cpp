#include "vcgen/logic/Shapes.h"

#include "vcgen/Refusal.h"

namespace proviso::vcgen {

std::vector<Plane> Shapes::planesIn(clang::QualType Aggregate) {
  std::vector<Plane> Planes;
  for (const Cell *C : Cells.Types.cellsOf(Aggregate))
    llvm::append_range(Planes, planesOf(*C));
  return Planes;
}

std::vector<Shapes::Slot> Shapes::slotsOf(const acsl::Type &T) {
  switch (T.K) {
  case acsl::Type::Boolean:
    return {{"", Sort::Bool}};
  case acsl::Type::Integer:
    return {{"", Sort::Int}};
  case acsl::Type::Real:
    refuse({}, "reasoning about floating-point or real numbers");
  case acsl::Type::Set:
    refuse({}, "a variable or parameter of a set type");
  case acsl::Type::Abstract: {
    auto [Entry, IsNew] = AbstractSorts.try_emplace(T.Name);
    if (IsNew)
      Entry->second = Cells.arena().declareSort(T.Name);
    return {{"", Entry->second}};
  }
  case acsl::Type::List: {
    std::vector<Slot> Element = {{"", Sort::Int}};
    if (T.Element)
      Element = slotsOf(*T.Element);
    if (Element.size() != 1)
      refuse({}, "a list of pointers or structures");
    return {{"", Cells.arena().sequenceSort(Element[0].S), Element[0].Values}};
  }
  case acsl::Type::C:
    break;
  }
  if (!isPointer(T) && !isAggregate(T)) {
    Cells.Types.cellOf(T.CType); // Refuses what is no number.
    return {{"", Sort::Int, Cells.Types.rangeOf(T.CType)}};
  }
  std::vector<Slot> Slots = {{".object", Sort::Int}, {".index", Sort::Int}};
  if (isAggregate(T))
    for (Plane P : planesIn(T.CType))
      Slots.push_back({"." + P.name(), Cells.sortOf(P), Cells.rangeOf(P)});
  return Slots;
}

Sort Shapes::sortOf(const acsl::Type &T) { return slotsOf(T).front().S; }

std::int64_t Shapes::unitOf(const acsl::Type &T) const {
  if (isPointer(T))
    return Cells.Types.unitOf(T.CType);
  return isAggregate(T) ? Cells.Types.alignOf(T.CType) : 1;
}

TermList Shapes::encode(const Value &V, const acsl::Type &T) {
  TermList Parts = V;
  if (Parts.size() > 1)
    Parts[1] = floorDiv(Parts[1], unitOf(T));
  return Parts;
}

Value Shapes::decode(llvm::ArrayRef<Term> Parts, const acsl::Type &T) {
  Value V(Parts);
  if (V.size() > 1)
    V[1] = V[1] * unitOf(T);
  return V;
}

Value Shapes::quantified(const std::string &Name, const acsl::Type &T,
                         TermList &Variables, bool InRange) {
  TermList Parts;
  for (const Slot &S : slotsOf(T))
    Parts.push_back(
        Cells.variable(Name + S.Suffix, S.S, InRange ? S.Values : Range()));
  Variables.append(Parts);
  return decode(Parts, T);
}

} // namespace proviso::vcgen
