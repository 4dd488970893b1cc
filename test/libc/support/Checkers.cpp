// A plugin that prints, for each declared function with a library contract, C
// code that calls the real function and tests the contract's own text.

#include "annotations/Specifications.h"
#include "vcgen/Refusal.h"
#include "vcgen/explain/replay/Checker.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/ASTContext.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace proviso;
using llvm::outs;

namespace {

/// The letter by which Inputs/driver.inc knows what to pass.
char kindOf(const ParmVarDecl &P) {
  QualType Target = P.getType()->getPointeeType();
  if (Target.isNull())
    return P.getName().ends_with("fd")            ? 'd'
           : P.getType()->isUnsignedIntegerType() ? 'n'
                                                  : 'i';
  // What a format may hold is checked at each call, and is not in a contract.
  const auto *F = cast<FunctionDecl>(P.getDeclContext());
  if (F->isVariadic() && &P == F->parameters().back())
    return 't';
  return Target->isPointerType() ? 'p' : Target->isRecordType() ? 'f' : 's';
}

/// The checks reach a structure by its address.
std::string resultOf(const std::string &Call, QualType T) {
  std::string Declared = "\n  replay_value result = ";
  if (T->isRecordType())
    return "\n  __auto_type whole = " + Call + ";" + Declared +
           "(replay_size)&whole;\n";
  return Declared + (T->isPointerType() ? "(replay_size)" : "") + Call + ";\n";
}

class Printer {
public:
  explicit Printer(acsl::Specifications &Specs)
      : Specs(Specs), Types(Specs), Checks(Types) {}

  void printAll() {
    for (const Decl *D : Specs.context().getTranslationUnitDecl()->decls())
      if (const auto *F = dyn_cast<FunctionDecl>(D);
          F && F == F->getMostRecentDecl())
        if (const acsl::Contract *C = Specs.contractOf(*F))
          add(*F, C->Behaviors.front());
    outs() << vcgen::Checker::runtime() << Checks.Prototypes
           << Checks.Definitions << Functions << "#define CONTRACTS " << Table
           << "\n";
  }

private:
  void add(const FunctionDecl &F, const acsl::Behavior &B) {
    if (B.Ensures.empty() && (!B.Assigns || B.Assigns->Items.empty()))
      return;
    std::string Name = F.getNameAsString(), Kinds;
    std::vector<std::string> Arguments;
    Checks.Names = {.Result = "result", .Entered = &F};
    for (const ParmVarDecl *P : F.parameters()) {
      std::string Value = "argument[" + std::to_string(Kinds.size()) + "]";
      std::string Type = P->getType().getUnqualifiedType().getAsString();
      Kinds += kindOf(*P);
      Arguments.push_back("(" + Type + ")(long)" + Value);
      Checks.Names.Parameters.push_back(
          "(replay_value)(" + vcgen::storageTypeOf(P->getType(), Types) + ")" +
          Value);
    }

    llvm::raw_string_ostream Out(Functions);
    Out << "static int run_" << Name << "(const replay_value *argument) {\n";
    for (const acsl::Clause &C : B.Requires)
      Out << "  if (!" << Checks.now(*C.Body) << ")\n    return 0;\n";
    Out << "  replay_enter();\n  "
        << (B.Assigns ? Checks.allow(*B.Assigns) : "")
        << resultOf("(" + Name + ")(" + llvm::join(Arguments, ", ") + ")",
                    F.getReturnType());
    for (const acsl::Clause &C : B.Ensures)
      Out << ensure(Name, *C.Body);
    Out << "  expect(replay_frame_holds(), \"" << Name
        << ": assigns\");\n  return 1;\n}\n";
    Table += "{\"" + Name + "\", \"" + Kinds + "\", run_" + Name + "}, ";
  }

  std::string ensure(const std::string &Function, const acsl::Expr &Claim) {
    std::string Label = Function + ": " + Claim.Spelling;
    try {
      return "  expect(" + Checks.now(Claim) + ", " +
             vcgen::stringLiteralOf(Label) + ");\n";
    } catch (vcgen::Refusal &) {
      return "// not run: " + Label + "\n";
    }
  }

  acsl::Specifications &Specs;
  vcgen::Layout Types;
  vcgen::Checker Checks;
  std::string Functions, Table;
};

class CheckerAction : public PluginASTAction {
  struct Consumer : ASTConsumer {
    explicit Consumer(CompilerInstance &Compiler) : Source(Compiler) {}
    void HandleTranslationUnit(ASTContext &) override {
      Source.read([](acsl::Specifications &S) { Printer(S).printAll(); });
      outs().flush();
    }
    acsl::Reader Source;
  };

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef) override {
    return std::make_unique<Consumer>(Compiler);
  }
  ActionType getActionType() override { return AddBeforeMainAction; }
  bool ParseArgs(const CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }
};

const FrontendPluginRegistry::Add<CheckerAction>
    Registration("libc-checkers", "print run-time checks of libc's contracts");

} // namespace
