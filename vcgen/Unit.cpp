#include "vcgen/Unit.h"

#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/explain/EmptyProofs.h"
#include "vcgen/explain/InputSearch.h"
#include "vcgen/explain/Preconditions.h"
#include "vcgen/infer/Houdini.h"
#include "vcgen/lower/Units.h"
#include "vcgen/prove/Attempt.h"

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

class Verification::State {
public:
  State(const Unit &Subject, const Options &Opts)
      : Subject(Subject), Opts(Opts) {
    try {
      Main =
          std::make_unique<Attempt>(lowerUnit(Subject, this->Opts), this->Opts);
    } catch (Refusal &R) {
      Out.Outcome = Verdict::Unsupported;
      Out.Refusal = std::move(R.Cause);
    }
  }

  UnitResult finish() {
    addContext();
    if (!Main)
      return std::move(Out);
    if (!Main->isProved())
      investigate();
    if (Opts.Suggest && Main->isProved())
      Out.Suggestions = suggestionsFor(*Main->Unit, Main->Kept, Opts.Effort);
    Out.Warnings = findEmptyProofs(Subject, *Main);
    collect();
    return std::move(Out);
  }

  Unit Subject;
  Options Opts;
  std::unique_ptr<Attempt> Main;

private:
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

  /// Written invariants may be too few. Only a failure pays for finding out.
  std::unique_ptr<Attempt> provedWithGuesses() const {
    if (!Main->Unit->HasUnguessedLoops)
      return nullptr;
    try {
      auto Second = std::make_unique<Attempt>(
          lowerUnit(Subject, Opts, {.GuessEverywhere = true}), Opts);
      if (Second->provesAll())
        return Second;
    } catch (Refusal &) {
      // The first attempt's verdict stands.
    }
    return nullptr;
  }

  /// Finds out whether the code is wrong or an annotation is missing.
  void investigate() {
    InputSearch Search(Subject, Opts, *Main);
    if (!Search.findsQuickly())
      if (std::unique_ptr<Attempt> Second = provedWithGuesses()) {
        Main = std::move(Second);
        return;
      }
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
};

Verification::Verification(acsl::Specifications &, const Unit &Subject,
                           const Options &Opts)
    : Self(std::make_unique<State>(Subject, Opts)) {}

Verification::~Verification() = default;

unsigned Verification::batchCount() const {
  return Self->Main ? Self->Main->batchCount() : 0;
}

void Verification::solve(unsigned Batch, ProofStore *Store) {
  Self->Main->solve(Batch, Store);
}

UnitResult Verification::finish() { return Self->finish(); }

} // namespace proviso::vcgen
