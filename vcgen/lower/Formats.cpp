#include "vcgen/lower/Formats.h"

#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/FormatString.h"

using namespace clang;
using namespace clang::analyze_format_string;

namespace proviso::vcgen {

namespace {

/// Collects the conversions. Clang calls it, so it must not throw.
struct Conversions : FormatStringHandler {
  bool HandlePrintfSpecifier(const analyze_printf::PrintfSpecifier &S,
                             const char *, unsigned,
                             const TargetInfo &) override {
    Found.push_back(S);
    return true;
  }
  bool HandleInvalidPrintfConversionSpecifier(
      const analyze_printf::PrintfSpecifier &, const char *,
      unsigned) override {
    return false;
  }
  std::vector<analyze_printf::PrintfSpecifier> Found;
};

} // namespace

void requireFormat(Lowering &L, const Invocation &Call) {
  unsigned First = Call.Callee->getNumParams();
  if (First == 0 || Call.Written.size() < First)
    refuse(Call.Where.Location, "this call of " + quoted(*Call.Callee));
  const Expr *Written = Call.Written[First - 1];
  const auto *Format = dyn_cast<StringLiteral>(Written->IgnoreParenImpCasts());
  Conversions All;
  if (!Format || Format->getCharByteWidth() != 1 ||
      ParsePrintfString(All, Format->getString().begin(),
                        Format->getString().end(), L.Context.getLangOpts(),
                        L.Context.getTargetInfo(), false))
    refuse(Written->getExprLoc(), "a format that is not a well-formed literal");

  auto ArgumentFor = [&](unsigned Index, const ArgType &Expected) {
    unsigned Position = First + Index;
    if (Position >= Call.Written.size() ||
        Expected.matchesType(L.Context, Call.Written[Position]->getType()) ==
            ArgType::NoMatch)
      throw Refusal{{Written->getExprLoc(), Written->getSourceRange(),
                     "the arguments of " + quoted(*Call.Callee) +
                         " do not match this format"}};
    return Position;
  };
  for (const analyze_printf::PrintfSpecifier &S : All.Found) {
    ConversionSpecifier::Kind Kind = S.getConversionSpecifier().getKind();
    if (Kind == ConversionSpecifier::nArg ||
        Kind == ConversionSpecifier::SArg ||
        (Kind == ConversionSpecifier::sArg &&
         S.getLengthModifier().getKind() != LengthModifier::None))
      refuse(Written->getExprLoc(), "a format with '%n' or a wide string");
    if (S.getFieldWidth().hasDataArgument())
      ArgumentFor(S.getFieldWidth().getArgIndex(), L.Context.IntTy);
    Term Limit = L.Code.number(-1);
    if (const OptionalAmount &P = S.getPrecision(); P.hasDataArgument())
      Limit = Call.Arguments[ArgumentFor(P.getArgIndex(), L.Context.IntTy)]
                  .Scalar[0];
    else if (P.getHowSpecified() == OptionalAmount::Constant)
      Limit = L.Code.number(P.getConstantAmount());
    if (!S.consumesDataArgument())
      continue;
    unsigned Position =
        ArgumentFor(S.getArgIndex(), S.getArgType(L.Context, false));
    if (Kind != ConversionSpecifier::sArg)
      continue;

    Place Text{Pointer::of(Call.Arguments[Position].Scalar), L.Context.CharTy};
    Term Length = L.Logic.stringLength(L.Mem->now(), Text);
    auto Readable = [&](Term Count) {
      return L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Text, Count), false);
    };
    std::string What = L.quote(Call.Written[Position]->getSourceRange()) +
                       ", which '%s' prints,";
    L.require((Length >= 0 && Readable(Length + 1)) ||
                  (Limit >= 0 && Readable(Limit)),
              ObligationKind::Precondition, Call.Written[Position],
              What + " is a string",
              What + " can be invalid or lack its terminator");
    if (!Call.Callee->getName().contains("snprintf"))
      continue;
    Region Output = L.Cells.regionOf(
        {Pointer::of(Call.Arguments[0].Scalar), L.Context.CharTy},
        Call.Arguments[1].Scalar[0]);
    Term Read =
        ite(Limit >= 0 && (Length < 0 || Limit <= Length), Limit, Length + 1);
    Check Apart{ObligationKind::Precondition, Call.Where.Location,
                Call.Where.Range, What + " lies apart from the output",
                What + " can overlap the output"};
    Apart.IfEvident = {{eq(Output.Object, Text.At.Object),
                        separated(Output, L.Cells.regionOf(Text, Read))}};
    L.require(L.Code.truth(true), std::move(Apart));
  }
}

} // namespace proviso::vcgen
