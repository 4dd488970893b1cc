#include "vcgen/cxx/Methods.h"

#include "annotations/ClangVersions.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/LibraryCall.h"
#include "vcgen/cxx/Objects.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Fences.h"
#include "vcgen/lower/Initializers.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/CXXInheritance.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace proviso::vcgen {

std::optional<std::int64_t> offsetOfBase(const Layout &Types,
                                         const CXXRecordDecl &Derived,
                                         const CXXRecordDecl &Base) {
  if (declaresSameEntity(&Derived, &Base))
    return 0;
  ASTContext &Context = Types.context();
  CXXBasePaths Paths;
  if (!Derived.isDerivedFrom(&Base, Paths) ||
      Paths.isAmbiguous(Context.getCanonicalType(acsl::typeDeclaredBy(Base))))
    return std::nullopt;
  std::int64_t Offset = 0;
  for (const CXXBasePathElement &Step : Paths.front())
    Offset += Types.offsetOf(*Step.Base->getType()->getAsCXXRecordDecl(),
                             *Step.Class);
  return Offset;
}

static QualType objectTypeOf(const Expr &E) {
  return E.getType()->isPointerType() ? E.getType()->getPointeeType()
                                      : E.getType();
}

void Methods::noteComplete(const Place &Object) {
  const CXXRecordDecl *Class = Object.Type->getAsCXXRecordDecl();
  if (!Class || (Class->getNumBases() == 0 && !Class->isPolymorphic()) ||
      L.Context.getSourceManager().isInSystemHeader(Class->getLocation()))
    return;
  Pointer At{L.startingAs(Code.number(0)), L.startingAs(Code.number(0))};
  Code.assign(At.Object, Object.At.Object);
  Code.assign(At.Offset, Object.At.Offset);
  Complete.push_back({At, Object.Type});
}

std::vector<Methods::Candidate>
Methods::candidatesFor(const Place &Part) const {
  std::vector<Place> Known;
  // While a constructor or a destructor runs, its class is the dynamic type.
  for (const Activation *A = L.Active; A; A = A->Caller)
    if (isa<CXXConstructorDecl, CXXDestructorDecl>(A->Function))
      Known.push_back(receiverOf(*A->Function, *A->This));
  llvm::append_range(Known, llvm::reverse(Complete));
  std::vector<Candidate> Result;
  for (const Place &Whole : Known)
    if (std::optional<std::int64_t> Offset =
            offsetOfBase(L.Types, *Whole.Type->getAsCXXRecordDecl(),
                         *Part.Type->getAsCXXRecordDecl()))
      Result.push_back({{Part.At.plus(-*Offset), Whole.Type},
                        eq(Whole.At.plus(*Offset), Part.At)});
  return Result;
}

void Methods::dispatch(llvm::ArrayRef<Candidate> Candidates,
                       llvm::function_ref<void(const Place &)> Known,
                       llvm::function_ref<void()> Unknown) {
  if (Candidates.empty())
    return Unknown();
  const Candidate &First = Candidates.front();
  if (First.Holds.isTrue())
    return Known(First.Whole);
  L.ifThenElse(
      First.Holds, [&] { Known(First.Whole); },
      [&] { dispatch(Candidates.drop_front(), Known, Unknown); });
}

Value Methods::invokeOn(Invocation Call, const CXXMethodDecl &Method,
                        const Place &Object) {
  std::optional<std::int64_t> Offset = offsetOfBase(
      L.Types, *Object.Type->getAsCXXRecordDecl(), *Method.getParent());
  if (!Offset || !L.Context.hasSameType(Method.getReturnType(),
                                        Call.Callee->getReturnType()))
    refuse(Call.Where.Location,
           "an override with a covariant result, or in a repeated base,");
  const FunctionDecl *Definition = Method.getDefinition();
  Call.Callee = Definition ? Definition : &Method;
  Call.This = Object.At.plus(*Offset);
  return L.Call->invoke(Call);
}

