#include "vcgen/explain/replay/Reproducer.h"

#include "vcgen/explain/replay/Checker.h"
#include "vcgen/explain/replay/Listing.h"
#include "vcgen/lower/Sequencing.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/LangStandard.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Basic/TargetInfo.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/TargetParser/Host.h"

using namespace clang;
using llvm::formatv;

namespace proviso::vcgen {
namespace {

[[noreturn]] void giveUp() { refuse({}, "showing this failure at run time"); }

void forEachNode(const Stmt *Root,
                 llvm::function_ref<void(const Stmt &)> Visit) {
  for (std::vector<const Stmt *> Pending = {Root}; !Pending.empty();) {
    const Stmt *S = Pending.back();
    Pending.pop_back();
    if (!S)
      continue;
    Visit(*S);
    llvm::append_range(Pending, S->children());
  }
}

bool holds(llvm::ArrayRef<acsl::Clause> Clauses, const acsl::Clause *C) {
  return llvm::any_of(Clauses, [&](const acsl::Clause &D) { return &D == C; });
}

bool holds(llvm::ArrayRef<acsl::CodeAnnotation> Notes, const acsl::Clause *C) {
  return llvm::any_of(Notes, [&](auto &Note) { return &Note.Claim == C; });
}

/// Whether a run takes the same course for any result that the contract allows.
bool isRepeatable(const Assumption &A) {
  constexpr StringRef OfTheWorld[] = {"fgets", "fread",  "fwrite", "read",
                                      "write", "getc",   "fgetc",  "getchar",
                                      "rand",  "getenv", "fopen",  "snprintf",
                                      "atoi",  "atol",   "strtol", "strtoul"};
  return A.K != Assumption::Admit && !llvm::is_contained(OfTheWorld, A.Subject);
}

/// Whether the sanitizers or the library's own assertions test its arguments.
bool isChecked(const FunctionDecl &Library) {
  if (Library.isOverloadedOperator())
    return Library.getOverloadedOperator() == OO_Subscript;
  StringRef Name = Library.getIdentifier() ? Library.getName() : "";
  return Name.starts_with("str") || Name.starts_with("mem") ||
         Name == "front" || Name == "back" || Name == "pop_back";
}

/// Whether a compile with no flags gives the program the same meaning.
bool isForThisMachine(const ASTContext &Context) {
  return Context.getTargetInfo().getTriple().getArch() ==
             llvm::Triple(llvm::sys::getProcessTriple()).getArch() &&
         Context.getTypeSize(Context.VoidPtrTy) == 64 &&
         Context.getLangOpts().CharIsSigned == std::is_signed_v<char>;
}

class Writer {
public:
  Writer(const Unit &Subject, const Check &Broken)
      : Function(*Subject.Function), Specs(Subject.File->Specs),
        Context(Specs.context()), Broken(Broken), Source(Context),
        Checks(Subject.File->Types), Failure(describeFailure()) {
    for (unsigned I = 0; I < Function.getNumParams(); ++I)
      Checks.Names.Parameters.push_back("replay_argument" + std::to_string(I));
    Checks.Names.This = "replay_this";
    Checks.Names.Result = "replay_result";
    Checks.Names.Entered = &Function;
    Entry = Checks.Names;
  }

  std::string write(const ConcreteInput &Input, const std::string &Summary) {
    forEachNode(Function.getBody(), [](const Stmt &S) {
      if (const auto *E = dyn_cast<Expr>(&S);
          E && E->getType().isVolatileQualified())
        giveUp();
    });
    instrument();
    unsigned Allocations = letAllocationsFail();
    std::string Missing =
        standInForUndefined(*Context.getTranslationUnitDecl());

    bool IsCxx = Context.getLangOpts().CPlusPlus;
    std::string Text;
    llvm::raw_string_ostream Out(Text);
    Out << "// " << Broken.Failure
        << ".\n// Input: " << (Summary.empty() ? "any" : Summary)
        << ".\n//\n//   " << (IsCxx ? "clang++" : "clang") << " -std="
        << LangStandard::getLangStandardForKind(Context.getLangOpts().LangStd)
               .getName()
        << " -w -g -fsanitize=address,undefined THIS_FILE && ./a.out\n\n"
        << Checker::runtime()
        << "\nstatic replay_value replay_this, replay_result";
    for (const std::string &Name : Entry.Parameters)
      Out << ", " << Name;
    Out << ";\n"
        << Checks.Prototypes << "\n#define _GLIBCXX_ASSERTIONS 1\n"
        << "#define main replay_main\n"
        << Source.text() << "#line 1 \"reproducer\"\n"
        << (IsCxx ? "#include <new>\n" : "") << Missing << Checks.Definitions
        << "\nstatic void replay_run(void) {\n";
    for (const std::string &Statement : Input.Statements)
      Out << "  " << Statement << "\n";
    if (!Input.This.empty())
      Out << "  replay_this = " << Input.This << ";\n";
    for (auto [Name, Value] : llvm::zip(Entry.Parameters, Input.Arguments))
      Out << "  " << Name << " = " << Value << ";\n";
    Out << "  replay_enter();\n"
        << Before << call() << After << "}\n\n"
        << "#undef main\nint main(void) {\n";
    // Each allocation fails in its turn, after a run in which none does.
    for (int Failing = -1; Failing < static_cast<int>(Allocations); ++Failing)
      Out << "  replay_object_count = 0;\n  replay_allocations_left = "
          << Failing << ";\n  replay_run();\n";
    Out << "  return 0;\n}\n";
    return Text;
  }

private:
  std::string describeFailure() const {
    PresumedLoc Where =
        Context.getSourceManager().getPresumedLoc(Broken.Location);
    if (Where.isInvalid())
      giveUp();
    return stringLiteralOf(formatv("{0}:{1}:{2}: replayed: {3}",
                                   Where.getFilename(), Where.getLine(),
                                   Where.getColumn(), Broken.Failure)
                               .str());
  }

