#include "vcgen/lower/LoopFrame.h"

#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Contracts.h"

namespace proviso::vcgen {

LoopFrame::LoopFrame(Lowering &L)
    : L(L), Code(L.Code), FirstVariable(Code.Variables.size()),
      FirstBlock(Code.Blocks.size()), FirstEffect(L.Mem->Effects.size()) {}

bool LoopFrame::isInner(Term Variable) const {
  std::optional<unsigned> Index = Code.indexOf(Variable.id());
  return Index && *Index >= FirstVariable &&
         !Code.Variables[*Index].SnapshotOf && !L.Mem->isPlane(Variable);
}

bool LoopFrame::isFixed(Term T) const {
  return !mentions(T, [&](Term Part) {
    return Part.isConstant() &&
           (changes(Part) || isInner(Part) || Definitions.contains(Part.id()));
  });
}

Term LoopFrame::expanded(Term T) const {
  constexpr unsigned Deepest = 12;
  for (unsigned Depth = 0; Depth < Deepest; ++Depth) {
    TermList From, To;
    walk({T}, [&](Term Part) {
      if (Term Definition = Definitions.lookup(Part.id())) {
        From.push_back(Part);
        To.push_back(Definition);
      }
      return true;
    });
    if (From.empty())
      break;
    T = substitute(T, From, To);
  }
  return T;
}

std::set<BlockId> LoopFrame::reaching(BlockId Latch,
                                      bool ThroughInnerLoops) const {
  std::map<BlockId, std::vector<BlockId>> Predecessors;
  for (std::size_t I = FirstBlock; I < Code.Blocks.size(); ++I) {
    const Block &From = Code.Blocks[I];
    for (BlockId Next : {From.Then, From.Else,
                         ThroughInnerLoops ? From.Repeats : BlockId::None})
      Predecessors[Next].push_back(static_cast<BlockId>(I));
  }
  std::set<BlockId> Found = {Latch};
  for (std::vector<BlockId> Pending = {Latch}; !Pending.empty();) {
    BlockId B = Pending.back();
    Pending.pop_back();
    for (BlockId Earlier : Predecessors[B])
      if (Found.insert(Earlier).second)
        Pending.push_back(Earlier);
  }
  return Found;
}

void LoopFrame::analyze(BlockId Latch) {
  llvm::append_range(Blocks, reaching(Latch, /*ThroughInnerLoops=*/false));
  std::set<BlockId> Repeating = reaching(Latch, /*ThroughInnerLoops=*/true);

  auto Define = [&](Term Symbol, Term Value) {
    auto [Entry, IsNew] = Definitions.try_emplace(Symbol.id(), Value);
    if (!IsNew)
      Entry->second = {};
  };
  for (BlockId B : Repeating)
    for (const Statement &S : Code[B].Statements) {
      if (S.K == Statement::Label)
        for (auto [From, Copy] : Code.Labels[S.Index].Copies)
          Define(Code.Variables[Copy].Symbol, Code.Variables[From].Symbol);
      if (S.K == Statement::Assume || S.K == Statement::Suppose ||
          S.K == Statement::Assert || S.K == Statement::Label)
        continue;
      Term Symbol = Code.Variables[S.Index].Symbol;
      if (S.K == Statement::Allocate)
        MadeInside.insert(Symbol.id());
      if (isInner(Symbol))
        Define(Symbol, S.Value);
      else if (ChangedSet.insert(Symbol.id()).second)
        Changed.push_back(Symbol);
    }

  for (Effect &E : llvm::drop_begin(L.Mem->Effects, FirstEffect)) {
    E.Happened = {}; // An earlier iteration leaves no trace of that.
    if (!Repeating.contains(E.Block) || E.K == Effect::Read)
      continue;
    Effect Seen = E;
    if (E.Where.Object) {
      Seen.Where = E.Where.mapped([&](Term T) { return expanded(T); });
      auto IsOwn = [&](auto &Self, Term Object) -> bool {
        if (Object.op() == Op::Ite)
          return Self(Self, Object.operand(1)) && Self(Self, Object.operand(2));
        return MadeInside.contains(Object.id()) || Object == Code.number(0);
      };
      if (IsOwn(IsOwn, Seen.Where.Object))
        continue;
    }
    Effects.push_back(Seen);
    WritesAll |= E.K == Effect::WriteAll;
    if (!E.Where.Object || E.K == Effect::Free)
      continue;
    Region R = Seen.Where;
    if (!isFixed(R.Object)) {
      Scattered.push_back(R);
      continue;
    }
    if (!isFixed(R.Guard))
      R.Guard = Code.truth(true);
    if (!isFixed(R.Begin) || !isFixed(R.End)) {
      R.Begin = Code.number(0);
      R.End = Code.number(Integer::pow2(64));
      R.IsCell = false;
    }
    if (llvm::none_of(Writes, [&](const Region &Other) {
          return Other.Object == R.Object && Other.Begin == R.Begin &&
                 Other.End == R.End && Other.Cells == R.Cells &&
                 Other.Guard == R.Guard;
        }))
      Writes.push_back(R);
  }
}

/// The clause may name the loop's counters, but reads memory as on entry.
std::vector<Region> LoopFrame::regionsOf(const acsl::Locations &Written,
                                         LabelId Entry) {
  Environment Env = L.Claims->inBody();
  Env.Here.Memory = L.Mem->at(Entry);
  Translator Clause(L.Logic, Env);
  std::vector<Region> Regions;
  for (const acsl::Expr *Item : Written.Items)
    llvm::append_range(Regions, Clause.locations(*Item));
  // It need not list local variables.
  llvm::ArrayRef<Region> Listed = Regions;
  std::vector<Region> Locals;
  for (const Region &R : Writes)
    if (L.Mem->isOwned(R.Object) &&
        llvm::none_of(
            Listed, [&](const Region &Own) { return Own.Object == R.Object; }))
      Locals.push_back(R);
  llvm::append_range(Regions, Locals);
  return Regions;
}

/// Each write is checked against the function's `assigns` clause, so whatever
/// that leaves alone, the loop does too.
void LoopFrame::forgetComputed(Plane P) {
  const Cell &C = *P.Of;
  Term M = L.Mem->variableOf(P), Unknown = L.Mem->anyPlane(P);
  auto New = [&](Term O, Term I, Term Old) {
    return ite(L.Mem->isAssignable({O, I * C.Align}, C.Size), Unknown[O][I],
               Old);
  };
  if (!WritesAll && llvm::none_of(Scattered, [&](const Region &R) {
        return L.Cells.affects(R, C);
      }))
    return Code.assign(M, L.Mem->updated(P, Writes, New));

  TermList Named;
  for (const Region &R : Writes)
    Named.push_back(R.Object);
  Term Whole =
      L.Mem->Assignable.Cases.empty() ? Unknown : Code.array([&](Term O) {
        return Code.array([&](Term I) { return New(O, I, M[O][I]); });
      });
  Code.assign(M, L.Mem->forgotten(P, Whole, Named));
}

/// A cell keeps its value once it has one, unless a structure is copied over
/// it.
void LoopFrame::forgetInitialized(Plane P) {
  Term Flags = L.Mem->variableOf(P), Unknown = L.Mem->anyPlane(P);
  bool MayLose = llvm::any_of(Effects, [&](const Effect &E) {
    return E.Uninitializes && L.Cells.affects(E.Where, *P.Of);
  });
  auto New = [&](Term O, Term I, Term Old) {
    return MayLose ? Unknown[O][I] : Old || Unknown[O][I];
  };
  if (!WritesAll && Scattered.empty())
    return Code.assign(Flags, L.Mem->updated(P, Writes, New));
  Code.assign(Flags, Code.array([&](Term O) {
    return Code.array([&](Term I) { return New(O, I, Flags[O][I]); });
  }));
}

void LoopFrame::forgetHeap() {
  TermList Freed;
  bool FreesAny = false, Allocates = false;
  for (const Effect &E : Effects) {
    Allocates |= E.K == Effect::Allocate;
    if (E.K != Effect::Free)
      continue;
    if (E.Where.Object && E.Where.Variables.empty() && isFixed(E.Where.Object))
      Freed.push_back(E.Where.Object);
    else
      FreesAny = true;
  }
  if (FreesAny || !Freed.empty())
    L.Mem->forgetFreed([&](Term O) {
      TermList Ways = {Code.truth(FreesAny)};
      for (Term Object : Freed)
        Ways.push_back(eq(O, Object));
      return Code.any(Ways) && L.Mem->isFreeable(O);
    });
  std::map<const Cell *, Term> Unknown;
  if (!Allocates)
    return;
  for (Plane P : L.Mem->contentPlanes())
    Unknown.try_emplace(P.Of, L.Mem->anyPlane({Plane::Initialized, P.Of}));
  L.Mem->forgetAllocated(
      [&](const Cell &C, Term O, Term I) { return Unknown.at(&C)[O][I]; });
}

void LoopFrame::forget(const acsl::Locations *Written, LabelId Entry) {
  llvm::DenseSet<solver::Term> Flags;
  for (const Effect &E : Effects)
    if (E.InRegister)
      Flags.insert(E.InRegister->Initialized.id());
  for (Term Symbol : Changed) {
    if (L.Mem->isPlane(Symbol))
      continue;
    if (Flags.contains(Symbol.id()))
      Code.assign(Symbol, Symbol || Code.arbitrary("set", Sort::Bool));
    else
      Code.havoc(Symbol);
  }

  std::vector<Region> Allowed;
  if (Written)
    Allowed = regionsOf(*Written, Entry);
  for (Plane P : std::set<Plane>(L.Found.Planes)) {
    if (!P.Of || !changes(L.Mem->variableOf(P)))
      continue;
    if (P.P == Plane::Initialized) {
      forgetInitialized(P);
    } else if (!Written) {
      forgetComputed(P);
    } else {
      Term Unknown = L.Mem->anyPlane(P);
      Code.assign(L.Mem->variableOf(P),
                  L.Mem->updated(P, Allowed, [&](Term O, Term I, Term) {
                    return Unknown[O][I];
                  }));
    }
  }
  forgetHeap();
}

void LoopFrame::require(const acsl::Locations &Written, LabelId Entry) {
  std::vector<Region> Allowed = regionsOf(Written, Entry);
  std::vector<Plane> Planes = L.Mem->contentPlanes();
  llvm::erase_if(Planes,
                 [&](Plane P) { return !changes(L.Mem->variableOf(P)); });
  requireUnchanged(
      L, Planes, Allowed, Entry,
      {ObligationKind::Assigns,
       Written.Location,
       {},
       "the loop changes only what 'loop assigns' lists",
       "the loop can change memory that 'loop assigns' does not list"});
}

void requireUnchanged(Lowering &L, llvm::ArrayRef<Plane> Planes,
                      llvm::ArrayRef<Region> Allowed, LabelId Before,
                      Check What) {
  State Then = L.Mem->at(Before);
  What.ThenAssumed = false;
  for (Plane P : Planes) {
    Term O = L.Code.arbitrary("object"), I = L.Code.arbitrary("index");
    TermList Ways = {eq(L.Mem->variableOf(P)[O][I], Then(P)[O][I]),
                     eq(Then({Plane::Size})[O], 0),
                     negation(within(I, L.Cells.rangeOf({Plane::Size})))};
    for (const Region &R : Allowed)
      if (L.Cells.affects(R, *P.Of))
        Ways.push_back(R.touches({O, I * P.Of->Align}, P.Of->Size));
    L.require(L.Code.any(Ways), What);
  }
}

} // namespace proviso::vcgen
