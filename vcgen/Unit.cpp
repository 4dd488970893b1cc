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
      : Subject(Subject), Opts(Opts), Store(Store) {
    unlessRefused([&] { start(); });
  }

  UnitResult finish() {
    addContext();
    if (Main)
      unlessRefused([&] { conclude(); });
    return std::move(Out);
  }

  Unit Subject;
  Options Opts;
  ProofStore *Store;
  std::unique_ptr<Attempt> Main;

private:
  void unlessRefused(llvm::function_ref<void()> Work) {
    try {
      Work();
    } catch (Refusal &R) {
      Main.reset();
      Out.Outcome = Verdict::Unsupported;
      Out.Refusal = std::move(R.Cause);
    }
  }

  void start() {
    std::unique_ptr<Task> Lowered = lowerUnit(Subject, Opts);
    if (Store && (Lowered->HasBareLoops || Lowered->HasUnguessedLoops ||
                  !Lowered->Guesses.empty())) {
      RecipeKey = keyOfRecipe(*Lowered, Opts.Effort);
      Followed = findRecipe(*Store, RecipeKey);
    }
    if (Followed && Followed->Way > 0 && Followed->Way < std::size(Ways))
      Lowered = lowerUnit(Subject, Opts, Ways[Followed->Way]);
    Main = std::make_unique<Attempt>(std::move(Lowered), Opts,
                                     Followed ? Followed->Kept
                                              : std::vector<bool>());
  }

  void conclude() {
    if (Followed && !Main->isProved()) {
      Followed.reset();
      Main = std::make_unique<Attempt>(lowerUnit(Subject, Opts), Opts);
      for (unsigned Batch = 0; Batch < Main->batchCount(); ++Batch)
        Main->solve(Batch, Store);
    }
    if (!Main->isProved())
      investigate();
    if (Main->isProved() && !RecipeKey.empty() && !Followed)
      keepRecipe(*Store, RecipeKey, {Way, Main->Kept});
    if (Opts.Suggest && Main->isProved())
      Out.Suggestions = suggestionsFor(*Main->Unit, Main->Kept, Opts.Effort);
    Out.Warnings = findEmptyProofs(Subject, *Main);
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

  bool provesInAnotherWay() {
    for (unsigned Next = 1; Next < std::size(Ways); ++Next) {
      if (!(Ways[Next].Exhaust ? Main->Unit->HasBareLoops
                               : Main->Unit->HasUnguessedLoops))
        continue;
      try {
        auto Other = std::make_unique<Attempt>(
            lowerUnit(Subject, Opts, Ways[Next]), Opts);
        if (Other->provesAll(Store)) {
          Main = std::move(Other);
          Way = Next;
          return true;
        }
      } catch (Refusal &) {
        // The first attempt's verdict stands.
      }
    }
    return false;
  }

  /// Finds out whether the code is wrong or an annotation is missing.
  void investigate() {
    InputSearch Search(Subject, Opts, *Main);
    if (!Search.findsQuickly() && provesInAnotherWay())
      return;
    llvm::append_range(Main->Results, Search.conclude());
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

  UnitResult Out;
  /// The index among Ways of how Main was lowered, unless it follows a recipe.
  unsigned Way = 0;
  std::string RecipeKey;
  std::optional<Recipe> Followed;
};

Verification::Verification(const Unit &Subject, const Options &Opts,
                           ProofStore *Store)
    : Self(std::make_unique<State>(Subject, Opts, Store)) {}

Verification::~Verification() = default;

unsigned Verification::batchCount() const {
  return Self->Main ? Self->Main->batchCount() : 0;
}

void Verification::solve(unsigned Batch) {
  Self->Main->solve(Batch, Self->Store);
}

UnitResult Verification::finish() { return Self->finish(); }

} // namespace proviso::vcgen
