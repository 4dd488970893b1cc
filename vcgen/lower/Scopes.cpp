#include "vcgen/lower/Scopes.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Memory.h"
#include "vcgen/lower/Watches.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace proviso::vcgen {

void Scopes::push(Cleanup C) {
  Cleanups.push_back(std::make_shared<const Cleanup>(std::move(C)));
}

void Scopes::unwindTo(unsigned Depth) {
  // A clean-up may call a function, which must not unwind through it again.
  Stack Whole = Cleanups;
  while (depth() > Depth) {
    std::shared_ptr<const Cleanup> C = Cleanups.back();
    Cleanups.pop_back();
    if (C->Leave)
      C->Leave();
  }
  Cleanups = std::move(Whole);
}

void Scopes::Block::close() {
  while (S.depth() > Depth) {
    std::shared_ptr<const Cleanup> C = S.Cleanups.back();
    S.Cleanups.pop_back();
    if (C->Leave)
      C->Leave();
    if (C->Forget)
      C->Forget();
  }
  S.L.Watched = Watched;
}

void Scopes::arriveFrom(const Stack &From, Site Jump) {
  unsigned Shared = 0;
  while (Shared < std::min(From.size(), Cleanups.size()) &&
         From[Shared] == Cleanups[Shared])
    ++Shared;
  Stack Here = std::exchange(Cleanups, From);
  unwindTo(Shared);
  Cleanups = std::move(Here);
  for (const auto &C : llvm::drop_begin(Cleanups, Shared)) {
    if (!C->Bypass)
      refuse(Jump.Location, "a jump into the scope of this kind of object");
    C->Bypass();
  }
}

void Scopes::jumpTo(const Target &T, Site Jump) {
  if (L.InGhost && !T.IsGhost)
    throw Refusal{{Jump.Location, Jump.Range,
                   "ghost code cannot change where real code goes"}};
  unwindTo(T.Depth);
  L.Code.jump(T.To);
}

std::optional<Place> Scopes::find(const ValueDecl &D) const {
  auto Found = L.Active->Locals.find(&D);
  if (Found == L.Active->Locals.end())
    return std::nullopt;
  return Found->second;
}

Term Scopes::bytesOf(const VariableArrayType &T) const {
  auto Found = VariableSizes.find(T.getSizeExpr());
  if (Found == VariableSizes.end())
    refuse({}, "this variable-length type");
  return Found->second;
}

static bool runsCode(const Stmt &S) {
  return isa<CallExpr, CXXConstructExpr, CXXDefaultInitExpr>(S) ||
         llvm::any_of(S.children(), [](const Stmt *Child) {
           return Child && runsCode(*Child);
         });
}

/// Constructors, destructors and callees that build their result in place write
/// even a constant of class type.
static bool isNeverWritten(const VarDecl &V) {
  QualType T = V.getType();
  const auto *Class = T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return T.isConstant(V.getASTContext()) &&
         (!Class || (Class->isTrivial() && !Class->hasMutableFields() &&
                     V.getInit() && !runsCode(*V.getInit())));
}

Place Scopes::reserveObject(const VarDecl &V) {
  QualType T = V.getType();
  Term Bytes;
  if (const VariableArrayType *Array = L.Context.getAsVariableArrayType(T)) {
    if (T->getAs<TypedefType>() || T->getAs<TypeOfExprType>())
      refuse(V.getLocation(), "a variable-length type that has a name");
    const Expr *Length = Array->getSizeExpr();
    Term Count = L.Exprs->value(Length)[0];
    Bytes = L.Code.freeze(Count * L.Types.sizeOf(Array->getElementType()));
    L.require(Count > 0 && within(Bytes, L.Cells.rangeOf({Plane::Size})),
              ObligationKind::Memory, Length,
              "the length of " + quoted(V) + " is positive and fits in memory",
              "the length of " + quoted(V) + " can be too small or too large");
    VariableSizes[Length] = Bytes;
  } else {
    Bytes = L.Code.number(L.Types.sizeOf(T));
  }
  bool Constant = isNeverWritten(V);
  auto Allocate = [this, &V, T, Bytes, Constant] {
    return L.Mem->allocate(V.getNameAsString(), Bytes, L.Types.cellsOf(T),
                           Allocator::None, !Constant);
  };
  Term Object = Allocate();
  L.Mem->own(Object, V);
  push({[this, Object] { L.Mem->release(Object); },
        [this, Object, Allocate] { L.Code.assign(Object, Allocate()); },
        [this, Object] { L.Mem->disown(Object); }});
  Place P{Pointer::startOf(Object), T};
  P.IsDeclared = true;
  return P;
}

