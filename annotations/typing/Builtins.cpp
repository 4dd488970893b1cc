// The typing rule of each `\word`.

#include "annotations/Plain.h"
#include "annotations/typing/Accessors.h"
#include "annotations/typing/Operators.h"
#include "annotations/typing/TermChecker.h"

#include "clang/AST/DeclTemplate.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

/// One use of a builtin.
struct Use {
  TermChecker &Checker;
  Builder &B;
  const Term &T;
  ExprKind Kind;

  size_t size() const { return T.Operands.size(); }
  const Expr *term(unsigned I) const { return Checker.term(*T.Operands[I]); }
  const Expr *integer(unsigned I) const {
    return Checker.integer(*T.Operands[I]);
  }
  const Expr *list(unsigned I) const {
    return asList(B, elementsOf(Checker, term(I)));
  }
  const Expr *pointer(unsigned I) const {
    const Expr *E = B.pointers(term(I));
    if (E->Ty.K == Type::Set)
      reject(spanOf(*E), "'" + T.Head.Text + "' takes one pointer, not a set");
    return E;
  }
  std::vector<const Expr *> terms() const {
    std::vector<const Expr *> Result;
    for (unsigned I = 0; I < size(); ++I)
      Result.push_back(term(I));
    return Result;
  }
  Expr *make(Type Ty, std::vector<const Expr *> Operands = {}) const {
    return B.make(Kind, std::move(Ty), T.Where, std::move(Operands));
  }
  const Expr *spelled(const Expr *E) const { return B.placedAt(E, T.Where); }
  Label namedLabel(StringRef Name) const {
    Token Written = T.Head;
    Written.Text = Name;
    return Checker.label(Written);
  }
};

const Expr *truthValue(const Use &U) {
  return U.B.truth(U.T.Head.is("\\true"), U.T.Where);
}

const Expr *null(const Use &U) {
  return U.make(programType(U.B.context().VoidPtrTy));
}

const Expr *result(const Use &U) {
  if (!U.Checker.setting().HasResult)
    reject(U.T.Where, "'\\result' has a meaning only in a function's "
                      "postcondition");
  clang::QualType Returned = U.Checker.scope().function()->getReturnType();
  if (Returned->isVoidType() || Returned->isUndeducedType())
    reject(U.T.Where, "the function has no result");
  return U.make(programType(Returned));
}

const Expr *loopIndex(const Use &U) {
  if (!U.Checker.setting().InRangeFor)
    reject(U.T.Where, "'\\index' has a meaning only in a range-based 'for'");
  return U.make(integerType());
}

const Expr *at(const Use &U) {
  if (U.size() == 2 && U.T.Operands[1]->K != Term::Name)
    reject(U.T.Operands[1]->Where, "expected a label");
  Label State = U.size() == 1 ? U.namedLabel("Old")
                              : U.Checker.label(U.T.Operands[1]->Head);
  return U.spelled(U.Checker.termAt(*U.T.Operands[0], State));
}

const Expr *aboutPointers(const Use &U) {
  std::vector<const Expr *> Operands = U.terms();
  for (const Expr *&Operand : Operands)
    Operand = U.B.pointers(Operand);
  return U.make(booleanType(), Operands);
}

const Expr *validIndices(const Use &U) {
  const Expr *Base = U.pointer(0), *Indices = U.integer(1);
  if (U.size() == 3)
    Indices = U.B.make(ExprKind::Range, U.B.setOf(integerType()), U.T.Where,
                       {Indices, U.integer(2)});
  return U.make(booleanType(),
                {applyBinary(U.B, "+", Base, Indices, U.T.Where)});
}

const Expr *deletable(const Use &U) {
  Expr *E = U.B.copy(*aboutPointers(U));
  E->Position = U.T.Head.is("\\deletable") ? 1 : 2;
  return E;
}

const Expr *applied(const Use &U) {
  Expr *E = U.make(integerType(), {U.integer(0)});
  if (U.size() == 2)
    E->Operands.push_back(U.integer(1));
  return E;
}

