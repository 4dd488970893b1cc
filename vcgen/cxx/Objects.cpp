#include "vcgen/cxx/Objects.h"

#include "annotations/ClangVersions.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/Exceptions.h"
#include "vcgen/cxx/Methods.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace proviso::vcgen {

bool isPassedInPlace(QualType T) {
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return Class && Class->hasDefinition() &&
         (!Class->canPassInRegisters() || Class->hasNonTrivialDestructor());
}

void Objects::forEachElement(const Place &Array, bool Backwards,
                             llvm::function_ref<void(const Place &)> Visit) {
  constexpr unsigned MostElements = 32;
  const ConstantArrayType *Type = L.Context.getAsConstantArrayType(Array.Type);
  if (!Type || Type->getZExtSize() > MostElements)
    refuse({}, "an array of more than " + Twine(MostElements) +
                   " objects that have constructors or destructors");
  std::int64_t Count = Type->getSExtSize();
  for (std::int64_t I = 0; I < Count; ++I)
    Visit(L.Cells.element(Array, Code.number(Backwards ? Count - 1 - I : I)));
}

void Objects::callConstructor(const Place &Target, const CXXConstructExpr &E) {
  if (Target.Type->isArrayType())
    return forEachElement(Target, false,
                          [&](const Place &Part) { callConstructor(Part, E); });
  const CXXConstructorDecl *Constructor = E.getConstructor();
  const FunctionDecl *Definition = Constructor->getDefinition();
  Invocation Call{Definition ? Definition : Constructor, &E};
  Call.This = Target.At;
  L.Call->addArguments(Call, {E.getArgs(), E.getNumArgs()}, nullptr, nullptr,
                       /*InOrder=*/E.isListInitialization());
  if (!L.Specs.modelOf(*Constructor->getParent()))
    L.Mem->escape(Target.At);
  L.Call->invoke(Call);
  if (E.getConstructionKind() == CXXConstructionKind::Complete)
    L.Cxx->Members->noteComplete(Target);
}

void Objects::construct(const Place &Target, const CXXConstructExpr &E) {
  const CXXConstructorDecl &Constructor = *E.getConstructor();
  const CXXRecordDecl &Class = *Constructor.getParent();
  if (Class.getNumVBases() != 0)
    refuse(E.getExprLoc(), "a virtual base class");
  if (E.isElidable() && L.Context.getLangOpts().ElideConstructors)
    if (const auto *Source =
            dyn_cast<MaterializeTemporaryExpr>(E.getArg(0)->IgnoreParens());
        Source &&
        L.Context.hasSameUnqualifiedType(Source->getType(), E.getType()))
      return L.Inits->initialize(Target, Source->getSubExpr());
  if (E.requiresZeroInitialization())
    L.Inits->zero(Target);
  auto Construct = [&] {
    if (!Constructor.isTrivial()) {
      // A tag, such as the `0` that an ordering is compared with, has no
      // effect.
      if (!Class.isEmpty() || !Constructor.isConstexpr() ||
          !E.isEvaluatable(L.Context))
        callConstructor(Target, E);
      return;
    }
    if (!Constructor.isDefaultConstructor() && Class.isEmpty())
      L.Exprs->discard(E.getArg(0));
    else if (!Constructor.isDefaultConstructor())
      L.Mem->copy(Target, L.Inits->source(E.getArg(0)));
    L.Cxx->Members->noteComplete(Target);
  };

  const auto *Source =
      E.getNumArgs() == 0
          ? nullptr
          : dyn_cast<DeclRefExpr>(E.getArg(0)->IgnoreParenImpCasts());
  auto Named = Elided.find(
      {L.Active, Source ? dyn_cast<VarDecl>(Source->getDecl()) : nullptr});
  if (Named == Elided.end() || !L.Active->ResultPlace ||
      Target.At.value() != L.Active->ResultPlace->At.value() ||
      !Constructor.isCopyOrMoveConstructor())
    return Construct();
  Elision Return = Named->second;
  auto Keep = [&] { Code.assign(Return.IsAlive, Code.truth(false)); };
  if (Return.Happens.isTrue())
    return Keep();
  L.ifThenElse(Return.Happens, Keep, Construct);
}

/// The implicit copy of an array, in a class or a structured binding.
void Objects::copyElements(const Place &Target, const ArrayInitLoopExpr &E) {
  if (!L.Context.getBaseElementType(Target.Type)
           .isTriviallyCopyableType(L.Context))
    refuse(E.getExprLoc(),
           "copying an array of objects that have constructors");
  const Expr *Source = E.getCommonExpr()->getSourceExpr();
  L.Mem->copy(Target, L.Inits->source(Source));
}

