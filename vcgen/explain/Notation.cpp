#include "vcgen/explain/Notation.h"

#include "llvm/ADT/StringExtras.h"

namespace proviso::vcgen {

Sighting::Sighting(const Prover &P, const Obligation &O, const Watch &W)
    : Of(&W) {
  for (Term Part : W.Parts)
    Parts.push_back(O.Values.evaluate(P.wrap(Part.id()), P.Unit.Code));
}

std::vector<Sighting> sightingsAt(const Prover &P, const Obligation &O) {
  std::vector<Sighting> All;
  for (const Watch *W = P.Unit.Code.Checks[O.CheckIndex].Scope; W; W = W->Outer)
    All.emplace_back(P, O, *W);
  std::reverse(All.begin(), All.end());
  return All;
}

std::optional<Integer> numberIn(Prover &Model, Term T) {
  std::optional<Term> V = Model.valueOf(T);
  return V ? V->number() : std::nullopt;
}

static std::string escaped(const Integer &Character, char Quote) {
  auto C = static_cast<unsigned char>(Character.toInt64().value_or(0));
  if (C == Quote || C == '\\')
    return {'\\', static_cast<char>(C)};
  if (llvm::isPrint(C))
    return {static_cast<char>(C)};
  if (C == '\n' || C == '\t')
    return C == '\n' ? "\\n" : "\\t";
  return {'\\', static_cast<char>('0' + (C >> 6)),
          static_cast<char>('0' + ((C >> 3) & 7)),
          static_cast<char>('0' + (C & 7))};
}

static std::string character(const Integer &N) {
  return N >= ' ' && N <= '~' ? "'" + escaped(N, '\'') + "'" : N.str();
}

static void addElements(Term List, std::vector<std::string> &Out) {
  if (std::optional<Integer> N = List.number())
    Out.push_back(N->str());
  for (unsigned I = 0; I < List.size(); ++I)
    addElements(List.operand(I), Out);
}

std::optional<std::string> Notation::write(const Sighting &S) {
  if (S.isPointer())
    return pointer(S);
  std::optional<Term> V = Model.valueOf(S.Parts[0]);
  if (!V)
    return std::nullopt;
  if (S.Of->Shape == Watch::Sequence) {
    std::vector<std::string> Elements;
    addElements(*V, Elements);
    return Elements.empty() ? "\\Nil"
                            : "[| " + llvm::join(Elements, ", ") + " |]";
  }
  std::optional<Integer> N = V->number();
  if (S.Of->Shape == Watch::Truth)
    return V->isFalse() || N == Integer(0) ? "false" : "true";
  if (!N)
    return std::nullopt;
  return S.Of->Shape == Watch::Character ? character(*N) : N->str();
}

std::optional<std::string> Notation::pointer(const Sighting &S) {
  std::optional<Integer> Object = numberIn(Model, S.object()),
                         Offset = numberIn(Model, S.offset());
  if (!Object || !Offset)
    return std::nullopt;
  if (*Object == 0 && !S.Of->IsArray)
    return *Offset == 0 ? "NULL" : "(an invalid pointer)";
  for (const Sighting *Earlier : Pointers) {
    if (S.Of->IsArray || numberIn(Model, Earlier->object()) != Object)
      continue;
    if (S.Of->IsInput && !Earlier->Of->IsArray)
      Shared.emplace_back(Earlier, &S);
    Integer Bytes = *Offset - numberIn(Model, Earlier->offset()).value_or(0);
    std::int64_t Stride = Earlier->Of->Stride;
    std::string Name = Earlier->Of->Name;
    if (!S.Of->IsInput && Name == S.Of->Name)
      Name = "\\old(" + Name + ")";
    if (Bytes == 0)
      return Name;
    if (Bytes.mod(Stride) != 0) {
      Name = "(char *)" + Name;
      Stride = 1;
    }
    return Name + (Bytes < 0 ? " - " : " + ") +
           Bytes.abs().floorDiv(Stride).str();
  }
  if (S.Of->IsInput || S.Of->IsArray)
    Pointers.push_back(&S);
  if (!S.isRow())
    return std::nullopt;
  std::optional<Integer> Count = numberIn(Model, S.count());
  if (!Count || *Offset < 0 || *Count < 0)
    return "(an invalid pointer)";
  return *Count == 0 ? "{}" : row(S, *Count);
}

std::optional<std::string> Notation::row(const Sighting &S,
                                         const Integer &Count) {
  constexpr std::int64_t LongestRead = 64;
  constexpr std::size_t LongestShown = 12;
  bool IsText = S.Of->Shape == Watch::Text;
  std::vector<std::string> Elements;
  std::string Text;
  for (std::int64_t I = 0; I < LongestRead && I < Count; ++I) {
    std::optional<Integer> N = numberIn(Model, S.element(I));
    if (!N)
      return std::nullopt;
    if (IsText && *N == 0)
      return '"' + Text + '"' +
             (Count == I + 1 ? "" : " in " + Count.str() + " bytes");
    Text += IsText ? escaped(*N, '"') : "";
    Elements.push_back(IsText ? character(*N) : N->str());
  }
  if (Count <= static_cast<std::int64_t>(LongestShown))
    return "{" + llvm::join(Elements, ", ") + "}";
  while (Elements.size() > LongestShown ||
         (Elements.size() > 2 && Elements.back() == Elements.end()[-3] &&
          Elements.back() == Elements.end()[-2]))
    Elements.pop_back();
  return "{" + llvm::join(Elements, ", ") + ", ...} of " + Count.str();
}

} // namespace proviso::vcgen