Value Methods::callVirtual(Invocation Call, const Place &Object) {
  const auto &Method = cast<CXXMethodDecl>(*Call.Callee);
  QualType T = Method.getReturnType();
  TermList Parts =
      T->isVoidType() || Call.Result ? TermList() : L.declare("t", T);
  auto Keep = [&](const Value &V) {
    if (!Parts.empty())
      L.assign(Parts, V, T);
  };
  dispatch(
      candidatesFor(Object),
      [&](const Place &Whole) {
        const CXXMethodDecl *Final = Method.getCorrespondingMethodInClass(
            Whole.Type->getAsCXXRecordDecl());
        if (Final && !Final->isPureVirtual())
          return Keep(invokeOn(Call, *Final, Whole));
        L.require(Code.truth(false), ObligationKind::Memory, Call.Where,
                  quoted(Method) + " has an override here",
                  quoted(Method) + " can be called while it is pure virtual");
      },
      [&] {
        Invocation Open = Call;
        Open.IsVirtual = true;
        Keep(invokeOn(Open, Method, Object));
      });
  return Parts.empty() ? Value() : L.Cells.decode(Parts, T);
}

void Methods::destroyDynamic(const Place &Object, Site Where,
                             llvm::function_ref<void(Pointer)> Release) {
  const CXXRecordDecl &Class = *Object.Type->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor = Class.getDestructor();
  bool IsVirtual =
      Destructor && Destructor->isVirtual() && !Class.isEffectivelyFinal();
  requireObject(Object, Where);
  auto DestroyExactly = [&](const Place &Whole) {
    L.Cxx->Lives->destroy(Whole, Where);
    Release(Whole.At);
  };
  dispatch(
      candidatesFor(Object),
      [&](const Place &Whole) {
        if (IsVirtual ||
            L.Context.hasSameUnqualifiedType(Whole.Type, Object.Type))
          return DestroyExactly(Whole);
        L.require(Code.truth(false), ObligationKind::Memory, Where,
                  "the object is deleted as its own class",
                  "a '" + Whole.Type.getAsString() +
                      "' can be deleted through a base whose destructor is not "
                      "virtual");
      },
      [&] {
        if (!IsVirtual)
          return DestroyExactly(Object);
        L.Call->invoke(
            {Destructor, Where, {}, {}, Object.At, std::nullopt, true});
        Release(Pointer::startOf(Object.At.Object));
      });
}

Pointer Methods::convert(const CastExpr &E, Pointer From) {
  bool Down = E.getCastKind() == CK_BaseToDerived;
  QualType Source = objectTypeOf(*E.getSubExpr()), Target = objectTypeOf(E);
  const CXXRecordDecl *Class = (Down ? Target : Source)->getAsCXXRecordDecl();
  if (const acsl::ClassModel *Model = L.Specs.modelOf(*Class);
      Model && Model->IsOpaque && Model->Storage)
    refuse(E.getExprLoc(), "looking inside " + quoted(*Class));
  std::int64_t Offset = 0;
  for (const CXXBaseSpecifier *Step : E.path()) {
    const CXXRecordDecl *Base = Step->getType()->getAsCXXRecordDecl();
    Offset += L.Types.offsetOf(*Base, *std::exchange(Class, Base));
  }
  Term IsNull = E.getType()->isPointerType() &&
                        E.getCastKind() != CK_UncheckedDerivedToBase
                    ? From.isNull()
                    : Code.truth(false);
  if (Down) {
    TermList Ways = {
        IsNull,
        L.approximate(
            "the dynamic type of an object that the function has not made",
            Sort::Bool)};
    for (const Candidate &C : candidatesFor({From, Source}))
      if (offsetOfBase(L.Types, *C.Whole.Type->getAsCXXRecordDecl(),
                       *Target->getAsCXXRecordDecl()))
        Ways.push_back(C.Holds);
    std::string What = L.quote(E.getSubExpr()->getSourceRange());
    L.require(Code.any(Ways), ObligationKind::Memory, &E,
              What + " is part of a '" + Target.getAsString() + "'",
              What + " need not be part of a '" + Target.getAsString() + "'");
  }
  if (E.getCastKind() == CK_DerivedToBase && E.getType()->isPointerType())
    L.Fence->aroundMember(E, {From, Source});
  if (Offset == 0)
    return From;
  return {From.Object,
          ite(IsNull, From.Offset, From.Offset + (Down ? -Offset : Offset))};
}

