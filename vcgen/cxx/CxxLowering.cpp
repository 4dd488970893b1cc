#include "vcgen/cxx/CxxLowering.h"

#include "annotations/ClangVersions.h"
#include "vcgen/cxx/Bindings.h"
#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/cxx/Exceptions.h"
#include "vcgen/cxx/LibraryCall.h"
#include "vcgen/cxx/Methods.h"
#include "vcgen/cxx/Objects.h"
#include "vcgen/cxx/Owners.h"
#include "vcgen/cxx/RangeFor.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Sequencing.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace proviso::vcgen {

[[noreturn]] static void refuseNode(const Stmt &S) {
  SourceLocation Where = S.getBeginLoc();
  const auto *E = dyn_cast<Expr>(&S);
  if (isa<CoroutineBodyStmt, CoreturnStmt, CoroutineSuspendExpr>(S))
    refuse(Where, "a coroutine");
  if (isa<CXXTypeidExpr, CXXDynamicCastExpr>(S))
    refuse(Where, isa<CXXTypeidExpr>(S) ? "'typeid'" : "'dynamic_cast'");
  if (isa<CXXReinterpretCastExpr>(S))
    refuse(Where, "this 'reinterpret_cast'");
  if (E && E->getType()->isMemberPointerType())
    refuse(Where, "a pointer to a member");
  const auto *Cast = dyn_cast<CastExpr>(&S);
  refuse(Where, Twine("the construct '") +
                    (Cast ? Cast->getCastKindName() : S.getStmtClassName()) +
                    "'");
}

static bool changesClass(const CastExpr *Cast) {
  return Cast &&
         llvm::is_contained(
             {CK_DerivedToBase, CK_UncheckedDerivedToBase, CK_BaseToDerived},
             Cast->getCastKind());
}

Place receiverOf(const FunctionDecl &Method, Pointer This) {
  return {This, cast<CXXMethodDecl>(Method).getFunctionObjectParameterType()};
}

CxxLowering::CxxLowering(Lowering &L)
    : Lives(std::make_unique<Objects>(L)), Names(std::make_unique<Bindings>(L)),
      Members(std::make_unique<Methods>(L)),
      Throws(std::make_unique<Exceptions>(L)),
      Storage(std::make_unique<Buffers>(L)),
      Classes(std::make_unique<ClassContracts>(L)), L(L),
      IsCxx(L.Context.getLangOpts().CPlusPlus) {}

CxxLowering::~CxxLowering() = default;

/// Calls \p Inner on the operand of a full expression or of a default member
/// initialiser. What it yields must not depend on the temporaries.
template <typename Work>
auto CxxLowering::fullExpression(const Expr *E, Work Inner) {
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(E)) {
    llvm::SaveAndRestore This(L.Active->This, Filling);
    return Inner(Default->getExpr());
  }
  Scopes::Block Temporaries(*L.Scope);
  auto Result = Inner(cast<ExprWithCleanups>(E)->getSubExpr());
  Temporaries.close();
  return Result;
}

Value CxxLowering::value(const Expr *E) {
  if (isa<ExprWithCleanups, CXXDefaultInitExpr>(E))
    return fullExpression(E, [&](const Expr *Inner) {
      return L.freeze(L.Exprs->value(Inner), E->getType());
    });
  if (isa<CXXThisExpr>(E) && L.Active->This)
    return L.Active->This->value();
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return Members->call(*Call, std::nullopt);
  if (const auto *New = dyn_cast<CXXNewExpr>(E))
    return Lives->allocate(*New).value();
  if (const auto *Cast = dyn_cast<CastExpr>(E); changesClass(Cast))
    return Members
        ->convert(*Cast, Pointer::of(L.Exprs->value(Cast->getSubExpr())))
        .value();
  if (const auto *Source = dyn_cast<SourceLocExpr>(E);
      Source && Source->isIntType())
    return L.arbitrary("line", E->getType());
  if (const auto *Delete = dyn_cast<CXXDeleteExpr>(E))
    Lives->deallocate(*Delete);
  else if (const auto *Throw = dyn_cast<CXXThrowExpr>(E))
    Throws->lower(*Throw);
  else
    refuseNode(*E);
  return {};
}

