#include "vcgen/ir/Passify.h"

#include "vcgen/Refusal.h"
#include "vcgen/ir/Wrapping.h"

#include "llvm/ADT/STLExtras.h"

#include <span>

namespace proviso::vcgen {

std::optional<solver::Term> Valuation::get(unsigned Variable) const {
  unsigned C = Variable / ChunkSize;
  if (C >= Chunks.size() || !Chunks[C])
    return std::nullopt;
  return (*Chunks[C])[Variable % ChunkSize];
}

void Valuation::set(unsigned Variable, solver::Term Value) {
  unsigned C = Variable / ChunkSize;
  if (C >= Chunks.size())
    Chunks.resize(C + 1);
  if (!Chunks[C])
    Chunks[C] = std::make_shared<Chunk>();
  else if (Chunks[C].use_count() > 1)
    Chunks[C] = std::make_shared<Chunk>(*Chunks[C]);
  (*Chunks[C])[Variable % ChunkSize] = Value;
}

std::vector<unsigned> Valuation::differences(const Valuation &Other) const {
  std::vector<unsigned> Different;
  auto ChunkOf = [](const Valuation &V, unsigned C) {
    return C < V.Chunks.size() ? V.Chunks[C].get() : nullptr;
  };
  for (unsigned C = 0; C < std::max(Chunks.size(), Other.Chunks.size()); ++C)
    if (ChunkOf(*this, C) != ChunkOf(Other, C))
      for (unsigned V = C * ChunkSize; V < (C + 1) * ChunkSize; ++V)
        if (get(V) != Other.get(V))
          Different.push_back(V);
  return Different;
}

Term Valuation::evaluate(Term T, const Program &Code, llvm::ArrayRef<Term> From,
                         llvm::ArrayRef<Term> To) const {
  solver::Terms &Arena = T.arena();
  llvm::SmallDenseMap<solver::Term, solver::Term, 32> Done;
  for (auto [Part, Value] : llvm::zip(From, To))
    Done[Part.id()] = Value.id();
  auto Visit = [&](auto &Self, solver::Term Id) -> solver::Term {
    std::span<const solver::Term> Operands = Arena.operandsOf(Id);
    if (Operands.empty()) {
      std::optional<unsigned> Index = Code.indexOf(Id);
      return Index ? get(*Index).value_or(Id) : Id;
    }
    if (auto Found = Done.find(Id); Found != Done.end())
      return Found->second;
    llvm::SmallVector<solver::Term, 4> New;
    for (solver::Term Operand : Operands)
      New.push_back(Self(Self, Operand));
    solver::Term Result =
        llvm::equal(New, Operands)
            ? Id
            : Arena.withOperands(Id, std::span(New.data(), New.size()));
    Done[Id] = Result;
    return Result;
  };
  return {Arena, Visit(Visit, T.id())};
}

std::vector<unsigned> Conditions::pathTo(unsigned Newest) const {
  std::vector<unsigned> Path(Facts[Newest].Depth);
  for (unsigned F = Newest; F != 0; F = Facts[F].Parent)
    Path[Facts[F].Depth - 1] = F;
  return Path;
}

namespace {

struct PathState {
  Valuation Values;
  unsigned Known = 0;
};

class Passifier {
public:
  Passifier(const Program &Code, CheckFilter Skip)
      : Code(Code), Arena(Code.arena()), Skip(Skip),
        Arriving(Code.Blocks.size()) {
    Out.Facts.emplace_back();
  }

  Conditions run(const Valuation &Given) {
    Arriving[0].push_back({Given, 0});
    for (BlockId Id : Code.order()) {
      std::vector<PathState> Incoming =
          std::move(Arriving[static_cast<unsigned>(Id)]);
      if (Incoming.empty())
        continue;
      PathState S = joined(std::move(Incoming));
      if (llvm::all_of(Code[Id].Statements,
                       [&](const Statement &Step) { return run(Step, S, Id); }))
        leave(Id, std::move(S));
    }
    std::vector<unsigned> Children(Out.Facts.size());
    for (const Fact &F : llvm::drop_begin(Out.Facts))
      ++Children[F.Parent];
    for (Fact &F : Out.Facts)
      F.HasSibling = Children[F.Parent] > 1;
    return std::move(Out);
  }

private:
  Term wrap(solver::Term Id) const { return {Arena, Id}; }

