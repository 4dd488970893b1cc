#include "solver/search/Cdcl.h"

#include "llvm/ADT/STLExtras.h"

#include <bit>
#include <cstring>

namespace proviso::solver {

static constexpr unsigned FirstLearnedLimit = 2000, RestartUnit = 100;

/// Luby's sequence 1 1 2 1 1 2 4 ..., counted from 1.
static std::uint32_t luby(std::uint32_t I) {
  while (!std::has_single_bit(I + 1))
    I -= std::bit_floor(I) - 1;
  return (I + 1) / 2;
}

Cdcl::Cdcl() { enqueue(newVariable(false), Cause::Decision, 0); }

unsigned Cdcl::attach(Propagator &P) {
  Propagators.push_back(&P);
  return Propagators.size() - 1;
}

Lit Cdcl::newVariable(bool Decided) {
  Lit L = Lit::of(Variables.size());
  Variables.emplace_back();
  Values.resize(Variables.size() * 2);
  if (Watches.size() < Values.size())
    Watches.resize(Values.size());
  Order.addVariable();
  if (Decided)
    makeDecided(L);
  return L;
}

void Cdcl::makeDecided(Lit L) {
  Variables[L.variable()].Decided = true;
  Order.insert(L.variable());
}

Cdcl::ClauseRef Cdcl::store(LitSpan Clause, unsigned Levels, LabelSet From) {
  ClauseRef C = Arena.size();
  for (auto Word : {unsigned(Clause.size()), Levels, unsigned(From)})
    Arena.push_back(Lit::fromCode(Word));
  llvm::append_range(Arena, Clause);
  watch(C);
  return C;
}

void Cdcl::watch(ClauseRef C) {
  LitSpan Clause = literalsOf(C);
  Watches[Clause[0].code()].push_back({C, Clause[1]});
  Watches[Clause[1].code()].push_back({C, Clause[0]});
}

void Cdcl::unwatchFrom(ClauseRef First) {
  std::vector<Lit> Watched;
  for (ClauseRef C = First; C < Arena.size();
       C += HeaderWords + header(C, Size))
    llvm::append_range(Watched, literalsOf(C).take_front(2));
  llvm::sort(Watched);
  Watched.erase(llvm::unique(Watched), Watched.end());
  for (Lit L : Watched)
    llvm::erase_if(Watches[L.code()],
                   [&](const Watch &W) { return W.Clause >= First; });
}

void Cdcl::addClause(Lits Clause, LabelSet From) {
  if (Refutation ||
      llvm::any_of(Clause, [&](Lit L) { return isTrue(L) && !levelOf(L); }))
    return;
  // The literals that are not false, or became so last, are the ones to watch.
  auto Rank = [&](Lit L) {
    return std::pair(isFalse(L) ? positionOf(L) : UINT32_MAX, L);
  };
  llvm::sort(Clause, [&](Lit A, Lit B) { return Rank(A) > Rank(B); });
  Clause.erase(llvm::unique(Clause), Clause.end());
  while (Clause.size() < 2)
    Clause.push_back(~Lit());
  ClauseRef C = store(Clause, 0, From);
  if (isFalse(Clause[0]))
    violate(C);
  else if (isFalse(Clause[1]) && isOpen(Clause[0]))
    enqueue(Clause[0], Cause::Clause, C);
}

void Cdcl::enqueue(Lit L, Cause Kind, std::uint32_t Reason) {
  Variable &V = Variables[L.variable()];
  V.Level = Levels.size();
  V.Position = Trail.size();
  V.Kind = Kind;
  V.Reason = Reason;
  Values[L.code()] = 1;
  Values[(~L).code()] = -1;
  Trail.push_back(L);
}

void Cdcl::imply(Lit L, LitSpan Premises) {
  if (isTrue(L))
    return;
  if (isFalse(L)) {
    Lits All(Premises);
    All.push_back(~L);
    return conflict(All);
  }
  enqueue(L, Cause::Stored, Stored.size());
  Stored.push_back(Lit::fromCode(Premises.size()));
  llvm::append_range(Stored, Premises);
}

void Cdcl::implyLater(Lit L, unsigned Listener, std::uint32_t Hint) {
  if (isOpen(L)) {
    enqueue(L, Cause::Later, Hint);
    Variables[L.variable()].Implier = Listener;
  } else if (isFalse(L) && !inConflict()) {
    Lits Premises{~L};
    Propagators[Listener]->explain(Hint, Premises);
    conflict(Premises);
  }
}

void Cdcl::conflict(LitSpan Premises, LabelSet From) {
  if (inConflict())
    return;
  Conflicting = true;
  ConflictPremises.assign(Premises.begin(), Premises.end());
  ConflictSupport = From;
}

void Cdcl::violate(ClauseRef C) {
  Lits Premises;
  for (Lit L : literalsOf(C))
    Premises.push_back(~L);
  conflict(Premises, LabelSet(header(C, Origin)));
}

void Cdcl::propagateClauses(Lit False, Budget &Steps) {
  auto &List = Watches[False.code()];
  Steps.spend(1 + List.size() / 4);
  Watch *Kept = List.begin();
  for (Watch W : List) {
    if (isTrue(W.Blocker) || Conflicting) {
      *Kept++ = W;
      continue;
    }
    llvm::MutableArrayRef<Lit> Clause = literalsOf(W.Clause);
    if (Clause[0] == False)
      std::swap(Clause[0], Clause[1]);
    W.Blocker = Clause[0];
    if (!isTrue(Clause[0])) {
      Lit *Other = std::find_if(Clause.begin() + 2, Clause.end(),
                                [&](Lit L) { return !isFalse(L); });
      if (Other != Clause.end()) {
        std::swap(Clause[1], *Other);
        Watches[Clause[1].code()].push_back(W);
        continue;
      }
      if (isFalse(Clause[0]))
        violate(W.Clause);
      else
        enqueue(Clause[0], Cause::Clause, W.Clause);
    }
    *Kept++ = W;
  }
  List.truncate(Kept - List.begin());
}

void Cdcl::propagate(Budget &Steps) {
  do {
    while (!inConflict() && Announced < Trail.size()) {
      if (Propagated < Trail.size()) {
        propagateClauses(~Trail[Propagated++], Steps);
        continue;
      }
      Lit L = Trail[Announced++];
      for (auto [I, P] : llvm::enumerate(Propagators))
        if (Variables[L.variable()].Listeners >> I & 1 && !inConflict())
          P->assign(L);
    }
    for (Propagator *P : Propagators)
      if (!inConflict() && Announced == Trail.size())
        P->settle(Steps);
  } while (!inConflict() && Announced < Trail.size());
}

void Cdcl::unassignTo(Level Start, unsigned Marks) {
  for (Lit L : LitSpan(Trail).drop_front(Start.Trail)) {
    Values[L.code()] = Values[(~L).code()] = 0;
    Variable &V = Variables[L.variable()];
    V.Phase = !L.isNegative();
    if (V.Decided)
      Order.insert(L.variable());
  }
  Trail.resize(Start.Trail);
  Stored.resize(Start.Stored);
  for (std::uint32_t *Count : {&Propagated, &Announced, &SupportedCount})
    *Count = std::min(*Count, Start.Trail);
  NextPreferred = 0;
  for (Propagator *P : Propagators)
    P->undo(Marks);
}

void Cdcl::backtrack(unsigned ToLevel) {
  if (Levels.size() <= ToLevel)
    return;
  unassignTo(Levels[ToLevel], Levels.size() - ToLevel);
  Levels.resize(ToLevel);
}

void Cdcl::openScope(Budget &Steps) {
  assert(Levels.empty() && "a scope opens at level 0");
  propagate(Steps);
  if (Conflicting)
    resolveConflict(Steps);
  Scopes.push_back({here(), variableCount(), std::uint32_t(Arena.size()),
                    std::uint32_t(Preferred.size()), Refutation});
  for (Propagator *P : Propagators)
    P->mark();
  Conflicts = Restarts = Learned = 0;
  MostLearned = FirstLearnedLimit;
}

void Cdcl::closeScope() {
  backtrack(0);
  const Scope &S = Scopes.back();
  unassignTo(S.Start, 1);
  unwatchFrom(S.Arena);
  Arena.resize(S.Arena);
  Variables.resize(S.Variables);
  Values.resize(S.Variables * std::size_t(2));
  Order.truncate(S.Variables);
  Preferred.resize(S.Preferred);
  Refutation = S.Refutation;
  Conflicting = false;
  Scopes.pop_back();
}

bool Cdcl::decide() {
  while (NextPreferred < Preferred.size() && !isOpen(Preferred[NextPreferred]))
    ++NextPreferred;
  Lit Choice;
  if (NextPreferred < Preferred.size()) {
    Choice = Preferred[NextPreferred];
  } else {
    do {
      if (Order.empty())
        return false;
      Choice = Lit::of(Order.top());
      Order.remove(Choice.variable());
    } while (!isOpen(Choice));
    const Variable &V = Variables[Choice.variable()];
    bool Phase = V.Phase;
    for (auto [I, P] : llvm::enumerate(Propagators))
      if (V.Listeners >> I & 1)
        Phase = P->phaseOf(Choice.variable()).value_or(Phase);
    Choice = Choice.is(Phase);
  }
  decideNext(Choice);
  return true;
}

void Cdcl::decideNext(Lit L) {
  if (!isOpen(L) || Announced < Trail.size() || inConflict())
    return;
  Levels.push_back(here());
  for (Propagator *P : Propagators)
    P->mark();
  enqueue(L, Cause::Decision, 0);
}

LabelSet Cdcl::premisesOf(Lit L, Lits &Premises) {
  const Variable &V = Variables[L.variable()];
  switch (V.Kind) {
  case Cause::Clause:
    for (Lit Other : literalsOf(V.Reason))
      if (Other != L)
        Premises.push_back(~Other);
    return LabelSet(header(V.Reason, Origin));
  case Cause::Stored:
    llvm::append_range(
        Premises, LitSpan(Stored).slice(V.Reason + 1, Stored[V.Reason].code()));
    break;
  case Cause::Later:
    Propagators[V.Implier]->explain(V.Reason, Premises);
    break;
  case Cause::Decision:
    break;
  }
  return LabelSet::None;
}

void Cdcl::computeSupports() {
  std::uint32_t End = Levels.empty() ? Trail.size() : Levels[0].Trail;
  for (; SupportedCount < End; ++SupportedCount) {
    Lit L = Trail[SupportedCount];
    Lits Premises;
    LabelSet From = Labels.inUse() ? premisesOf(L, Premises) : LabelSet::None;
    for (Lit P : Premises)
      From = Labels.unite(From, Variables[P.variable()].From);
    Variables[L.variable()].From = From;
  }
}

/// Sörensson and Biere's minimisation: whether the marked literals imply \p L.
bool Cdcl::isRedundant(Lit L, unsigned Depth, LabelSet &From) {
  if (Depth > 4 || Variables[L.variable()].Kind == Cause::Decision)
    return false;
  Lits Premises;
  LabelSet Used = premisesOf(L, Premises);
  for (Lit P : Premises) {
    Variable &V = Variables[P.variable()];
    if (V.Level == 0) {
      Used = Labels.unite(Used, V.From);
    } else if (!V.Seen) {
      if (!isRedundant(P, Depth + 1, From))
        return false;
      V.Seen = true;
      Marked.push_back(P);
    }
  }
  From = Labels.unite(From, Used);
  return true;
}

/// The clause to learn, with the literal that it asserts first.
Lits Cdcl::firstUip(LabelSet &From, Budget &Steps) {
  Lits Clause(1), Premises = ConflictPremises;
  unsigned Unresolved = 0;
  for (std::size_t At = Trail.size();;) {
    Steps.spend(Premises.size());
    for (Lit P : Premises) {
      Variable &V = Variables[P.variable()];
      if (V.Level == 0)
        From = Labels.unite(From, V.From);
      if (V.Level == 0 || V.Seen)
        continue;
      V.Seen = V.Decided = true;
      Order.bump(P.variable());
      if (V.Level == Levels.size())
        ++Unresolved;
      else
        Clause.push_back(~P);
    }
    while (!Variables[Trail[--At].variable()].Seen)
      ;
    Variables[Trail[At].variable()].Seen = false;
    if (--Unresolved == 0) {
      Clause[0] = ~Trail[At];
      break;
    }
    Premises.clear();
    From = Labels.unite(From, premisesOf(Trail[At], Premises));
  }
  Marked.assign(Clause.begin() + 1, Clause.end());
  Steps.spend(2 * Clause.size());
  Clause.erase(std::remove_if(Clause.begin() + 1, Clause.end(),
                              [&](Lit L) { return isRedundant(~L, 0, From); }),
               Clause.end());
  for (Lit L : Marked)
    Variables[L.variable()].Seen = false;
  return Clause;
}

void Cdcl::resolveConflict(Budget &Steps) {
  Conflicting = false;
  unsigned Highest = 0;
  for (Lit P : ConflictPremises)
    Highest = std::max(Highest, levelOf(P));
  backtrack(Highest);
  computeSupports();
  LabelSet From = ConflictSupport;
  if (Highest == 0) {
    for (Lit P : ConflictPremises)
      From = Labels.unite(From, Variables[P.variable()].From);
    Refutation = From;
    return;
  }

  Lits Clause = firstUip(From, Steps);
  std::sort(Clause.begin() + 1, Clause.end(),
            [&](Lit A, Lit B) { return positionOf(A) > positionOf(B); });
  if (Clause.size() == 1)
    Clause.push_back(~Lit());
  unsigned Distinct = 1;
  for (std::size_t I = 1; I < Clause.size(); ++I)
    Distinct += levelOf(Clause[I]) != levelOf(Clause[I - 1]);
  backtrack(levelOf(Clause[1]));
  enqueue(Clause[0], Cause::Clause, store(Clause, Distinct, From));
  Order.decay();
  ++Conflicts;
  ++Learned;
}

/// Drops the worse half of the learned clauses, by Audemard and Simon's glue:
/// the number of levels in a clause. A given clause has glue 0.
void Cdcl::forgetClauses() {
  computeSupports(); // The reasons at level 0 are about to move.
  ClauseRef First = Scopes.empty() ? 0 : Scopes.back().Arena;
  std::vector<std::pair<std::uint32_t, ClauseRef>> Ranks;
  auto RankOf = [&](ClauseRef C) { return std::pair(header(C, Glue), ~C); };
  for (ClauseRef C = First; C < Arena.size();
       C += HeaderWords + header(C, Size))
    if (header(C, Glue))
      Ranks.push_back(RankOf(C));
  llvm::sort(Ranks);
  auto Median = Ranks[Ranks.size() / 2];

  unwatchFrom(First);
  ClauseRef Kept = First;
  Learned = 0;
  for (ClauseRef C = First, Words; C < Arena.size(); C += Words) {
    Words = HeaderWords + header(C, Size);
    if (header(C, Glue) > 2 && RankOf(C) > Median)
      continue;
    Learned += header(C, Glue) > 2;
    std::memmove(&Arena[Kept], &Arena[C], Words * sizeof(Lit));
    watch(Kept);
    Kept += Words;
  }
  Arena.resize(Kept);
  MostLearned += FirstLearnedLimit / 4;
}

Answer Cdcl::solve(Budget &Steps) {
  while (true) {
    propagate(Steps);
    if (Conflicting) {
      resolveConflict(Steps);
      continue;
    }
    if (Refutation)
      return Answer::Unsat;
    if (!Steps.spend(2))
      return Answer::Unknown;
    if (Conflicts >= RestartUnit * luby(Restarts + 1)) {
      Conflicts = 0;
      ++Restarts;
      restart();
      if (Learned > MostLearned)
        forgetClauses();
    } else if (!decide()) {
      return Answer::Sat;
    }
  }
}

} // namespace proviso::solver
