#include "vcgen/explain/MissingFacts.h"

#include "vcgen/explain/Notation.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::vcgen {

std::optional<Message> noteForgottenVariable(const Prover &P,
                                             const Obligation &O) {
  const Message *Cause = P.Unit.Code.Checks[O.CheckIndex].Abstraction;
  if (!Cause)
    return std::nullopt;
  std::vector<Sighting> All = sightingsAt(P, O);
  TermList Roots;
  for (unsigned F : P.Known.pathTo(O.Known))
    if (!P.Known.Facts[F].IsDecision)
      Roots.push_back(P.wrap(P.Known.Facts[F].Formula));
  for (const Sighting &S : All)
    if (S.Of->IsInput)
      Roots.push_back(S.Parts[0]);
  llvm::DenseSet<solver::Term> Described;
  walk(Roots, [&](Term T) { return Described.insert(T.id()).second; });
  for (const Sighting &S : All) {
    Term Value = S.Parts[0];
    if (!S.isPointer() && Value.isConstant() &&
        !Described.contains(Value.id()) &&
        mentions(P.wrap(O.Goal), [&](Term T) { return T == Value; }))
      return Message{Cause->Location, Cause->Range,
                     "nothing is known of '" + S.Of->Name + "' after this; " +
                         Cause->Text + " may have to speak of it"};
  }
  return std::nullopt;
}

static bool isNonlinear(Term T) {
  if (T.op() == Op::Div || T.op() == Op::Mod)
    return !T.operand(1).number();
  unsigned Variables = 0;
  for (unsigned I = 0; T.op() == Op::Mul && I < T.size(); ++I)
    Variables += !T.operand(I).number();
  return Variables > 1;
}

/// The logic function's name, without what the encoding adds to it.
static std::string functionOf(Term Application) {
  llvm::StringRef Name = Application.arena().nameOf(
      Application.arena().symbolOf(Application.id()));
  return Name.take_until([](char C) { return C == '#' || C == '.'; }).str();
}

static std::string missingStep(const Prover &P, const Obligation &O) {
  Term Goal = P.wrap(O.Goal), Applied;
  walk({Goal}, [&](Term T) {
    if (!Applied && T.op() == Op::Apply && T.size() > 0)
      Applied = T;
    return !Applied;
  });
  if (Applied) {
    std::string Name = functionOf(Applied);
    bool HasLemma = llvm::any_of(P.Unit.Premises, [&](const Premise &Given) {
      return Given.Role == solver::Role::Lemma &&
             mentions(P.wrap(Given.Formula), [&](Term T) {
               return T.op() == Op::Apply && functionOf(T) == Name;
             });
    });
    return "it needs a fact about '" + Name + "' that " +
           (HasLemma ? "the lemmas did not yield; assert the instance that "
                       "applies here"
                     : "no lemma states; add one");
  }
  if (mentions(Goal, isNonlinear))
    return "it multiplies or divides one variable by another; assert a bound "
           "on the result, or state the step as a lemma";
  if (mentions(Goal, [](Term T) { return T.op() == Op::Exists; }))
    return "it may need a witness for '\\exists'; assert the property of one";
  return "assert the missing step, or state it as a lemma";
}

std::string explainUnknown(const Prover &P, const Obligation &O,
                           const std::string &Reason) {
  return (Reason.empty() ? "" : Reason + "; ") + missingStep(P, O) +
         ", or try a higher 'effort'";
}

} // namespace proviso::vcgen
