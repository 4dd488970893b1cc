#include "vcgen/cxx/ClassContracts.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/Methods.h"
#include "vcgen/cxx/Objects.h"
#include "vcgen/cxx/Owners.h"
#include "vcgen/logic/Translator.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"

using namespace clang;

namespace proviso::vcgen {

static bool inheritsContract(acsl::Specifications &Specs,
                             const FunctionDecl &F) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&F);
  return Method &&
         llvm::any_of(
             Method->overridden_methods(), [&](const CXXMethodDecl *Base) {
               const acsl::Contract *C = Specs.contractOf(*Base);
               return (C && !C->InLibrary) || inheritsContract(Specs, *Base);
             });
}

static bool hasInvariant(acsl::Specifications &Specs,
                         const CXXRecordDecl &Class) {
  return !Specs.invariantsOf(Class).empty() ||
         llvm::any_of(Class.bases(), [&](const CXXBaseSpecifier &Base) {
           return hasInvariant(Specs, *Base.getType()->getAsCXXRecordDecl());
         });
}

bool hasImplicitContract(acsl::Specifications &Specs, const FunctionDecl &F) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&F);
  if (!Method || !Method->isImplicitObjectMemberFunction())
    return false;
  bool MayChange =
      !isa<CXXDestructorDecl>(F) && !F.isDefaulted() &&
      (!Method->isConst() || Method->getParent()->hasMutableFields());
  return inheritsContract(Specs, F) ||
         (MayChange && F.getAccess() == AS_public &&
          hasInvariant(Specs, *Method->getParent()));
}

Term throwsWhen(Lowering &L, const BoundContract &Bound) {
  TermList Ways;
  if (Bound.Clauses)
    for (const acsl::Clause &Throws : Bound.Clauses->Throws)
      Ways.push_back(L.Claims->termBefore(Bound, Throws));
  return L.Code.any(Ways);
}

Pointer addressOf(Translator &Clause, const acsl::Expr &Place) {
  acsl::Expr Address;
  Address.Kind = acsl::ExprKind::AddressOf;
  Address.Operands = {&Place};
  return Clause.pointer(Address);
}

std::vector<Modelled> containersOf(Lowering &L, const acsl::Locations &Clause,
                                   const Environment &Env) {
  std::vector<Modelled> Found;
  Translator Items(L.Logic, Env);
  for (const acsl::Expr *Item : Clause.Items) {
    const acsl::Type &T = itemTypeOf(*Item);
    if (T.K != acsl::Type::C ||
        L.Cxx->Storage->ownersIn({L.Cells.null(), T.CType}).empty())
      continue;
    if (Item->Ty.K == acsl::Type::Set)
      refuse(Item->Location, "'assigns' of a range of containers", Item->Range);
    llvm::append_range(
        Found, L.Cxx->Storage->ownersIn({addressOf(Items, *Item), T.CType}));
  }
  return Found;
}

/// Even a constant object of such a class is writable.
static bool mayBeWritten(QualType T) {
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return !T.isConstQualified() ||
         (Class && Class->hasDefinition() && Class->hasMutableFields());
}

static bool isClass(QualType T) {
  return T->isStructureOrClassType() && !T->isIncompleteType();
}

