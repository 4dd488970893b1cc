#include "vcgen/infer/Iteration.h"

namespace proviso::vcgen {

Term withoutWrapping(Term T) {
  for (Term Last; T != Last;) {
    Last = T;
    TermList From, To;
    walk({T}, [&](Term Part) {
      std::optional<Integer> Modulus;
      if (Part.op() == Op::Mod)
        Modulus = Part.operand(1).number();
      if (!Modulus || *Modulus < Integer::pow2(32))
        return Part.op() != Op::Forall && Part.op() != Op::Lambda;
      // Subtracting 1 may be stored as adding the modulus less 1.
      Term Inside = Part.operand(0);
      Term Rest =
          Inside.op() == Op::Add ? Inside.operand(Inside.size() - 1) : Inside;
      if (std::optional<Integer> N = Rest.number(); N && *N * 4 > *Modulus * 3)
        Inside = Inside - *Modulus;
      From.push_back(Part);
      To.push_back(Inside);
      return false;
    });
    T = replaced(T, From, To);
  }
  return T;
}

Iteration::Iteration(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame)
    : L(L), Loop(Loop), Frame(Frame), Unknown(L.Code.declare("unknown")) {
  AtLatch = run();
  if (Term Index = L.Active->LoopIndex; Index && Frame.changes(Index))
    addQuantity(Index, nullptr, {});
  for (const Effect &E : Frame.Effects)
    if (const Register *R = E.InRegister; R && Frame.changes(R->Parts.back()))
      addQuantity(R->Parts.back(), R,
                  R->Parts.size() == 2 ? R->Parts[0] : Term());
  for (const Store &S : Stores) {
    const Cell &Kind = *S.Into.Of;
    // A container's pointer is always to the start of its buffer.
    bool IsPointer =
        Kind.K == Cell::Pointer && !(Kind.IsModel && S.Element.number());
    if (S.Into.P != Plane::Content || (Kind.K != Cell::Number && !IsPointer) ||
        !isSteady(S.Object) || !isSteady(S.Index))
      continue;
    auto Read = [&](Plane P) {
      return L.Mem->variableOf(P)[S.Object][S.Index];
    };
    addQuantity(Read(S.Into), nullptr,
                IsPointer ? Read({Plane::Object, &Kind}) : Term());
  }
}

void Iteration::addQuantity(Term Now, const Register *Source, Term Object) {
  constexpr unsigned Most = 8;
  if (Quantities.size() == Most ||
      llvm::any_of(Quantities, [&](const Quantity &Q) { return Q.Now == Now; }))
    return;
  Term Next = evaluate(Now, AtLatch);
  Quantity Q{Now, onEntry(Now), (Next - Now).number(), {}, Source, Object};
  walk({Next}, [&](Term Arm) {
    if (Arm.op() != Op::Ite && Arm.sort() == Sort::Int &&
        !mentions(Arm - Now, [&](Term T) { return T == Now; }))
      Q.Addends.push_back(Arm - Now);
    return Arm.op() == Op::Ite;
  });
  Quantities.push_back(std::move(Q));
}

Term Iteration::evaluate(Term T, const Values &Now) const {
  Values Done;
  auto Visit = [&](auto &Self, Term Part) -> Term {
    if (Term Known = Done.lookup(Part.id()))
      return Known;
    TermList Operands;
    for (unsigned I = 0; I < Part.size(); ++I)
      Operands.push_back(Self(Self, Part.operand(I)));
    Term AtHead(T.arena(), T.arena().withOperands(Part.id(), idsOf(Operands)));
    Term Stored = Part.isConstant() || Part.op() == Op::Access
                      ? Now.lookup(AtHead.id())
                      : Term();
    return Done[Part.id()] = Stored ? Stored : AtHead;
  };
  return withoutWrapping(Visit(Visit, T));
}

/// Planes are left as they are. A read sees a store only if it is spelled
/// alike.
void Iteration::run(const Statement &S, Values &Now) {
  if (S.K == Statement::Label)
    for (auto [From, Copy] : L.Code.Labels[S.Index].Copies)
      Now[L.Code.Variables[Copy].Symbol.id()] =
          evaluate(L.Code.Variables[From].Symbol, Now);
  if (S.K == Statement::Assume || S.K == Statement::Assert ||
      S.K == Statement::Label)
    return;
  Term Symbol = L.Code.Variables[S.Index].Symbol;
  if (!L.Mem->isPlane(Symbol)) {
    Term New = S.Value ? evaluate(S.Value, Now) : Symbol;
    if (!S.Value && !Frame.isInner(Symbol) && Symbol.sort() == Sort::Int)
      New = Unknown;
    Now[Symbol.id()] = New;
    return;
  }
  if (!S.Value || S.Value.op() != Op::Change ||
      S.Value.operand(2).op() != Op::Change)
    return;
  Term Row = S.Value.operand(2);
  for (Plane P : L.Found.Planes)
    if (P.Of && L.Mem->variableOf(P) == Symbol) {
      Store &New = Stores.emplace_back(
          Store{P, evaluate(S.Value.operand(1), Now),
                evaluate(Row.operand(1), Now), evaluate(Row.operand(2), Now)});
      Now[Symbol[New.Object][New.Index].id()] = New.Element;
    }
}

Iteration::Values Iteration::run() {
  constexpr unsigned MostBlocks = 200;
  if (Frame.Blocks.size() > MostBlocks)
    return Values();
  std::map<BlockId, Values> Arriving;
  Arriving.try_emplace(Frame.Blocks.front());
  auto Repeats = [&](BlockId B) {
    return llvm::binary_search(Frame.Blocks, B);
  };
  for (BlockId Id : L.Code.order(Frame.Blocks.front())) {
    if (!Repeats(Id) || Id == Loop.Latch || !Arriving.contains(Id))
      continue;
    Values Now = Arriving[Id];
    const Block &B = L.Code[Id];
    for (const Statement &S : B.Statements)
      run(S, Now);
    for (BlockId Next : {B.Then, B.Else}) {
      if (!Repeats(Next))
        continue;
      if (B.Condition) {
        Term Test = evaluate(B.Condition, Now);
        Tests.push_back(Next == B.Then ? Test : negation(Test));
      }
      auto [Entry, IsFirst] = Arriving.try_emplace(Next, Now);
      if (IsFirst)
        continue;
      // The condition of a choice does not matter here, only its arms.
      std::set<solver::Term> Keys;
      for (const Values *Side : {&Now, &Entry->second})
        for (solver::Term Key : llvm::make_first_range(*Side))
          Keys.insert(Key);
      for (solver::Term Key : Keys) {
        Term Head(Unknown.arena(), Key);
        Term Mine = Now.lookup(Key), Theirs = Entry->second.lookup(Key);
        if (Mine != Theirs)
          Entry->second[Key] = ite(Unknown > static_cast<unsigned>(Id),
                                   Mine ? Mine : Head, Theirs ? Theirs : Head);
      }
    }
  }
  return Arriving[Loop.Latch];
}

bool Iteration::isExpressible(Term T) const {
  return !mentions(T, [&](Term Part) {
    return Part.isConstant() && !Frame.changes(Part) && !Frame.isFixed(Part);
  });
}

std::optional<Plane> Iteration::planeOf(Term Cell) const {
  if (Cell.op() == Op::Access && Cell.operand(0).op() == Op::Access)
    for (Plane P : L.Found.Planes)
      if (P.Of && L.Mem->variableOf(P) == Cell.operand(0).operand(0))
        return P;
  return std::nullopt;
}

/// Pointers and the fields of containers are seldom written through an alias.
bool Iteration::varies(Term T) const {
  bool Varies = false;
  walk({T}, [&](Term Part) {
    std::optional<Plane> P = planeOf(Part);
    if (!P || (!P->Of->IsModel && P->Of->K != Cell::Pointer))
      return !(Varies |= Frame.changes(Part));
    Varies |= AtLatch.contains(Part.id()) || varies(Part.operand(1)) ||
              varies(Part.operand(0).operand(1));
    return false;
  });
  return Varies;
}

bool Iteration::isObject(Term T) const {
  if (std::optional<Plane> P = planeOf(T))
    return P->P == Plane::Object;
  std::optional<unsigned> Index = L.Code.indexOf(T.id());
  return Index && L.Code.Variables[*Index].HoldsObjects;
}

Term Iteration::onEntry(Term T) const {
  TermList From, To;
  walk({T}, [&](Term Part) {
    if (Frame.changes(Part)) {
      From.push_back(Part);
      To.push_back(L.Code.snapshot(Loop.Entry, Part));
    }
    return true;
  });
  return substitute(T, From, To);
}

Term Iteration::after(Term T, Term Rounds) const {
  TermList From, To;
  for (const Quantity &Q : Quantities)
    if (Q.Step) {
      From.push_back(Q.Now);
      To.push_back(Q.OnEntry + Rounds * *Q.Step);
    }
  return replaced(T, From, To);
}

} // namespace proviso::vcgen
