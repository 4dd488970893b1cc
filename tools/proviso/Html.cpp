#include "tools/proviso/Html.h"

#include "tools/proviso/Configuration.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;
using namespace proviso::report;

namespace proviso::driver {
namespace {

constexpr size_t LongestRanking = 10;

/// Every text of the user's goes through here.
std::string escaped(StringRef Text) {
  std::string Html;
  raw_string_ostream Out(Html);
  printHTMLEscaped(asUtf8(Text), Out);
  return Html;
}

std::string element(StringRef Tag, StringRef Class, const Twine &Html) {
  std::string Attribute =
      Class.empty() ? "" : " class=\"" + escaped(Class) + "\"";
  return ("<" + Tag + Attribute + ">" + Html + "</" + Tag + ">").str();
}

std::string badge(StringRef Verdict) {
  return element("span", "badge " + Verdict.str(), escaped(Verdict));
}

std::string row(std::initializer_list<std::string> Cells) {
  std::string Html;
  for (const std::string &Cell : Cells)
    Html += element("td", "", Cell);
  return element("tr", "", Html) + "\n";
}

struct Line {
  /// For each verdict, the kinds of the obligations that have it.
  std::map<std::string, std::vector<std::string>> Kinds;
  /// What is shown below the line.
  std::string Cards;
};

struct SourceFile {
  size_t Number;
  std::map<std::uint64_t, Line> Lines;
  bool HasTrouble = false;
};

/// The few greatest of many, in the order they came among equals.
class Ranking {
public:
  void add(double Cost, std::string Name, std::string Amount) {
    Entries.emplace(Cost, std::pair(std::move(Name), std::move(Amount)));
    if (Entries.size() > LongestRanking)
      Entries.erase(std::prev(Entries.end()));
  }

  std::string table() const {
    std::string Rows;
    for (const auto &[Cost, Cells] : Entries)
      Rows += row({Cells.first, Cells.second,
                   formatv("<meter max=\"{0}\" value=\"{1}\"></meter>",
                           Entries.begin()->first, Cost)});
    return element("table", "ranking", Rows);
  }

private:
  std::multimap<double, std::pair<std::string, std::string>, std::greater<>>
      Entries;
};

class Page {
public:
  Page(const Project &P, const Summary &S) : Totals(S) {
    for (const Note &N : S.Errors)
      addTrouble("unsupported", N, "");
    P.forEachUnit([&](const Unit &U) { add(U); });
    for (const Project::File &F : P.files())
      SlowFiles.add(F.Seconds, escaped(F.Name), formatv("{0:F2} s", F.Seconds));
  }

  void write(raw_ostream &Out) const {
    Out << "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src "
           "'none'; style-src 'unsafe-inline'\">\n"
           "<meta name=\"viewport\" content=\"width=device-width\">\n"
        << "<title>Proviso: " << Totals.headline() << "</title>\n<style>\n"
        << StyleSheet << "</style></head><body>\n<h1>Proviso "
        << badge(Totals.isAllProved() ? "proved" : "not proved") << "</h1>\n<p>"
        << Totals.headline() << ". "
        << countOf(Totals.Obligations, "obligation") << ".</p>\n";
    if (!Troubles.empty())
      Out << "<h2>Not proved</h2>\n" << element("table", "", Troubles);
    writeTrust(Out);
    Out << "<h2>Where the time went</h2>\n"
        << element("div", "columns", SlowFiles.table() + CostlyUnits.table())
        << "<h2>Source</h2>\n";
    for (const auto &[Name, File] : Files)
      writeSource(Out, Name, File);
    Out << "</body></html>\n";
  }

private:
  SourceFile &fileOf(const Place &P) {
    return Files.try_emplace(P.File, SourceFile{Files.size()}).first->second;
  }

  std::string link(const Place &P, StringRef Text) {
    if (!P.Line)
      return escaped(Text);
    return formatv("<a href=\"#f{0}-{1}\">{2}</a>", fileOf(P).Number, P.Line,
                   escaped(Text));
  }

  std::string listOf(StringRef Tag, ArrayRef<Note> Notes) {
    std::string Items;
    for (const Note &N : Notes)
      Items += element("li", "",
                       link(N.Where, describePlace(N.Where)) + " " +
                           escaped(N.Message));
    return Items.empty() ? "" : element(Tag, "", Items);
  }

  void addCard(const Place &P, StringRef Verdict, const Twine &Html) {
    if (P.Line)
      fileOf(P).Lines[P.Line].Cards +=
          element("div", "card " + Verdict.str(), badge(Verdict) + " " + Html);
  }

