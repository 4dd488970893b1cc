#include "vcgen/lower/IntegerBuiltins.h"

#include "vcgen/lower/Arithmetic.h"
#include "vcgen/lower/Memory.h"

#include "clang/AST/Expr.h"

using namespace clang;

namespace proviso::vcgen {
namespace {

Value checkedArithmetic(Lowering &L, const Invocation &Call, Op Operation) {
  Term Exact = make(Operation,
                    {Call.Arguments[0].Scalar[0], Call.Arguments[1].Scalar[0]});
  QualType T = Call.Written[2]->getType()->getPointeeType();
  L.Mem->store(
      {Pointer::of(Call.Arguments[2].Scalar), T},
      {wrap(Exact, L.Types.widthOf(T), T->isSignedIntegerOrEnumerationType())},
      Call.Written[2]);
  return {asInteger(negation(within(Exact, L.Types.rangeOf(T))))};
}

Term field(Term Word, unsigned Lowest, unsigned Bits) {
  return floorMod(floorDiv(Word, Integer::pow2(Lowest)), Integer::pow2(Bits));
}

/// The greatest count below \p Width for which \p AreZero holds.
Term countZeros(Lowering &L, const Invocation &Call, unsigned Width,
                llvm::function_ref<Term(unsigned)> AreZero) {
  std::string What = "the argument of " + quoted(*Call.Callee);
  L.require(ne(Call.Arguments[0].Scalar[0], 0), ObligationKind::Precondition,
            Call.Where, What + " is not 0", What + " can be 0");
  Term Count = L.Code.number(Width - 1);
  for (unsigned Fewer = Width - 1; Fewer-- > 0;)
    Count = ite(AreZero(Fewer + 1), Count, L.Code.number(Fewer));
  return Count;
}

} // namespace

std::optional<Value> lowerIntegerBuiltin(Lowering &L, const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  StringRef Name = F.getBuiltinID() && F.getIdentifier() ? F.getName() : "";
  if (!Name.consume_front("__builtin_") || Call.Written.empty())
    return std::nullopt;
  if (Name.consume_back("_overflow"))
    return checkedArithmetic(L, Call,
                             Name.contains("add")   ? Op::Add
                             : Name.contains("sub") ? Op::Sub
                                                    : Op::Mul);
  QualType T = Call.Written[0]->getType();
  if (Call.Written.size() != 1 || !T->isUnsignedIntegerType())
    return std::nullopt;

  Term Word = Call.Arguments[0].Scalar[0], Result = L.Code.number(0);
  unsigned Width = L.Types.widthOf(T);
  if (Name.starts_with("clz")) {
    Result = countZeros(L, Call, Width, [&](unsigned Count) {
      return Word < Integer::pow2(Width - Count);
    });
  } else if (Name.starts_with("ctz")) {
    Result = countZeros(L, Call, Width, [&](unsigned Count) {
      return eq(field(Word, 0, Count), 0);
    });
  } else if (Name.starts_with("popcount")) {
    for (unsigned Bit = 0; Bit < Width; ++Bit)
      Result = Result + field(Word, Bit, 1);
  } else if (Name.starts_with("bswap")) {
    for (unsigned Bit = 0; Bit < Width; Bit += 8)
      Result = Result * 256 + field(Word, Bit, 8);
  } else {
    return std::nullopt;
  }
  return L.freeze({Result}, F.getReturnType());
}

} // namespace proviso::vcgen