const Expr *fresh(const Use &U) {
  Expr *E = U.make(booleanType(), {U.pointer(0)});
  if (U.size() == 2)
    E->Operands.push_back(U.integer(1));
  if (U.T.Labels.empty())
    E->Labels = {U.namedLabel(U.Checker.setting().HasTwoStates ? "Old" : "Pre"),
                 U.Checker.currentState()};
  else if (U.T.Labels.size() == 2)
    E->Labels = {U.Checker.label(U.T.Labels[0]),
                 U.Checker.label(U.T.Labels[1])};
  else
    reject(U.T.Where, "'\\fresh' takes 2 labels");
  return E;
}

const Expr *aboutObject(const Use &U) {
  return U.make(U.Kind == ExprKind::BaseAddress
                    ? U.B.pointerTo(U.B.context().CharTy)
                    : integerType(),
                {U.pointer(0)});
}

const Expr *aboutString(const Use &U) {
  clang::QualType Char = U.B.context().CharTy;
  return U.make(U.Kind == ExprKind::StringView ? U.B.listOf(programType(Char))
                                               : integerType(),
                {U.B.convert(U.pointer(0), U.B.pointerTo(Char))});
}

const Expr *fold(const Use &U) {
  const Expr *Low = U.integer(0), *High = U.integer(1);
  auto [Variables, Body] = U.Checker.lambda(*U.T.Operands[2]);
  if (Variables.size() != 1 || Variables[0]->Ty.K != Type::Integer)
    reject(U.T.Operands[2]->Where,
           "'" + U.T.Head.Text + "' needs a function of one 'integer'");
  Body = U.B.convert(Body, U.Kind == ExprKind::NumberOf ? booleanType()
                                                        : integerType());
  Expr *E = U.make(integerType(), {Low, High, Body});
  E->Variables = Variables;
  return E;
}

const Expr *arithmetic(const Use &U) {
  if (U.size() == 3)
    return fold(
        {U.Checker, U.B, U.T,
         U.Kind == ExprKind::Min ? ExprKind::Minimum : ExprKind::Maximum});
  std::vector<const Expr *> Operands = U.terms();
  bool Real = any_of(Operands, [](const Expr *E) { return isReal(E->Ty); });
  Type Ty = Real ? Type{Type::Real} : integerType();
  for (const Expr *&Operand : Operands)
    Operand = U.B.convert(Operand, Ty);
  return U.make(Ty, Operands);
}

const Expr *collection(const Use &U) {
  return collect(U.B, U.Kind, U.terms(), U.T.Where);
}

const Expr *subset(const Use &U) {
  const Expr *Part = U.term(0), *Whole = U.term(1);
  Type Ty = U.B.setOf(U.B.common(*Part, *Whole, U.T.Where));
  return U.make(booleanType(), {U.B.convert(Part, Ty), U.B.convert(Whole, Ty)});
}

const Expr *cons(const Use &U) {
  const Expr *Head = collect(U.B, ExprKind::List, {U.term(0)}, U.T.Where);
  return applyBinary(U.B, "^", Head, U.list(1), U.T.Where);
}

const Expr *concat(const Use &U) {
  const Expr *All = U.list(0);
  for (unsigned I = 1; I < U.size(); ++I)
    All = applyBinary(U.B, "^", All, U.list(I), U.T.Where);
  return All;
}

const Expr *length(const Use &U) { return U.make(integerType(), {U.list(0)}); }

const Expr *nth(const Use &U) {
  const Expr *List = U.list(0);
  return applyIndex(U.B, List, U.integer(1), U.T.Where);
}

const Expr *sorted(const Use &U) {
  const Expr *List = U.list(0);
  if (!isIntegral(*List->Ty.Element))
    reject(U.T.Where, "'\\sorted' needs a list of integers");
  return U.make(booleanType(), {List});
}

const Expr *asCode(const Use &U) { return U.Checker.code(*U.T.Operands[0]); }

/// The first operand, converted to the type of the second.
const Expr *conversion(const Use &U) {
  const Expr *Value = U.term(0);
  return U.B.convert(Value, U.term(1)->Ty);
}

