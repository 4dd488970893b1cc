#include "solver/friedman/Sequences.h"

#include "solver/friedman/Rules.h"
#include "solver/friedman/Views.h"
#include "solver/smtlib/Printer.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <set>

namespace proviso::solver {
namespace {

/// Views of one array can pass an entry back and forth for as long as they are.
constexpr unsigned LastGeneration = 8;
/// The longest view whose cells are all read for a model, and the longest
/// sequence that a model writes out.
constexpr int LongestReadView = 64, LongestSequence = 1 << 20;

class SequenceTheory : public Theory {
public:
  explicit SequenceTheory(bool Models) : Models(Models) {}

  Procedure procedure() const override { return Procedure::Friedman; }
  void notice(Candidate &C, Term T) override;
  void check(Candidate &C) override;
  void lastResort(Candidate &C) override;
  void describeModel(Candidate &C, ModelHints &Hints) override;

private:
  Positions positionsIn(Candidate &C);
  bool applyAtomRules(Candidate &C);
  bool leavesFragment(Candidate &C);
  bool preferShort(Candidate &C, Integer Bound);
  bool equateLengths(Candidate &C, const Positions &Map);
  bool equateEntries(Candidate &C, Positions &Map);
  bool orderEntries(Candidate &C, const Positions &Map);
  void exposeEntries(Candidate &C, const Positions &Map);
  void enterArrayReads(Candidate &C, const Positions &Map);
  bool readEnds(Candidate &C);
  bool separateArguments(Candidate &C);
  bool read(Candidate &C, Term Sequence, Term Index);

