// A plugin that prints the typed annotations of a file, and reports their
// defects, without verifying anything.

#include "annotations/Specifications.h"
#include "annotations/typing/Builder.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace proviso::acsl;

namespace {

constexpr StringLiteral KindNames =
    "Boolean Integer Real String Null Result This Bound Parameter Program "
    "LoopIndex Deref AddressOf Index Member Base Decay Cast ToBoolean "
    "ToInteger Negate Complement Add Sub Mul Div Mod ShiftLeft ShiftRight "
    "BitAnd BitOr BitXor Less LessEqual Greater GreaterEqual Equal NotEqual "
    "Not And Or Xor Implies Iff Conditional Min Max Abs Forall Exists Let Sum "
    "Product NumberOf Minimum Maximum At Call Valid ValidRead ValidFunction "
    "Initialized Dangling Freeable Separated Fresh BaseAddress Offset "
    "BlockLength Range Union Intersection Comprehension In Subset List Concat "
    "Length Nth Sorted Sequence StringView StringLength";

std::string show(const Label &L) {
  static constexpr const char *Names[] = {
      "Here", "Pre", "Old", "Post", "Init", "LoopEntry", "LoopCurrent"};
  if (L.K == Label::Statement)
    return L.Decl->getName().str();
  return L.K == Label::Formal ? "#" + utostr(L.Index) : Names[L.K];
}

std::string show(const Expr *E) {
  if (!E)
    return "_";
  switch (E->Kind) {
  case ExprKind::Boolean:
    return E->Value.isZero() ? "false" : "true";
  case ExprKind::Integer:
    return toString(E->Value, 10);
  case ExprKind::String:
    return '"' + E->Text + '"';
  case ExprKind::Bound:
    return E->Var->Name;
  case ExprKind::Parameter:
    return "$" + utostr(E->Position);
  case ExprKind::Program:
    return E->Decl->getQualifiedNameAsString();
  default:
    break;
  }
  SmallVector<StringRef> Names;
  KindNames.split(Names, ' ');
  std::string Text = Names[static_cast<int>(E->Kind)].str();
  if (E->Function)
    Text = E->Function->Name;
  if (E->Decl)
    Text += "." + E->Decl->getNameAsString();
  if (E->Kind == ExprKind::Cast)
    Text += "<" + describe(E->Ty) + ">";
  for (const Variable *V : E->Variables)
    Text += "[" + describe(V->Ty) + " " + V->Name + "]";
  for (const Label &L : E->Labels)
    Text += "{" + show(L) + "}";
  SmallVector<std::string> Operands;
  for (const Expr *Operand : E->Operands)
    Operands.push_back(show(Operand));
  return Operands.empty() ? Text : Text + "(" + join(Operands, ", ") + ")";
}

class Printer {
public:
  explicit Printer(Specifications &Specs) : Specs(Specs) {}

  void printAll() {
    for (const Proposition *P : Specs.propositions())
      if (!P->InLibrary)
        outs() << (P->IsAxiom ? "axiom " : "lemma ") << P->Name << ": "
               << (P->Broken ? "broken" : show(P->Body)) << "\n";
    for (const clang::FunctionDecl *F : Specs.definitions())
      print(*F);
  }

private:
  void print(StringRef Keyword, ArrayRef<Clause> Clauses) {
    for (const Clause &C : Clauses)
      outs() << "  " << Keyword << " " << show(C.Body) << "\n";
  }

  void print(StringRef Keyword, const std::optional<Locations> &Places) {
    if (!Places)
      return;
    outs() << "  " << Keyword;
    for (const Expr *E : Places->Items)
      outs() << " " << show(E);
    outs() << ";\n";
  }

  void print(const Contract &Whole) {
    for (const Behavior &B : Whole.Behaviors) {
      if (!B.Name.empty())
        outs() << "  behavior " << B.Name << "\n";
      print("assumes", B.Assumes);
      print("requires", B.Requires);
      print("assigns", B.Assigns);
      print("ensures", B.Ensures);
    }
    print("throws", Whole.Throws);
  }

  void print(ArrayRef<CodeAnnotation> Annotations, const Twine &Place) {
    for (const CodeAnnotation &A : Annotations) {
      outs() << "  " << Place << ": "
             << (A.Statement ? "contract" : show(A.Claim.Body));
      for (const clang::FunctionDecl *Target : A.Targets)
        outs() << " " << *Target;
      outs() << "\n";
      if (A.Statement)
        print(*A.Statement);
    }
  }

  void print(const clang::Stmt *S) {
    if (!S)
      return;
    print(Specs.before(*S), Twine("before ") + S->getStmtClassName());
    if (Specs.isGhost(*S) && isa<clang::DeclStmt, clang::LabelStmt>(S))
      outs() << "  ghost " << S->getStmtClassName() << "\n";
    if (const LoopAnnotation *Loop = Specs.loopAnnotation(*S)) {
      print("loop invariant", Loop->Invariants);
      print("loop assigns", Loop->Assigns);
    }
    if (const auto *Call = dyn_cast<clang::CallExpr>(S))
      if (const clang::FunctionDecl *Callee = Call->getDirectCallee())
        if (const Contract *Whole = Specs.contractOf(*Callee);
            Whole && Whole->InLibrary)
          outs() << "  library contract of " << *Callee
                 << (Whole->Broken ? " broken\n" : "\n");
    for (const clang::Stmt *Child : S->children())
      print(Child);
    if (const auto *Block = dyn_cast<clang::CompoundStmt>(S))
      print(Specs.atEndOf(*Block), "at end");
  }

  void print(const clang::FunctionDecl &F) {
    const Contract *Whole = Specs.contractOf(F);
    bool Broken = Specs.bindBody(F) || (Whole && Whole->Broken);
    outs() << "function " << F.getQualifiedNameAsString()
           << (Broken ? ": broken\n" : ":\n");
    if (Broken)
      return;
    if (const auto *Method = dyn_cast<clang::CXXMethodDecl>(&F))
      for (const DataInvariant *I : Specs.invariantsOf(*Method->getParent()))
        print("class invariant", I->Claim);
    if (Whole)
      print(*Whole);
    print(F.getBody());
  }

  Specifications &Specs;
};

class Consumer : public clang::ASTConsumer {
public:
  explicit Consumer(clang::CompilerInstance &Compiler) : Source(Compiler) {}

  void HandleTranslationUnit(clang::ASTContext &Context) override {
    clang::DiagnosticsEngine &Engine = Context.getDiagnostics();
    if (Engine.hasErrorOccurred())
      return;
    Source.read([&](Specifications &Specs) {
      Printer(Specs).printAll();
      auto Report = [&](clang::DiagnosticsEngine::Level Level,
                        const Defect &D) {
        Engine.Report(Specs.userLocation(D.Location),
                      Engine.getCustomDiagID(Level, "%0"))
            << D.Message;
      };
      for (const Defect *D : Specs.defects())
        Report(clang::DiagnosticsEngine::Error, *D);
      for (const Defect &D : Specs.nearMisses())
        Report(clang::DiagnosticsEngine::Warning, D);
    });
    outs().flush();
  }

private:
  Reader Source;
};

class Action : public clang::PluginASTAction {
  std::unique_ptr<clang::ASTConsumer>
  CreateASTConsumer(clang::CompilerInstance &Compiler, StringRef) override {
    return std::make_unique<Consumer>(Compiler);
  }
  bool ParseArgs(const clang::CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }
  ActionType getActionType() override { return AddBeforeMainAction; }
};

const clang::FrontendPluginRegistry::Add<Action>
    Registration("acsl-dump", "print typed annotations");

} // namespace
