#include "annotations/typing/Builder.h"

#include "annotations/ClangVersions.h"
#include "annotations/syntax/Lexer.h"

#include "clang/AST/CXXInheritance.h"
#include "clang/AST/DeclCXX.h"

using namespace llvm;
using clang::QualType;

namespace proviso::acsl {
namespace {

constexpr size_t MaxClauseSize = 200000;

// Overload resolution prefers the lowest sum of these.
enum Distance : unsigned {
  Exact = 0,
  Widening = 1,
  ToMathematical = 2,
  Promotion = 4,
  Narrowing = 16,
  Reinterpretation = 64
};

bool isArray(const Type &T) { return T.K == Type::C && T.CType->isArrayType(); }
bool isBool(const Type &T) {
  return T.K == Type::C && T.CType->isBooleanType();
}

StringRef withoutParentheses(StringRef Text) {
  while (Text.starts_with("(") && Text.ends_with(")")) {
    int Open = 0;
    for (char C : Text.drop_back())
      if ((Open += (C == '(') - (C == ')')) == 0)
        return Text;
    Text = Text.drop_front().drop_back().trim();
  }
  return Text;
}

/// Whether \p E is built from its elements, which can be converted one by one.
bool isEnumerated(const Expr &E) {
  return E.Kind == ExprKind::List || E.Kind == ExprKind::Concat ||
         (E.Kind == ExprKind::Union && E.Operands.empty());
}

bool isEmpty(const Expr &E) { return isEnumerated(E) && E.Operands.empty(); }

} // namespace

bool isIntegral(const Type &T) {
  return T.K == Type::Integer ||
         (T.K == Type::C && T.CType->isIntegralOrEnumerationType());
}

bool isReal(const Type &T) {
  return T.K == Type::Real || (T.K == Type::C && T.CType->isRealFloatingType());
}

bool isPointer(const Type &T) {
  return T.K == Type::C && T.CType->isPointerType();
}

const Type &memberType(const Type &T) {
  return T.K == Type::Set ? *T.Element : T;
}

bool isPlace(const Expr &E) {
  switch (E.Kind) {
  case ExprKind::Program:
  case ExprKind::Parameter:
  case ExprKind::Result:
  case ExprKind::Deref:
    return true;
  case ExprKind::Index:
    return isPointer(memberType(E.Operands[0]->Ty)) || isPlace(*E.Operands[0]);
  case ExprKind::Member:
  case ExprKind::Base:
  case ExprKind::At:
  case ExprKind::Comprehension:
    return isPlace(*E.Operands[0]);
  case ExprKind::Let:
    return isPlace(*E.Operands[1]);
  case ExprKind::Union:
    return all_of(E.Operands, [](const Expr *Part) { return isPlace(*Part); });
  default:
    return false;
  }
}

std::string describe(const Type &T) {
  switch (T.K) {
  case Type::Boolean:
    return "boolean";
  case Type::Integer:
    return "integer";
  case Type::Real:
    return "real";
  case Type::C:
    return T.CType.getAsString();
  case Type::List:
    return "\\list<" + describe(*T.Element) + ">";
  case Type::Set:
    return "set<" + describe(*T.Element) + ">";
  case Type::Abstract:
    return T.Name;
  }
  llvm_unreachable("every kind is covered");
}

Expr *Builder::make(ExprKind Kind, Type Ty, const Span &Where,
                    std::vector<const Expr *> Operands) {
  if (Exprs.size() - ClauseStart > MaxClauseSize)
    reject(Where,
           "the clause has more than " + Twine(MaxClauseSize) + " terms");
  return &Exprs.emplace_back(Expr{Kind, std::move(Ty), Where.Caret, Where.Range,
                                  withoutParentheses(spellingOf(Where)).str(),
                                  std::move(Operands), APSInt()});
}

Expr *Builder::wrap(ExprKind Kind, Type Ty, const Expr *Operand) {
  return make(Kind, std::move(Ty), spanOf(*Operand), {Operand});
}

Expr *Builder::copy(const Expr &E) { return &Exprs.emplace_back(E); }

const Expr *Builder::placedAt(const Expr *E, const Span &Where) {
  Expr *Result = make(E->Kind, E->Ty, Where);
  std::string Spelling = std::move(Result->Spelling);
  *Result = *E;
  Result->Location = Where.Caret;
  Result->Range = Where.Range;
  Result->Spelling = std::move(Spelling);
  return Result;
}

const Expr *Builder::truth(bool Value, const Span &Where) {
  Expr *E = make(ExprKind::Boolean, booleanType(), Where);
  E->Value = APSInt::get(Value);
  return E;
}

const Expr *Builder::integer(const APSInt &Value, const Span &Where) {
  Expr *E = make(ExprKind::Integer, integerType(), Where);
  E->Value = Value;
  return E;
}

const Expr *Builder::integer(int64_t Value, const Span &Where) {
  return integer(APSInt::get(Value), Where);
}

const Expr *Builder::constant(const APSInt &Value, QualType T,
                              const Span &Where) {
  Expr *E = make(ExprKind::Integer, programType(T.getUnqualifiedType()), Where);
  E->Value = Value;
  return E;
}

const Expr *Builder::at(const Expr *E, Label State) {
  Expr *Result = wrap(ExprKind::At, E->Ty, E);
  Result->Labels = {State};
  return Result;
}

const Variable *Builder::variable(StringRef Name, Type Ty) {
  return &Variables.emplace_back(Variable{Name.str(), std::move(Ty)});
}

Type Builder::listOf(const Type &Element) {
  return {Type::List, {}, &Types.emplace_back(Element)};
}

Type Builder::setOf(const Type &Element) {
  return {Type::Set, {}, &Types.emplace_back(memberType(Element))};
}

Type Builder::lifted(const Type &Result, const Type &Operand) {
  return Operand.K == Type::Set ? setOf(Result) : Result;
}

Type Builder::pointerTo(QualType Pointee) const {
  return programType(Context.getPointerType(Pointee));
}

bool Builder::same(const Type &A, const Type &B) const {
  if (A.K != B.K)
    return false;
  if (A.K == Type::C)
    return Context.hasSimilarType(A.CType, B.CType);
  return A.Element ? same(*A.Element, *B.Element) : A.Name == B.Name;
}

bool Builder::fits(QualType From, QualType To) const {
  bool FromSigned = From->isSignedIntegerOrEnumerationType();
  bool ToSigned = To->isSignedIntegerOrEnumerationType();
  return (ToSigned || !FromSigned) && Context.getIntWidth(From) - FromSigned <=
                                          Context.getIntWidth(To) - ToSigned;
}

std::optional<unsigned> Builder::pointerDistance(QualType From,
                                                 QualType To) const {
  if (Context.hasSimilarType(From, To))
    return Exact;
  const auto *Derived = From->getAsCXXRecordDecl();
  const auto *Base = To->getAsCXXRecordDecl();
  if (Derived && Base && Derived->hasDefinition() &&
      Derived->isDerivedFrom(Base))
    return Widening;
  if (To->isVoidType())
    return Promotion;
  if (From->isVoidType() ||
      (From->isIntegerType() && To->isIntegerType() &&
       Context.getTypeSize(From) == Context.getTypeSize(To)))
    return Reinterpretation;
  return std::nullopt;
}

std::optional<unsigned> Builder::distance(const Type &From,
                                          const Type &To) const {
  if (same(From, To))
    return Exact;
  if (To.K == Type::Set) {
    std::optional<unsigned> Inner = distance(memberType(From), *To.Element);
    if (!Inner || (From.K == Type::Set && *Inner > Promotion))
      return std::nullopt;
    return *Inner + Widening;
  }
  if (From.K == Type::List && To.K == Type::List) {
    std::optional<unsigned> Inner = distance(*From.Element, *To.Element);
    return Inner && *Inner <= ToMathematical ? Inner : std::nullopt;
  }
  if (To.K == Type::Boolean)
    return isIntegral(From) || isPointer(From) || isArray(From)
               ? std::optional(isBool(From) ? Widening : Narrowing)
               : std::nullopt;
  if (isIntegral(To)) {
    if (From.K == Type::Boolean)
      return isBool(To) ? Widening : Narrowing;
    if (!isIntegral(From))
      return std::nullopt;
    if (To.K == Type::Integer)
      return ToMathematical;
    return From.K == Type::C && fits(From.CType, To.CType) ? Widening
                                                           : Narrowing;
  }
  if (isReal(To))
    return isReal(From)       ? std::optional(Promotion)
           : isIntegral(From) ? std::optional(Reinterpretation)
                              : std::nullopt;
  if (isPointer(To) && isArray(From))
    return pointerDistance(Context.getAsArrayType(From.CType)->getElementType(),
                           To.CType->getPointeeType());
  if (isPointer(To) && isPointer(From))
    return pointerDistance(From.CType->getPointeeType(),
                           To.CType->getPointeeType());
  if (From.K == Type::C && To.K == Type::C && To.CType->isRecordType() &&
      pointerDistance(From.CType, To.CType) == Widening)
    return Widening;
  return std::nullopt;
}

std::optional<unsigned> Builder::distance(const Expr &E, const Type &To) const {
  if (isPointer(To) && (E.Kind == ExprKind::Null ||
                        (E.Kind == ExprKind::Integer && E.Value.isZero())))
    return E.Kind == ExprKind::Null ? Exact : Reinterpretation;
  if (E.Kind == ExprKind::String && To.K == Type::List)
    return isIntegral(*To.Element) ? std::optional(Promotion) : std::nullopt;
  std::optional<unsigned> Direct = distance(E.Ty, To);
  if (Direct || !isEnumerated(E) || E.Ty.K != To.K)
    return Direct;
  const Type &Part = E.Kind == ExprKind::List ? *To.Element : To;
  if (all_of(E.Operands, [&](const Expr *Operand) {
        return distance(*Operand, Part).has_value();
      }))
    return Narrowing;
  return std::nullopt;
}

const Expr *Builder::convertPointer(const Expr *E, const Type &To) {
  if (E->Kind == ExprKind::Null || E->Kind == ExprKind::Integer)
    return make(ExprKind::Null, To, spanOf(*E));
  E = decayed(E);
  QualType From = E->Ty.CType->getPointeeType();
  QualType Pointee = To.CType->getPointeeType();
  std::optional<unsigned> Distance = pointerDistance(From, Pointee);
  if (Distance == Exact)
    return E;
  if (Distance != Widening)
    return wrap(ExprKind::Cast, To, E);
  const Expr *Object = wrap(ExprKind::Deref, programType(From), E);
  return wrap(ExprKind::AddressOf, To,
              baseOf(Object, *Pointee->getAsRecordDecl()));
}

const Expr *Builder::convert(const Expr *E, const Type &To) {
  if (same(E->Ty, To))
    return E;
  if (!distance(*E, To))
    reject(
        spanOf(*E),
        "'" + E->Spelling + "' has type '" + describe(E->Ty) + "', where " +
            (To.K == Type::Boolean ? "a predicate" : "'" + describe(To) + "'") +
            " is needed");
  if (To.K == Type::Boolean)
    return wrap(ExprKind::ToBoolean, To, decayed(E));
  if (isPointer(To))
    return convertPointer(E, To);
  if (To.K == Type::Set && E->Ty.K != Type::Set)
    return wrap(ExprKind::Union, To, convert(E, *To.Element));
  if (To.K == Type::Set || To.K == Type::List) {
    if (E->Kind != ExprKind::String && distance(E->Ty, To))
      return E;
    Expr *Result = copy(*E);
    Result->Ty =
        E->Kind == ExprKind::String ? listOf(programType(Context.CharTy)) : To;
    for (const Expr *&Operand : Result->Operands)
      Operand = convert(Operand, E->Kind == ExprKind::List ? *To.Element : To);
    return Result;
  }
  if (To.K == Type::C && To.CType->isRecordType())
    return baseOf(E, *To.CType->getAsRecordDecl());
  if (E->Ty.K == Type::Boolean)
    return wrap(ExprKind::ToInteger, integerType(), E);
  if (isIntegral(To) && distance(E->Ty, To) < Narrowing)
    return E;
  if (isBool(To))
    return numeric(predicate(E));
  return wrap(ExprKind::Cast, To, E);
}

const Expr *Builder::decayed(const Expr *E) {
  const Type &Member = memberType(E->Ty);
  if (!isArray(Member))
    return E;
  return wrap(
      ExprKind::Decay,
      lifted(programType(Context.getArrayDecayedType(Member.CType)), E->Ty), E);
}

const Expr *Builder::numeric(const Expr *E) {
  return E->Ty.K == Type::Boolean ? convert(E, integerType()) : decayed(E);
}

const Expr *Builder::pointers(const Expr *E) {
  if (E->Kind == ExprKind::Union && E->Operands.empty())
    return convert(E, setOf(programType(Context.VoidPtrTy)));
  E = decayed(E);
  if (!isPointer(memberType(E->Ty)))
    reject(spanOf(*E), "'" + E->Spelling + "' has type '" + describe(E->Ty) +
                           "', where a pointer is needed");
  return E;
}

std::optional<Type> Builder::common(const Type &A, const Type &B) {
  if (isArray(A) && !same(A, B))
    return common(programType(Context.getArrayDecayedType(A.CType)), B);
  if (same(A, B))
    return A;
  if (A.K == Type::Set || B.K == Type::Set ||
      (A.K == Type::List && B.K == Type::List)) {
    bool Lists = A.K == Type::List && B.K == Type::List;
    std::optional<Type> Element = Lists ? common(*A.Element, *B.Element)
                                        : common(memberType(A), memberType(B));
    if (!Element)
      return std::nullopt;
    return Lists ? listOf(*Element) : setOf(*Element);
  }
  if (isIntegral(A) && isIntegral(B))
    return integerType();
  if ((isReal(A) || isIntegral(A)) && (isReal(B) || isIntegral(B)))
    return Type{Type::Real};
  if (A.K == Type::Boolean || B.K == Type::Boolean)
    return booleanType();
  std::optional<unsigned> ToA = distance(B, A), ToB = distance(A, B);
  if (ToA && (!ToB || *ToA <= *ToB))
    return A;
  return ToB ? std::optional(B) : std::nullopt;
}

Type Builder::common(const Expr &A, const Expr &B, const Span &Where) {
  // These literals take their type from the other side.
  auto Adapts = [&](const Expr &E, const Expr &Other) {
    return (isEmpty(E) || E.Kind == ExprKind::Null ||
            (E.Kind == ExprKind::Integer && isPointer(Other.Ty))) &&
           distance(E, Other.Ty) && Other.Ty.K != Type::Boolean;
  };
  if (Adapts(A, B))
    return B.Ty;
  if (Adapts(B, A))
    return A.Ty;
  auto TypeBeside = [&](const Expr &E, const Expr &Other) {
    return E.Kind == ExprKind::String && Other.Ty.K == Type::List
               ? listOf(programType(Context.CharTy))
               : E.Ty;
  };
  if (std::optional<Type> T = common(TypeBeside(A, B), TypeBeside(B, A)))
    return *T;
  reject(Where, "the types '" + describe(A.Ty) + "' and '" + describe(B.Ty) +
                    "' do not match");
}

const Expr *Builder::baseOf(const Expr *Object, const clang::RecordDecl &Base) {
  const auto *Class = memberType(Object->Ty).CType->getAsCXXRecordDecl();
  if (!Class || clang::declaresSameEntity(Class, &Base))
    return Object;
  clang::CXXBasePaths Paths;
  QualType Target = typeDeclaredBy(Base);
  if (!Class->hasDefinition() ||
      !Class->isDerivedFrom(cast<clang::CXXRecordDecl>(&Base), Paths) ||
      Paths.isAmbiguous(Context.getCanonicalType(Target)))
    reject(spanOf(*Object), "'" + Target.getAsString() +
                                "' is not an unambiguous base of '" +
                                describe(Object->Ty) + "'");
  for (const clang::CXXBasePathElement &Step : Paths.front())
    Object =
        wrap(ExprKind::Base,
             lifted(programType(Step.Base->getType()), Object->Ty), Object);
  return Object;
}

const Defect *Builder::record(const Rejection &R) {
  if (R.Inherited)
    return R.Inherited;
  if (IsQuiet)
    return &Defects.emplace_back(R.Reason);
  const Defect *&Entry = Known[{R.Reason.Location, R.Reason.Message}];
  if (!Entry)
    Entry = Reported.emplace_back(&Defects.emplace_back(R.Reason));
  return Entry;
}

} // namespace proviso::acsl
