#include "plugin/Diagnostics.h"

#include "plugin/support/Report.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace proviso::vcgen;

namespace proviso::plugin {
namespace {

bool isRefusedFor(const Finding &F, const Message &Defect) {
  return F.Result.Outcome == Verdict::Unsupported &&
         F.Result.Refusal.Location == Defect.Location &&
         F.Result.Refusal.Text == Defect.Text;
}

std::string summaryOf(const Finding &F) {
  llvm::SmallSetVector<StringRef, 5> Procedures;
  std::uint64_t Steps = 0, Cached = 0;
  for (const ObligationResult &O : F.Result.Obligations) {
    Procedures.insert(O.Procedures.begin(), O.Procedures.end());
    Steps += O.Steps;
    Cached += O.FromCache;
  }
  std::string Text = "'" + F.Subject.Name + "' " + nameOf(F.Result.Outcome) +
                     ": " +
                     report::countOf(F.Result.Obligations.size(), "obligation");
  if (Cached)
    Text += " (" + llvm::utostr(Cached) + " cached)";
  Text += ", " + report::countOf(Steps, "step");
  if (!Procedures.empty())
    Text += "; procedures: " + llvm::join(Procedures, ", ");
  if (!F.Lemmas.empty())
    Text += "; lemmas: " + llvm::join(F.Lemmas, ", ");
  return Text;
}

class Speaker {
public:
  // Only a built-in warning obeys -w and -Werror.
  Speaker(DiagnosticsEngine &Engine, const Settings &Chosen)
      : Engine(Engine), Verbose(Chosen.Verbose),
        Warning(diag::warn_fe_backend_plugin),
        Failure(Chosen.Warn
                    ? Warning
                    : Engine.getCustomDiagID(DiagnosticsEngine::Error, "%0")),
        Note(Engine.getCustomDiagID(DiagnosticsEngine::Note, "%0")),
        Remark(Engine.getCustomDiagID(DiagnosticsEngine::Remark, "%0")) {}

  void tell(const Findings &Found) {
    for (const Message &M : Found.Warnings)
      say(Warning, M, "warning");
    for (const Message &Defect : Found.Defects) {
      say(Failure, Defect, "annotation");
      for (const Finding &F : Found.Units)
        if (Verbose && isRefusedFor(F, Defect))
          note(F.Subject.Location,
               "so '" + F.Subject.Name + "' is not verified");
    }
    for (const Finding &F : Found.Units)
      tell(F, Found.Defects);
  }

private:
  void tell(const Finding &F, ArrayRef<Message> Defects) {
    const UnitResult &Result = F.Result;
    for (ArrayRef<Message> Group : Result.Warnings) {
      say(Warning, Group.front(), "warning");
      notes(Group.drop_front());
    }
    if (Result.Outcome != Verdict::Proved &&
        llvm::none_of(Defects,
                      [&](const Message &D) { return isRefusedFor(F, D); }))
      tellWhyNot(F);
    for (const Message &Suggestion : Result.Suggestions)
      say(Remark, Suggestion, "suggest");
    if (Verbose)
      say(Remark, {.Location = F.Subject.Location, .Text = summaryOf(F)});
  }

  /// Gives at least one error, whatever the result holds.
  void tellWhyNot(const Finding &F) {
    const UnitResult &Result = F.Result;
    bool Told = false;
    for (const ObligationResult &O : Result.Obligations) {
      if (O.Outcome == Verdict::Proved)
        continue;
      say(Failure, O.Error, nameOf(O.Kind));
      if (!O.Counterexample.empty())
        note(O.Error.Location,
             "counterexample: " + report::describeValues(O.Counterexample));
      notes(O.Notes);
      notes(Result.Context);
      Told = true;
    }
    if (Result.Outcome == Verdict::Unsupported) {
      say(Failure, Result.Refusal, "unsupported");
    } else if (Result.Outcome == Verdict::Conditional) {
      say(Failure, {.Location = F.Subject.Location, .Text = describeDoubt(F)},
          "conditional");
      for (const Unit &Lemma : F.DoubtfulLemmas)
        note(Lemma.Location, "'" + Lemma.Name + "' is stated here");
    } else if (Told) {
      return;
    } else {
      say(Failure,
          {.Location = F.Subject.Location,
           .Text = "cannot prove '" + F.Subject.Name + "'"},
          "unknown");
    }
    notes(Result.Context);
  }

  void note(SourceLocation Location, std::string Text) {
    say(Note, {.Location = Location, .Text = std::move(Text)});
  }

  void notes(ArrayRef<Message> Notes) {
    for (const Message &M : Notes)
      say(Note, M);
  }

  void say(unsigned Id, const Message &M, StringRef Tag = "") {
    DiagnosticBuilder Builder = Engine.Report(M.Location, Id);
    Builder << (Tag.empty() ? M.Text : M.Text + " [proviso-" + Tag.str() + "]");
    if (M.Range.isValid())
      Builder << M.Range;
    if (!M.Insertion.empty() && M.Location.isValid())
      Builder << FixItHint::CreateInsertion(M.Location, M.Insertion);
  }

  DiagnosticsEngine &Engine;
  bool Verbose;
  unsigned Warning, Failure, Note, Remark;
};

} // namespace

void diagnose(const Findings &Found, const Settings &Chosen,
              DiagnosticsEngine &Engine) {
  for (const std::string &Mistake : Found.Mistakes)
    diagnoseMistake(Mistake, Engine);
  Speaker(Engine, Chosen).tell(Found);
}

void diagnoseMistake(StringRef Text, DiagnosticsEngine &Engine) {
  Engine.Report(Engine.getCustomDiagID(DiagnosticsEngine::Error, "proviso: %0"))
      << Text;
}

} // namespace proviso::plugin