std::vector<ClassContracts::Crossing>
ClassContracts::crossings(const FunctionDecl &F,
                          llvm::ArrayRef<Operand> Arguments,
                          std::optional<Pointer> This, Edge At) {
  std::vector<Crossing> Found;
  const auto *Method = dyn_cast<CXXMethodDecl>(&F);
  bool Exists = isa<CXXConstructorDecl>(F)
                    ? At == Returning
                    : !isa<CXXDestructorDecl>(F) || At == Entering;
  if (This && Exists &&
      (F.getAccess() == AS_public || Method->isVirtual() ||
       isa<CXXConstructorDecl>(F)))
    Found.push_back({receiverOf(F, *This), Code.truth(true)});
  for (auto [P, Argument] : llvm::zip(F.parameters(), Arguments)) {
    QualType T = P->getType();
    // A private member may be handed its own class in the middle of a change.
    if (Method && F.getAccess() != AS_public &&
        declaresSameEntity(T->getPointeeCXXRecordDecl(), Method->getParent()))
      continue;
    if (T->isPointerType() && isClass(T->getPointeeType())) {
      Place Target{Pointer::of(Argument.Scalar), T->getPointeeType()};
      Found.push_back({Target, L.Cells.valid(L.Mem->now(),
                                             L.Cells.regionOf(Target), false)});
    } else if (isClass(T.getNonReferenceType()) &&
               (T->isReferenceType() || At == Entering)) {
      Found.push_back({*Argument.Object, Code.truth(true)});
    }
  }
  return Found;
}

void ClassContracts::invariants(const Crossing &C,
                                std::optional<Site> RequiredAt) {
  const CXXRecordDecl *Class = C.Object.Type->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition() || Class->isUnion())
    return;
  if (L.Specs.modelOf(*Class)) {
    for (const Place &Field : ownersIn(L, C.Object))
      stateOwnership(L, Field, C.When, RequiredAt);
    return;
  }
  for (const Layout::Member &M : L.Types.membersOf(C.Object.Type))
    if (M.Type->isRecordType())
      invariants({{C.Object.At.plus(M.Offset), M.Type}, C.When}, RequiredAt);
  Environment Env{{L.Mem->now()}, nullptr};
  Env.This = C.Object.At;
  for (const acsl::DataInvariant *I : L.Specs.invariantsOf(*Class)) {
    refuseIfBroken(I->Broken);
    Contracts::Wording Words{ObligationKind::Invariant, "class invariant"};
    Words.At = RequiredAt;
    if (RequiredAt)
      L.Claims->require(I->Claim, Env, C.When, Words);
    else
      L.Claims->assume(I->Claim, Env, C.When);
  }
}

void ClassContracts::assumeOperands() {
  const Activation &Self = *L.Active;
  Buffers &Storage = *L.Cxx->Storage;
  auto AssumeObject = [&](const Place &Object) {
    Code.assume(L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Object),
                              mayBeWritten(Object.Type)));
    Storage.assumeNoBuffer(Object.At.Object, /*OfScalars=*/true);
    Storage.assumeHandedOver(Object);
  };
  if (Self.This && !isa<CXXConstructorDecl>(Self.Function))
    AssumeObject(L.Cxx->objectOfThis());
  for (auto [P, Argument] :
       llvm::zip(Self.Function->parameters(), Self.Arguments)) {
    QualType T = P->getType();
    if (T->isPointerType() && isClass(T->getPointeeType())) {
      Place Target{Pointer::of(Argument.Scalar), T->getPointeeType()};
      Storage.assumeNoBuffer(Target.At.Object, /*OfScalars=*/true);
      if (!Storage.modelledIn(Target).empty())
        L.ifThenElse(
            L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Target), false),
            [&] { Storage.assumeHandedOver(Target); });
    } else if (isClass(T.getNonReferenceType())) {
      AssumeObject(*Argument.Object);
    }
  }
  for (unsigned I = 0; I < L.Found.Statics.size(); ++I) {
    const auto *D = dyn_cast<const ValueDecl *>(L.Found.Statics[I]);
    Place Global =
        D ? L.Globals.placeOf(*D)
          : L.Globals.placeOf(*cast<const StringLiteral *>(L.Found.Statics[I]));
    Storage.assumeNoBuffer(Global.At.Object, /*OfScalars=*/false);
    Storage.assumeHandedOver(Global);
  }
}