/// That \p Object has the value of `T()`, where no code of the program says
/// what that is.
const Expr *hasDefaultValue(const Use &U, const Expr *Object,
                            const clang::Expr *Written = nullptr) {
  clang::QualType T =
      Object->Ty.K == Type::C ? Object->Ty.CType : clang::QualType();
  if (!T.isNull() && T->isRealFloatingType())
    return U.B.truth(true, U.T.Where);
  if (!T.isNull() && T->isScalarType()) {
    clang::Expr::EvalResult Given;
    if (!Written || isa<clang::ImplicitValueInitExpr>(Written) ||
        (T->isPointerType() &&
         Written->IgnoreImpCasts()->getType()->isNullPtrType()))
      return applyBinary(U.B, "==", Object, U.B.integer(0, U.T.Where),
                         U.T.Where);
    if (T->isIntegralOrEnumerationType() &&
        Written->EvaluateAsInt(Given, U.B.context()))
      return applyBinary(U.B, "==", Object,
                         U.B.constant(Given.Val.getInt(), T, U.T.Where),
                         U.T.Where);
  }
  const auto *Class = T.isNull() || Written ? nullptr : T->getAsCXXRecordDecl();
  if (!Class || !isPlain(T) ||
      (!isStdPair(*Class) &&
       (Class->getNumBases() != 0 ||
        Class->hasUserProvidedDefaultConstructor() ||
        Class->isInStdNamespace() ||
        any_of(Class->decls(), llvm::IsaPred<clang::FunctionTemplateDecl>))))
    reject(U.T.Where, "the default value of this object is not known");
  const Expr *All = U.B.truth(true, U.T.Where);
  for (const clang::FieldDecl *Field : Class->fields()) {
    const clang::Expr *Own = Field->getInClassInitializer();
    if (Field->isBitField() || (Field->hasInClassInitializer() && !Own))
      reject(U.T.Where, "the default value of this object is not known");
    All = applyBinary(
        U.B, "&&", All,
        hasDefaultValue(U, applyField(U.B, Object, *Field, U.T.Where), Own),
        U.T.Where);
  }
  return All;
}

const Expr *isDefault(const Use &U) { return hasDefaultValue(U, U.term(0)); }

/// The least or the greatest value of the operand's type.
const Expr *limit(const Use &U) {
  Type T = U.term(0)->Ty;
  if (T.K != Type::C || !isIntegral(T))
    reject(U.T.Where,
           "'" + U.T.Head.Text + "' needs an integer of the program");
  unsigned Width = U.B.context().getIntWidth(T.CType);
  bool Unsigned = T.CType->isUnsignedIntegerOrEnumerationType();
  return U.B.constant(U.Kind == ExprKind::Min
                          ? APSInt::getMinValue(Width, Unsigned)
                          : APSInt::getMaxValue(Width, Unsigned),
                      T.CType, U.T.Where);
}

const Expr *sequence(const Use &U) {
  if (U.size() == 1) {
    const Expr *Whole = U.term(0);
    const auto *Array =
        Whole->Ty.K == Type::C
            ? U.B.context().getAsConstantArrayType(Whole->Ty.CType)
            : nullptr;
    if (Array)
      return U.make(
          U.B.listOf(programType(Array->getElementType().getUnqualifiedType())),
          {U.B.decayed(Whole), U.B.integer(Array->getSExtSize(), U.T.Where)});
    return U.spelled(asList(U.B, elementsOf(U.Checker, Whole)));
  }
  const Expr *First = U.pointer(0);
  Type Element = applyUnary(U.B, "*", First, U.T.Where)->Ty;
  Element.CType = Element.CType.getUnqualifiedType();
  return U.make(U.B.listOf(Element), {First, U.integer(1)});
}

struct Builtin {
  StringLiteral Name;
  unsigned Least, Most;
  const Expr *(*Rule)(const Use &);
  ExprKind Kind = ExprKind::Boolean;
};

constexpr unsigned Many = 1000;

