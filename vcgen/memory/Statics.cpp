#include "vcgen/memory/Statics.h"

#include "vcgen/Refusal.h"
#include "vcgen/ir/Program.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace proviso::vcgen {

/// Constant tables may point to more tables without end. Past this many facts
/// the contents of the remaining ones stay unknown.
static constexpr unsigned MostFacts = 1200;

Place Statics::placeOf(Object O) {
  Found.Statics.insert(O);
  Integer Number = llvm::find(Found.Statics, O) - Found.Statics.begin() + 1;
  QualType Type;
  if (const auto *Literal = dyn_cast<const StringLiteral *>(O)) {
    Type = Literal->getType();
  } else {
    const auto *D = cast<const ValueDecl *>(O);
    Type = cast<ValueDecl>(D->getMostRecentDecl())->getType();
    if (const auto *V = dyn_cast<VarDecl>(D); V && File.Calls.isPrivate(*V))
      Number = Number + Program::lastSharedObject();
  }
  Place P{Pointer::startOf(Cells.number(Number)), Type};
  P.IsDeclared = true;
  return P;
}

Place Statics::placeOf(const ValueDecl &VariableOrFunction) {
  const auto *D = cast<ValueDecl>(VariableOrFunction.getCanonicalDecl());
  const Decl *Latest = D->getMostRecentDecl();
  if (Latest->hasAttr<AliasAttr>() || Latest->hasAttr<WeakAttr>() ||
      (isa<VarDecl>(Latest) && Latest->hasAttr<AsmLabelAttr>()))
    refuse({}, "the weak or aliased symbol '" + D->getNameAsString() + "'");
  if (const auto *F = dyn_cast<FunctionDecl>(D))
    Found.Targets.insert(F);
  return placeOf(Object(D));
}

Place Statics::placeOf(const StringLiteral &Literal) {
  return placeOf(Object(&Literal));
}

bool Statics::isConstant(Object O, ASTContext &Context) {
  const auto *D = dyn_cast<const ValueDecl *>(O);
  if (!D)
    return true;
  QualType T = Context.getBaseElementType(D->getType());
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return T.isConstQualified() && !T.isVolatileQualified() &&
         !(Class && Class->hasDefinition() && Class->hasMutableFields());
}

TermList Statics::constants() {
  TermList Objects;
  for (Object O : Found.Statics)
    if (isConstant(O, File.Specs.context()))
      Objects.push_back(placeOf(O).At.Object);
  return Objects;
}

Term Statics::isLiteral(Term Number) {
  TermList Ways;
  for (Object O : Found.Statics)
    if (isa<const StringLiteral *>(O))
      Ways.push_back(eq(Number, placeOf(O).At.Object));
  return Cells.any(Ways);
}

TermList Statics::ghosts() {
  TermList Objects;
  for (Object O : Found.Statics)
    if (const auto *D = dyn_cast<const ValueDecl *>(O);
        D && File.Specs.isGhost(*D))
      Objects.push_back(placeOf(O).At.Object);
  return Objects;
}

std::optional<Pointer> Statics::pointerFor(const APValue &V) {
  if (V.isNullPointer())
    return Cells.null();
  std::int64_t Offset = V.getLValueOffset().getQuantity();
  APValue::LValueBase Base = V.getLValueBase();
  if (const auto *D = Base.dyn_cast<const ValueDecl *>();
      D && isa<VarDecl, FunctionDecl>(D))
    return placeOf(*D).At.plus(Offset);
  if (const auto *Literal =
          dyn_cast_or_null<StringLiteral>(Base.dyn_cast<const Expr *>()))
    return placeOf(*Literal).At.plus(Offset);
  return std::nullopt;
}

void Statics::addZeros(const State &S, const Region &R, TermList &Out) {
  if ((R.Begin < R.End).isFalse())
    return;
  for (const Cell *C : R.Cells)
    for (Plane P : planesOf(*C)) {
      Term I = Cells.variable("i");
      Out.push_back(
          forall({I}, implies(R.Begin <= I * C->Align && I * C->Align < R.End,
                              eq(S(P)[R.Object][I], 0))));
    }
}

void Statics::addContents(const State &S, const Place &P, const APValue &V,
                          TermList &Out) {
  if (V.isInt() && P.Type->isIntegralOrEnumerationType()) {
    Term Number =
        wrap(Cells.number(toInteger(V.getInt())), Cells.cellOf(P).Bits,
             P.Type->isSignedIntegerOrEnumerationType());
    Out.push_back(eq(Cells.read(S, P)[0], Number));
  } else if (V.isLValue() && Layout::isPointer(P.Type)) {
    if (std::optional<Pointer> Target = pointerFor(V))
      Out.push_back(eq(Pointer::of(Cells.read(S, P)), *Target));
  } else if (V.isArray()) {
    for (unsigned I = 0; I < std::min(V.getArraySize(), MostFacts); ++I)
      addContents(S, Cells.element(P, Cells.number(I)),
                  I < V.getArrayInitializedElts() ? V.getArrayInitializedElt(I)
                                                  : V.getArrayFiller(),
                  Out);
  } else if (V.isStruct() && !Cells.Types.modelOf(*P.Type->getAsRecordDecl())) {
    unsigned Bases = 0;
    for (const Layout::Member &M : Cells.Types.membersOf(P.Type))
      if (M.Field)
        addContents(S, Cells.member(P, *M.Field),
                    V.getStructField(M.Field->getFieldIndex()), Out);
      else
        addContents(S, Cells.base(P, M.Type), V.getStructBase(Bases++), Out);
  }
}