void ClassContracts::inherit(const CXXMethodDecl &Method) {
  const Activation &Self = *L.Active;
  const CXXRecordDecl &Class = *cast<CXXMethodDecl>(Self.Function)->getParent();
  for (const CXXMethodDecl *Base : Method.overridden_methods()) {
    inherit(*Base);
    const acsl::Contract *C = L.Specs.contractOf(*Base);
    if (!C || C->InLibrary)
      continue;
    refuseIfBroken(C->Broken);
    std::optional<std::int64_t> Offset =
        offsetOfBase(L.Types, Class, *Base->getParent());
    if (!Offset ||
        !L.Context.hasSameType(Base->getReturnType(), Method.getReturnType()))
      refuse(Method.getLocation(),
             "an override with a covariant result, or in a repeated base,");
    BoundContract Bound{
        C, Self.Entry, Self.Arguments, Self.This->plus(*Offset), false, Base};
    TermList Holds;
    for (const acsl::Behavior &B : C->Behaviors)
      for (const acsl::Clause &Requires : B.Requires)
        Holds.push_back(L.Claims->assumption(Requires, L.Claims->before(Bound),
                                             L.Claims->applies(Bound, B)));
    Overridden.push_back({Base, Bound, Code.all(Holds)});
  }
}

const BoundContract *ClassContracts::measured() const {
  const BoundContract &Own = L.Claims->Own;
  if (Own.Clauses && Own.Clauses->Decreases)
    return &Own;
  for (const Inherited &Base : Overridden)
    if (Base.Bound.Clauses->Decreases)
      return &Base.Bound;
  return nullptr;
}

/// A caller through the base goes by the base's `terminates` and `decreases`.
void ClassContracts::requireEndsAsPromised(const Inherited &Base) {
  const acsl::Contract &Promised = *Base.Bound.Clauses;
  Term When = Base.Applies;
  if (Promised.Terminates)
    When = When && L.Claims->termBefore(Base.Bound, *Promised.Terminates);
  const BoundContract &Own = L.Claims->Own;
  if (Own.Clauses && Own.Clauses->Terminates)
    L.Claims->require(*Own.Clauses->Terminates, L.Claims->before(Own), When,
                      {ObligationKind::Termination, "condition to terminate"});
  const BoundContract *Measured = measured();
  if (!Promised.Decreases || Measured == &Base.Bound ||
      !L.Opts.CheckTermination)
    return;
  const acsl::Clause &Measure = *Measured->Clauses->Decreases;
  std::string What = "the measure '" + Measure.Body->Spelling + "'";
  std::string Whose =
      "that of '" + Base.Method->getQualifiedNameAsString() + "'";
  L.require(
      implies(When, L.Claims->termBefore(*Measured, Measure) <=
                        L.Claims->termBefore(Base.Bound, *Promised.Decreases)),
      ObligationKind::Termination, L.Active->Function->getLocation(),
      What + " is at most " + Whose, What + " can exceed " + Whose);
}

void ClassContracts::enterFunction() {
  const Activation &Self = *L.Active;
  assumeOperands();
  for (const Crossing &C :
       crossings(*Self.Function, Self.Arguments, Self.This, Entering))
    invariants(C, std::nullopt);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Self.Function))
    inherit(*Method);

  const BoundContract &Own = L.Claims->Own;
  TermList Ways;
  for (const Inherited &Base : Overridden) {
    Ways.push_back(Base.Applies);
    requireEndsAsPromised(Base);
    if (!Own.Clauses)
      continue;
    // A caller through the base knows only the base's preconditions.
    std::string Whose = " follows from those of '" +
                        Base.Method->getQualifiedNameAsString() + "'";
    L.ifThenElse(Base.Applies && Code.arbitrary("through_base", Sort::Bool),
                 [&] {
                   L.Claims->requirePreconditions(
                       Own, {ObligationKind::Precondition, "precondition",
                             Whose, " is not one that" + Whose});
                   Code.stop();
                 });
  }
  if (!Own.Clauses && !Overridden.empty())
    Code.assume(Code.any(Ways));
}