Place CxxLowering::place(const Expr *E) {
  if (isa<ExprWithCleanups, CXXDefaultInitExpr>(E))
    return fullExpression(E, [&](const Expr *Inner) {
      return L.Exprs->frozen(L.Exprs->place(Inner));
    });
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(E))
    return Lives->materialize(*Temporary);
  if (std::optional<Place> Element = Names->elementNamedBy(*E))
    return *Element;
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return {Pointer::of(Members->call(*Call, std::nullopt)), E->getType()};
  const auto *Cast = dyn_cast<CastExpr>(E);
  if (changesClass(Cast))
    return {Members->convert(*Cast, L.Exprs->place(Cast->getSubExpr()).At),
            E->getType()};
  if (Cast && Cast->getCastKind() == CK_UserDefinedConversion)
    return L.Exprs->place(Cast->getSubExpr());
  refuseNode(*E);
}

void CxxLowering::compareThreeWays(const Place &Target,
                                   const BinaryOperator &E) {
  QualType T = E.getLHS()->getType();
  if (T->isRealFloatingType())
    refuse(E.getExprLoc(), "'<=>' on floating-point numbers");
  UnorderedOperands Operands(L, {E.getLHS(), E.getRHS()}, &E);
  Arithmetic::Typed Left{L.freeze(L.Exprs->value(E.getLHS()), T), T};
  Operands.next();
  Arithmetic::Typed Right{L.Exprs->value(E.getRHS()), T};
  Operands.next();
  Operands.finish();
  const ComparisonCategoryInfo &Order =
      L.Context.CompCategories.getInfoForType(E.getType());
  auto Code = [&](const ComparisonCategoryInfo::ValueInfo *Outcome) {
    return L.Code.number(toInteger(Outcome->getIntValue()));
  };
  Term Less = L.Arith->compare(BO_LT, Left, Right, &E);
  Term Same = L.Arith->compare(BO_EQ, Left, Right, &E);
  L.Mem->initialize(L.Cells.member(Target, **Order.Record->field_begin()),
                    {ite(Less, Code(Order.getLess()),
                         ite(Same, Code(Order.getEqualOrEquiv()),
                             Code(Order.getGreater())))});
}

void CxxLowering::initialize(const Place &Target, const Expr *Init) {
  const auto *Cast = dyn_cast<CastExpr>(Init);
  const auto *Binary = dyn_cast<BinaryOperator>(Init);
  if (isa<ExprWithCleanups, CXXDefaultInitExpr>(Init))
    fullExpression(Init, [&](const Expr *Inner) {
      L.Inits->initialize(Target, Inner);
      return true;
    });
  else if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(Init))
    // Whoever provides the storage sees to the destructor.
    L.Inits->initialize(Target, Bound->getSubExpr());
  else if (Cast && (Cast->getCastKind() == CK_ConstructorConversion ||
                    Cast->getCastKind() == CK_UserDefinedConversion))
    L.Inits->initialize(Target, Cast->getSubExpr());
  else if (const auto *Call = dyn_cast<CallExpr>(Init))
    Members->call(*Call, Target);
  else if (const auto *Lambda = dyn_cast<LambdaExpr>(Init))
    Names->capture(Target, *Lambda);
  else if (Binary && Binary->getOpcode() == BO_Cmp)
    compareThreeWays(Target, *Binary);
  else if (!Lives->initialize(Target, *Init))
    refuseNode(*Init);
}

void CxxLowering::lower(const Stmt &S) {
  if (const auto *For = dyn_cast<CXXForRangeStmt>(&S))
    return lowerRangeFor(L, *For);
  if (const auto *Try = dyn_cast<CXXTryStmt>(&S))
    return Throws->lower(*Try);
  refuseNode(S);
}

bool CxxLowering::declare(const VarDecl &V) {
  return IsCxx && !V.hasGlobalStorage() && Names->declare(V);
}

bool CxxLowering::bind(const ParmVarDecl &P, const Operand &Argument) {
  if (!isPassedInPlace(P.getType()))
    return false;
  L.Active->Locals[&P] = *Argument.Object;
  if (!L.Active->Caller)
    Lives->destroyLater(*Argument.Object, P.getLocation());
  return true;
}

void CxxLowering::constructed(const Place &Temporary, Site Where) {
  if (IsCxx)
    Lives->destroyLater(Temporary, Where);
}

