#include "vcgen/Unit.h"

#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/explain/EmptyProofs.h"
#include "vcgen/explain/InputSearch.h"
#include "vcgen/explain/Preconditions.h"
#include "vcgen/infer/Houdini.h"
#include "vcgen/lower/Units.h"
#include "vcgen/prove/Attempt.h"
#include "vcgen/prove/Recipe.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

/// The qualified name, with no template arguments at any level.
static std::string nameOf(const NamedDecl &D) {
  std::string Name = D.getNameAsString();
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&D);
      Method && isa<CXXConstructorDecl, CXXDestructorDecl>(Method))
    Name = (isa<CXXDestructorDecl>(Method) ? "~" : "") +
           Method->getParent()->getNameAsString();
  for (const DeclContext *Scope = D.getDeclContext(); Scope;
       Scope = Scope->getParent())
    if (const auto *Outer = dyn_cast<NamedDecl>(Scope);
        Outer && Outer->getDeclName() && !Scope->isInlineNamespace())
      return nameOf(*Outer) + "::" + Name;
  return Name;
}

static bool isAnnotated(acsl::Specifications &Specs, const FunctionDecl &F) {
  const acsl::Contract *C = Specs.contractOf(F);
  if ((C && !C->InLibrary) || Specs.hasAnnotatedBody(F))
    return true;
  return hasImplicitContract(Specs, F);
}

std::vector<Unit> findUnits(acsl::Specifications &Specs, bool All) {
  auto File = std::make_shared<FileFacts>(Specs);
  std::vector<Unit> Units;
  for (const acsl::Proposition *P : Specs.propositions())
    if (!P->IsAxiom && !P->InLibrary) {
      File->LemmaUnits[P] = Units.size();
      Units.push_back({P->Name, P->Location, nullptr, P, File});
    }
  for (const FunctionDecl *F : Specs.definitions())
    if (All || isAnnotated(Specs, *F))
      Units.push_back({nameOf(*F), F->getLocation(), F, nullptr, File});
  return Units;
}

/// The ways to lower a unit. Only a failure pays for finding out that written
/// invariants are too few, or that loops are short enough to need none.
static constexpr Mode Ways[] = {
    {}, {.GuessEverywhere = true}, {.Exhaust = 8}, {.Exhaust = 64}};

class Verification::State {
public:
  State(const Unit &Subject, const Options &Opts, ProofStore *Store)
      : Subject(Subject), Opts(Opts), Store(Store) {}

  Errands Away;
  Work Whole = verify();
  UnitResult Out;

private:
  Work verify() {
    try {
      co_await start();
      co_await conclude();
    } catch (Refusal &R) {
      Out.Outcome = Verdict::Unsupported;
      Out.Refusal = std::move(R.Cause);
    }
    addContext();
  }

  /// Makes \p Lowered the main attempt, and solves it.
  Work attempt(std::unique_ptr<Task> Lowered, std::vector<bool> Kept) {
    auto Begin = [&](unsigned) {
      Main =
          std::make_unique<Attempt>(std::move(Lowered), Opts, std::move(Kept));
      Main->solveUntilHard(Store);
    };
    co_await Away.send(1, Begin);
    auto Solve = [&](unsigned Batch) { Main->solve(Batch, Store); };
    co_await Away.send(Main->batchCount(), Solve);
  }

  Work start() {
    std::unique_ptr<Task> Lowered = lowerUnit(Subject, Opts);
    if (Store && (Lowered->HasBareLoops || Lowered->HasUnguessedLoops ||
                  !Lowered->Guesses.empty())) {
      RecipeKey = keyOfRecipe(*Lowered, Opts.Effort);
      Followed = findRecipe(*Store, RecipeKey);
    }
    if (Followed) {
      if (Followed->Way > 0 && Followed->Way < std::size(Ways))
        Lowered = lowerUnit(Subject, Opts, Ways[Followed->Way]);
      co_await attempt(std::move(Lowered), Followed->Kept);
      if (Main->isProved())
        co_return;
      Followed.reset();
      Lowered = lowerUnit(Subject, Opts);
    }
    co_await attempt(std::move(Lowered), std::vector<bool>());
  }