  std::string require(const std::string &Condition) const {
    return "replay_require(" + Condition + ", " + Failure + ")";
  }

  std::string requireClause(const acsl::Behavior *Under = nullptr) {
    std::string Guard = Under ? "!" + Checks.applies(*Under) + " || " : "";
    return require(Guard + Checks.now(*Broken.Clause->Body));
  }

  /// The innermost expression that the check speaks of.
  const Expr *failingExpression() const {
    const Expr *Found = nullptr;
    forEachNode(Broken.Within->getBody(), [&](const Stmt &S) {
      if (isa<Expr>(S) && S.getSourceRange() == Broken.Range &&
          !isa<ImplicitCastExpr>(S))
        Found = cast<Expr>(&S);
    });
    return Found;
  }

  /// Passes the pointer, or the address of the place, through a check.
  void passThrough(const Expr &E, const char *Check) {
    std::string Type =
        "__typeof__(" + Source.spellingOf(E.getSourceRange()) + ")";
    Source.wrap(E.getSourceRange(),
                E.isGLValue() ? formatv("(*({0} *){1}(&(", Type, Check).str()
                              : formatv("(({0}){1}((", Type, Check).str(),
                "), " + Failure + "))");
  }

  void instrument() {
    const Expr *E = failingExpression();
    switch (Broken.Kind) {
    case ObligationKind::Overflow:
    case ObligationKind::Division:
    case ObligationKind::Shift:
      // Unsigned arithmetic and conversions are no concern of the sanitizer's.
      if (!E || isa<CastExpr>(E) || !isa<BinaryOperator, UnaryOperator>(E) ||
          (Broken.Kind == ObligationKind::Overflow &&
           !E->getType()->isSignedIntegerType()))
        giveUp();
      return;
    case ObligationKind::Exception:
      return;
    case ObligationKind::Memory:
      return checkMemory(E);
    case ObligationKind::Assigns:
      return checkWrite(E);
    case ObligationKind::Behaviors:
      return checkBehaviors();
    case ObligationKind::Precondition:
      return checkCall(dyn_cast_or_null<CallExpr>(E));
    case ObligationKind::Return:
      if (Function.isNoReturn())
        giveUp();
      return Source.insert(Broken.Within->getBody()->getEndLoc(),
                           require("0") + ";");
    case ObligationKind::Assertion:
    case ObligationKind::Invariant:
    case ObligationKind::Postcondition:
      // C's own `assert` has no clause, and needs no help.
      if (Broken.Clause ? !checkInBody() && !checkOnReturn()
                        : Broken.Kind != ObligationKind::Assertion)
        giveUp();
      return;
    default:
      giveUp();
    }
  }

  void checkMemory(const Expr *E) {
    const auto *Binary = dyn_cast_or_null<BinaryOperator>(E);
    const auto *Unary = dyn_cast_or_null<UnaryOperator>(E);
    if (E && E->getType()->isPointerType() && !E->isGLValue() &&
        (Binary || (Unary && !Unary->isPostfix())))
      return passThrough(*E, "replay_inside");
    // Only its address may be taken, which no sanitizer sees.
    if (isa_and_nonnull<MemberExpr>(E) && E->isGLValue() &&
        !E->refersToBitField() && Source.canEdit(E->getBeginLoc()) &&
        Source.canEdit(E->getEndLoc()))
      return passThrough(*E, "replay_inside");
    if (!E || Binary || (Unary && Unary->getOpcode() != UO_Deref))
      giveUp();
  }

