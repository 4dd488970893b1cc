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
  Values AtLatch = run();
  for (const Effect &E : Frame.Effects)
    if (const Register *R = E.InRegister; R && Frame.changes(R->Parts.back()))
      addQuantity(R->Parts.back(), evaluate(R->Parts.back(), AtLatch), R);
  for (const Store &S : Stores)
    if (S.Into.Of->K == Cell::Number && Frame.isFixed(S.Object) &&
        Frame.isFixed(S.Index))
      addQuantity(L.Mem->variableOf(S.Into)[S.Object][S.Index], S.Element,
                  nullptr);
}

void Iteration::addQuantity(Term Now, Term Next, const Register *Source) {
  constexpr unsigned Most = 8;
  if (Quantities.size() == Most ||
      llvm::any_of(Quantities, [&](const Quantity &Q) { return Q.Now == Now; }))
    return;
  Quantity Q{Now, onEntry(Now), (Next - Now).number(), {}, Source};
  walk({Next}, [&](Term Arm) {
    if (Arm.op() != Op::Ite && Arm.sort() == Sort::Int &&
        !mentions(Arm - Now, [&](Term T) { return T == Now; }))
      Q.Addends.push_back(Arm - Now);
    return Arm.op() == Op::Ite;
  });
  Quantities.push_back(std::move(Q));
}

Term Iteration::evaluate(Term T, const Values &Now) const {
  TermList From, To;
  walk({T}, [&](Term Part) {
    if (Term Known = Now.lookup(Part.id())) {
      From.push_back(Part);
      To.push_back(Known);
    }
    return true;
  });
  return withoutWrapping(substitute(T, From, To));
}

/// Planes are left as they are, so a read is that of the cell at the head.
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
    if (P.Of && L.Mem->variableOf(P) == Symbol)
      Stores.push_back({P, evaluate(S.Value.operand(1), Now),
                        evaluate(Row.operand(1), Now),
                        evaluate(Row.operand(2), Now)});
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
      for (const Variable &V : L.Code.Variables) {
        Term Mine = Now.lookup(V.Symbol.id()),
             Theirs = Entry->second.lookup(V.Symbol.id());
        if (Mine != Theirs)
          Entry->second[V.Symbol.id()] =
              ite(Unknown > static_cast<unsigned>(Id), Mine ? Mine : V.Symbol,
                  Theirs ? Theirs : V.Symbol);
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

bool Iteration::varies(Term T) const {
  return mentions(T, [&](Term Part) { return Frame.changes(Part); });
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
    if (Q.Step && Q.Source) {
      From.push_back(Q.Now);
      To.push_back(Q.OnEntry + Rounds * *Q.Step);
    }
  return substitute(T, From, To);
}

} // namespace proviso::vcgen