constexpr Builtin Builtins[] = {
    {"\\true", 0, 0, truthValue},
    {"\\false", 0, 0, truthValue},
    {"\\null", 0, 0, null, ExprKind::Null},
    {"\\result", 0, 0, result, ExprKind::Result},
    {"\\index", 0, 0, loopIndex, ExprKind::LoopIndex},
    {"\\old", 1, 1, at},
    {"\\at", 2, 2, at},
    {"\\valid", 1, 1, aboutPointers, ExprKind::Valid},
    {"\\valid_read", 1, 1, aboutPointers, ExprKind::ValidRead},
    {"\\valid_function", 1, 1, aboutPointers, ExprKind::ValidFunction},
    {"\\valid_index", 2, 2, validIndices, ExprKind::Valid},
    {"\\valid_range", 3, 3, validIndices, ExprKind::Valid},
    {"\\initialized", 1, 1, aboutPointers, ExprKind::Initialized},
    {"\\dangling", 1, 1, aboutPointers, ExprKind::Dangling},
    {"\\freeable", 1, 1, aboutPointers, ExprKind::Freeable},
    {"\\deletable", 1, 1, deletable, ExprKind::Freeable},
    {"\\deletable_array", 1, 1, deletable, ExprKind::Freeable},
    {"\\applied", 1, 2, applied, ExprKind::Applied},
    {"\\separated", 1, Many, aboutPointers, ExprKind::Separated},
    {"\\fresh", 1, 2, fresh, ExprKind::Fresh},
    {"\\base_addr", 1, 1, aboutObject, ExprKind::BaseAddress},
    {"\\offset", 1, 1, aboutObject, ExprKind::Offset},
    {"\\block_length", 1, 1, aboutObject, ExprKind::BlockLength},
    {"\\min", 2, 3, arithmetic, ExprKind::Min},
    {"\\max", 2, 3, arithmetic, ExprKind::Max},
    {"\\abs", 1, 1, arithmetic, ExprKind::Abs},
    {"\\sum", 3, 3, fold, ExprKind::Sum},
    {"\\product", 3, 3, fold, ExprKind::Product},
    {"\\numof", 3, 3, fold, ExprKind::NumberOf},
    {"\\empty", 0, 0, collection, ExprKind::Union},
    {"\\union", 0, Many, collection, ExprKind::Union},
    {"\\inter", 1, Many, collection, ExprKind::Intersection},
    {"\\subset", 2, 2, subset, ExprKind::Subset},
    {"\\Nil", 0, 0, collection, ExprKind::List},
    {"\\Cons", 2, 2, cons},
    {"\\concat", 1, Many, concat},
    {"\\length", 1, 1, length, ExprKind::Length},
    {"\\nth", 2, 2, nth},
    {"\\sorted", 1, 1, sorted, ExprKind::Sorted},
    {"\\code", 1, 1, asCode},
    {"\\convert", 2, 2, conversion},
    {"\\is_default", 1, 1, isDefault},
    {"\\least", 1, 1, limit, ExprKind::Min},
    {"\\greatest", 1, 1, limit, ExprKind::Max},
    {"\\seq", 1, 2, sequence, ExprKind::Sequence},
    {"\\string", 1, 1, aboutString, ExprKind::StringView},
    {"\\strlen", 1, 1, aboutString, ExprKind::StringLength}};

[[noreturn]] void rejectUnknown(const Token &Name) {
  for (const Builtin &Known : Builtins)
    if (Name.Text.size() > 4 && Name.Text.edit_distance(Known.Name) == 1)
      reject(Name.Where, "unknown built-in '" + Name.Text +
                             "'; did you mean '" + Known.Name + "'?");
  reject(Name.Where, "'" + Name.Text + "' is not supported here");
}

} // namespace

const Expr *checkBuiltin(TermChecker &Checker, const Term &T) {
  const Builtin *Known = find_if(
      Builtins, [&](const Builtin &Each) { return T.Head.is(Each.Name); });
  if (Known == std::end(Builtins))
    rejectUnknown(T.Head);
  size_t Count = T.Operands.size();
  if (Count < Known->Least || Count > Known->Most)
    reject(T.Where, "'" + T.Head.Text + "' does not take " + Twine(Count) +
                        (Count == 1 ? " argument" : " arguments"));
  Builder &B = Checker.builder();
  const Expr *E = Known->Rule({Checker, B, T, Known->Kind});
  if (T.Labels.empty() || Known->Kind == ExprKind::Fresh)
    return E;
  if (T.Labels.size() > 1)
    reject(T.Where, "'" + T.Head.Text + "' takes 1 label");

  // The label says which memory is meant. It does not move the arguments.
  Expr *Moved = B.copy(*E);
  for (const Expr *&Operand : Moved->Operands)
    Operand = B.at(Operand, Checker.currentState());
  return B.at(Moved, Checker.label(T.Labels[0]));
}

} // namespace proviso::acsl