/// The object before its conversions to a base, if a library describes it: the
/// members of a library's class may really belong to its bases.
const Expr *Methods::modelledReceiver(const Expr *Object) const {
  for (const Expr *E = Object;;) {
    const CXXRecordDecl *Class = objectTypeOf(*E)->getAsCXXRecordDecl();
    if (Class && L.Specs.modelOf(*Class))
      return E;
    const auto *Cast = dyn_cast<ImplicitCastExpr>(E->IgnoreParens());
    if (!Cast || !llvm::is_contained(
                     {CK_NoOp, CK_DerivedToBase, CK_UncheckedDerivedToBase},
                     Cast->getCastKind()))
      return nullptr;
    E = Cast->getSubExpr();
  }
}

void Methods::requireObject(const Place &Object, Site Where) {
  std::string What = L.quote(Where.Range);
  L.require(L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Object), false),
            ObligationKind::Memory, Where, What + " works on a living object",
            What + " can work on an object that is null or no longer alive");
}

Value Methods::call(const CallExpr &E, std::optional<Place> Result) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(E.getDirectCallee());
  const auto *Member = dyn_cast<CXXMemberCallExpr>(&E);
  if (Member && !Method)
    refuse(E.getExprLoc(), "a pointer to a member");
  if (!Method)
    return L.Call->lower(E, Result);
  if (!Method->isImplicitObjectMemberFunction() ||
      isa<CXXDestructorDecl>(Method))
    refuse(E.getExprLoc(),
           isa<CXXDestructorDecl>(Method)
               ? "an explicit call of a destructor"
               : "a static operator or an explicit object parameter");
  llvm::ArrayRef<const Expr *> Arguments(E.getArgs(), E.getNumArgs());
  const Expr *Written =
      Member ? Member->getImplicitObjectArgument() : Arguments[0];
  Arguments = Arguments.drop_front(!Member);

  const acsl::Contract *Entry = nullptr;
  bool Modelled = false;
  if (const Expr *Whole =
          Method->isTrivial() ? nullptr : modelledReceiver(Written)) {
    const CXXRecordDecl &Class = *objectTypeOf(*Whole)->getAsCXXRecordDecl();
    Entry = L.Specs.contractIn(Class, *Method);
    Modelled = true;
    if (Entry)
      Written = Whole;
    else if (L.Specs.modelOf(Class)->IsOpaque && !L.Specs.contractOf(*Method))
      refuseWithoutEntry(&E, *Method, Class);
  }

  Invocation Call{Method, &E};
  Call.Result = Result;
  Place Object{{}, objectTypeOf(*Written)};
  bool IsArray = Entry && Method->getParent()->isAggregate();
  L.Call->addArguments(Call, Arguments, Written, [&] {
    Object.At = Written->getType()->isPointerType()
                    ? Pointer::of(L.Exprs->value(Written))
                : IsArray ? L.Exprs->lender(Written).At
                          : L.Exprs->place(Written).At;
    Object = L.Exprs->frozen(Object);
  });
  requireObject(Object, &E);
  Call.This = Object.At;
  if (Entry)
    return callLibrary(L, Call, *Entry, Object.Type);
  if (Method->isTrivial()) {
    const Place &Source = *Call.Arguments[0].Object;
    L.Mem->requireReadable(L.Cells.regionOf(Source), Arguments[0]);
    if (!Method->getParent()->isEmpty())
      L.Mem->assignWhole(Object, Source, Written);
    return Object.At.value();
  }
  if (!Modelled)
    L.Mem->escape(Object.At);

  const auto *Callee = dyn_cast<MemberExpr>(E.getCallee()->IgnoreParens());
  if (!Method->isVirtual() || (Callee && Callee->hasQualifier()) ||
      Method->hasAttr<FinalAttr>() || Method->getParent()->isEffectivelyFinal())
    return invokeOn(Call, *Method, Object);
  return callVirtual(Call, Object);
}

} // namespace proviso::vcgen