/// Whether the expression reads the variable that it initialises.
static bool mentionsItself(const Stmt *S, const VarDecl &V) {
  if (const auto *Ref = dyn_cast_or_null<DeclRefExpr>(S))
    return Ref->getDecl() == &V;
  return S && llvm::any_of(S->children(), [&](const Stmt *Child) {
           return mentionsItself(Child, V);
         });
}

Place Scopes::reserve(const VarDecl &V, bool GetsValue) {
  QualType T = V.getType();
  Place P{L.Cells.null(), T};
  if (T.isRestrictQualified())
    L.trust(Assumption::Model, "",
            "that the promise of 'restrict' on " + quoted(V) + " is kept");
  if (T->isVariablyModifiedType() && !T->isArrayType())
    refuse(V.getLocation(), "a pointer to a variable-length array");
  if (Layout::isAggregate(T) || L.Found.Addressed.contains(&V)) {
    P = reserveObject(V);
  } else {
    std::string Name = V.getNameAsString();
    bool AlwaysSet = GetsValue && !L.Found.Bypassed.contains(&V);
    Register &R = Registers.emplace_back(
        Register{&V, L.declare(Name, T),
                 AlwaysSet ? L.Code.truth(true)
                           : L.Code.declare(Name + ".set", Sort::Bool)});
    auto Clear = [this, &R] {
      for (Term Part : R.Parts)
        L.Code.havoc(Part);
      if (R.Initialized.isTrue())
        L.Found.Bypassed.insert(R.Decl);
      else
        L.Code.assign(R.Initialized, L.Code.truth(false));
    };
    if (!AlwaysSet)
      Clear();
    push({nullptr, Clear});
    P.InRegister = &R;
  }
  return L.Active->Locals[&V] = P;
}

Place Scopes::temporary(QualType T) {
  Place P = L.Mem->allocate("temporary", T);
  // On a path that does not make it, the null object is released in its stead.
  Term Made = L.startingAs(L.Code.number(0));
  L.Code.assign(Made, P.At.Object);
  push({[this, Made] { L.Mem->release(Made); }, [] {}});
  return P;
}

void Scopes::addCleanupCall(const VarDecl &V, const Place &P) {
  const auto *Attribute = V.getAttr<CleanupAttr>();
  if (!Attribute)
    return;
  Pointer Address = L.Exprs->addressOf(P);
  push({[this, Attribute, Address] {
    Invocation Call{Attribute->getFunctionDecl(), Attribute->getLocation()};
    Call.Arguments = {{Address.value()}};
    L.Call->invoke(Call);
  }});
}

void Scopes::declare(const VarDecl &V) {
  if (L.Cxx->declare(V))
    return;
  if (V.hasGlobalStorage()) {
    if (V.getInit() && L.Context.getLangOpts().CPlusPlus &&
        !V.hasConstantInitialization())
      refuse(V.getLocation(),
             "a static variable that is initialised at run time");
    return;
  }
  if (V.hasAttr<BlocksAttr>() || V.hasAttr<AsmLabelAttr>())
    refuse(V.getLocation(), "the storage of " + quoted(V));
  const Expr *Init = V.getInit();
  Place P = reserve(V, Init && !mentionsItself(Init, V));
  if (Init)
    L.Inits->initialize(P, Init);
  addCleanupCall(V, P);
  watchLocal(L, V.getNameAsString(), P);
}

void Scopes::bind(const ParmVarDecl &P, const Operand &Argument) {
  if (L.Cxx->bind(P, Argument))
    return;
  if (P.getType()->isReferenceType()) {
    L.Active->Locals[&P] = *Argument.Object;
    return;
  }
  // The body gets a copy, so the contract goes on seeing the value on entry.
  Place Own = reserve(P, /*GetsValue=*/true);
  if (Argument.Object)
    L.Mem->copy(Own, *Argument.Object);
  else
    L.Mem->initialize(Own, Argument.Scalar);
  if (!Argument.Object)
    watchLocal(L, P.getNameAsString(), Own);
}

} // namespace proviso::vcgen
