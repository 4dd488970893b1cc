#include "solver/smtlib/Importer.h"

#include "solver/terms/Linear.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/xxhash.h"

namespace proviso::solver::smtlib {

static std::uint64_t mix(std::uint64_t A, std::uint64_t B) {
  std::uint64_t H = (A * 31 + B + 1) * 0x9E3779B97F4A7C15ULL;
  return H ^ (H >> 29);
}

static std::uint64_t magnitudeHash(const Integer &N) {
  return llvm::xxh3_64bits(N.abs().str());
}

static bool isOrderedByAge(Op O) {
  return llvm::is_contained({Op::And, Op::Or, Op::Add, Op::Mul, Op::Eq, Op::Ite,
                             Op::BitAnd, Op::BitOr, Op::BitXor},
                            O);
}

std::uint64_t Importer::shapeOf(Term T) {
  if (auto Known = Shapes.find(T); Known != Shapes.end())
    return Known->second;
  // Age also picks the signs of a comparison: x - y <= 0 or not y - x <= -1.
  Op O = S.op(T);
  TermSpan X = S.operands(T);
  std::uint64_t Shape = static_cast<std::uint64_t>(O);
  if (O == Op::Not) {
    Shape = shapeOf(X[0]);
  } else if (O == Op::Le) {
    Shape = mix(shapeOf(X[0]), magnitudeHash(S.value(X[1]) * 2 + 1));
  } else if (isSum(S, T)) {
    Linear Sum(S, T);
    Shape = magnitudeHash(Sum.Constant);
    for (const Monomial &M : Sum.Monomials)
      Shape += mix(shapeOf(M.Atom), magnitudeHash(M.Coefficient));
  } else {
    if (O == Op::Apply)
      Shape = llvm::xxh3_64bits(S.info(S.symbol(T)).Name);
    for (Term Part : X)
      Shape = isOrderedByAge(O) ? Shape + mix(0, shapeOf(Part))
                                : mix(Shape, shapeOf(Part));
  }
  return Shapes[T] = Shape;
}

Sort Importer::copyOf(Sort Of) {
  if (Of == Sort::Bool || Of == Sort::Int)
    return Of;
  if (auto Known = Sorts.find(Of); Known != Sorts.end())
    return Known->second;
  SortInfo Info = S.info(Of);
  Info.Index = copyOf(Info.Index);
  Info.Element = copyOf(Info.Element);
  return Sorts[Of] = Target.store().internSort(Info);
}

Symbol Importer::copyOf(Symbol F) {
  if (auto Known = Symbols.find(F); Known != Symbols.end())
    return Known->second;
  SymbolInfo Info = S.info(F);
  for (Sort &Parameter : Info.Parameters)
    Parameter = copyOf(Parameter);
  Symbol Copy = Symbols[F] = Target.declare(Info.Name, Info.Parameters,
                                            copyOf(Info.Result), Info.Values);
  SymbolInfo &Meant = Target.store().info(Copy);
  Meant.Kind = Info.Kind;
  Meant.Formals = copiesOf(Info.Formals);
  Meant.Body = copyOf(Info.Body);
  Meant.Cases = copiesOf(Info.Cases);
  return Copy;
}

std::vector<Term> Importer::copiesOf(TermSpan List) {
  std::vector<Term> Result;
  for (Term T : List)
    Result.push_back(copyOf(T));
  return Result;
}

Term Importer::build(Term T) {
  Op O = S.op(T);
  switch (O) {
  case Op::Boolean:
    return T;
  case Op::Number:
    return Target.number(S.value(T));
  case Op::Variable:
    return Target.variable("v", copyOf(S.sort(T)), S.info(S.symbol(T)).Values);
  case Op::Empty:
    return Target.empty(copyOf(S.info(S.sort(T)).Element));
  case Op::Apply: {
    Symbol F = copyOf(S.symbol(T));
    return Target.apply(F, copiesOf(S.operands(T)));
  }
  default:
    break;
  }
  if (isOrderedByAge(O)) {
    TermList Order(S.operands(T).begin(), S.operands(T).end());
    if (O == Op::Add)
      for (Term &Part : Order)
        Part = isSum(S, Part) && !S.isNumber(Part) ? S.operand(Part, 1) : Part;
    llvm::sort(Order, [&](Term A, Term B) {
      return std::pair(shapeOf(A), A) < std::pair(shapeOf(B), B);
    });
    copiesOf(Order);
  }
  // Triggers are hints for this solver's matching, and are left behind.
  return Target.make(O, copiesOf(S.operands(T)));
}

Term Importer::copyOf(Term T) {
  if (auto Known = Copies.find(T); Known != Copies.end())
    return Known->second;
  Term Copy = build(T);
  return Copies[T] = Copy;
}

} // namespace proviso::solver::smtlib