void Objects::fillParts(const Place &Target,
                        llvm::ArrayRef<const Expr *> Inits) {
  if (!Target.Type->isStructureOrClassType())
    refuse({}, "initialising this type with parentheses");
  CxxLowering::Initializing Whole(*L.Cxx, Target);
  for (auto [M, Init] : llvm::zip(L.Types.membersOf(Target.Type), Inits))
    L.Inits->initialize(M.Field ? L.Cells.member(Target, *M.Field)
                                : L.Cells.base(Target, M.Type),
                        Init);
}

void Objects::initializeList(const Place &Target,
                             const CXXStdInitializerListExpr &E) {
  Place Array = L.Exprs->place(E.getSubExpr());
  std::int64_t Count =
      L.Context.getAsConstantArrayType(Array.Type)->getSExtSize();
  std::vector<Layout::Member> Fields = L.Types.membersOf(Target.Type);
  if (Fields.size() != 2 || !Fields[1].Type->isIntegerType())
    refuse(E.getExprLoc(), "this library's 'std::initializer_list'");
  L.Mem->initialize(L.Cells.member(Target, *Fields[0].Field), Array.At.value());
  L.Mem->initialize(L.Cells.member(Target, *Fields[1].Field),
                    {Code.number(Count)});
}

bool Objects::initialize(const Place &Target, const Expr &Init) {
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Init)) {
    construct(Target, *Construct);
  } else if (const auto *Inherited =
                 dyn_cast<CXXInheritedCtorInitExpr>(&Init)) {
    L.Call->invoke({Inherited->getConstructor(),
                    L.Active->CallSite,
                    L.Active->Arguments,
                    {},
                    Target.At});
  } else if (const auto *Loop = dyn_cast<ArrayInitLoopExpr>(&Init)) {
    copyElements(Target, *Loop);
  } else if (const auto *List = dyn_cast<CXXStdInitializerListExpr>(&Init)) {
    initializeList(Target, *List);
  } else if (const auto *Parts = dyn_cast<CXXParenListInitExpr>(&Init)) {
    fillParts(Target, Parts->getInitExprs());
  } else {
    return false;
  }
  return true;
}

void Objects::initializeParts(const CXXConstructorDecl &Constructor) {
  Place Whole = L.Cxx->objectOfThis();
  CxxLowering::Initializing Filling(*L.Cxx, Whole);
  // Clang lists them in the order in which they run.
  for (const CXXCtorInitializer *Init : Constructor.inits()) {
    Place Part = Whole;
    if (Init->isBaseInitializer())
      Part = L.Cells.base(Whole, QualType(Init->getBaseClass(), 0));
    else if (const IndirectFieldDecl *Path = Init->getIndirectMember())
      for (const NamedDecl *Step : Path->chain())
        Part = L.Cells.member(Part, *cast<FieldDecl>(Step));
    else if (Init->isMemberInitializer())
      Part = L.Cells.member(Whole, *Init->getMember());
    Scopes::Block Temporaries(*L.Scope);
    L.Inits->initialize(Part, Init->getInit());
    Temporaries.close();
    if (Part.Type.isDestructedType())
      L.Scope->push({[this, Part, Where = Init->getSourceLocation()] {
        if (L.Cxx->Throws->IsUnwinding)
          destroy(Part, Where);
      }});
  }
}

void Objects::destroy(const Place &Object, Site Where) {
  if (!Object.Type.isDestructedType())
    return;
  if (Object.Type->isArrayType())
    return forEachElement(Object, true,
                          [&](const Place &Part) { destroy(Part, Where); });
  const CXXDestructorDecl *Destructor =
      Object.Type->getAsCXXRecordDecl()->getDestructor();
  if (!Destructor || Object.Type->isUnionType())
    refuse(Where.Location, "destroying a '" + Object.Type.getAsString() + "'");
  const auto *Signature = Destructor->getType()->castAs<FunctionProtoType>();
  if (!isUnresolvedExceptionSpec(Signature->getExceptionSpecType()) &&
      !Signature->isNothrow() && L.Context.getLangOpts().CPlusPlus11)
    refuse(Where.Location, "a destructor that may throw");
  llvm::SaveAndRestore Calm(L.Cxx->Throws->IsUnwinding, false);
  const FunctionDecl *Definition = Destructor->getDefinition();
  // Clang defines an implicit destructor only once the program needs it.
  if (!Definition && Destructor->isDefaulted() &&
      !L.Specs.modelOf(*Destructor->getParent())) {
    Scopes::Block Parts(*L.Scope);
    destroyPartsLater(Object, Where);
    return Parts.close();
  }
  L.Call->invoke(
      {Definition ? Definition : Destructor, Where, {}, {}, Object.At});
}

