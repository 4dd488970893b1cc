#include "vcgen/prove/Counterexample.h"

#include "vcgen/explain/Notation.h"
#include "vcgen/explain/Shrinking.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::vcgen {

static TermList goalAndDecisions(const Prover &P, const Obligation &O) {
  TermList Roots = {P.wrap(O.Goal)};
  for (unsigned F : P.Known.pathTo(O.Known))
    if (P.Known.Facts[F].IsDecision)
      Roots.push_back(P.wrap(P.Known.Facts[F].Formula));
  return Roots;
}

const char *approximationIn(const Prover &P, const Obligation &O) {
  const char *Found = P.Unit.Code.Checks[O.CheckIndex].Doubt;
  if (!P.Known.Approximations.empty())
    walk(goalAndDecisions(P, O), [&](Term T) {
      Found = Found ? Found : P.Known.Approximations.lookup(T.id());
      return !Found;
    });
  return Found;
}

namespace {

using TermSet = llvm::DenseSet<solver::Term>;

TermSet subtermsOf(llvm::ArrayRef<Term> Roots) {
  TermSet All;
  walk(Roots, [&](Term T) { return All.insert(T.id()).second; });
  return All;
}

/// Which values a failure depends on.
class Relevance {
public:
  Relevance(const Prover &P, const Obligation &O, llvm::ArrayRef<Sighting> All)
      : Deciding(subtermsOf(goalAndDecisions(P, O))),
        Named(subtermsOf({P.wrap(O.Written)})) {
    TermList Facts;
    for (unsigned F : P.Known.pathTo(O.Known))
      Facts.push_back(P.wrap(P.Known.Facts[F].Formula));
    Facts.push_back(P.wrap(O.Goal));
    Anywhere = subtermsOf(Facts);
    walk(Facts, [&](Term T) {
      if (T.op() != Op::And)
        relate(T);
      return T.op() == Op::And;
    });

    TermSet Scalars;
    for (const Sighting &S : All)
      if (!S.isPointer())
        Scalars.insert(S.Parts[0].id());
    walk(goalAndDecisions(P, O), [&](Term T) {
      if (Scalars.contains(T.id()) && T.op() == Op::Access &&
          T.operand(0).op() == Op::Access &&
          T.operand(0).operand(0).isConstant())
        return false;
      ReadsElements |= T.op() == Op::Access && T.sort() != Sort::Int &&
                       T.sort() != Sort::Bool;
      return true;
    });
  }

  bool inState(const Sighting &S) const {
    if (llvm::any_of(S.Of->Root,
                     [&](Term V) { return Named.contains(V.id()); }))
      return !S.Of->IsArray || ReadsElements;
    if (S.Of->IsArray)
      return ReadsElements && Deciding.contains(S.object().id());
    solver::Term Value = S.Parts[0].id();
    return !S.Parts[0].number() && (Deciding.contains(Value) ||
                                    (S.Of->IsInput && Related.contains(Value)));
  }

  bool inInput(const Sighting &S) const {
    return S.Of->IsInput && Anywhere.contains(S.Parts[0].id()) &&
           (!S.Of->IsArray || ReadsElements);
  }

private:
  /// A comparison with a value that decides makes its other values matter.
  void relate(Term Fact) {
    if (Fact.op() == Op::Forall || Fact.op() == Op::Or ||
        Fact.op() == Op::Implies)
      return;
    if (mentions(Fact, [&](Term T) {
          return T.isConstant() && T.sort() == Sort::Int &&
                 Deciding.contains(T.id());
        }))
      walk({Fact}, [&](Term T) { return Related.insert(T.id()).second; });
  }

  TermSet Deciding, Named, Related, Anywhere;
  /// Whether the failure depends on more of memory than the watched scalars.
  bool ReadsElements = false;
};

/// Whether \p S is a parameter that still holds what it was given.
bool repeatsInput(const Sighting &S, llvm::ArrayRef<Sighting> All) {
  return !S.Of->IsInput && llvm::any_of(All, [&](const Sighting &Input) {
    return Input.Of->IsInput && Input.Of->Name == S.Of->Name &&
           llvm::ArrayRef(Input.Parts).take_front(S.Parts.size()) ==
               llvm::ArrayRef(S.Parts);
  });
}

std::vector<Sighting> valuesToShow(const Prover &P, const Obligation &O,
                                   bool Inputs) {
  constexpr unsigned MostValues = 16;
  std::vector<Sighting> All = sightingsAt(P, O), Shown;
  Relevance Matters(P, O, All);
  for (const Sighting &S : All)
    if (Inputs ? Matters.inInput(S)
               : Matters.inState(S) && !repeatsInput(S, All))
      Shown.push_back(S);
  if (Shown.size() > MostValues)
    Shown.erase(Shown.begin() + MostValues / 2, Shown.end() - MostValues / 2);
  return Shown;
}

/// Separate objects, short arrays, small numbers and letters, in that order.
void addWishes(llvm::ArrayRef<Sighting> Shown, TermList &Wishes) {
  constexpr std::int64_t Short = 8, Shorter = 3, Digit = 9;
  auto IsLetter = [](Term C) { return eq(C, 0) || (C >= 'a' && C <= 'z'); };
  TermList Plain, Sizes, Numbers, Finer;
  for (auto [Position, S] : llvm::enumerate(Shown)) {
    if (S.Of->Shape == Watch::Number) {
      Numbers.push_back(S.Parts[0] >= -Digit && S.Parts[0] <= Digit);
      Finer.push_back(S.Parts[0] >= 0);
    } else if (S.Of->Shape == Watch::Character) {
      Numbers.push_back(IsLetter(S.Parts[0]));
    } else if (S.Of->Shape == Watch::Sequence) {
      Sizes.push_back(make(Op::Length, S.Parts) <= Shorter);
    }
    if (S.isPointer() && S.Of->IsInput && !S.Of->IsArray) {
      for (const Sighting &Earlier : Shown.take_front(Position))
        if (Earlier.isPointer() && !Earlier.Of->IsArray)
          Plain.push_back(ne(Earlier.object(), S.object()));
      Plain.push_back(eq(S.offset(), 0));
    }
    if (!S.isRow())
      continue;
    Sizes.push_back(S.count() <= Short);
    Sizes.push_back(ne(S.object(), 0) && S.count() >= 1);
    Finer.push_back(S.count() <= Shorter);
    TermList Elements;
    for (std::int64_t I = 0; I < Short; ++I)
      Elements.push_back(S.count() <= I || (S.Of->Shape == Watch::Text
                                                ? IsLetter(S.element(I))
                                                : S.element(I) >= -Digit &&
                                                      S.element(I) <= Digit));
    Numbers.push_back(make(Op::And, Elements));
  }
  for (const TermList *Group : {&Plain, &Sizes, &Numbers, &Finer})
    for (Term Wish : *Group)
      if (Wish.op() != Op::Boolean)
        Wishes.push_back(Wish);
}

class Describer {
public:
  Describer(const Obligation &O, std::vector<Sighting> Shown,
            ObligationResult &Out)
      : Shown(std::move(Shown)), O(O), Out(Out) {}