void ClassContracts::extendFrame() {
  auto Extend = [&](Frame &Into, Frame More, Term When) {
    for (Frame::Case &Case : More.Cases) {
      Case.When = Case.When && When;
      Into.Cases.push_back(std::move(Case));
    }
  };
  for (const Inherited &Base : Overridden) {
    Extend(L.Mem->Assignable, L.Claims->assignsOf(Base.Bound), Base.Applies);
    Extend(L.Mem->Freeable, L.Claims->freesOf(Base.Bound), Base.Applies);
  }
  // Nothing can look at an object after its destructor.
  if (isa<CXXDestructorDecl>(L.Active->Function))
    for (Frame::Case &Case : L.Mem->Assignable.Cases)
      Case.Regions.push_back(L.Cells.regionOf(L.Cxx->objectOfThis()));
}

Term ClassContracts::mayThrow() {
  const BoundContract &Own = L.Claims->Own;
  TermList Allowed;
  if (Own.Clauses || Overridden.empty())
    Allowed.push_back(throwsWhen(L, Own));
  for (const Inherited &Base : Overridden)
    Allowed.push_back(implies(Base.Applies, throwsWhen(L, Base.Bound)));
  return Code.all(Allowed);
}

void ClassContracts::leaveFunction(std::optional<Operand> Result, Site Return) {
  const Activation &Self = *L.Active;
  for (const Inherited &Base : Overridden) {
    std::string Whose = " of '" + Base.Method->getQualifiedNameAsString() + "'";
    Contracts::Wording Words{ObligationKind::Postcondition, "postcondition",
                             Whose + " holds", Whose + " can be false", Return};
    for (const acsl::Behavior &B : Base.Bound.Clauses->Behaviors)
      for (const acsl::Clause &Ensures : B.Ensures)
        L.Claims->require(Ensures, L.Claims->after(Base.Bound, Result),
                          Base.Applies && L.Claims->applies(Base.Bound, B),
                          Words);
  }
  for (const Crossing &C :
       crossings(*Self.Function, Self.Arguments, Self.This, Returning))
    invariants(C, Return);
  if (Self.ResultPlace)
    invariants({*Self.ResultPlace, Code.truth(true)}, Return);
  if (Self.ResultPlace && L.Claims->Own.Clauses)
    stateFreshOwners(L, L.Claims->Own, *Self.ResultPlace, Return);
  for (const Inherited &Base : Overridden)
    if (Self.ResultPlace)
      stateFreshOwners(L, Base.Bound, *Self.ResultPlace, Return);
}

void ClassContracts::leaveByException(Site Throw) {
  const Activation &Self = L.outermost();
  for (const Crossing &C :
       crossings(*Self.Function, Self.Arguments, Self.This, Throwing))
    invariants(C, Throw);
}

void ClassContracts::beforeCall(const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  if (Call.This && !isa<CXXConstructorDecl>(F)) {
    Place Object = receiverOf(F, *Call.This);
    L.require(L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Object),
                            mayBeWritten(Object.Type)),
              ObligationKind::Memory, Call.Where,
              "the object of " + quoted(F) + " is valid",
              "the object of " + quoted(F) + " can be invalid or constant");
  }
  for (const Crossing &C : crossings(F, Call.Arguments, Call.This, Entering))
    invariants(C, Call.Where);
}