Term Objects::pushDestructor(const Place &Object, Site Where) {
  Term IsAlive = L.startingAs(Code.truth(false));
  if (!Object.Type.isDestructedType())
    return IsAlive;
  ToDestroy.push_back({Object, IsAlive});
  L.Scope->push({[this, Object, IsAlive, Where] {
    L.ifThenElse(IsAlive, [&] { destroy(Object, Where); });
  }});
  return IsAlive;
}

void Objects::destroyLater(const Place &Object, Site Where) {
  if (Object.Type.isDestructedType())
    Code.assign(pushDestructor(Object, Where), Code.truth(true));
}

void Objects::handOver(const Place &Object) {
  for (const Pending &P : ToDestroy)
    if (P.Object.At.value() == Object.At.value())
      Code.assign(P.IsAlive, Code.truth(false));
}

void Objects::destroyPartsLater(const Place &Whole, Site Where) {
  if (Whole.Type->isUnionType())
    return;
  for (const Layout::Member &M : L.Types.membersOf(Whole.Type))
    if (M.Type.isDestructedType() &&
        !(M.Field && M.Field->isAnonymousStructOrUnion()))
      destroyLater(M.Field ? L.Cells.member(Whole, *M.Field)
                           : L.Cells.base(Whole, M.Type),
                   Where);
}

void Objects::reserveExtended(const VarDecl &V) {
  auto Visit = [&](auto &Self, const Stmt *S) -> void {
    if (const auto *Default = dyn_cast_or_null<CXXDefaultInitExpr>(S))
      S = Default->getExpr();
    if (!S || isa<CompoundStmt>(S))
      return;
    // Inner ones are complete first, and so are destroyed last.
    for (const Stmt *Child : S->children())
      Self(Self, Child);
    if (const auto *E = dyn_cast<MaterializeTemporaryExpr>(S);
        E && E->getExtendingDecl() == &V) {
      Place Object = L.Scope->temporary(E->getSubExpr()->getType());
      Extended[E] = {Object, pushDestructor(Object, E)};
    }
  };
  Visit(Visit, V.getInit());
}

Place Objects::materialize(const MaterializeTemporaryExpr &E) {
  const Expr *Init = E.getSubExpr();
  SmallVector<const Expr *> Commas;
  SmallVector<SubobjectAdjustment> Adjustments;
  Init->skipRValueSubobjectAdjustments(Commas, Adjustments);
  if (!Adjustments.empty())
    refuse(E.getExprLoc(), "binding a reference to a part of this temporary");
  if (E.getStorageDuration() == SD_FullExpression)
    return L.Inits->materialize(Init, E.getType());
  auto Found = Extended.find(&E);
  if (Found == Extended.end())
    refuse(E.getExprLoc(), "extending the life of this temporary");
  Pending Room = Found->second;
  L.Inits->initialize(Room.Object, Init);
  Code.assign(Room.IsAlive, Code.truth(true));
  return Room.Object;
}

/// Whether the program could tell a copy or a move from none.
bool Objects::isCopyObservable(QualType T) const {
  const CXXRecordDecl *Class =
      T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Class || Class->isTriviallyCopyable() || L.Specs.modelOf(*Class))
    return false;
  auto IsOwn = [](const CXXConstructorDecl *C) {
    return C->isCopyOrMoveConstructor() && C->isUserProvided();
  };
  return llvm::any_of(Class->ctors(), IsOwn) ||
         (Class->getDestructor() && Class->getDestructor()->isUserProvided()) ||
         llvm::any_of(
             L.Types.membersOf(acsl::typeDeclaredBy(*Class)),
             [&](const Layout::Member &M) { return isCopyObservable(M.Type); });
}

Place Objects::declare(const VarDecl &V) {
  const std::optional<Place> &Result = L.Active->ResultPlace;
  bool MayBeResult =
      V.isNRVOVariable() && Result && isPassedInPlace(V.getType());
  Place Object = L.Scope->reserve(V, /*GetsValue=*/true);
  Site Where(V.getLocation(), V.getLocation());
  Term Happens;
  if (MayBeResult) {
    // The language lets the compiler choose.
    Happens = isCopyObservable(V.getType())
                  ? Code.arbitrary("elided", Sort::Bool)
                  : Code.truth(true);
    Object.At = {ite(Happens, Result->At.Object, Object.At.Object),
                 ite(Happens, Result->At.Offset, Object.At.Offset)};
    L.Active->Locals[&V] = Object;
  }
  if (V.getInit())
    L.Inits->initialize(Object, V.getInit());
  if (!MayBeResult) {
    destroyLater(Object, Where);
    return Object;
  }
  Term IsAlive = pushDestructor(Object, Where);
  Code.assign(IsAlive, Code.truth(true));
  Elided[{L.Active, &V}] = {Happens, IsAlive};
  return Object;
}