  Work conclude() {
    if (!Main->isProved())
      co_await investigate();
    bool WithAxioms = claimAxioms(*Subject.File, *Main->Unit);
    auto Review = [&](unsigned) {
      if (Main->isProved() && !RecipeKey.empty() && !Followed)
        keepRecipe(*Store, RecipeKey, {Way, Main->Kept});
      if (Opts.Suggest && Main->isProved())
        Out.Suggestions = suggestionsFor(*Main->Unit, Main->Kept, Opts.Effort);
      Out.Warnings = findEmptyProofs(*Main, WithAxioms);
    };
    co_await Away.send(1, Review);
    collect();
  }

  void addContext() {
    const FunctionDecl *F = Subject.Function;
    if (!F || !F->isTemplateInstantiation())
      return;
    std::string Name;
    llvm::raw_string_ostream Stream(Name);
    F->getNameForDiagnostic(Stream, F->getASTContext().getPrintingPolicy(),
                            true);
    SourceLocation Where = F->getPointOfInstantiation();
    Out.Context.push_back({Where.isValid() ? Where : F->getLocation(),
                           {},
                           "in the instantiation '" + Name + "'"});
  }

  /// Replaces the main attempt if another proves everything.
  Work tryOtherWays() {
    for (unsigned Next = 1; Next < std::size(Ways) && Way == 0; ++Next) {
      if (!(Ways[Next].Exhaust ? Main->Unit->HasBareLoops
                               : Main->Unit->HasUnguessedLoops))
        continue;
      try {
        std::unique_ptr<Task> Lowered = lowerUnit(Subject, Opts, Ways[Next]);
        auto Try = [&](unsigned) {
          auto Other = std::make_unique<Attempt>(std::move(Lowered), Opts);
          if (Other->provesAll(Store)) {
            Main = std::move(Other);
            Way = Next;
          }
        };
        co_await Away.send(1, Try);
      } catch (Refusal &) {
        // The first attempt's verdict stands.
      }
    }
  }

  /// Finds out whether the code is wrong or an annotation is missing.
  Work investigate() {
    InputSearch Search(Subject, Opts, *Main, Away);
    co_await Search.tryShortRuns();
    if (!Search.isWrong())
      co_await tryOtherWays();
    if (Way != 0)
      co_return;
    co_await Search.conclude();
    if (Opts.Suggest && Subject.Function)
      Out.Suggestions = suggestPreconditions(Subject, Opts);
  }

  void collect() {
    const Task &Lowered = *Main->Unit;
    Out.Assumes = Lowered.Assumes;
    std::set<unsigned> Used;
    for (const std::vector<unsigned> &Support : Main->Supports)
      Used.insert(Support.begin(), Support.end());
    for (unsigned Index : Used) {
      const acsl::Proposition *P = Lowered.Premises[Index].Source;
      if (P && P->IsAxiom && !P->InLibrary)
        Out.Assumes.push_back(
            {Assumption::Axiom, P->Name, "the axiom " + P->Name});
      else if (P && !P->InLibrary)
        Out.LemmasUsed.push_back(Subject.File->LemmaUnits.at(P));
    }
    Out.Outcome = Main->isProved() ? Verdict::Proved : Verdict::Unknown;
    for (const ObligationResult &R : Main->Results)
      if (R.Outcome == Verdict::Failed)
        Out.Outcome = Verdict::Failed;
    Out.Obligations = std::move(Main->Results);
    if (Opts.WriteIr)
      Out.Ir = Lowered.Code.print();
  }

  Unit Subject;
  Options Opts;
  ProofStore *Store;
  std::unique_ptr<Attempt> Main;
  /// The index among Ways of how Main was lowered, unless it follows a recipe.
  unsigned Way = 0;
  std::string RecipeKey;
  std::optional<Recipe> Followed;
};

Verification::Verification(const Unit &Subject, const Options &Opts,
                           ProofStore *Store)
    : Self(std::make_unique<State>(Subject, Opts, Store)) {}

Verification::~Verification() = default;

unsigned Verification::advance() { return Self->Away.advance(Self->Whole); }
void Verification::runErrand(unsigned Number) { Self->Away.run(Number); }
UnitResult Verification::takeResult() { return std::move(Self->Out); }

} // namespace proviso::vcgen
