#include "vcgen/logic/Folds.h"

#include "vcgen/Refusal.h"

using proviso::acsl::ExprKind;

namespace proviso::vcgen {

namespace {
/// The first parameters of each function.
enum : unsigned { LowPosition, HighPosition, FirstFree };
} // namespace

Term Folds::parameter(unsigned Position, Sort S) {
  Term &V = Variables[{Position, S}];
  if (!V)
    V = variable("p" + std::to_string(Position), S);
  return V;
}

Term Folds::abstracted(Term T, Abstraction &Into, bool IsAddress) {
  auto Varies = [&](Term Part) {
    return mentions(Part, [&](Term Sub) { return Sub == Into.Index; });
  };
  auto Pass = [&](Term Argument) {
    Into.Arguments.push_back(Argument);
    Into.Parameters.push_back(
        parameter(FirstFree + Into.Parameters.size(), Argument.sort()));
    return Into.Parameters.back();
  };
  if (T.op() == Op::Number && !IsAddress)
    return T;
  if (!Varies(T)) {
    // A row stays an access to its plane, which is how frames see it.
    if (T.op() != Op::Access || T.sort() == Sort::Int || T.sort() == Sort::Bool)
      return Pass(T);
    Term Whole = Pass(T.operand(0));
    return Whole[Pass(T.operand(1))];
  }
  if (T.op() == Op::Forall || T.op() == Op::Lambda)
    refuse({}, "a quantifier inside '\\sum' or its like");

  // The fixed part of an address is one parameter, even where it is 0.
  if (T.op() == Op::Add || IsAddress) {
    Term Fixed = number(0), Rest = number(0);
    for (unsigned I = 0; I < (T.op() == Op::Add ? T.size() : 1); ++I) {
      Term Part = T.op() == Op::Add ? T.operand(I) : T;
      if (Varies(Part))
        Rest = Rest + abstracted(Part, Into, false);
      else
        Fixed = Fixed + Part;
    }
    return Rest + abstracted(Fixed, Into, IsAddress);
  }
  if (T == Into.Index)
    return parameter(HighPosition, Sort::Int);
  TermList Operands;
  for (unsigned I = 0; I < T.size(); ++I)
    Operands.push_back(
        abstracted(T.operand(I), Into, T.op() == Op::Access && I == 1));
  return {arena(), arena().withOperands(T.id(), idsOf(Operands))};
}

solver::Symbol Folds::define(ExprKind Kind, const TermList &Parameters,
                             Term Body) {
  std::vector<Sort> Sorts;
  for (Term P : Parameters)
    Sorts.push_back(P.sort());
  bool IsExtreme = Kind == ExprKind::Minimum || Kind == ExprKind::Maximum;
  const char *Name = IsExtreme                   ? "extreme"
                     : Kind == ExprKind::Product ? "product"
                                                 : "sum";
  solver::Symbol F = arena().declare(Name, Sorts, Sort::Int);
  Term Low = Parameters[LowPosition], High = Parameters[HighPosition];
  TermList Shorter = Parameters;
  Shorter[HighPosition] = High - 1;
  Term Rest = Leaves::apply(F, Shorter);

  Term Definition;
  if (IsExtreme) {
    // Over an empty range the value is unspecified.
    Term Unspecified =
        Leaves::apply(arena().declare("none", Sorts, Sort::Int), Parameters);
    Op Better = Kind == ExprKind::Minimum ? Op::Min : Op::Max;
    Definition = ite(High < Low, Unspecified,
                     ite(eq(High, Low), Body, make(Better, {Rest, Body})));
  } else if (Kind == ExprKind::Product) {
    Definition = ite(High < Low, number(1), Rest * Body);
  } else {
    Definition = ite(High < Low, number(0), Rest + Body);
  }
  arena().define(F, idsOf(Parameters), Definition.id());
  return F;
}

Term Folds::apply(ExprKind Kind, Term Low, Term High, Term Index, Term Body) {
  if (Kind == ExprKind::NumberOf)
    Kind = ExprKind::Sum;
  TermList Parameters = {parameter(LowPosition, Sort::Int),
                         parameter(HighPosition, Sort::Int)};
  Abstraction Parts{Index};
  Term Shape = abstracted(Body, Parts, false);
  Parameters.append(Parts.Parameters);
  auto [Entry, IsNew] = Functions.try_emplace({Kind, Shape.id()});
  if (IsNew)
    Entry->second = define(Kind, Parameters, Shape);
  TermList Arguments = {Low, High};
  Arguments.append(Parts.Arguments);
  return Leaves::apply(Entry->second, Arguments);
}

} // namespace proviso::vcgen
