#include "vcgen/lower/Lowering.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Arithmetic.h"
#include "vcgen/lower/Builtins.h"
#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Fences.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Loops.h"
#include "vcgen/lower/Memory.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Statements.h"
#include "vcgen/lower/Watches.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace proviso::vcgen {

Site::Site(const Expr *E)
    : Location(E->getExprLoc()), Range(E->getSourceRange()) {}

std::string quoted(const NamedDecl &D) {
  return "'" + D.getNameAsString() + "'";
}

Lowering::Lowering(FileFacts &File, Survey &Found, const Options &Opts,
                   Mode Purpose, Task &Out)
    : File(File), Specs(File.Specs), Context(Specs.context()),
      Types(File.Types), Found(Found), Opts(Opts), Purpose(Purpose), Out(Out),
      Code(Out.Code), Cells(Out.Arena, Types, Found, Opts),
      Globals(File, Found, Cells), Logic(File, Found, Cells, Globals),
      Mem(std::make_unique<Memory>(*this)),
      Fence(std::make_unique<Fences>(*this)),
      Scope(std::make_unique<Scopes>(*this)),
      Arith(std::make_unique<Arithmetic>(*this)),
      Exprs(std::make_unique<Expressions>(*this)),
      Inits(std::make_unique<Initializers>(*this)),
      Claims(std::make_unique<Contracts>(*this)),
      Builtin(std::make_unique<Builtins>(*this)),
      Call(std::make_unique<Calls>(*this)),
      Loop(std::make_unique<Loops>(*this)),
      Stmts(std::make_unique<Statements>(*this)),
      Cxx(std::make_unique<CxxLowering>(*this)) {}

Lowering::~Lowering() = default;

Activation &Lowering::outermost() const {
  Activation *A = Active;
  while (A->Caller)
    A = A->Caller;
  return *A;
}

void Lowering::require(Term Condition, ObligationKind Kind, Site Where,
                       const llvm::Twine &Claim, const llvm::Twine &Failure) {
  if (!Condition.isTrue())
    require(Condition,
            {Kind, Where.Location, Where.Range, Claim.str(), Failure.str()});
}

void Lowering::require(Term Condition, Check What) {
  const SourceManager &Sources = Context.getSourceManager();
  for (const Activation *A = Active; A && A->Caller; A = A->Caller) {
    // What goes wrong inside a system header is shown at the user's call.
    if (What.Location.isInvalid() ||
        Sources.isInSystemHeader(Sources.getExpansionLoc(What.Location))) {
      What.Location = A->CallSite.Location;
      What.Range = A->CallSite.Range;
    } else {
      What.Notes.push_back({A->CallSite.Location, A->CallSite.Range,
                            "in this call of " + quoted(*A->Function)});
    }
  }
  What.Within = Active ? Active->Function : nullptr;
  constexpr unsigned MostObligations = 12000;
  if (Code.Checks.size() >= MostObligations)
    refuse(What.Location, "a function with more than " +
                              Twine(MostObligations) + " obligations");
  What.Scope = Watched;
  What.Abstraction = Abstraction;
  What.Doubt = Doubt;
  Code.require(Condition, std::move(What));
}

Term Lowering::approximate(const char *What, Sort S, const Range &Values) {
  Term Symbol = Code.arbitrary("unknown", S, Values);
  Code.variableOf(Symbol).Approximates = What;
  return Symbol;
}

void Lowering::trust(Assumption::Kind Kind, std::string Subject,
                     std::string Text) {
  if (llvm::none_of(Out.Assumes,
                    [&](const Assumption &A) { return A.Text == Text; }))
    Out.Assumes.push_back({Kind, std::move(Subject), std::move(Text)});
}

void Lowering::abstractedBy(Site Where, std::string What) {
  Abstraction = &Code.Abstractions.emplace_back(
      Message{Where.Location, Where.Range, std::move(What)});
}

TermList Lowering::declare(const std::string &Name, QualType Scalar) {
  if (Types.cellOf(Scalar).K != Cell::Pointer)
    return {Code.declare(Name, Sort::Int, Types.rangeOf(Scalar))};
  Term Object = Code.declare(Name + ".object");
  Code.variableOf(Object).HoldsObjects = true;
  return {Object, Code.declare(Name + ".index")};
}

void Lowering::assign(llvm::ArrayRef<Term> Variables, const Value &V,
                      QualType T) {
  TermList Parts = Cells.encode(V, T);
  // The offset is assigned second, so it must not read the new object.
  if (Parts.size() == 2 && Parts[0] != Variables[0] &&
      mentions(Parts[1], [&](Term Part) { return Part == Variables[0]; }))
    Parts[1] = Code.freeze(Parts[1]);
  for (auto [Variable, Part] : llvm::zip(Variables, Parts))
    Code.assign(Variable, Part);
}

