#include "vcgen/lower/Builtins.h"

#include "vcgen/lower/ContractCall.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Formats.h"
#include "vcgen/lower/IntegerBuiltins.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace proviso::vcgen {

StringRef Builtins::libraryName(const FunctionDecl &F) const {
  const acsl::Contract *C = L.Specs.contractOf(F);
  if (!C || !C->InLibrary || !F.getIdentifier() || !F.isExternC())
    return "";
  StringRef Name = F.getName();
  Name.consume_front("__builtin_");
  if (Name.consume_back("_chk"))
    Name.consume_front("__");
  return Name;
}

bool Builtins::isAllocation(const Expr &E) const {
  const auto *Call = dyn_cast<CallExpr>(&E);
  return Call && Call->getDirectCallee() &&
         llvm::is_contained({"malloc", "calloc", "realloc"},
                            libraryName(*Call->getDirectCallee()));
}

std::optional<Value> Builtins::lowerUnevaluated(const CallExpr &E) {
  const FunctionDecl &F = *E.getDirectCallee();
  auto Unreachable = [&](Site Where, const std::string &Holds,
                         const std::string &Fails) {
    L.require(Code.truth(false), ObligationKind::Assertion, Where, Holds,
              Fails);
    Code.stop();
    return Value();
  };
  if (libraryName(F) == "__assert_fail") {
    const auto *Text =
        dyn_cast<StringLiteral>(E.getArg(0)->IgnoreParenImpCasts());
    std::string What =
        Text ? "assertion '" + Text->getString().str() + "'" : "the assertion";
    return Unreachable(
        L.Context.getSourceManager().getExpansionLoc(E.getExprLoc()),
        What + " holds", What + " can be false");
  }
  switch (F.getBuiltinID()) {
  case Builtin::BI__builtin_unreachable:
  case Builtin::BI__builtin_trap:
    return Unreachable(&E, quoted(F) + " is not reached",
                       quoted(F) + " can be reached");
  case Builtin::BI__builtin_expect:
  case Builtin::BI__builtin_expect_with_probability:
    if (E.getArg(1)->HasSideEffects(L.Context))
      refuse({}, "a side effect in the hint of " + quoted(F));
    return L.Exprs->value(E.getArg(0));
  case Builtin::BI__builtin_assume: {
    if (E.getArg(0)->HasSideEffects(L.Context))
      return Value();
    std::string What =
        "the assumption " + L.quote(E.getArg(0)->getSourceRange());
    L.require(isNonZero(L.Exprs->value(E.getArg(0))[0]),
              ObligationKind::Assertion, &E, What + " holds",
              What + " can be false");
    return Value();
  }
  case Builtin::BI__builtin_constant_p:
  case Builtin::BI__builtin_object_size:
  case Builtin::BI__builtin_dynamic_object_size:
    // The optimiser decides these.
    return L.arbitrary("hint", E.getType());
  case Builtin::BI__builtin_is_constant_evaluated:
    return Value{Code.number(0)};
  case Builtin::BI__builtin_addressof:
  case Builtin::BIaddressof:
  case Builtin::BI__addressof:
  case Builtin::BImove:
  case Builtin::BImove_if_noexcept:
  case Builtin::BIforward:
  case Builtin::BIas_const:
    return L.Exprs->address(E.getArg(0)).value();
  default:
    return std::nullopt;
  }
}

std::vector<const Cell *> Builtins::allKinds() const {
  std::vector<const Cell *> Kinds;
  for (Plane P : L.Mem->contentPlanes())
    if (P.P == Plane::Content)
      Kinds.push_back(P.Of);
  return Kinds;
}

Value Builtins::allocate(Term Bytes, Term Succeeds) {
  Term Size = ite(Succeeds, Bytes, Code.number(0));
  Code.assume(within(Size, L.Cells.rangeOf({Plane::Size})));
  Term Object = L.Mem->allocate("heap", Size, allKinds(), Allocator::Malloc);
  L.Mem->forgetErrno();
  return {Object, Code.number(0)};
}

Value Builtins::reallocate(const Invocation &Call) {
  Pointer Old = Pointer::of(Call.Arguments[0].Scalar);
  Term Bytes = Call.Arguments[1].Scalar[0];
  L.require(Old.isNull() || Bytes > 0, ObligationKind::Precondition, Call.Where,
            "the size given to 'realloc' is not 0",
            "the size given to 'realloc' can be 0");
  Term Succeeds = Code.arbitrary("allocated", Sort::Bool);
  Term Had = Code.freeze(ite(Old.isNull(), Code.number(0),
                             L.Mem->variableOf({Plane::Size})[Old.Object]));
  Term New = allocate(Bytes, Succeeds)[0];
  // The check of the old pointer is due whether or not the call succeeds.
  L.ifThenElse(Succeeds, [&] {
    L.Mem->copyBytes({New, Code.number(0), make(Op::Min, {Had, Bytes}),
                      allKinds(), Code.truth(true)},
                     Old);
    L.Mem->deallocate(Old, Allocator::Malloc, Call.Where);
  });
  return {ite(Succeeds, New, Code.number(0)), Code.number(0)};
}

/// What an argument pointed to before it became a `void *`.
static QualType pointeeBefore(const Expr *E) {
  E = E->IgnoreParens();
  while (const auto *Cast = dyn_cast<CastExpr>(E)) {
    if (!E->getType()->isVoidPointerType() ||
        !Cast->getSubExpr()->getType()->isPointerType() ||
        Cast->getCastKind() == CK_LValueToRValue)
      break;
    E = Cast->getSubExpr()->IgnoreParens();
  }
  return E->getType()->getPointeeType();
}

