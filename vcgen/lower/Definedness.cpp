#include "vcgen/lower/Definedness.h"

#include "vcgen/lower/Memory.h"

namespace proviso::vcgen {

void Definedness::track(const Cell &C) {
  if (!Kinds.contains(&C))
    Kinds[&C] = {L.Mem->anyPlane({Plane::Initialized, &C}),
                 L.Code.arbitrary("filled", Sort::Bool)};
}

Term Definedness::of(const Cell &C, Term Object, Term Index) const {
  const Unknowns &Given = Kinds.at(&C);
  return Given.All || Given.Cells[Object][Index];
}

bool Definedness::wasRead(Plane P) const {
  Term M = L.Mem->variableOf(P);
  return llvm::any_of(Postconditions, [&](Term Claim) {
    return mentions(Claim, [&](Term Part) { return Part == M; });
  });
}

Term Definedness::strengthenedAtom(Term Atom) {
  TermList Claims = {Atom};
  for (const auto &[Kind, Given] : Kinds) {
    Term M = L.Mem->variableOf({Plane::Content, Kind});
    auto IsCell = [](Term T) {
      return T.op() == Op::Access && T.operand(0).op() == Op::Access;
    };
    // `*p == \old(*p)` says nothing of whether it ever had a value.
    auto AlsoReadBefore = [&](Term Cell) {
      return mentions(Atom, [&](Term T) {
        return IsCell(T) && T != Cell && T.operand(1) == Cell.operand(1) &&
               T.operand(0).operand(1) == Cell.operand(0).operand(1) &&
               T.operand(0).operand(0).isConstant() &&
               L.Code.isSnapshotOf(T.operand(0).operand(0), M);
      });
    };
    walk({Atom}, [&](Term T) {
      if (IsCell(T) && T.operand(0).operand(0) == M) {
        if (!AlsoReadBefore(T))
          Claims.push_back(Given.Cells[T.operand(0).operand(1)][T.operand(1)]);
        return false;
      }
      // A function or a view of the plane may speak of any cell.
      bool IsBinder = T.op() == Op::Forall || T.op() == Op::Lambda;
      if (T == M || (IsBinder && mentions(T, [&](Term P) { return P == M; })))
        Claims.push_back(Given.All);
      return !IsBinder;
    });
  }
  return L.Code.all(Claims);
}

Term Definedness::strengthened(Term Postcondition) {
  Postconditions.push_back(Postcondition);
  if (Kinds.empty())
    return Postcondition;
  auto Visit = [&](auto &Self, Term T, bool Holds) -> Term {
    if (T.op() == Op::Not)
      return Self(Self, T.operand(0), !Holds);
    TermList Parts;
    if (T.op() == Op::And || T.op() == Op::Or) {
      for (unsigned I = 0; I < T.size(); ++I)
        Parts.push_back(Self(Self, T.operand(I), Holds));
      return (T.op() == Op::And) == Holds ? L.Code.all(Parts)
                                          : L.Code.any(Parts);
    }
    if (T.op() == Op::Ite)
      return ite(T.operand(0), Self(Self, T.operand(1), Holds),
                 Self(Self, T.operand(2), Holds));
    if (T.op() != Op::Forall)
      return strengthenedAtom(Holds ? T : negation(T));
    for (unsigned I = 0; I + 1 < T.size(); ++I)
      Parts.push_back(T.operand(I));
    Term Body = Self(Self, T.operand(T.size() - 1), Holds);
    return Holds ? forall(Parts, Body) : exists(Parts, Body);
  };
  Term Stronger = Visit(Visit, Postcondition, true);
  return Stronger == Postcondition ? Stronger : Postcondition && Stronger;
}

} // namespace proviso::vcgen
