#include "vcgen/explain/EmptyProofs.h"

#include "vcgen/FileFacts.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::vcgen {
namespace {

/// A formula, and the note that names it if it is written somewhere.
struct Suspect {
  solver::Term Formula;
  std::optional<Message> Note;
};

using Warning = std::vector<Message>;

Message noteFor(const acsl::Clause &C) {
  return {C.Body->Location, C.Body->Range,
          "'" + C.Body->Spelling + "' is part of the contradiction"};
}

std::string headlineOf(const Supposition &S) {
  switch (S.K) {
  case Supposition::Precondition:
    return "nothing satisfies the precondition of " + S.Owner.Text +
           ", so its proof says nothing";
  case Supposition::Behavior:
    return "behavior " + S.Owner.Text + " cannot occur";
  case Supposition::Admit:
    return "this 'admit' cannot hold, so the code after it is not checked";
  case Supposition::Postcondition:
    return "the postcondition of " + S.Owner.Text +
           " cannot hold here, so the code after this call is not checked";
  }
  return {};
}

bool isUsersAxiom(const Premise &P) {
  return P.Source && P.Source->IsAxiom && !P.Source->InLibrary;
}

class Prober {
public:
  Prober(Attempt &Main, std::uint64_t Steps)
      : Lowered(*Main.Unit), Known(Main.Known), Steps(Steps) {
    for (const Supposed &S : Known.Suppositions)
      if (sourceOf(S).K != Supposition::Behavior)
        Clauses.try_emplace(S.Formula, sourceOf(S).Clause);
    for (const Premise &P : Lowered.Premises)
      if (isUsersAxiom(P)) {
        Axioms.push_back({withInstance({Lowered.Arena, P.Formula}).id(),
                          Message{P.Source->Location,
                                  {},
                                  "axiom '" + P.Source->Name +
                                      "' is part of the contradiction"}});
      }
  }

  const Supposition &sourceOf(const Supposed &S) const {
    return Lowered.Code.Suppositions[S.Index];
  }

  std::optional<Warning> probeAxioms() const {
    if (!contradicts(Axioms))
      return std::nullopt;
    Warning Found = clashAmong(Axioms);
    if (Found.empty())
      return std::nullopt;
    Found.insert(Found.begin(),
                 {Found.back().Location,
                  {},
                  "the axioms contradict each other, so they prove anything"});
    return Found;
  }

  /// \p Group is all the clauses of one precondition, behavior or call.
  std::optional<Warning> probe(llvm::ArrayRef<Supposed> Group) const {
    const Supposition &First = sourceOf(Group.front());
    std::vector<Suspect> All = Axioms;
    for (unsigned F : Known.pathTo(Group.front().Known)) {
      All.push_back({Known.Facts[F].Formula, std::nullopt});
      if (const acsl::Clause *C = Clauses.lookup(All.back().Formula))
        All.back().Note = noteFor(*C);
    }
    std::size_t Before = All.size();
    for (const Supposed &S : Group) {
      const acsl::Clause &C = *sourceOf(S).Clause;
      // `\false` is how a contract says that something never happens.
      if (C.Body->Kind == acsl::ExprKind::Boolean && C.Body->Value == 0 &&
          (First.K == Supposition::Postcondition ||
           First.K == Supposition::Behavior))
        return std::nullopt;
      if (S.Formula != solver::Term::True)
        All.push_back({S.Formula, noteFor(C)});
    }
    if (All.size() == Before || !contradicts(All) ||
        contradicts(llvm::ArrayRef(All).take_front(Before)))
      return std::nullopt;
    Warning Found = clashAmong(All);
    Found.insert(Found.begin(),
                 {First.Owner.Location, First.Owner.Range, headlineOf(First)});
    return Found;
  }

private:
  /// The axiom with one instance, to give the others something to match.
  Term withInstance(Term Axiom) {
    Term Body = Axiom;
    while (Body.op() == Op::Forall) {
      TermList From, To;
      for (unsigned I = 0; I + 1 < Body.size(); ++I) {
        From.push_back(Body.operand(I));
        To.push_back(sampleFor(From.back()));
      }
      Body = substitute(Body.operand(Body.size() - 1), From, To);
    }
    return Axiom && Body;
  }