  /// Returns whether the path goes on.
  bool learn(PathState &S, Term Formula, bool IsDecision = false) {
    if (Formula.isFalse())
      return false;
    if (!Formula.isTrue()) {
      Out.Facts.push_back(
          {Formula.id(), S.Known, Out.Facts[S.Known].Depth + 1, IsDecision});
      S.Known = Out.Facts.size() - 1;
    }
    return true;
  }

  solver::Term anyValue(unsigned Index) {
    const Variable &V = Code.Variables[Index];
    Range Values = V.Values;
    if (V.HoldsObjects)
      Values = {Integer(-Objects), Program::lastSharedObject()};
    std::string Name(Arena.nameOf(Arena.symbolOf(V.Symbol.id())));
    solver::Term Fresh = Arena.constant(Name, V.Symbol.sort(), Values);
    if (V.Approximates)
      Out.Approximations[Fresh] = V.Approximates;
    return Fresh;
  }

  Term evaluate(Term T, const PathState &S) const {
    constexpr unsigned MostFacts = 32;
    TermList From, To, Facts;
    walk({T}, [&](Term Part) {
      if (!isWrapping(Part))
        return Part.op() != Op::Lambda && Part.op() != Op::Forall;
      for (unsigned F = S.Known;
           From.empty() && F != 0 && Facts.size() < MostFacts;
           F = Out.Facts[F].Parent)
        Facts.push_back(wrap(Out.Facts[F].Formula));
      Term Value = evaluate(Part.operand(0), S);
      Term Wrapped = make(Op::Mod, {Value, Part.operand(1)});
      From.push_back(Part);
      To.push_back(isWrapping(Wrapped) ? unwrapped(Wrapped, Facts) : Wrapped);
      return false;
    });
    return S.Values.evaluate(T, Code, From, To);
  }

  /// Nothing if \p Value rests on a choice that was made after \p Argument,
  /// since that choice may differ from one argument to the next.
  std::optional<solver::Term> tableOf(Term Value, Term Argument) const {
    while (true) {
      Term Later;
      walk({Value}, [&](Term T) {
        if (T.isConstant() && T.id() > Argument.id())
          Later = T;
        return !Later && T.id() > Argument.id();
      });
      if (!Later)
        return Code
            .array([&](Term I) { return substitute(Value, {Argument}, {I}); })
            .id();
      if (!Narrowed.contains(Later.id()))
        return std::nullopt;
      Value = substitute(Value, {Later}, {Narrowed.at(Later.id())});
    }
  }

  bool require(const Statement &Step, PathState &S, BlockId Where) {
    const Check &What = Code.Checks[Step.Index];
    Term Written = Step.Value;
    for (auto [Guard, Claim] : What.IfEvident)
      if (evaluate(Guard, S).isTrue())
        Written = Written && Claim;
    if (!What.IfEvident.empty() && Written.isTrue())
      return true;
    Term Value = evaluate(Written, S);
    Out.Obligations.push_back({Step.Index, S.Known, Value.id(), Written.id(),
                               Where, Value.isTrue() ? Valuation() : S.Values});
    return !What.ThenAssumed || learn(S, Value);
  }

  bool run(const Statement &Step, PathState &S, BlockId Where) {
    Term Value = Step.Value && Step.K != Statement::Assert
                     ? evaluate(Step.Value, S)
                     : Term();
    switch (Step.K) {
    case Statement::Narrow:
      if (!covers(Code.Variables[Step.Index].Values, Value.range())) {
        solver::Term Name = anyValue(Step.Index);
        S.Values.set(Step.Index, Name);
        Narrowed[Name] = Value;
        return learn(S, eq(wrap(Name), Value));
      }
      [[fallthrough]];
    case Statement::Assign:
      S.Values.set(Step.Index, Value.id());
      return true;
    case Statement::Havoc:
      S.Values.set(Step.Index, anyValue(Step.Index));
      return true;
    case Statement::Allocate:
      S.Values.set(Step.Index, Arena.number(-++Objects));
      return true;
    case Statement::Tabulate:
      S.Values.set(Step.Index, tableOf(Value, evaluate(Step.Argument, S))
                                   .value_or(anyValue(Step.Index)));
      return true;
    case Statement::Assume:
      return learn(S, Value);
    case Statement::Suppose:
      Out.Suppositions.push_back({Step.Index, S.Known, Value.id()});
      return true;
    case Statement::Assert:
      return (Skip && Skip(Step.Index)) || require(Step, S, Where);
    case Statement::Label:
      for (auto [From, Copy] : Code.Labels[Step.Index].Copies)
        S.Values.set(Copy, S.Values.get(From).value_or(
                               Code.Variables[From].Symbol.id()));
      return true;
    }
    return true;
  }