/// The bytes may run on from one field into fields of any other type.
Region Builtins::bytesWritten(const Invocation &Call) {
  ContractCall(L, Call, L.Specs.contractOf(*Call.Callee))
      .requirePreconditions();
  Pointer To = Pointer::of(Call.Arguments[0].Scalar);
  Region R{To.Object, To.Offset, To.Offset + Call.Arguments[2].Scalar[0],
           L.Types.cellsOf(pointeeBefore(Call.Written[0])), Code.truth(true)};
  L.Mem->requireAssignable(R, Call.Where,
                           "the call of " + quoted(*Call.Callee));
  bool AreBytes = R.Cells.size() == 1 && R.Cells[0]->IsCharacter;
  std::vector<const Cell *> Kinds = allKinds();
  llvm::erase_if(Kinds, [&](const Cell *C) {
    return AreBytes && !L.Cells.affects(R, *C);
  });
  R.Cells = Kinds;
  return R;
}

Value Builtins::setBytes(const Invocation &Call) {
  Region R = bytesWritten(Call);
  L.Mem->record({Effect::Write, R, nullptr, false, /*IsCallees=*/true});
  Term Byte = Code.freeze(wrap(Call.Arguments[1].Scalar[0], 8, false));
  std::map<Plane, Term> Unknown;
  for (Plane P : L.Mem->contentPlanes())
    Unknown[P] = L.Mem->anyPlane(P);
  L.Mem->fill(R, [&](Plane P, Term I) {
    if (P.P == Plane::Initialized)
      return Code.truth(true);
    const Cell &C = *P.Of;
    if (C.K != Cell::Number || C.Bits != 8 * C.Size || C.Size != C.Align)
      return ite(eq(Byte, 0), Code.number(0), Unknown.at(P)[R.Object][I]);
    Integer Ones = solver::floorDiv(Integer::pow2(C.Bits) - 1, 255);
    return wrap(Byte * Ones, C.Bits, *L.Cells.rangeOf(P).Low < 0);
  });
  return Call.Arguments[0].Scalar;
}

Value Builtins::copyBytes(const Invocation &Call) {
  Region R = bytesWritten(Call);
  Pointer From = Pointer::of(Call.Arguments[1].Scalar);
  L.Mem->record({Effect::Read,
                 {From.Object, From.Offset, From.Offset + R.End - R.Begin,
                  R.Cells, R.Guard}});
  L.Mem->record(
      {Effect::Write, R, nullptr, /*Uninitializes=*/true, /*IsCallees=*/true});
  // A kind is copied exactly if both sides hold it. Other values are forgotten.
  const auto &Target = L.Types.cellsOf(pointeeBefore(Call.Written[0]));
  const auto &Source = L.Types.cellsOf(pointeeBefore(Call.Written[1]));
  std::map<Plane, Term> Unknown;
  for (Plane P : L.Mem->contentPlanes()) {
    if (P.Of->IsCharacter ||
        (llvm::is_contained(Target, P.Of) && llvm::is_contained(Source, P.Of)))
      continue;
    Unknown[P] = L.Mem->anyPlane(P);
    if (llvm::is_contained(Target, P.Of))
      Code.variableOf(Unknown[P]).Approximates =
          "the bytes of a value that was copied from another type";
  }
  L.Mem->fill(R, [&](Plane P, Term I) {
    if (Unknown.contains(P))
      return Unknown.at(P)[R.Object][I];
    if (Unknown.contains({Plane::Content, P.Of}))
      return Code.truth(true);
    return L.Mem->trusting()(
        P)[From.Object][I + floorDiv(From.Offset - R.Begin, P.Of->Align)];
  });
  return Call.Arguments[0].Scalar;
}

std::optional<Value> Builtins::lower(const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  auto Number = [&](unsigned I) { return Call.Arguments[I].Scalar[0]; };
  if (F.getBuiltinID() == Builtin::BI__builtin_prefetch)
    return Value();
  if (std::optional<Value> Done = lowerIntegerBuiltin(L, Call))
    return Done;
  StringRef Name = libraryName(F);
  if (Name.empty()) {
    if (!L.Specs.contractOf(F) && F.getIdentifier() &&
        (F.getName().contains("longjmp") ||
         (F.getBuiltinID() && F.getName().starts_with("__"))))
      refuse(Call.Where.Location, quoted(F));
    return std::nullopt;
  }
  if (Name == "malloc" || Name == "calloc") {
    Term Succeeds = Code.arbitrary("allocated", Sort::Bool);
    Term Bytes = Name == "malloc" ? Number(0) : Number(0) * Number(1);
    Term Object = allocate(Bytes, Succeeds)[0];
    if (Name == "calloc")
      L.Mem->zero(
          {Object, Code.number(0), Bytes, allKinds(), Code.truth(true)});
    return Value{ite(Succeeds, Object, Code.number(0)), Code.number(0)};
  }
  if (Name == "realloc")
    return reallocate(Call);
  if (Name == "free") {
    L.Mem->deallocate(Pointer::of(Call.Arguments[0].Scalar), Allocator::Malloc,
                      Call.Where);
    return Value();
  }
  if (Name == "memset" && Call.Written.size() >= 3)
    return setBytes(Call);
  if ((Name == "memcpy" || Name == "memmove") && Call.Written.size() >= 3)
    return copyBytes(Call);
  if (Name == "__errno_location")
    return L.Logic.placeOfErrno().At.value();
  if (Name.ends_with("printf"))
    requireFormat(L, Call);
  return std::nullopt;
}

} // namespace proviso::vcgen