  void addTrouble(StringRef Verdict, const Note &N, StringRef Details) {
    Troubles += row({badge(Verdict), link(N.Where, describePlace(N.Where)),
                     escaped(N.Message)});
    addCard(N.Where, Verdict, escaped(N.Message) + Details);
    if (N.Where.Line)
      fileOf(N.Where).HasTrouble = true;
  }

  std::string detailsOf(const Obligation &O) {
    std::string Html;
    if (!O.Counterexample.empty())
      Html += "<p>Counterexample: " +
              element("code", "", escaped(describeValues(O.Counterexample))) +
              "</p>";
    if (!O.Path.empty())
      Html += "<p>Path:</p>" + listOf("ol", O.Path);
    return Html + listOf("ul", O.Notes);
  }

  void add(const Unit &U) {
    std::uint64_t Steps = 0;
    for (const Obligation &O : U.Obligations)
      Steps += O.Steps;
    std::string Assumes;
    for (const Assumption &A : U.Assumes)
      Assumes += (Assumes.empty() ? ". Assumes " : "; ") + escaped(A.Text);
    addCard(U.Where, U.Verdict,
            element("code", "",
                    escaped(U.Signature.empty() ? U.Name : U.Signature)) +
                ": " + countOf(U.Obligations.size(), "obligation") + ", " +
                countOf(Steps, "step") + Assumes + "." +
                listOf("ul", U.Warnings));
    CostlyUnits.add(Steps, link(U.Where, U.Name), countOf(Steps, "step"));

    for (const Note &Reason : U.Reasons)
      if (!is_contained(Totals.Errors, Reason))
        addTrouble(U.Verdict, Reason, "");
    for (const Obligation &O : U.Obligations) {
      if (O.Where.Line)
        fileOf(O.Where).Lines[O.Where.Line].Kinds[O.Verdict].push_back(O.Kind);
      if (O.Verdict != "proved")
        addTrouble(O.Verdict, {O.Where, O.Message}, detailsOf(O));
    }
  }

  void writeTrust(raw_ostream &Out) const {
    std::string Rows;
    for (const auto &[Heading, Items] : Totals.Trusted)
      Rows += row({Heading.str(), escaped(join(Items, "; "))});
    Out << "<h2>Taken on trust</h2>\n"
        << (Rows.empty() ? "<p>No axiom, admit or unproved contract.</p>\n"
                         : element("table", "", Rows));
  }

  static void writeLine(raw_ostream &Out, StringRef Id, std::uint64_t Number,
                        StringRef Text, const Line &L) {
    StringRef Worst;
    std::string Marks;
    for (StringRef Verdict : Verdicts) {
      auto Found = L.Kinds.find(Verdict.str());
      if (Found == L.Kinds.end())
        continue;
      Worst = Verdict;
      Marks += formatv("<span class=\"badge {0}\" title=\"{1}\">{2} {0}</span>",
                       Verdict, escaped(join(Found->second, ", ")),
                       Found->second.size());
    }
    Out << formatv("<tr id=\"{0}-{1}\" class=\"{2}\"><th>{1}</th>", Id, Number,
                   Worst)
        << element("td", "code", escaped(Text)) << element("td", "marks", Marks)
        << "</tr>\n";
    if (!L.Cards.empty())
      Out << "<tr><th></th><td colspan=\"2\">" << L.Cards << "</td></tr>\n";
  }

  void writeSource(raw_ostream &Out, StringRef Name,
                   const SourceFile &File) const {
    bool Open = File.HasTrouble || Files.size() <= LongestRanking;
    Out << (Open ? "<details open>" : "<details>")
        << element("summary", "", escaped(Name))
        << "<table class=\"source\">\n";
    std::string Id = "f" + utostr(File.Number);
    std::vector<std::string> Text = linesOf(Name);
    for (std::uint64_t Number = 1; Number <= Text.size(); ++Number) {
      auto Found = File.Lines.find(Number);
      writeLine(Out, Id, Number, Text[Number - 1],
                Found == File.Lines.end() ? Line() : Found->second);
    }
    // After #line, a place may lie in a file that is shorter, or is not there.
    for (const auto &[Number, L] : File.Lines)
      if (Number > Text.size())
        writeLine(Out, Id, Number, "", L);
    Out << "</table></details>\n";
  }

  const Summary &Totals;
  std::map<std::string, SourceFile> Files;
  std::string Troubles;
  Ranking SlowFiles, CostlyUnits;
};

} // namespace

void writeHtml(raw_ostream &Out, const Project &P, const Summary &S) {
  Page(P, S).write(Out);
}

} // namespace proviso::driver