  Term sampleFor(Term Variable) {
    Range Values = Variable.range();
    if (Variable.sort() == Sort::Int &&
        covers(Values, {Integer(0), Integer(0)}))
      return Variable.literal(0);
    for (Term Sample : Samples)
      if (Sample.sort() == Variable.sort() && covers(Values, Sample.range()))
        return Sample;
    return Samples.emplace_back(
        Lowered.Arena, Lowered.Arena.constant("any", Variable.sort(), Values));
  }

  bool contradicts(llvm::ArrayRef<Suspect> All) const {
    solver::Solver Engine(
        Lowered.Arena, {.Induction = false, .Models = false, .Steps = Steps});
    for (const Suspect &S : All)
      Engine.add(S.Formula);
    return Engine.check().Verdict == solver::Answer::Unsat;
  }

  /// The notes of a contradictory subset with no clause to spare.
  Warning clashAmong(std::vector<Suspect> All) const {
    Warning Notes;
    for (Suspect &S : All) {
      if (!S.Note)
        continue;
      solver::Term Dropped = std::exchange(S.Formula, solver::Term::True);
      if (contradicts(All))
        continue;
      S.Formula = Dropped;
      Notes.push_back(*S.Note);
    }
    return Notes;
  }

  Task &Lowered;
  const Conditions &Known;
  std::uint64_t Steps;
  llvm::DenseMap<solver::Term, const acsl::Clause *> Clauses;
  std::vector<Suspect> Axioms;

  TermList Samples;
};

std::vector<llvm::ArrayRef<Supposed>> groupsOf(const Attempt &Main) {
  auto OwnerOf = [&](const Supposed &S) {
    const Supposition &Source = Main.Unit->Code.Suppositions[S.Index];
    return std::pair(Source.K, Source.Owner.Location);
  };
  std::vector<llvm::ArrayRef<Supposed>> Groups;
  for (llvm::ArrayRef<Supposed> Rest = Main.Known.Suppositions; !Rest.empty();
       Rest = Rest.drop_front(Groups.back().size()))
    Groups.push_back(Rest.take_while(
        [&](const Supposed &S) { return OwnerOf(S) == OwnerOf(Rest[0]); }));
  return Groups;
}

} // namespace

bool claimAxioms(FileFacts &File, const Task &Lowered) {
  std::vector<const acsl::Proposition *> Axioms;
  for (const Premise &P :
       llvm::make_filter_range(Lowered.Premises, isUsersAxiom))
    Axioms.push_back(P.Source);
  return !Axioms.empty() && File.ProbedAxioms.insert(Axioms).second;
}

std::vector<Warning> findEmptyProofs(Attempt &Main, bool WithAxioms) {
  constexpr std::uint64_t FewestSteps = 3000, MostSteps = 50'000, Share = 25;
  constexpr std::size_t MostProbes = 12;
  std::vector<llvm::ArrayRef<Supposed>> Groups = groupsOf(Main);
  Groups.resize(std::min(Groups.size(), MostProbes));
  std::uint64_t Spent = 0;
  for (const ObligationResult &R : Main.Results)
    Spent += R.Steps;
  Prober Probes(Main, std::clamp(Spent / Share / (Groups.size() + 1),
                                 FewestSteps, MostSteps));

  if (std::optional<Warning> Found =
          WithAxioms ? Probes.probeAxioms() : std::nullopt)
    return {*Found};
  std::vector<Warning> Warnings;
  for (llvm::ArrayRef<Supposed> Group : Groups)
    if (std::optional<Warning> Found = Probes.probe(Group))
      Warnings.push_back(std::move(*Found));
  return Warnings;
}

} // namespace proviso::vcgen