  void leave(BlockId Id, PathState S) {
    const Block &B = Code[Id];
    auto Send = [&](BlockId To, PathState Along, Term When) {
      if (To != BlockId::None && learn(Along, When, /*IsDecision=*/true))
        Arriving[static_cast<unsigned>(To)].push_back(std::move(Along));
    };
    if (!B.Condition)
      return Send(B.Then, std::move(S), Code.truth(true));
    Term Condition = evaluate(B.Condition, S);
    Out.Branches[Id] = Condition.id();
    Send(B.Then, S, Condition);
    Send(B.Else, std::move(S), negation(Condition));
  }

  /// Joins the longest paths first. They share the most, which keeps a chain of
  /// early exits linear.
  PathState joined(std::vector<PathState> Paths) {
    llvm::sort(Paths, [&](const PathState &A, const PathState &B) {
      return std::pair(Out.Facts[A.Known].Depth, B.Known) >
             std::pair(Out.Facts[B.Known].Depth, A.Known);
    });
    PathState Result = std::move(Paths.front());
    for (const PathState &Other : llvm::drop_begin(Paths))
      join(Result, Other);
    return Result;
  }

  /// What one path has learned since it parted from the other.
  struct Side {
    unsigned At;
    TermList Decisions = {}, Assumed = {};
  };

  void join(PathState &Into, const PathState &Other) {
    Side Sides[] = {{Into.Known}, {Other.Known}};
    while (Sides[0].At != Sides[1].At) {
      Side &Deeper =
          Sides[Out.Facts[Sides[0].At].Depth < Out.Facts[Sides[1].At].Depth];
      const Fact &F = Out.Facts[Deeper.At];
      (F.IsDecision ? Deeper.Decisions : Deeper.Assumed)
          .push_back(wrap(F.Formula));
      Deeper.At = F.Parent;
    }
    // Branches are deterministic, so the two sides' decisions exclude each
    // other.
    Term Mine = Code.all(Sides[0].Decisions);
    Term Theirs = Code.all(Sides[1].Decisions);
    Into.Known = Sides[0].At;
    learn(Into, Mine || Theirs, /*IsDecision=*/true);
    learn(Into, implies(Mine, Code.all(Sides[0].Assumed)));
    learn(Into, implies(Theirs, Code.all(Sides[1].Assumed)));

    bool TestTheirs = Sides[1].Decisions.size() < Sides[0].Decisions.size();
    for (unsigned V : Into.Values.differences(Other.Values)) {
      std::optional<solver::Term> A = Into.Values.get(V),
                                  B = Other.Values.get(V);
      // What one side never assigned is dead there, unless it is a snapshot.
      if ((!A || !B) && !Code.Variables[V].SnapshotOf) {
        if (B)
          Into.Values.set(V, *B);
        continue;
      }
      Term First = wrap(A ? *A : anyValue(V));
      Term Second = wrap(B ? *B : anyValue(V));
      Into.Values.set(V, (TestTheirs ? ite(Theirs, Second, First)
                                     : ite(Mine, First, Second))
                             .id());
    }
  }

  const Program &Code;
  solver::Terms &Arena;
  CheckFilter Skip;
  std::vector<std::vector<PathState>> Arriving;
  std::int64_t Objects = 0;
  /// The constants that only name a value, to make its range evident.
  llvm::DenseMap<solver::Term, Term> Narrowed;
  Conditions Out;
};

} // namespace

Conditions passify(const Program &Code, CheckFilter Skip,
                   const Valuation &Given) {
  return withinLimits(Code.arena(), {},
                      [&] { return Passifier(Code, Skip).run(Given); });
}

} // namespace proviso::vcgen