  void checkWrite(const Expr *E) {
    const acsl::Contract *C = Specs.contractOf(Function);
    if (!C || !E || !E->isGLValue() || E->refersToBitField() ||
        isa<CallExpr>(E))
      giveUp();
    for (const acsl::Behavior &B : C->Behaviors)
      if (B.Assigns && !Broken.Notes.empty() &&
          B.Assigns->Location == Broken.Notes[0].Location) {
        Before = "  " + Checks.allow(*B.Assigns) + "\n";
        return passThrough(*E, "replay_written");
      }
    giveUp();
  }

  void checkBehaviors() {
    const acsl::Contract *C = Specs.contractOf(Function);
    auto Count = [&](llvm::ArrayRef<acsl::BehaviorSet> Sets,
                     const char *Bound) {
      for (const acsl::BehaviorSet &Set : Sets) {
        std::string Sum = "0";
        for (unsigned Member : Set.Members)
          Sum += " + " + Checks.applies(C->Behaviors[Member]);
        if (Set.Location == Broken.Location)
          Before += "  " + require(Sum + Bound) + ";\n";
      }
    };
    if (C) {
      Count(C->Complete, " >= 1");
      Count(C->Disjoint, " <= 1");
    }
    if (Before.empty())
      giveUp();
  }

  void checkCall(const CallExpr *Call) {
    const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
    const acsl::Contract *C = Callee ? Specs.contractOf(*Callee) : nullptr;
    if (C && C->InLibrary &&
        Callee->getMemoryFunctionKind() == Builtin::BImemcpy)
      return Source.wrap(Call->getCallee()->getSourceRange(),
                         "REPLAY_INSTEAD(replay_memcpy, ", ")");
    if (C && C->InLibrary && isChecked(*Callee))
      return;
    if (!C || C->InLibrary || !Callee->hasBody(Callee) || Callee->isConstexpr())
      giveUp();
    Checks.Names = {.This = "REPLAY_ADDRESS(this)"};
    for (const ParmVarDecl *P : Callee->parameters()) {
      if (P->getName().empty() || P->getType()->isReferenceType())
        giveUp();
      Checks.Names.Parameters.push_back(
          valueOf(P->getNameAsString(), P->getType()));
    }
    for (const acsl::Behavior &B : C->Behaviors)
      if (holds(B.Requires, Broken.Clause))
        return Source.insertAfter(Callee->getBody()->getBeginLoc(),
                                  requireClause(&B) + ";");
    giveUp();
  }

  bool checkInBody() {
    if (Broken.Within != &Function)
      Checks.Names = {.This = "REPLAY_ADDRESS(this)"};
    bool IsPlaced = false;
    auto Place = [&](SourceLocation Where) {
      Source.insert(Context.getSourceManager().getExpansionLoc(Where),
                    requireClause() + "; ");
      IsPlaced = true;
    };
    forEachNode(Broken.Within->getBody(), [&](const Stmt &S) {
      if (const auto *Block = dyn_cast<CompoundStmt>(&S)) {
        for (const Stmt *Part : Block->body())
          if (holds(Specs.before(*Part), Broken.Clause))
            Place(Part->getBeginLoc());
        if (holds(Specs.atEndOf(*Block), Broken.Clause))
          Place(Block->getEndLoc());
      }
      const Expr *Test = isa<ForStmt>(S)     ? cast<ForStmt>(S).getCond()
                         : isa<WhileStmt>(S) ? cast<WhileStmt>(S).getCond()
                                             : nullptr;
      const acsl::LoopAnnotation *Notes =
          Test ? Specs.loopAnnotation(S) : nullptr;
      if (Notes && holds(Notes->Invariants, Broken.Clause)) {
        Source.wrap(Test->getSourceRange(), "(" + requireClause() + ", ", ")");
        IsPlaced = true;
      }
    });
    return IsPlaced;
  }

  bool checkOnReturn() {
    if (Broken.Within != &Function)
      return false;
    if (const acsl::Contract *C = Specs.contractOf(Function))
      for (const acsl::Behavior &B : C->Behaviors)
        if (holds(B.Ensures, Broken.Clause))
          After = "  " + requireClause(&B) + ";\n";
    if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function))
      for (const acsl::DataInvariant *I :
           Specs.invariantsOf(*Method->getParent()))
        if (&I->Claim == Broken.Clause)
          After = "  " + requireClause() + ";\n";
    return !After.empty();
  }

  /// Returns how many calls of an allocator there are.
  unsigned letAllocationsFail() {
    constexpr StringRef Allocators[] = {"malloc", "calloc", "realloc", "strdup",
                                        "strndup"};
    std::set<SourceLocation> Calls;
    for (const FunctionDecl *F : Specs.definitions())
      forEachNode(F->getBody(), [&](const Stmt &S) {
        const auto *Call = dyn_cast<CallExpr>(&S);
        const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
        if (Callee && Callee->getIdentifier() &&
            llvm::is_contained(Allocators, Callee->getName()) &&
            Source.canEdit(S.getBeginLoc()) && Source.canEdit(S.getEndLoc()) &&
            Calls.insert(S.getBeginLoc()).second)
          Source.wrap(S.getSourceRange(),
                      "(replay_out_of_memory() ? 0 : ", ")");
      });
    return Calls.size();
  }

