#include "vcgen/logic/Translator.h"

#include "vcgen/Refusal.h"
#include "vcgen/logic/Integers.h"
#include "vcgen/logic/Theory.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using proviso::acsl::ExprKind;

namespace proviso::vcgen {

Translator::Translator(Theory &Logic, Environment Env)
    : Logic(Logic), Cells(Logic.Cells), Env(std::move(Env)),
      Current(this->Env.Here) {}

static bool isFloating(const acsl::Type &T) {
  return T.K == acsl::Type::Real ||
         (T.K == acsl::Type::C && T.CType->isFloatingType());
}

[[noreturn]] static void refuseFloating(const acsl::Expr &E) {
  refuse(E.Location, "reasoning about floating-point or real numbers", E.Range);
}

clang::QualType pointeeOf(const acsl::Expr &E) {
  clang::QualType T = itemTypeOf(E).CType;
  if (T.isNull() || !T->isPointerType())
    refuse(E.Location, "pointing through '" + E.Spelling + "'", E.Range);
  return T->getPointeeType();
}

Moment Translator::momentOf(const acsl::Label &L) {
  return L.K == acsl::Label::Here ? Env.Here : Env.At(L);
}

template <typename Work> auto Translator::at(const acsl::Label &L, Work Then) {
  llvm::SaveAndRestore Now(Current, momentOf(L));
  return Then();
}

Value Translator::value(const acsl::Expr &E) {
  return refusingAt(E.Location, E.Range, [&] { return translate(E); });
}

Value Translator::translate(const acsl::Expr &E) {
  auto Operand = [&](unsigned I) { return term(*E.Operands[I]); };
  switch (E.Kind) {
  case ExprKind::Boolean:
    return {Cells.truth(E.Value != 0)};
  case ExprKind::Integer:
    return {Cells.number(toInteger(E.Value))};
  case ExprKind::Real:
    refuseFloating(E);
  case ExprKind::String:
    return literalString(E);
  case ExprKind::Null:
    return Cells.null().value();
  case ExprKind::This:
    if (!Env.This)
      refuse({}, "'this' here");
    return Env.This->value();
  case ExprKind::Bound:
    return Env.Bound.at(E.Var);
  case ExprKind::LoopIndex:
    if (!Env.LoopIndex)
      refuse({}, "'\\index' outside a range-based for loop");
    return {Current.Variable ? Current.Variable(Env.LoopIndex) : Env.LoopIndex};
  case ExprKind::Applied:
    if (!Env.Applied)
      refuse({}, "'\\applied' outside an entry that has 'calls'");
    if ((E.Operands.size() == 1) !=
        (Env.Applied[Operand(0)].sort() == Sort::Int))
      refuse({},
             "'\\applied' with another number of arguments than the callable");
    return {E.Operands.size() == 1 ? Env.Applied[Operand(0)]
                                   : Env.Applied[Operand(0)][Operand(1)]};
  case ExprKind::Result:
    if (Env.Result && !Env.Result->Object)
      return Env.Result->Scalar;
    return load(locate(E));
  case ExprKind::Parameter:
    if (E.Position >= Env.Parameters.size())
      refuse({}, "a call with too few arguments for its contract");
    if (!Env.Parameters[E.Position].Object)
      return Env.Parameters[E.Position].Scalar;
    [[fallthrough]];
  case ExprKind::Program:
  case ExprKind::Deref:
  case ExprKind::Index:
  case ExprKind::Member:
  case ExprKind::Base:
    return load(locate(E));
  case ExprKind::AddressOf:
  case ExprKind::Decay: {
    Place P = locate(*E.Operands[0]).Where;
    if (P.InRegister)
      return Logic.addressOf(*P.InRegister).value();
    return P.At.value();
  }
  case ExprKind::Cast:
    return cast(E);
  case ExprKind::ToBoolean: {
    if (isFloating(E.Operands[0]->Ty))
      refuseFloating(E);
    Value V = value(*E.Operands[0]);
    return {V.size() == 2 ? negation(Pointer::of(V).isNull())
                          : isNonZero(V[0])};
  }
  case ExprKind::ToInteger:
    return {asInteger(Operand(0))};
  case ExprKind::Less:
  case ExprKind::LessEqual:
  case ExprKind::Greater:
  case ExprKind::GreaterEqual:
    return {comparison(E)};
  case ExprKind::Equal:
    return {equal(*E.Operands[0], *E.Operands[1])};
  case ExprKind::NotEqual:
    return {negation(equal(*E.Operands[0], *E.Operands[1]))};
  case ExprKind::Not:
    return {negation(Operand(0))};
  case ExprKind::And:
  case ExprKind::Or: {
    TermList Parts;
    for (const acsl::Expr *Part : E.Operands)
      Parts.push_back(term(*Part));
    return {E.Kind == ExprKind::And ? Cells.all(Parts) : Cells.any(Parts)};
  }
  case ExprKind::Xor:
    return {negation(make(Op::Eq, {Operand(0), Operand(1)}))};
  case ExprKind::Implies:
    return {make(Op::Implies, {Operand(0), Operand(1)})};
  case ExprKind::Iff:
    return {make(Op::Eq, {Operand(0), Operand(1)})};
  case ExprKind::Conditional: {
    if (E.Ty.K == acsl::Type::Set)
      return choice(E);
    Term Condition = Operand(0);
    Value Then = value(*E.Operands[1]), Else = value(*E.Operands[2]);
    for (auto [Part, Other] : llvm::zip(Then, Else))
      Part = ite(Condition, Part, Other);
    return Then;
  }
  case ExprKind::Forall:
  case ExprKind::Exists:
    return {quantifier(E)};
  case ExprKind::Let:
    if (E.Variables[0]->Ty.K == acsl::Type::Set)
      refuse({}, "a '\\let' of a set");
    Env.Bound[E.Variables[0]] = value(*E.Operands[0]);
    return value(*E.Operands[1]);
  case ExprKind::Sum:
  case ExprKind::Product:
  case ExprKind::NumberOf:
  case ExprKind::Minimum:
  case ExprKind::Maximum:
    return {fold(E)};
  case ExprKind::At:
    return at(E.Labels[0], [&] { return value(*E.Operands[0]); });
  case ExprKind::Call:
    return call(E);
  case ExprKind::Valid:
  case ExprKind::ValidRead:
  case ExprKind::ValidFunction:
  case ExprKind::Initialized:
  case ExprKind::Dangling:
  case ExprKind::Freeable:
  case ExprKind::Separated:
  case ExprKind::Fresh:
    return {memoryPredicate(E)};
  case ExprKind::BaseAddress:
    return Pointer::startOf(pointer(*E.Operands[0]).Object).value();
  case ExprKind::Offset:
    return {pointer(*E.Operands[0]).Offset};
  case ExprKind::BlockLength:
    return {Current.Memory({Plane::Size})[pointer(*E.Operands[0]).Object]};
  case ExprKind::Range:
  case ExprKind::Union:
  case ExprKind::Intersection:
  case ExprKind::Comprehension:
    return choice(E);
  case ExprKind::In:
    return {contains(*E.Operands[1], value(*E.Operands[0]))};
  case ExprKind::Subset:
    return {subset(*E.Operands[0], *E.Operands[1])};
  case ExprKind::List:
  case ExprKind::Concat:
  case ExprKind::Length:
  case ExprKind::Nth:
  case ExprKind::Sorted:
  case ExprKind::Sequence:
  case ExprKind::StringView:
  case ExprKind::StringLength:
    return {list(E)};
  default:
    return arithmetic(E);
  }
}

Translator::Located Translator::locate(const acsl::Expr &E) {
  switch (E.Kind) {
  case ExprKind::Result:
    if (!Env.Result || !Env.Result->Object)
      refuse(E.Location, "this use of '\\result'", E.Range);
    return {*Env.Result->Object, Current};
  case ExprKind::Parameter:
    if (E.Position >= Env.Parameters.size() ||
        !Env.Parameters[E.Position].Object)
      refuse(E.Location, "a contract on a parameter's address", E.Range);
    return {*Env.Parameters[E.Position].Object, Current};
  case ExprKind::Program:
    if (Env.Local)
      if (std::optional<Place> P = Env.Local(*E.Decl))
        return {*P, Current};
    return {Logic.placeOfGlobal(*E.Decl, Current.Memory), Current};
  case ExprKind::Deref:
    return {{pointer(*E.Operands[0]), pointeeOf(*E.Operands[0])}, Current};
  case ExprKind::Index: {
    const acsl::Expr *Base = E.Operands[0];
    if (Base->Kind == ExprKind::Decay)
      Base = Base->Operands[0];
    if (!isAggregate(itemTypeOf(*Base))) {
      clang::QualType T = pointeeOf(*Base);
      Pointer First = pointer(*Base);
      return {{First.plus(term(*E.Operands[1]) * Cells.Types.sizeOf(T)), T},
              Current};
    }
    Located Array = locate(*Base);
    Term Index = term(*E.Operands[1]);
    // An open range stops at the ends of the array.
    const auto *Fixed =
        Cells.Types.context().getAsConstantArrayType(Array.Where.Type);
    if (Fixed && E.Operands[1]->Kind == ExprKind::Range) {
      Choices::Choice &C = Choosing->Made.back();
      C.Low = C.Low ? C.Low : Cells.number(0);
      C.High = C.High ? C.High : Cells.number(Fixed->getSExtSize() - 1);
    }
    return {Cells.element(Array.Where, Index), Array.When};
  }
  case ExprKind::Member: {
    Located Whole = locate(*E.Operands[0]);
    Place Part =
        Cells.member(Whole.Where, *llvm::cast<clang::FieldDecl>(E.Decl));
    if (Part.Type->isReferenceType())
      return {
          {Pointer::of(load({Part, Whole.When})), Part.Type->getPointeeType()},
          Current};
    return {Part, Whole.When};
  }
  case ExprKind::Base: {
    Located Whole = locate(*E.Operands[0]);
    return {Cells.base(Whole.Where, itemTypeOf(E).CType), Whole.When};
  }
  case ExprKind::At:
    return at(E.Labels[0], [&] { return locate(*E.Operands[0]); });
  default:
    return locateValue(E);
  }
}

Translator::Located Translator::locateValue(const acsl::Expr &E) {
  const acsl::Type &T = itemTypeOf(E);
  if (!isAggregate(T))
    refuse(E.Location, "'" + E.Spelling + "' as a location", E.Range);
  Value V = value(E);
  State Carried = [V, Planes = Logic.Types.planesIn(T.CType),
                   Rest = Current.Memory](Plane P) {
    auto Found = llvm::find(Planes, P);
    return Found == Planes.end() ? Rest(P) : V[2 + (Found - Planes.begin())];
  };
  return {{Pointer::of(V), T.CType}, {Carried}};
}

Value Translator::load(const Located &L) {
  const Place &P = L.Where;
  if (P.Type->isFunctionType())
    return P.At.value();
  if (P.InRegister) {
    TermList Parts = P.InRegister->Parts;
    if (L.When.Variable)
      for (Term &Part : Parts)
        Part = L.When.Variable(Part);
    return Cells.decode(Parts, P.Type);
  }
  if (!Layout::isAggregate(P.Type))
    return Cells.read(L.When.Memory, P);
  Value V = P.At.value();
  for (Plane Part : Logic.Types.planesIn(P.Type))
    V.push_back(L.When.Memory(Part));
  return V;
}

Value Translator::literalString(const acsl::Expr &E) {
  if (E.Ty.K != acsl::Type::List)
    return Logic.placeOfLiteral(E.Text).At.value();
  bool Signed = Cells.Types.context().CharTy->isSignedIntegerType();
  TermList Characters;
  for (unsigned char C : E.Text)
    Characters.push_back(make(Op::Unit, {wrap(Cells.number(C), 8, Signed)}));
  if (Characters.empty())
    return {Term(Cells.arena(), Cells.arena().empty(Sort::Int))};
  return {Characters.size() == 1 ? Characters[0]
                                 : make(Op::Concat, Characters)};
}

Value Translator::cast(const acsl::Expr &E) {
  const acsl::Expr &Source = *E.Operands[0];
  const acsl::Type &From = itemTypeOf(Source), &To = itemTypeOf(E);
  if (isFloating(From) || isFloating(To))
    refuseFloating(E);
  Value V = value(Source);
  if (isPointer(To) && !isPointer(From)) {
    if (V[0] != Cells.number(0))
      refuse({}, "a cast from an integer to a pointer");
    return Cells.null().value();
  }
  if (isPointer(To)) {
    if (Source.Kind != ExprKind::Null && From.CType->isPointerType() &&
        To.CType->isPointerType())
      Cells.reinterpret(From.CType->getPointeeType(),
                        To.CType->getPointeeType());
    return V;
  }
  if (To.K != acsl::Type::C && To.K != acsl::Type::Integer)
    return V;
  if (isAggregate(To))
    return V;
  bool ToBool = To.K == acsl::Type::C && To.CType->isBooleanType();
  if (isPointer(From) && !ToBool)
    refuse({}, "a cast from a pointer to an integer");
  if (isPointer(From))
    return {asInteger(negation(Pointer::of(V).isNull()))};
  if (From.K == acsl::Type::Boolean)
    return {asInteger(V[0])};
  if (To.K == acsl::Type::Integer)
    return V;
  if (ToBool)
    return {asInteger(isNonZero(V[0]))};
  return {wrap(V[0], Cells.Types.widthOf(To.CType),
               To.CType->isSignedIntegerOrEnumerationType())};
}

Value Translator::arithmetic(const acsl::Expr &E) {
  if (llvm::any_of(E.Operands, [](auto *O) { return isFloating(O->Ty); }))
    refuseFloating(E);
  Value First = value(*E.Operands[0]);
  Value Second = E.Operands.size() > 1 ? value(*E.Operands[1]) : First;
  Term A = First[0], B = Second[0];
  if (First.size() == 2) {
    std::int64_t Size = Cells.Types.sizeOf(pointeeOf(*E.Operands[0]));
    if (Second.size() == 2)
      return {floorDiv(First[1] - Second[1], std::max<std::int64_t>(Size, 1))};
    return Pointer::of(First)
        .plus(B * (E.Kind == ExprKind::Add ? Size : -Size))
        .value();
  }
  switch (E.Kind) {
  case ExprKind::Negate:
    return {-A};
  case ExprKind::Complement:
    return {complement(A)};
  case ExprKind::Add:
    return {A + B};
  case ExprKind::Sub:
    return {A - B};
  case ExprKind::Mul:
    return {A * B};
  case ExprKind::Div:
    return {quotient(A, B)};
  case ExprKind::Mod:
    return {remainder(A, B)};
  case ExprKind::ShiftLeft:
    return {shiftLeft(A, B)};
  case ExprKind::ShiftRight:
    return {shiftRight(A, B)};
  case ExprKind::BitAnd:
    return {make(Op::BitAnd, {A, B})};
  case ExprKind::BitOr:
    return {make(Op::BitOr, {A, B})};
  case ExprKind::BitXor:
    return {make(Op::BitXor, {A, B})};
  case ExprKind::Min:
    return {make(Op::Min, {A, B})};
  case ExprKind::Max:
    return {make(Op::Max, {A, B})};
  case ExprKind::Abs:
    return {make(Op::Abs, {A})};
  default:
    refuse({}, "'" + E.Spelling + "'");
  }
}

Term Translator::comparison(const acsl::Expr &E) {
  if (isFloating(E.Operands[0]->Ty) || isFloating(E.Operands[1]->Ty))
    refuseFloating(E);
  Value A = value(*E.Operands[0]), B = value(*E.Operands[1]);
  if (E.Kind == ExprKind::Greater || E.Kind == ExprKind::GreaterEqual)
    std::swap(A, B);
  bool Strict = E.Kind == ExprKind::Less || E.Kind == ExprKind::Greater;
  Term Ordered = Strict ? A.back() < B.back() : A.back() <= B.back();
  return A.size() == 2 ? eq(A[0], B[0]) && Ordered : Ordered;
}

Term Translator::equal(const acsl::Expr &Left, const acsl::Expr &Right) {
  if (Left.Ty.K == acsl::Type::Set || Right.Ty.K == acsl::Type::Set)
    return make(Op::And, {subset(Left, Right), subset(Right, Left)});
  if (isAggregate(Left.Ty)) {
    Located First = locate(Left);
    return equal(First, locate(Right));
  }
  if (isFloating(Left.Ty) || isFloating(Right.Ty)) {
    // Two values of one floating type may be the same value, passed along.
    auto Bare = [](const acsl::Expr &E) -> const acsl::Expr & {
      return E.Kind == ExprKind::Cast && E.Ty.K == acsl::Type::Real
                 ? *E.Operands[0]
                 : E;
    };
    const acsl::Expr &A = Bare(Left), &B = Bare(Right);
    if (A.Ty.K != acsl::Type::C || B.Ty.K != acsl::Type::C ||
        !Cells.Types.context().hasSameUnqualifiedType(A.Ty.CType, B.Ty.CType))
      refuseFloating(Left);
    return make(Op::Eq, {term(A), term(B)});
  }
  Value A = value(Left), B = value(Right);
  if (A.size() != B.size() || A[0].sort() != B[0].sort())
    refuse({}, "comparing values of these two types");
  return sameParts(A, B);
}

Term Translator::equal(const Located &Left, const Located &Right) {
  clang::QualType T = Left.Where.Type;
  if (!Layout::isAggregate(T)) {
    Value First = load(Left);
    return sameParts(First, load(Right));
  }
  auto Parts = [&](auto Pick) {
    return equal({Pick(Left.Where), Left.When},
                 {Pick(Right.Where), Right.When});
  };
  if (const auto *Array = Cells.Types.context().getAsConstantArrayType(T)) {
    Term K = Cells.variable("k");
    return forall({K}, implies(K >= 0 && K < Array->getSExtSize(),
                               Parts([&](const Place &P) {
                                 return Cells.element(P, K);
                               })));
  }
  if (!T->isRecordType() || T->isUnionType())
    refuse({}, "comparing values of type '" + T.getAsString() + "'");
  TermList Same;
  for (const Layout::Member &M : Cells.Types.membersOf(T))
    Same.push_back(Parts([&](const Place &P) {
      return M.Field ? Cells.member(P, *M.Field) : Cells.base(P, M.Type);
    }));
  return Cells.all(Same);
}

Term Translator::quantifier(const acsl::Expr &E) {
  TermList Variables;
  const acsl::Expr *Body = &E;
  for (; Body->Kind == E.Kind; Body = Body->Operands[0])
    for (const acsl::Variable *V : Body->Variables)
      Env.Bound[V] = Logic.Types.quantified(V->Name, V->Ty, Variables);
  Term Claim = term(*Body);
  return E.Kind == ExprKind::Forall ? forall(Variables, Claim)
                                    : exists(Variables, Claim);
}

Term Translator::fold(const acsl::Expr &E) {
  Term Low = term(*E.Operands[0]), High = term(*E.Operands[1]);
  if (isFloating(E.Operands[2]->Ty))
    refuseFloating(E);
  Term K = Cells.variable(E.Variables[0]->Name);
  Env.Bound[E.Variables[0]] = {K};
  Term Body = term(*E.Operands[2]);
  return Logic.Folded.apply(E.Kind, Low, High, K,
                            Body.sort() == Sort::Bool ? asInteger(Body) : Body);
}

Value Translator::call(const acsl::Expr &E) {
  const acsl::LogicFunction &F = *E.Function;
  std::vector<Value> Arguments;
  for (const acsl::Expr *Argument : E.Operands)
    Arguments.push_back(value(*Argument));
  std::vector<State> States;
  for (const acsl::Label &L : E.Labels)
    States.push_back(momentOf(L).Memory);
  States.resize(F.LabelCount, Current.Memory);
  if (F.Result.K != acsl::Type::Set)
    return Logic.call(F, Arguments, States);

  // A set has no term, so its definition is written out in place.
  Translator Inner(Logic, Logic.inside(F, Arguments, States));
  Inner.Choosing = Choosing;
  return Inner.value(*F.Body);
}

Term Translator::list(const acsl::Expr &E) {
  if (E.Kind == ExprKind::Sequence || E.Kind == ExprKind::StringView ||
      E.Kind == ExprKind::StringLength) {
    Place First{pointer(*E.Operands[0]), pointeeOf(*E.Operands[0])};
    if (E.Kind == ExprKind::Sequence)
      return Logic.view(Current.Memory, First, term(*E.Operands[1]));
    Term Length = Logic.stringLength(Current.Memory, First);
    return E.Kind == ExprKind::StringLength
               ? Length
               : Logic.view(Current.Memory, First, Length);
  }
  if (E.Kind == ExprKind::List)
    Logic.Types.slotsOf(E.Ty); // Refuses a list of pointers.
  TermList Parts;
  for (const acsl::Expr *Operand : E.Operands)
    Parts.push_back(E.Kind == ExprKind::List ? make(Op::Unit, {term(*Operand)})
                                             : term(*Operand));
  switch (E.Kind) {
  case ExprKind::Length:
    return make(Op::Length, Parts);
  case ExprKind::Nth:
    return make(Op::Nth, Parts);
  case ExprKind::Sorted:
    return make(Op::Sorted, Parts);
  default:
    if (Parts.empty())
      return {Cells.arena(),
              Cells.arena().empty(E.Ty.Element
                                      ? Logic.Types.sortOf(*E.Ty.Element)
                                      : Sort::Int)};
    return Parts.size() == 1 ? Parts[0] : make(Op::Concat, Parts);
  }
}

std::vector<Translator::Conjunct> Translator::conjuncts(const acsl::Expr &E) {
  std::vector<Conjunct> Parts;
  if (E.Kind == ExprKind::And) {
    for (const acsl::Expr *Operand : E.Operands)
      llvm::append_range(Parts, conjuncts(*Operand));
  } else if (E.Kind == ExprKind::Implies) {
    Term Premise = term(*E.Operands[0]);
    Parts = conjuncts(*E.Operands[1]);
    for (Conjunct &C : Parts)
      C.Claim = implies(Premise, C.Claim);
    if (Parts.size() == 1)
      Parts[0].Source = &E;
  } else {
    Parts.push_back({&E, term(E)});
  }
  return Parts;
}

} // namespace proviso::vcgen