  void read(Prover &Model) {
    readValues(Model);
    readPath(Model);
  }

  void noteLastBranch() {
    if (Out.Path.empty())
      return;
    Message Last = Out.Path.back();
    Last.Text =
        (InIteration ? "in an iteration of this loop, where " : "where ") +
        Last.Text;
    Out.Notes.push_back(std::move(Last));
  }

  /// If the failure needs two inputs to overlap, says how to rule that out.
  void suggestSeparation(Prover &P) {
    auto RangeOf = [](const Watch &W) {
      return W.Extent.empty() ? W.Name : W.Extent;
    };
    for (auto [A, B] : Shared)
      if (P.proveAssuming(O, ne(A->object(), B->object())).Verdict ==
          solver::Answer::Unsat)
        return Out.Notes.push_back(
            {Out.Error.Location,
             {},
             "this holds unless '" + A->Of->Name + "' and '" + B->Of->Name +
                 "' overlap; if they never do, add 'requires \\separated(" +
                 RangeOf(*A->Of) + ", " + RangeOf(*B->Of) + ");'"});
  }

  const std::vector<Sighting> Shown;

private:
  void readValues(Prover &Model) {
    Out.Counterexample.clear();
    Notation Values(Model);
    for (const Sighting &S : Shown) {
      std::optional<std::string> Text = Values.write(S);
      const std::string &Name = S.Of->Name;
      if (!Text || *Text == "\\old(" + Name + ")")
        continue;
      auto Same = llvm::find_if(
          Out.Counterexample, [&](auto &Entry) { return Entry.first == Name; });
      if (Same != Out.Counterexample.end()) {
        if (Same->second == *Text)
          continue;
        Same->first = "\\old(" + Name + ")";
      }
      Out.Counterexample.emplace_back(Name, *Text);
    }
    Shared = std::move(Values.Shared);
  }

  void readPath(Prover &Model) {
    const Program &Code = Model.Unit.Code;
    Out.Path.clear();
    for (BlockId B{0}; B != O.Where && B != BlockId::None;) {
      const Block &Current = Code[B];
      if (!Current.Condition) {
        B = Current.Then;
        continue;
      }
      auto Found = Model.Known.Branches.find(B);
      if (Found == Model.Known.Branches.end())
        return;
      Term Condition = Model.wrap(Found->second);
      std::optional<Term> Taken = Model.valueOf(Condition);
      if (!Taken)
        return;
      B = Taken->isTrue() ? Current.Then : Current.Else;
      if (Current.Source.Location.isInvalid() || Condition.op() == Op::Boolean)
        continue;
      Out.Path.push_back(Current.Source);
      Out.Path.back().Text += Taken->isTrue() ? " is true" : " is false";
      InIteration = B != BlockId::None && Code[B].StartsIteration;
    }
  }

  const Obligation &O;
  ObligationResult &Out;
  std::vector<std::pair<const Sighting *, const Sighting *>> Shared;
  /// Whether the last branch of the path is a loop's test.
  bool InIteration = false;
};

} // namespace

void describeCounterexample(Prover &P, const Obligation &O,
                            ObligationResult &Out, const Request &Wanted) {
  Describer D(O, valuesToShow(P, O, Wanted.Inputs), Out);
  TermList Wishes = Wanted.Wishes;
  addWishes(D.Shown, Wishes);
  shrinkModel(P, O, Wishes, [&](Prover &Model) {
    D.read(Model);
    if (Wanted.Read)
      Wanted.Read(Model);
  });
  if (!Wanted.Inputs)
    D.noteLastBranch();
  D.suggestSeparation(P);
}

} // namespace proviso::vcgen