  /// Lets the program link without the files that define the rest.
  std::string standInForUndefined(const DeclContext &Scope) {
    std::string Definitions;
    for (const Decl *D : Scope.decls()) {
      if (!Source.canEdit(D->getBeginLoc()) || D->isImplicit())
        continue;
      const auto *F = dyn_cast<FunctionDecl>(D);
      const auto *V = dyn_cast<VarDecl>(D);
      if (F && F->isFirstDecl() && !F->isDefined() &&
          F->isExternallyVisible() && !F->isPureVirtual())
        Source.insert(F->getBeginLoc(), "__attribute__((weak)) ");
      else if (V && V->isFirstDecl() && V->isUsed() && !V->hasDefinition() &&
               Scope.isTranslationUnit() && !V->getType()->isIncompleteType())
        Definitions += "__typeof__(" + V->getNameAsString() + ") " +
                       V->getNameAsString() + " = {0};\n";
      else if (isa<NamespaceDecl, LinkageSpecDecl, RecordDecl>(D))
        Definitions += standInForUndefined(*cast<DeclContext>(D));
    }
    return Definitions;
  }

  std::string typeName(QualType T) const {
    PrintingPolicy Policy = Context.getPrintingPolicy();
    Policy.SuppressUnwrittenScope = true;
    std::string Name = T.getCanonicalType().getAsString(Policy);
    if (StringRef(Name).contains("(unnamed") ||
        StringRef(Name).contains("(lambda"))
      giveUp();
    return "__typeof__(" + Name + ")";
  }

  /// How a check reads a variable of the type; and the reverse.
  static std::string valueOf(const std::string &Name, QualType T) {
    if (T->isReferenceType() || Layout::isAggregate(T))
      return "REPLAY_ADDRESS(&" + Name + ")";
    return (T->isPointerType() ? "REPLAY_ADDRESS(" : "(replay_value)(") + Name +
           ")";
  }

  std::string argumentFor(const std::string &Value, QualType T) const {
    std::string Type = typeName(T.getNonReferenceType());
    if (!T->isReferenceType() && !Layout::isAggregate(T))
      return "(" + Type + (T->isPointerType() ? ")(replay_size)" : ")") + Value;
    std::string Object = "*(" + Type + " *)REPLAY_POINTER(" + Value + ")";
    return T->isRValueReferenceType() ? "(" + Type + " &&)" + Object : Object;
  }

  std::string call() const {
    std::vector<std::string> Arguments;
    for (auto [P, Name] : llvm::zip(Function.parameters(), Entry.Parameters))
      Arguments.push_back(argumentFor(Name, P->getType()));
    std::string Callee = globalNameOf(Function);
    if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
        Method && Method->isInstance()) {
      std::string Class = typeName(Method->getFunctionObjectParameterType());
      Callee =
          isa<CXXConstructorDecl>(Method)
              ? "new (REPLAY_POINTER(replay_this)) " + Class
              : "((" + Class + " *)REPLAY_POINTER(replay_this))->" + Callee;
    }
    std::string Call = Callee + "(" + llvm::join(Arguments, ", ") + ")";
    QualType T = Function.getReturnType();
    if (T->isVoidType() || After.empty())
      return "  " + Call + ";\n";
    return formatv("  {0} replay_returned = {1};\n  replay_result = {2};\n",
                   Context.getLangOpts().CPlusPlus ? "auto &&" : "__auto_type",
                   Call, valueOf("replay_returned", T));
  }

  const FunctionDecl &Function;
  acsl::Specifications &Specs;
  ASTContext &Context;
  const Check &Broken;
  Listing Source;
  Checker Checks;
  Checker::Bindings Entry;
  /// The message, as a string literal.
  std::string Failure;
  /// Statements around the call.
  std::string Before, After;
};

} // namespace

std::string writeReproducer(const Unit &Subject, const Task &Lowered,
                            const Check &Broken, const ConcreteInput &Input,
                            const std::string &Summary) {
  if (Broken.Abstraction || !Broken.Within || isAboutOrder(Broken) ||
      !isForThisMachine(Subject.File->Specs.context()) ||
      !llvm::all_of(Lowered.Assumes, isRepeatable))
    return {};
  try {
    return Writer(Subject, Broken).write(Input, Summary);
  } catch (Refusal &) {
    return {};
  }
}

} // namespace proviso::vcgen
