#include "tools/proviso/Summary.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace llvm;
using namespace proviso::report;

namespace proviso::driver {
namespace {

constexpr std::pair<StringRef, StringRef> TrustHeadings[] = {
    {"axiom", "Axioms"},
    {"admit", "Admitted"},
    {"contract", "Contracts whose bodies were proved nowhere"},
    {"library", "Contracts of the standard library"},
    {"model", "About the machine"}};

} // namespace

bool Summary::isAllProved() const {
  return Errors.empty() && all_of(UnitsByVerdict, [](const auto &Count) {
           return Count.first == "proved";
         });
}

std::string Summary::headline() const {
  std::vector<std::string> Counts;
  for (StringRef Verdict : Verdicts)
    if (auto Found = UnitsByVerdict.find(Verdict);
        Found != UnitsByVerdict.end())
      Counts.push_back(utostr(Found->second) + " " + Verdict.str());
  return countOf(Units, "unit") + " in " + countOf(Files, "file") +
         (Units ? ": " + join(Counts, ", ") : "") +
         (Errors.empty() ? "" : "; " + countOf(Errors.size(), "other error"));
}

Summary summarize(const Project &P) {
  Summary S{.Files = P.files().size(), .Errors = P.errors()};
  std::set<Assumption> Assumed;
  StringSet<> Proved, NotProved;
  P.forEachUnit([&](const Unit &U) {
    ++S.Units;
    ++S.UnitsByVerdict[*std::find(Verdicts, std::end(Verdicts) - 1, U.Verdict)];
    S.Obligations += U.Obligations.size();
    S.Cached += count_if(U.Obligations, [](auto &O) { return O.Cached; });
    if (U.Kind == "function")
      (U.Verdict == "proved" ? Proved : NotProved).insert(U.Name);
    Assumed.insert(U.Assumes.begin(), U.Assumes.end());
  });

  for (auto [Kind, Heading] : TrustHeadings) {
    std::set<std::string> Items;
    for (const Assumption &A : Assumed) {
      bool IsDischarged = Kind == "contract" && Proved.contains(A.Subject) &&
                          !NotProved.contains(A.Subject);
      bool IsNamed = !A.Subject.empty() && Kind != "admit" && Kind != "model";
      if (A.Kind == Kind && !IsDischarged)
        Items.insert(IsNamed ? A.Subject : A.Text);
    }
    if (!Items.empty())
      S.Trusted.emplace_back(Heading, std::move(Items));
  }
  return S;
}

void printSummary(raw_ostream &Out, const Summary &S) {
  if (!S.Trusted.empty())
    Out << "Taken on trust:\n";
  for (const auto &[Heading, Items] : S.Trusted) {
    Out << "  " << Heading << ":\n";
    for (const std::string &Item : Items)
      Out << "    " << Item << '\n';
  }
  if (!S.Errors.empty())
    Out << "Not verified:\n";
  for (const Note &N : S.Errors)
    Out << "  " << describePlace(N.Where) << (N.Where.File.empty() ? "" : ": ")
        << N.Message << '\n';

  Out << S.headline();
  if (S.Units)
    Out << " (" << countOf(S.Obligations, "obligation")
        << (S.Cached ? ", " + utostr(S.Cached) + " from the cache)" : ")");
  else if (S.Errors.empty())
    Out << ": nothing has annotations; --all verifies such functions too";
  Out << '\n';
}

std::string describePlace(const Place &P) {
  return P.Line ? P.File + ":" + utostr(P.Line) + ":" + utostr(P.Column)
                : P.File;
}

} // namespace proviso::driver