  bool Models;
  /// Whether a quantified formula speaks of sequences.
  bool Quantified = false;
  /// Whether a term has come whose rules the candidate has not seen.
  bool Stale = false;
  TermList Sequences, Reads, Atoms, Arguments;
  std::vector<Overlap> Overlaps;
  llvm::DenseSet<Term> Ruled, Counted, Mentioned;
  std::optional<Symbol> Count;
  /// In the current candidate: the positions of each sequence that a term
  /// reads.
  llvm::DenseMap<Term, std::set<Integer>> ReadAt;
};

TermList relevantOf(Candidate &C, TermSpan Terms) {
  TermList Relevant;
  llvm::copy_if(Terms, std::back_inserter(Relevant),
                [&](Term T) { return C.isRelevant(T); });
  return Relevant;
}

TermList holding(Candidate &C, TermSpan Atoms, Op O) {
  TermList Found = relevantOf(C, Atoms);
  llvm::erase_if(Found, [&](Term T) {
    return C.terms().opOf(T) != O || C.truthOf(T) != true;
  });
  return Found;
}

Integer lengthIn(Candidate &C, Term Sequence) {
  return C.integerOf(lengthOf(C.terms(), Sequence)).value_or(0);
}

void SequenceTheory::notice(Candidate &C, Term T) {
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  if (!S.has(T, HasSequence))
    return;
  Builder B(Arena);
  TermSpan X = S.operands(T);
  auto IsSequence = [&](Term Part) {
    return S.kind(Part) == SortKind::Sequence;
  };
  if (IsSequence(T)) {
    Sequences.push_back(T);
    llvm::append_range(Overlaps, overlapsOf(Arena, T));
    Term Length = lengthOf(Arena, T), Rule = lengthRule(Arena, T);
    // Where the rule is evident, the length still has to get a value.
    if (!S.isNumber(Length))
      Stale |= C.addLemma(
          Rule != Term::True
              ? Rule
              : B.eq(Length, Arena.constant("length", Sort::Int, {0, {}})),
          C.generationOf(T));
  }
  if (S.op(T) == Op::Nth) {
    Reads.push_back(T);
    if (S.op(X[0]) == Op::View)
      C.addLemma(viewRule(Arena, X[0], X[1]), C.generationOf(T));
    else if (isStringVariable(S, X[0]))
      C.addLemma(rangeRule(Arena, T), C.generationOf(T));
  } else if (S.op(T) == Op::Sorted || (S.op(T) == Op::Eq && IsSequence(X[0]))) {
    Atoms.push_back(T);
  } else if (S.op(T) == Op::Forall) {
    Quantified = true;
  } else if (S.op(T) == Op::Access || S.op(T) == Op::Change ||
             S.op(T) == Op::Unit || S.op(T) == Op::Update ||
             (S.op(T) == Op::Apply && S.symbol(T) != Count)) {
    llvm::copy_if(X.subspan(S.op(T) == Op::Update),
                  std::back_inserter(Arguments), IsSequence);
  }
}

Positions SequenceTheory::positionsIn(Candidate &C) {
  Terms &Arena = C.terms();
  TermList Relevant = relevantOf(C, Sequences);
  Positions Map(C, Relevant, Overlaps);
  // Rule 3.2: the entry of <x> is x.
  for (Term T : Relevant) {
    TermSpan X = Arena.operandsOf(T);
    if (Arena.opOf(T) == Op::Unit)
      Map.add({T, Arena.number(0), X[0]});
    else if (Arena.opOf(T) == Op::Update)
      Map.add({T, X[1], X[2]});
  }
  ReadAt.clear();
  for (Term T : relevantOf(C, Reads)) {
    TermSpan X = Arena.operandsOf(T);
    Map.add({X[0], X[1], T});
    if (std::optional<Integer> Position = C.integerOf(X[1]))
      ReadAt[X[0]].insert(*Position);
  }
  return Map;
}

bool SequenceTheory::applyAtomRules(Candidate &C) {
  Terms &Arena = C.terms();
  Builder B(Arena);
  bool Added = false;
  for (Term Atom : relevantOf(C, Atoms)) {
    TermSpan X = Arena.operandsOf(Atom);
    bool IsEquation = Arena.opOf(Atom) == Op::Eq;
    bool Holds = C.truthOf(Atom) == true;
    if (!Ruled.insert(Holds ? Atom : B.negate(Atom)).second)
      continue;
    Term Rule = Term::True;
    if (!Holds)
      Rule = (IsEquation ? disequalityRule : disorderRule)(Arena, Atom);
    else if (IsEquation)
      Rule =
          B.implies(Atom, B.eq(lengthOf(Arena, X[0]), lengthOf(Arena, X[1])));
    Added |= Rule != Term::True && C.addLemma(Rule, C.generationOf(Atom));
  }
  return Added;
}

/// Asks for all variables to be no longer than the first power of two from
/// \p Bound on that has not been tried. Says whether there was one to try.
bool SequenceTheory::preferShort(Candidate &C, Integer Bound) {
  Builder B(C.terms());
  TermList Variables = relevantOf(C, Sequences);
  llvm::erase_if(Variables,
                 [&](Term T) { return !isStringVariable(B.store(), T); });
  Integer Longest;
  for (Term T : Variables)
    Longest = std::max(Longest, lengthIn(C, T));
  for (; Bound < Longest && Bound <= LongestSequence; Bound *= 2) {
    bool Asked = false;
    for (Term T : Variables)
      Asked |= C.split(B.le(lengthOf(C.terms(), T), B.number(Bound)));
    if (Asked)
      return true;
  }
  return false;
}

/// Outside the fragment the rules need not end, so short solutions go first.
bool SequenceTheory::leavesFragment(Candidate &C) {
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  TermList Equations = holding(C, Atoms, Op::Eq);
  std::optional<Term> Repeated = repeatedVariable(S, Equations);
  if (!Repeated)
    return false;
  C.noteIncomplete("the sequence '" + toString(Arena, *Repeated) +
                   "' occurs more than once in the assumed equations");
  if (S.op(*Repeated) == Op::View)
    return false;
  Sort Text = Arena.sequenceSort(Sort::Int);
  if (!Count)
    Count =
        Arena.declare("count", std::array{Text, Sort::Int}, Sort::Int, {0, {}});
  bool Added = false;
  for (Term Equation : Equations)
    if (S.sort(S.operand(Equation, 0)) == Text &&
        Counted.insert(Equation).second)
      if (Term Rule = letterCountRule(Arena, *Count, Equation);
          Rule != Term::True)
        Added |= C.addLemma(Rule);
  return Added || (Models && preferShort(C, 2));
}

/// Substitutivity misses the lengths that are numbers by their form.
bool SequenceTheory::equateLengths(Candidate &C, const Positions &Map) {
  Builder B(C.terms());
  bool Added = false;
  for (const auto &[Name, Class] : Map.classes())
    for (Term Member : Class.Members) {
      if (lengthIn(C, Member) == Class.Length)
        continue;
      TermList Premises;
      C.explainEqual(Class.Members[0], Member, Premises);
      Added |= C.addLemma(
          B.implies(B.all(Premises), B.eq(lengthOf(C.terms(), Class.Members[0]),
                                          lengthOf(C.terms(), Member))));
    }
  return Added;
}

/// Section 5: equal positions hold equal entries. With rules 4.1 to 4.6.
bool SequenceTheory::equateEntries(Candidate &C, Positions &Map) {
  Builder B(C.terms());
  bool Added = false;
  for (auto [First, Second] : Map.spread()) {
    TermList Premises;
    Term Meeting = Map.endOf(First);
    Term Index = Map.indexAlong(First, Meeting, Premises);
    Term Other = Map.indexAlong(Second, Meeting, Premises);
    Premises.push_back(B.eq(Index, Other));
    Added |= C.addLemma(
        B.implies(B.all(Premises),
                  B.eq(Map.originOf(First).Value, Map.originOf(Second).Value)));
  }
  return Added;
}

/// Rule 2.2 and section 5, as the errata have them: in a sorted sequence an
/// earlier entry is at most a later one.
bool SequenceTheory::orderEntries(Candidate &C, const Positions &Map) {
  Builder B(C.terms());
  bool Added = false;
  for (Term Atom : holding(C, Atoms, Op::Sorted)) {
    Term Sequence = B.store().operand(Atom, 0);
    unsigned Before = Positions::None;
    for (unsigned Path :
         llvm::make_second_range(Map.classOf(Sequence).Reached)) {
      unsigned Earlier = std::exchange(Before, Path);
      if (Earlier == Positions::None)
        continue;
      Term Low = Map.originOf(Earlier).Value, High = Map.originOf(Path).Value;
      if (C.integerOf(Low) <= C.integerOf(High))
        continue;
      TermList Premises{Atom};
      Term Index = Map.indexAlong(Earlier, Sequence, Premises);
      Term Later = Map.indexAlong(Path, Sequence, Premises);
      Premises.push_back(B.le(Index, Later));
      Added |= C.addLemma(B.implies(B.all(Premises), B.le(Low, High)));
    }
  }
  return Added;
}

/// Makes a term of each entry that something else can say more about: an array,
/// a quantified formula, or the range of a variable.
void SequenceTheory::exposeEntries(Candidate &C, const Positions &Map) {
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  for (const auto &[Name, Class] : Map.classes())
    for (Term Member : Class.Members) {
      if (!isStringVariable(S, Member) && !Quantified)
        continue;
      for (const auto &[Position, Path] : Class.Reached) {
        Term Value = Map.originOf(Path).Value;
        bool Fits = S.sort(Value) != Sort::Int ||
                    contains(S.range(Member), C.integerOf(Value).value_or(0));
        if ((Fits && !Quantified && S.op(Member) != Op::View) ||
            S.op(Member) == Op::Unit || ReadAt[Member].contains(Position))
          continue;
        TermList Premises;
        Term Index = Map.indexAlong(Path, Member, Premises);
        C.addLemma(B.implies(B.all(Premises),
                             B.eq(Value, Arena.make(Op::Nth, {Member, Index}))),
                   S.op(Value) == Op::Nth ? C.generationOf(Value) : 0);
      }
    }
}

void SequenceTheory::enterArrayReads(Candidate &C, const Positions &Map) {
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  std::optional<ArrayReads> Arrays;
  for (Term View : relevantOf(C, Sequences)) {
    if (S.op(View) != Op::View)
      continue;
    if (!Arrays)
      Arrays.emplace(C);
    std::optional<Integer> Start = C.integerOf(S.operand(View, 1));
    for (Term Read : Arrays->beneath(View)) {
      std::optional<Integer> Cell = C.integerOf(S.operand(Read, 1));
      if (!Start || !Cell || *Cell < *Start ||
          *Cell - *Start >= Map.classOf(View).Length ||
          C.generationOf(Read) >= LastGeneration ||
          !ReadAt[View].insert(*Cell - *Start).second)
        continue;
      Term Index = Builder(Arena).sub(S.operand(Read, 1), S.operand(View, 1));
      C.addLemma(viewRule(Arena, View, Index), C.generationOf(Read) + 1);
    }
  }
}

void SequenceTheory::check(Candidate &C) {
  if (Sequences.empty())
    return;
  bool Changed = applyAtomRules(C);
  if (std::exchange(Stale, false) || Changed || leavesFragment(C))
    return;
  Positions Map = positionsIn(C);
  if (equateLengths(C, Map) || equateEntries(C, Map) || orderEntries(C, Map))
    return;
  enterArrayReads(C, Map);
  exposeEntries(C, Map);
}

/// Makes the search give the entry at \p Index a value.
bool SequenceTheory::read(Candidate &C, Term Sequence, Term Index) {
  Terms &Arena = C.terms();
  Term Read = Arena.make(Op::Nth, {Sequence, Index});
  return Mentioned.insert(Read).second &&
         C.addLemma(Builder(Arena).eq(
                        Read, Arena.constant("entry", Arena.sortOf(Read))),
                    C.generationOf(Sequence));
}

/// Rule 2.2 reads the first and the last entry of each part. Between the
/// entries that are read, a sorted sequence can then be filled by repetition.
bool SequenceTheory::readEnds(Candidate &C) {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  bool Sorting = !holding(C, Atoms, Op::Sorted).empty(), Added = false;
  for (Term T : relevantOf(C, Sequences)) {
    Sort Element = S.info(S.sort(T)).Element;
    bool HasLiterals = Element == Sort::Int || Element == Sort::Bool;
    if ((!Sorting && HasLiterals) || lengthIn(C, T) == 0 ||
        (!isStringVariable(S, T) && S.op(T) != Op::Extract))
      continue;
    Added |= read(C, T, B.number(0));
    Added |= read(C, T, B.sub(lengthOf(C.terms(), T), B.number(1)));
  }
  return Added;
}

/// Sequences that a function tells apart must differ somewhere.
bool SequenceTheory::separateArguments(Candidate &C) {
  Terms &Arena = C.terms();
  TermList Relevant = relevantOf(C, Arguments);
  // Beyond its ends, reading is a function like any other.
  for (Term T : relevantOf(C, Reads)) {
    TermSpan X = Arena.operandsOf(T);
    Integer Position = C.integerOf(X[1]).value_or(0);
    if (!Mentioned.contains(T) &&
        (Position.sign() < 0 || Position >= lengthIn(C, X[0])))
      Relevant.push_back(X[0]);
  }
  std::map<std::pair<Sort, Integer>, llvm::MapVector<Term, Term>> Alike;
  bool Added = false;
  for (Term T : Relevant) {
    auto &Group = Alike[{Arena.sortOf(T), lengthIn(C, T)}];
    if (!Group.try_emplace(C.classOf(T), T).second)
      continue;
    C.budget().spend(10 * Group.size());
    for (Term Other : llvm::make_second_range(Group))
      Added |= Other != T && C.split(Builder(Arena).eq(T, Other));
  }
  return Added;
}

void SequenceTheory::lastResort(Candidate &C) {
  if (Sequences.empty() || readEnds(C) || separateArguments(C) || !Models)
    return;
  TermList Relevant = relevantOf(C, Sequences);
  auto IsView = [&](Term T) { return C.terms().opOf(T) == Op::View; };
  if (preferShort(C, Quantified || llvm::any_of(Relevant, IsView) ? 2 : 1024))
    return;
  for (Term T : Relevant) {
    Integer Length = lengthIn(C, T);
    bool Constrained =
        IsView(T) || (Quantified && isStringVariable(C.terms().store(), T));
    if (Constrained && Length <= LongestReadView)
      for (Integer Position; Position < Length; Position += 1)
        if (!ReadAt[T].contains(Position))
          read(C, T, C.terms().number(Position));
  }
}

void SequenceTheory::describeModel(Candidate &C, ModelHints &Hints) {
  if (Sequences.empty())
    return;
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  Positions Map = positionsIn(C);
  Map.spread();
  auto Fill = [&](Term T, bool Repeats) {
    const Positions::Class &Class = Map.classOf(T);
    if (Class.Length > LongestSequence)
      return C.noteIncomplete("a sequence is too long to write out");
    Term Value = S.info(S.sort(T)).Element == Sort::Bool
                     ? Term::False
                     : Arena.number(clamp(0, S.range(T)));
    Repeats |= S.sort(Value) != S.info(S.sort(T)).Element;
    std::vector<Term> Elements;
    for (Integer At; At < Class.Length && C.budget().spend(); At += 1) {
      if (!Class.Reached.contains(At)) {
        Map.add({T, Arena.number(At), Value});
        Map.spread();
      }
      Elements.push_back(Map.originOf(Class.Reached.at(At)).Value);
      if (S.sort(Elements.back()) == Sort::Int)
        Elements.back() = C.classOf(Elements.back());
      if (Repeats)
        Value = Elements.back();
    }
    Hints.Sequences[C.classOf(T)] = std::move(Elements);
  };
  for (Term Atom : holding(C, Atoms, Op::Sorted))
    Fill(S.operand(Atom, 0), true);
  for (const auto &[Name, Class] : Map.classes())
    Fill(Class.Members[0], false);
}

} // namespace

std::unique_ptr<Theory> makeSequenceTheory(bool Models) {
  return std::make_unique<SequenceTheory>(Models);
}

} // namespace proviso::solver