/// The initialiser of `new T[Count]`.
void Objects::initializeElements(const Place &First, Term Count,
                                 const Expr &Init) {
  const auto *Construct = dyn_cast<CXXConstructExpr>(&Init);
  const auto *List = dyn_cast<InitListExpr>(&Init);
  const Expr *Filler = List ? List->getArrayFiller() : &Init;
  bool Trivial = Construct && Construct->getConstructor()->isTrivial();
  if (Trivial && !Construct->requiresZeroInitialization())
    return;
  if (!Trivial && ((Filler && !isa<ImplicitValueInitExpr>(Filler)) ||
                   (List && List->isStringLiteralInit())))
    refuse(Init.getExprLoc(), "this way to initialise the elements of 'new[]'");
  L.Mem->zero(L.Cells.regionOf(First, Count));
  if (!List)
    return;
  L.require(Count >= List->getNumInits(), ObligationKind::Exception, &Init,
            "the array has room for its initialisers",
            "the array can be too short for its initialisers");
  std::int64_t Size = L.Types.sizeOf(First.Type);
  for (unsigned I = 0; I < List->getNumInits(); ++I)
    L.Inits->initialize({First.At.plus(I * Size), First.Type},
                        List->getInit(I));
}

static void requireStandard(const FunctionDecl *Operator, Site Where) {
  const SourceManager &Sources = Operator->getASTContext().getSourceManager();
  const FunctionDecl *Definition = Operator->getDefinition();
  if (!Operator->isReplaceableGlobalAllocationFunction() ||
      (Definition && !Sources.isInSystemHeader(Definition->getLocation())))
    refuse(Where.Location, "the program's own " + quoted(*Operator));
}

Pointer Objects::allocate(const CXXNewExpr &E) {
  bool MayFail = E.shouldNullCheckAllocation();
  if (E.getNumPlacementArgs() > MayFail)
    refuse(E.getExprLoc(), "placement 'new'");
  requireStandard(E.getOperatorNew(), &E);
  QualType T = E.getAllocatedType();
  Term Count = Code.number(1);
  if (E.isArray()) {
    if (!E.getArraySize() || T.isDestructedType())
      refuse(E.getExprLoc(), "'new[]' of '" + T.getAsString() + "'");
    Count = Code.freeze(L.Exprs->value(*E.getArraySize())[0]);
    std::string What = "the length in " + L.quote(E.getSourceRange());
    L.require(within(Count * L.Types.sizeOf(T), L.Cells.rangeOf({Plane::Size})),
              ObligationKind::Exception, &E, What + " is valid",
              What + " can be negative or too large, which throws");
  }
  Term Object = L.startingAs(Code.number(0));
  auto Make = [&] {
    Place New{Pointer::startOf(L.Mem->allocate(
                  "new", Count * L.Types.sizeOf(T), L.Types.cellsOf(T),
                  E.isArray() ? Allocator::NewArray : Allocator::New)),
              T};
    if (E.hasInitializer() && E.isArray())
      initializeElements(New, Count, *E.getInitializer());
    else if (E.hasInitializer())
      L.Inits->initialize(New, E.getInitializer());
    Code.assign(Object, New.At.Object);
    return New.At;
  };
  if (!MayFail)
    return Make();
  L.ifThenElse(Code.arbitrary("allocated", Sort::Bool), [&] { Make(); });
  return Pointer::startOf(Object);
}

void Objects::deallocate(const CXXDeleteExpr &E) {
  QualType T = E.getDestroyedType();
  if (T->isIncompleteType() || (E.isArrayForm() && T.isDestructedType()))
    refuse(E.getExprLoc(), "this way to delete '" + T.getAsString() + "'");
  requireStandard(E.getOperatorDelete(), &E);
  Place Object{Pointer::of(L.freeze(L.Exprs->value(E.getArgument()),
                                    E.getArgument()->getType())),
               T};
  Allocator Origin = E.isArrayForm() ? Allocator::NewArray : Allocator::New;
  if (!T->getAsCXXRecordDecl())
    return L.Mem->deallocate(Object.At, Origin, &E);
  L.ifThenElse(negation(Object.At.isNull()), [&] {
    L.Cxx->Members->destroyDynamic(Object, &E, [&](Pointer Whole) {
      L.Mem->deallocate(Whole, Origin, &E);
    });
  });
}

} // namespace proviso::vcgen
