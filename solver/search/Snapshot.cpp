#include "solver/search/Snapshot.h"

#include "solver/terms/Linear.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Snapshot::Snapshot(Terms &Arena, Encoding &Encoded)
    : Arena(Arena), S(Arena.store()), Encoded(Encoded),
      IsRelevant(Encoded.slots().size()), Classes(Encoded.slots().size()) {
  markRelevant();
  indexApplications();
}

/// One of \p Choices that has \p Value: a relevant one, or else the first to
/// be assigned.
Term Snapshot::justification(TermSpan Choices, bool Value) const {
  const Cdcl &Sat = Encoded.sat();
  Term Best = Choices[0];
  std::uint32_t Earliest = UINT32_MAX;
  for (Term Choice : Choices) {
    Lit L = Encoded.slot(Choice).L.is(Value);
    if (!Sat.isTrue(L))
      continue;
    if (isRelevant(S.op(Choice) == Op::Not ? S.operand(Choice, 0) : Choice))
      return Choice;
    if (Sat.positionOf(L) < Earliest) {
      Earliest = Sat.positionOf(L);
      Best = Choice;
    }
  }
  return Best;
}

void Snapshot::markRelevant() {
  auto Mark = [&](Term T) {
    std::uint32_t At = *Encoded.positionOf(T);
    if (!IsRelevant[At]) {
      IsRelevant[At] = true;
      Relevant.push_back(T);
    }
  };
  std::size_t Next = 0;
  for (const Encoding::Root &Root : Encoded.roots()) {
    Mark(justification(Root.Disjuncts, true));
    for (; Next < Relevant.size(); ++Next) {
      Term T = Relevant[Next];
      TermSpan X = S.operands(T);
      Op O = S.op(T);
      if ((O == Op::And || O == Op::Or) && truthOf(T) == (O == Op::Or)) {
        Mark(justification(X, O == Op::Or));
      } else if (O == Op::Ite) {
        Mark(X[0]);
        Mark(X[truthOf(X[0]) == true ? 1 : 2]);
      } else if (!isOpaque(S, T)) {
        llvm::for_each(X, Mark);
      }
    }
  }
  Relevant.clear();
  for (auto [At, Slot] : llvm::enumerate(Encoded.slots()))
    if (IsRelevant[At])
      Relevant.push_back(Slot.T);
}

void Snapshot::indexApplications() {
  const Closure &Graph = Encoded.congruence();
  for (Term T : Relevant) {
    if (!isApplication(S, T))
      continue;
    std::uint64_t Head = headOf(S, T), Signature = Head;
    for (Term Operand : S.operands(T))
      Signature = mix(Signature, indexOf(classOf(Operand)));
    auto [Entry, IsNew] = Signatures.try_emplace(Signature, T);
    Term First = Entry->second;
    if (IsNew) {
      Lists[Head].push_back(T);
      Lists[mix(Head, indexOf(classOf(T)))].push_back(T);
      if (S.op(T) == Op::Access)
        Lists[mix(0, indexOf(classOf(S.operand(T, 0))))].push_back(T);
    } else if (S.op(T) == Op::Access && S.kind(T) == SortKind::Array &&
               Graph.isAlone(T) && Graph.isAlone(First)) {
      // Two rows of a nested array. Only their reads can contradict.
      Classes[*Encoded.positionOf(T)] = classOf(First);
    } else if (classOf(First) != classOf(T)) {
      Violations.emplace_back(First, T);
    }
  }
}

std::optional<bool> Snapshot::truthOf(Term Formula) const {
  if (isEncoded(Formula))
    return Encoded.sat().isTrue(Encoded.slot(Formula).L);
  if (S.op(Formula) == Op::Not && isEncoded(S.operand(Formula, 0)))
    return !*truthOf(S.operand(Formula, 0));
  return std::nullopt;
}

std::optional<Integer> Snapshot::integerOf(Term T) const {
  if (S.isNumber(T))
    return S.value(T);
  if (!isSum(S, T)) {
    if (!isEncoded(T))
      return std::nullopt;
    return Encoded.arithmetic().valueOf(Encoded.slot(T).Value);
  }
  bool IsAdd = S.op(T) == Op::Add;
  Integer Total = IsAdd ? 0 : 1;
  for (Term Operand : S.operands(T)) {
    std::optional<Integer> Part = integerOf(Operand);
    if (!Part)
      return std::nullopt;
    Total = IsAdd ? Total + *Part : Total * *Part;
  }
  return Total;
}

Term Snapshot::classOf(Term T) const {
  std::optional<std::uint32_t> At = Encoded.positionOf(T);
  if (At && Classes[*At])
    return *Classes[*At];
  Term Class = T;
  if (S.sort(T) == Sort::Int) {
    if (std::optional<Integer> Value = integerOf(T))
      Class = Arena.number(*Value);
  } else if (S.sort(T) != Sort::Bool) {
    Class = Encoded.congruence().representativeOf(T);
  } else if (std::optional<bool> Truth = truthOf(T)) {
    Class = *Truth ? Term::True : Term::False;
  }
  if (At)
    Classes[*At] = Class;
  return Class;
}

std::optional<Term> Snapshot::applicationWith(std::uint64_t Signature) const {
  auto Found = Signatures.find(Signature);
  return Found == Signatures.end() ? std::nullopt
                                   : std::optional(Found->second);
}

TermSpan Snapshot::listed(std::uint64_t Key) const {
  auto Found = Lists.find(Key);
  return Found == Lists.end() ? TermSpan() : TermSpan(Found->second);
}

} // namespace proviso::solver
