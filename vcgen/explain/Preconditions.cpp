#include "vcgen/explain/Preconditions.h"

#include "vcgen/explain/Notation.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/Units.h"
#include "vcgen/prove/Attempt.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace proviso::vcgen {
namespace {

/// A formula or a number over the state on entry, and its ACSL.
struct Phrase {
  std::string Text;
  Term Value;
};

/// Makes the candidates that speak of memory.
class MemoryCandidates {
public:
  MemoryCandidates(Lowering &L, const FunctionDecl &F)
      : L(L), Entry(L.Mem->at(L.Claims->Own.Before)) {
    for (auto [P, Argument] :
         llvm::zip(F.parameters(), L.Claims->Own.Arguments)) {
      QualType T = P->getType(), Target = T->getPointeeType();
      if (P->getName().empty())
        continue;
      if (T->isIntegerType() && !T->isBooleanType())
        Counts.push_back({P->getNameAsString(), Argument.Scalar[0]});
      else if (Argument.Object && T->isReferenceType())
        addPointer("&" + P->getNameAsString(), *Argument.Object);
      else if (T->isPointerType())
        addPointer(P->getNameAsString(),
                   {Pointer::of(Argument.Scalar), Target});
    }
  }

  std::vector<Phrase> all() {
    std::vector<Phrase> Found;
    std::vector<std::vector<Span>> Spans;
    for (const auto &[Name, First] : Pointers)
      Spans.push_back(spansOf(Name, First));
    for (bool Writes : {false, true})
      for (const std::vector<Span> &Choices : Spans)
        for (const Span &S : Choices)
          Found.push_back(
              {(Writes ? "\\valid(" : "\\valid_read(") + S.Text + ")",
               L.Cells.valid(Entry, S.Bytes, Writes)});
    for (auto [Position, Choices] : llvm::enumerate(Spans))
      for (const std::vector<Span> &Others :
           llvm::drop_begin(Spans, Position + 1))
        for (const Span &A : Choices)
          for (const Span &B : Others)
            Found.push_back({"\\separated(" + A.Text + ", " + B.Text + ")",
                             separated(A.Bytes, B.Bytes)});
    return Found;
  }

private:
  struct Span {
    std::string Text;
    Region Bytes;
  };

  void addPointer(const std::string &Name, const Place &Target) {
    if (Target.Type->isObjectType() && !Target.Type->isIncompleteType() &&
        Target.Type->isConstantSizeType())
      Pointers.emplace_back(Name, Target);
  }

  std::vector<Span> spansOf(const std::string &Name, const Place &First) {
    std::vector<Span> Spans = {
        {Name, L.Cells.regionOf(First, L.Code.number(1))}};
    if (Name.starts_with("&"))
      return Spans;
    for (const Phrase &N : Counts) {
      Spans.push_back({Name + " + (0 .. " + N.Text + " - 1)",
                       L.Cells.regionOf(First, N.Value)});
      Spans.push_back({Name + " + (0 .. " + N.Text + ")",
                       L.Cells.regionOf(First, N.Value + 1)});
    }
    return Spans;
  }

  Lowering &L;
  State Entry;
  std::vector<Phrase> Counts;
  std::vector<std::pair<std::string, Place>> Pointers;
};

class Mender {
public:
  Mender(Attempt &Trial, std::vector<Phrase> OfMemory)
      : P(Trial.Unit->Arena, *Trial.Unit, Trial.Known,
          {.Induction = false, .Models = false, .Steps = StepsPerTrial}),
        OfMemory(std::move(OfMemory)), Assumed(P.wrap(solver::Term::True)) {}

  /// Adds what proves the obligation, if something does.
  void mend(const Obligation &O) {
    if (proves(O, Assumed))
      return;
    std::vector<Phrase> Numbers, Candidates;
    for (const Sighting &S : sightingsAt(P, O))
      if (S.Of->IsInput && S.Of->Shape == Watch::Number && !S.Of->Name.empty())
        Numbers.push_back({S.Of->Name, S.Parts[0]});
    for (const Phrase &C : OfMemory)
      Candidates.push_back({C.Text, O.Values.evaluate(C.Value, P.Unit.Code)});
    for (const Phrase &C : Candidates)
      if (mends(O, C.Value))
        return choose(C);
    for (const Phrase &N : Numbers)
      if (mends(O, ne(N.Value, 0)))
        return choose({N.Text + " != 0", ne(N.Value, 0)});
    for (const Phrase &N : Numbers)
      if (std::optional<Phrase> Found = boundOn(O, N))
        return choose(*Found);
    for (const Phrase &C : comparisonsOf(Numbers))
      if (mends(O, C.Value))
        return choose(C);
  }

  std::vector<Phrase> Chosen;

private:
  static constexpr std::uint64_t StepsPerTrial = 100'000,
                                 StepsInAll = 10'000'000;

  bool proves(const Obligation &O, Term Extra) {
    if (Spent > StepsInAll)
      return false;
    solver::Result R = P.proveAssuming(O, Extra);
    Spent += R.Steps;
    return R.Verdict == solver::Answer::Unsat;
  }

  bool isReachable(Obligation O, Term Extra) {
    O.Goal = solver::Term::False;
    return !proves(O, Extra) && Spent <= StepsInAll;
  }