void Statics::addContents(const State &S, const Place &P, const Expr *Init,
                          TermList &Out) {
  ASTContext &Context = File.Specs.context();
  if (Out.size() > MostFacts || P.Type->isUnionType())
    return;
  if (!Init || isa<ImplicitValueInitExpr>(Init))
    return addZeros(S, Cells.regionOf(P), Out);
  Init = Init->IgnoreParens();
  const ConstantArrayType *Array = Context.getAsConstantArrayType(P.Type);
  const auto *List = dyn_cast<InitListExpr>(Init);
  if (List && (List->isTransparent() || List->isStringLiteralInit()))
    return addContents(S, P, List->getInit(0), Out);

  if (const auto *Literal = dyn_cast<StringLiteral>(Init); Literal && Array) {
    unsigned Count =
        std::min<std::uint64_t>(Array->getZExtSize(), Literal->getLength() + 1);
    for (unsigned I = 0; I < Count; ++I) {
      unsigned Unit = I < Literal->getLength() ? Literal->getCodeUnit(I) : 0;
      addContents(S, Cells.element(P, Cells.number(I)),
                  APValue(llvm::APSInt::getUnsigned(Unit)), Out);
    }
    return addZeros(S,
                    Cells.regionOf(Cells.element(P, Cells.number(Count)),
                                   Cells.number(Array->getSExtSize() - Count)),
                    Out);
  }
  // In C, Clang's evaluator leaves aggregates alone.
  if (List && !Context.getLangOpts().CPlusPlus && Array) {
    unsigned Count = List->getNumInits();
    for (unsigned I = 0; I < Count; ++I)
      addContents(S, Cells.element(P, Cells.number(I)), List->getInit(I), Out);
    return addZeros(S,
                    Cells.regionOf(Cells.element(P, Cells.number(Count)),
                                   Cells.number(Array->getSExtSize() - Count)),
                    Out);
  }
  if (List && !Context.getLangOpts().CPlusPlus && P.Type->isRecordType()) {
    for (auto [M, Part] :
         llvm::zip(Cells.Types.membersOf(P.Type), List->inits()))
      if (!M.Type->isIncompleteArrayType())
        addContents(S, Cells.member(P, *M.Field), Part, Out);
    return;
  }
  Expr::EvalResult Result;
  if (!Init->isValueDependent() && Init->isPRValue() &&
      Init->EvaluateAsRValue(Result, Context) && !Result.HasSideEffects &&
      !Result.HasUndefinedBehavior)
    addContents(S, P, Result.Val, Out);
}

void Statics::addInitialValue(const State &S, const VarDecl &Variable,
                              TermList &Out) {
  const Expr *Init = Variable.getAnyInitializer();
  if (Init || Variable.hasDefinition() != VarDecl::DeclarationOnly)
    addContents(S, placeOf(Variable), Init, Out);
}

TermList Statics::facts(const State &S, bool AtStartOfProgram) {
  TermList Facts, Contents;
  // Contents may name more objects, so the list grows on the way.
  for (unsigned I = 0; I < Found.Statics.size(); ++I) {
    Object O = Found.Statics[I];
    Place P = placeOf(O);
    Term Size = S({Plane::Size})[P.At.Object];
    if (P.Type->isFunctionType()) {
      Facts.push_back(eq(Size, 0));
      continue;
    }
    bool Constant = isConstant(O, File.Specs.context());
    Facts.push_back(P.Type->isIncompleteType()
                        ? Size > 0
                        : eq(Size, Cells.Types.sizeOf(P.Type)));
    Facts.push_back(
        eq(S({Plane::Writable})[P.At.Object], Cells.truth(!Constant)));
    if (Found.Planes.contains({Plane::Origin}))
      Facts.push_back(eq(S({Plane::Origin})[P.At.Object], 0));
    if (const auto *Literal = dyn_cast<const StringLiteral *>(O)) {
      addContents(S, P, Literal, Contents);
    } else if (const auto *V = dyn_cast<VarDecl>(cast<const ValueDecl *>(O))) {
      bool Initial = Constant ? V->getAnyInitializer() != nullptr
                              : AtStartOfProgram && !V->isStaticLocal();
      if (Initial)
        addInitialValue(S, *V, Contents);
    }
  }
  Facts.append(Contents);
  return Facts;
}

} // namespace proviso::vcgen