void ClassContracts::afterWrites(const Invocation &Call,
                                 const BoundContract &Bound) {
  const FunctionDecl &F = *Call.Callee;
  Buffers &Storage = *L.Cxx->Storage;
  // As for cells, the last clause that applies is the one that counts.
  Term Unlimited =
      Code.truth(!F.hasAttr<ConstAttr>() && !F.hasAttr<PureAttr>());
  for (const acsl::Behavior &B :
       llvm::reverse(Bound.Clauses ? ArrayRef(Bound.Clauses->Behaviors)
                                   : ArrayRef<acsl::Behavior>())) {
    if (!B.Assigns)
      continue;
    Term Applies = L.Claims->applies(Bound, B);
    std::vector<Modelled> Listed =
        containersOf(L, *B.Assigns, L.Claims->before(Bound));
    if (isa<CXXConstructorDecl>(F))
      llvm::erase_if(Listed, [&](const Modelled &M) {
        return M.Object.At.Object == Call.This->Object;
      });
    if (!Listed.empty())
      L.ifThenElse(Unlimited && Applies, [&] {
        for (const Modelled &M : Listed) {
          Storage.relocate(M, L.Mem->at(Bound.Before), Code.truth(true),
                           /*KeepsContents=*/false);
          Storage.resize(M);
        }
        for (const Modelled &M : Listed)
          Storage.assumeHandedOver(M.Object);
      });
    Unlimited = Unlimited && negation(Applies);
  }
  if (!Unlimited.isFalse())
    L.ifThenElse(Unlimited, [&] { Storage.forgetReachable(); });
  if (!Bound.Clauses)
    return;

  // The callee's contract accounts for the end of its parameters.
  for (auto [P, Argument] : llvm::zip(F.parameters(), Call.Arguments))
    if (isPassedInPlace(P->getType())) {
      L.Cxx->Lives->handOver(*Argument.Object);
      for (const Modelled &M : Storage.ownersIn(*Argument.Object))
        Storage.release(M);
    }
  for (const Crossing &C : crossings(F, Call.Arguments, Call.This, Throwing)) {
    invariants(C, std::nullopt);
    if (C.When.isTrue())
      Storage.assumeIntact(C.Object);
  }
}

/// The members that a constructor visibly gives a value.
void ClassContracts::markInitialized(const CXXConstructorDecl &Constructor,
                                     const Place &Object) {
  for (const CXXCtorInitializer *Init : Constructor.inits()) {
    const Expr *Given = Init->getInit()->IgnoreImplicit();
    if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(Given))
      Given = Default->getExpr()->IgnoreImplicit();
    Place Part = Object;
    if (Init->isMemberInitializer())
      Part = L.Cells.member(Object, *Init->getMember());
    else if (Init->isBaseInitializer())
      Part = L.Cells.base(Object, QualType(Init->getBaseClass(), 0));
    else if (!Init->isDelegatingInitializer())
      continue;
    const auto *Inner = dyn_cast<CXXConstructExpr>(Given);
    const auto *Next = Inner ? cast_or_null<CXXConstructorDecl>(
                                   Inner->getConstructor()->getDefinition())
                             : nullptr;
    if (!Inner || Inner->requiresZeroInitialization() ||
        Inner->getConstructor()->isCopyOrMoveConstructor() ||
        (Inner->getConstructor()->getParent()->isInStdNamespace() &&
         !Inner->getConstructor()->isTrivial()))
      L.Mem->markInitialized(L.Cells.regionOf(Part));
    else if (Next && Part.Type->isRecordType() && Next != &Constructor)
      markInitialized(*Next, Part);
  }
}

void ClassContracts::afterReturn(const Invocation &Call,
                                 const BoundContract &Bound) {
  Buffers &Storage = *L.Cxx->Storage;
  std::optional<Place> Constructed = L.Cxx->constructedBy(Call);
  if (const FunctionDecl *Definition = Call.Callee->getDefinition();
      Constructed && Definition)
    markInitialized(cast<CXXConstructorDecl>(*Definition), *Constructed);
  for (const std::optional<Place> &Made : {Call.Result, Constructed}) {
    if (!Made)
      continue;
    for (const Modelled &M : Storage.ownersIn(*Made)) {
      Storage.create(M);
      Storage.resize(M);
    }
    Storage.assumeHandedOver(*Made);
    if (Bound.Clauses)
      invariants({*Made, Code.truth(true)}, std::nullopt);
  }
  if (Call.Result && Bound.Clauses)
    stateFreshOwners(L, Bound, *Call.Result, std::nullopt);
  if (isa<CXXDestructorDecl>(Call.Callee))
    for (const Modelled &M :
         Storage.ownersIn(receiverOf(*Call.Callee, *Call.This)))
      Storage.release(M);
}

} // namespace proviso::vcgen