  bool mends(const Obligation &O, Term Candidate) {
    return proves(O, Assumed && Candidate) &&
           isReachable(O, Assumed && Candidate);
  }

  void choose(const Phrase &C) {
    // \valid of some bytes takes the place of \valid_read of the same.
    llvm::StringRef Bytes = C.Text;
    if (Bytes.consume_front("\\valid("))
      llvm::erase_if(Chosen, [&](const Phrase &Old) {
        return Old.Text == "\\valid_read(" + Bytes.str();
      });
    Chosen.push_back(C);
    Assumed = Assumed && C.Value;
  }

  static std::vector<Phrase> comparisonsOf(llvm::ArrayRef<Phrase> Numbers) {
    std::vector<Phrase> All;
    for (const Phrase &A : Numbers)
      for (const Phrase &B : Numbers) {
        if (&A == &B)
          continue;
        All.push_back({A.Text + " <= " + B.Text, A.Value <= B.Value});
        All.push_back({A.Text + " < " + B.Text, A.Value < B.Value});
        All.push_back({"0 <= " + A.Text + " < " + B.Text,
                       A.Value >= 0 && A.Value < B.Value});
      }
    for (auto [Position, A] : llvm::enumerate(Numbers))
      for (const Phrase &B : Numbers.drop_front(Position + 1))
        for (const Phrase &Both :
             {Phrase{A.Text + " + " + B.Text, A.Value + B.Value},
              Phrase{A.Text + " - " + B.Text, A.Value - B.Value},
              Phrase{A.Text + " * " + B.Text, A.Value * B.Value}})
          if (Range R = A.Value.range(); R.Low && R.High)
            All.push_back(
                {R.Low->str() + " <= " + Both.Text + " <= " + R.High->str(),
                 within(Both.Value, R)});
    return All;
  }

  /// The furthest value from \p Good towards \p Bad for which \p Holds does.
  static Integer furthest(Integer Good, Integer Bad,
                          llvm::function_ref<bool(const Integer &)> Holds) {
    if (Holds(Bad))
      return Bad;
    while ((Bad - Good).abs() > 1) {
      Integer Middle = (Good + Bad).floorDiv(2);
      (Holds(Middle) ? Good : Bad) = Middle;
    }
    return Good;
  }

  /// The widest interval around some small value that mends the obligation.
  std::optional<Phrase> boundOn(const Obligation &O, const Phrase &N) {
    Range Type = N.Value.range();
    if (!Type.Low || !Type.High)
      return std::nullopt;
    auto Suffices = [&](const Integer &Low, const Integer &High) {
      return proves(O, Assumed && within(N.Value, {Low, High}));
    };
    for (Integer Seed : {1, 0, -1, 2, 16, 256, -256}) {
      if (!mends(O, eq(N.Value, Seed)))
        continue;
      Integer High = furthest(Seed, *Type.High, [&](const Integer &X) {
        return Suffices(Seed, X);
      });
      Integer Low = furthest(
          Seed, *Type.Low, [&](const Integer &X) { return Suffices(X, High); });
      // One value is a test case, and no contract.
      if (!isReachable(O, Assumed && within(N.Value, {Low, High}) &&
                              ne(N.Value, Seed)))
        continue;
      std::string Text = N.Text;
      if (High != *Type.High)
        Text += " <= " + High.str();
      if (Low != *Type.Low)
        Text = High == *Type.High ? Text + " >= " + Low.str()
                                  : Low.str() + " <= " + Text;
      return Phrase{Text, within(N.Value, {Low, High})};
    }
    return std::nullopt;
  }

  Prover P;
  std::vector<Phrase> OfMemory;
  Term Assumed;
  std::uint64_t Spent = 0;
};

/// The clause goes first in the contract, or else in a new one.
Message fixIt(const Unit &Subject, llvm::ArrayRef<Phrase> Chosen) {
  const acsl::Contract *C = Subject.File->Specs.contractOf(*Subject.Function);
  std::vector<std::string> Clauses;
  for (const Phrase &P : Chosen)
    Clauses.push_back("requires " + P.Text + ";");
  std::string Text = llvm::join(Clauses, " ");
  bool Extends = C && !C->InLibrary;
  return {Extends ? C->Location : Subject.Function->getBeginLoc(),
          {},
          "'" + Subject.Name + "' may need '" + Text + "'",
          Extends ? Text + " " : "/*@ " + Text + " */ "};
}

} // namespace

std::vector<Message> suggestPreconditions(const Unit &Subject,
                                          const Options &Opts) {
  try {
    std::vector<Phrase> OfMemory;
    Attempt Trial(lowerUnit(Subject, Opts, {},
                            [&](Lowering &L) {
                              OfMemory =
                                  MemoryCandidates(L, *Subject.Function).all();
                            }),
                  Opts);
    Mender Search(Trial, std::move(OfMemory));
    for (const Obligation &O : Trial.Known.Obligations)
      if (O.Goal != solver::Term::True)
        Search.mend(O);
    if (!Search.Chosen.empty())
      return {fixIt(Subject, Search.Chosen)};
  } catch (Refusal &) {
    // A parameter whose target cannot be laid out leaves nothing to offer.
  }
  return {};
}

} // namespace proviso::vcgen