Value Lowering::arbitrary(const std::string &Name, QualType Scalar) {
  TermList Parts = declare(Name, Scalar);
  for (Term Part : Parts)
    Code.havoc(Part);
  return Cells.decode(Parts, Scalar);
}

Value Lowering::freeze(const Value &V, QualType T) {
  if (V.empty())
    return V;
  TermList Parts = Cells.encode(V, T);
  for (Term &Part : Parts)
    Part = Code.freeze(Part);
  return Cells.decode(Parts, T);
}

Term Lowering::startingAs(Term Initial) {
  return Starts.emplace_back(Code.declare("t", Initial.sort()), Initial).first;
}

void Lowering::ifThenElse(Term Condition, llvm::function_ref<void()> Then,
                          llvm::function_ref<void()> Else) {
  BlockId First = Code.newBlock(), Second = Code.newBlock();
  BlockId After = Code.newBlock();
  Code.branch(Condition, First, Second);
  Code.moveTo(First);
  Then();
  Code.jump(After);
  Code.moveTo(Second);
  if (Else)
    Else();
  Code.enter(After);
}

std::string Lowering::quote(SourceRange Range) const {
  constexpr unsigned Longest = 72;
  const SourceManager &Sources = Context.getSourceManager();
  StringRef Text = Lexer::getSourceText(CharSourceRange::getTokenRange(Range),
                                        Sources, Context.getLangOpts());
  if (Text.empty() && Range.isValid())
    Text = Lexer::getSourceText(Sources.getExpansionRange(Range), Sources,
                                Context.getLangOpts());
  if (Text.empty())
    return "this expression";
  std::string Line;
  for (char C : Text) {
    if (Line.size() >= Longest && llvm::isASCII(C))
      return "'" + Line + "...'";
    if (!llvm::isSpace(C))
      Line += C;
    else if (!Line.empty() && Line.back() != ' ')
      Line += ' ';
  }
  return "'" + Line + "'";
}

void Lowering::lowerBody() {
  const FunctionDecl &F = *Active->Function;
  refuseIfBroken(Specs.bindBody(F));
  Active->ReturnDepth = Scope->depth();
  QualType Returned = F.getReturnType();
  if (!Returned->isVoidType() && !Active->ResultPlace)
    Active->ResultParts = declare("result", Returned);
  Scopes::Block Parameters(*Scope);
  for (auto [Parameter, Argument] :
       llvm::zip(F.parameters(), Active->Arguments))
    Scope->bind(*Parameter, Argument);
  Code.mark(Active->Bound = Code.newLabel("Pre"));
  Cxx->enterBody();
  Stmts->lowerBody(*F.getBody());
  Parameters.close();
  Active->Return(F.getBody()->getEndLoc());
}

void Lowering::lowerFunction(const FunctionDecl &F) {
  BlockId Prologue = Code.current();
  Code.enter(Code.newBlock());
  Activation Self{&F};
  Self.IsGhost = InGhost = Specs.isGhost(F);
  Self.Entry = Code.newLabel("Entry");
  Active = &Self;
  if (Opts.TypedMemory)
    trust(Assumption::Model, "",
          "that character pointers do not point into objects of other types");

  // What the caller passes exists before the objects of the call do.
  for (const ParmVarDecl *P : F.parameters()) {
    QualType T = P->getType();
    Operand &Argument = Self.Arguments.emplace_back();
    if (Layout::isAggregate(T))
      continue;
    Argument.Scalar = refusingAt(P->getLocation(), P->getSourceRange(), [&] {
      return arbitrary(P->getNameAsString(), T);
    });
    if (T->isReferenceType())
      Argument.Object = {Pointer::of(Argument.Scalar), T->getPointeeType()};
  }
  Cxx->declareThis();
  for (auto [P, Argument] : llvm::zip(F.parameters(), Self.Arguments))
    if (Layout::isAggregate(P->getType()))
      Argument.Object = Mem->adopt(P->getNameAsString(), P->getType());
  if (Layout::isAggregate(F.getReturnType()))
    Self.ResultPlace = Mem->allocate("result", F.getReturnType());
  Code.mark(Self.Entry);
  watchInputs(*this);

  Claims->enterFunction();
  Self.Return = [&](Site Where) {
    Claims->leaveFunction(Where);
    Code.stop();
  };
  lowerBody();

  Out.Premises = Logic.premises(nullptr);
  Code.moveTo(Prologue);
  for (auto [Symbol, Initial] : Starts)
    Code.assign(Symbol, Initial);
  Mem->emitPrologue(F.isMain() && !Context.getLangOpts().CPlusPlus &&
                    llvm::none_of(Specs.definitions(), [](const Decl *Other) {
                      return Other->hasAttr<ConstructorAttr>();
                    }));
  Active = nullptr;
}

} // namespace proviso::vcgen