std::optional<Value> CxxLowering::invoke(const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  if (!IsCxx)
    return std::nullopt;
  // Clang leaves the body of a lambda's plain function to its code generator.
  if (const auto *Plain = dyn_cast<CXXMethodDecl>(&F);
      Plain && Plain->isLambdaStaticInvoker()) {
    if (Plain->getParent()->isGenericLambda())
      refuse(Call.Where.Location, "a pointer to a generic lambda");
    Invocation Same = Call;
    Same.Callee = Plain->getParent()->getLambdaCallOperator();
    Same.This =
        L.Scope->temporary(acsl::typeDeclaredBy(*Plain->getParent())).At;
    return L.Call->invoke(Same);
  }
  const acsl::Contract *C = L.Specs.contractOf(F);
  if (C && C->InLibrary && !F.isExternC() && !F.getBuiltinID() &&
      !F.hasAttr<AsmLabelAttr>())
    return callLibrary(L, Call, *C);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&F); Method && !C)
    if (const acsl::ClassModel *Model = L.Specs.modelOf(*Method->getParent());
        Model && Model->IsOpaque)
      refuseWithoutEntry(Call.Where, F, *Method->getParent());
  if (C && !C->InLibrary)
    Classes->beforeCall(Call);
  return std::nullopt;
}

void CxxLowering::declareThis() {
  Activation &Self = *L.Active;
  const auto *Method = dyn_cast<CXXMethodDecl>(Self.Function);
  if (!Method || !Method->isImplicitObjectMemberFunction())
    return;
  if (Method->getParent()->getNumVBases() != 0)
    refuse(Method->getLocation(), "a virtual base class");
  // What a constructor reaches in another way than by `this` has no specified
  // value there, so its object may count as new.
  Self.This =
      isa<CXXConstructorDecl>(Method)
          ? L.Mem->allocate("this", Method->getFunctionObjectParameterType()).At
          : Pointer::of(L.arbitrary("this", Method->getThisType()));
}

Place CxxLowering::objectOfThis() const {
  return receiverOf(*L.Active->Function, *L.Active->This);
}

void CxxLowering::enterFunction() {
  if (IsCxx)
    Classes->enterFunction();
}

void CxxLowering::extendFrame() {
  if (IsCxx)
    Classes->extendFrame();
}

void CxxLowering::leaveFunction(std::optional<Operand> Result, Site Return) {
  if (IsCxx)
    Classes->leaveFunction(std::move(Result), Return);
}

void CxxLowering::enterBody() {
  const auto *Method = dyn_cast<CXXMethodDecl>(L.Active->Function);
  if (!Method || !L.Active->This)
    return;
  if (isa<CXXConstructorDecl, CXXDestructorDecl>(Method) &&
      isa<CXXTryStmt>(Method->getBody()))
    refuse(Method->getBody()->getBeginLoc(),
           "a 'try' around a constructor or a destructor");
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method))
    Lives->initializeParts(*Constructor);
  else if (isa<CXXDestructorDecl>(Method))
    Lives->destroyPartsLater(objectOfThis(), Method->getLocation());
  else if (Method->getParent()->isLambda())
    Names->bindCaptures(objectOfThis());
}

std::optional<Place> CxxLowering::constructedBy(const Invocation &Call) {
  if (!isa<CXXConstructorDecl>(Call.Callee))
    return std::nullopt;
  return receiverOf(*Call.Callee, *Call.This);
}

void CxxLowering::maybeThrow(const Invocation &Call,
                             const BoundContract &Bound) {
  if (!IsCxx || (Bound.Clauses && Bound.Clauses->InLibrary))
    return;
  Classes->afterWrites(Call, Bound);
  Throws->maybeRaiseFrom(Call, Bound);
  Classes->afterReturn(Call, Bound);
}

bool CxxLowering::exchangesOwners(const Invocation &Call) {
  return IsCxx && vcgen::exchangesOwners(L, Call);
}

std::vector<Region> CxxLowering::objectsGivenUp(const BoundContract &Bound,
                                                const acsl::Behavior &B) {
  return IsCxx ? vcgen::objectsGivenUp(L, Bound, B) : std::vector<Region>();
}

void CxxLowering::forgetInLoop(const LoopFrame &Frame, LabelId Entry) {
  if (IsCxx)
    Storage->forgetInLoop(Frame, Entry);
}

} // namespace proviso::vcgen
