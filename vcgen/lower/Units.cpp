#include "vcgen/lower/Units.h"

#include "vcgen/logic/Translator.h"

namespace proviso::vcgen {

/// The lemma with its outer variables free, so that a model gives their values.
static Term instanceOf(Lowering &L, const acsl::Proposition &Lemma) {
  std::map<std::pair<unsigned, Plane>, Term> Planes;
  std::vector<State> Labels;
  for (unsigned Label = 0; Label < Lemma.LabelCount; ++Label)
    Labels.emplace_back([&, Label](Plane P) {
      Term &Symbol = Planes[{Label, P}];
      if (!Symbol)
        Symbol =
            L.Code.declare(P.name(), L.Cells.sortOf(P), L.Cells.rangeOf(P));
      return Symbol;
    });
  Environment Env = Theory::withLabels(Labels);
  const acsl::Expr *Body = Lemma.Body;
  for (; Body->Kind == acsl::ExprKind::Forall; Body = Body->Operands[0])
    for (const acsl::Variable *V : Body->Variables) {
      TermList Parts;
      for (const Shapes::Slot &S : L.Logic.Types.slotsOf(V->Ty))
        Parts.push_back(L.Code.declare(V->Name + S.Suffix, S.S, S.Values));
      Env.Bound[V] = L.Logic.Types.decode(Parts, V->Ty);
      Watch::Format Shape = V->Ty.K == acsl::Type::List      ? Watch::Sequence
                            : V->Ty.K == acsl::Type::Boolean ? Watch::Truth
                                                             : Watch::Number;
      if (Parts.size() == 1 && V->Ty.K != acsl::Type::Abstract)
        L.Watched = &L.Code.Watches.emplace_back(
            Watch{V->Name, Shape, Parts, Parts, true, L.Watched});
    }
  return Translator(L.Logic, Env).term(*Body);
}

static void lowerLemma(Lowering &L, const acsl::Proposition &Lemma) {
  Term Claim = L.Logic.statement(Lemma);
  Check What{ObligationKind::Lemma,
             Lemma.Location,
             {},
             "lemma '" + Lemma.Name + "' holds",
             "lemma '" + Lemma.Name + "' is false"};
  What.Instance = instanceOf(L, Lemma);
  L.require(Claim, std::move(What));
  L.Out.Premises = L.Logic.premises(&Lemma);
}

std::unique_ptr<Task> lowerUnit(const Unit &Subject, const Options &Opts,
                                Mode Purpose,
                                llvm::function_ref<void(Lowering &)> Inspect) {
  FileFacts &File = *Subject.File;
  Survey Found;
  while (true) {
    std::size_t Before = Found.size() + File.FootprintEntries;
    auto Out = std::make_unique<Task>();
    Lowering L(File, Found, Opts, Purpose, *Out);
    withinLimits(Out->Arena, Subject.Location, [&] {
      if (Subject.Lemma)
        lowerLemma(L, *Subject.Lemma);
      else
        L.lowerFunction(*Subject.Function);
      if (Inspect)
        Inspect(L);
    });
    if (Found.size() + File.FootprintEntries != Before)
      continue;
    if (L.Postponed)
      throw Refusal{*L.Postponed};
    return Out;
  }
}

} // namespace proviso::vcgen
