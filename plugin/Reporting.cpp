#include "plugin/Reporting.h"

#include "clang/Basic/SourceManager.h"

using namespace clang;
using namespace proviso::vcgen;

namespace proviso::plugin {
namespace {

const char *kindOf(const Assumption &A) {
  switch (A.K) {
  case Assumption::Contract:
    return "contract";
  case Assumption::LibraryContract:
    return "library";
  case Assumption::Axiom:
    return "axiom";
  case Assumption::Admit:
    return "admit";
  case Assumption::Model:
    return "model";
  }
  llvm_unreachable("every kind is named");
}

std::vector<report::Note> notesOf(ArrayRef<Message> Messages,
                                  const SourceManager &Sources) {
  std::vector<report::Note> Notes;
  for (const Message &M : Messages)
    Notes.push_back({placeOf(M.Location, Sources), M.Text});
  return Notes;
}

report::Obligation obligationOf(const ObligationResult &O,
                                const SourceManager &Sources) {
  return {.Kind = nameOf(O.Kind),
          .Where = placeOf(O.Error.Location, Sources),
          .Verdict = nameOf(O.Outcome),
          .Message = O.Outcome == Verdict::Proved ? "" : O.Error.Text,
          .Counterexample = O.Counterexample,
          .Path = notesOf(O.Path, Sources),
          .Notes = O.Outcome == Verdict::Proved ? std::vector<report::Note>()
                                                : notesOf(O.Notes, Sources),
          .Procedures = O.Procedures,
          .Lemmas = O.Lemmas,
          .Steps = O.Steps,
          .Cached = O.FromCache};
}

report::Unit unitOf(const Finding &F, const SourceManager &Sources) {
  const UnitResult &Result = F.Result;
  report::Unit U{.Name = F.Subject.Name,
                 .Kind = F.Subject.Lemma ? "lemma" : "function",
                 .Signature = F.Signature,
                 .Where = placeOf(F.Subject.Location, Sources),
                 .Verdict = nameOf(Result.Outcome)};
  if (Result.Outcome == Verdict::Unsupported)
    U.Reasons = notesOf(Result.Refusal, Sources);
  if (Result.Outcome == Verdict::Conditional)
    U.Reasons.push_back({U.Where, describeDoubt(F)});
  for (const std::vector<Message> &Group : Result.Warnings)
    U.Warnings.push_back(notesOf(Group, Sources).front());
  for (const Assumption &A : Result.Assumes)
    U.Assumes.push_back({kindOf(A), A.Subject, A.Text});
  for (const ObligationResult &O : Result.Obligations)
    U.Obligations.push_back(obligationOf(O, Sources));
  return U;
}

} // namespace

report::Place placeOf(SourceLocation L, const SourceManager &Sources) {
  PresumedLoc Place = Sources.getPresumedLoc(Sources.getFileLoc(L));
  if (Place.isInvalid())
    return {};
  return {Place.getFilename(), Place.getLine(), Place.getColumn()};
}

report::Report reportOf(const Findings &Found, const SourceManager &Sources) {
  report::Report R{.Errors = notesOf(Found.Defects, Sources)};
  for (const std::string &Mistake : Found.Mistakes)
    R.Errors.push_back({.Message = Mistake});
  for (const Finding &F : Found.Units)
    R.Units.push_back(unitOf(F, Sources));
  return R;
}

} // namespace proviso::plugin
