#include "plugin/support/Report.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/JSON.h"

using namespace llvm;

namespace proviso::report {
namespace {

constexpr int Version = 1;

class Writer {
public:
  explicit Writer(raw_ostream &Stream) : Out(Stream, /*IndentSize=*/1) {}

  void write(const std::vector<Note> &Errors, UnitSource Units) {
    Out.object([&] {
      Out.attribute("version", Version);
      Out.attributeArray("units",
                         [&] { Units([&](const Unit &U) { write(U); }); });
      listIfAny("errors", Errors);
    });
  }

private:
  void text(StringRef Key, StringRef Text) { Out.attribute(Key, asUtf8(Text)); }

  template <typename T> void list(StringRef Key, const std::vector<T> &Items) {
    Out.attributeArray(Key, [&] {
      for (const T &Item : Items)
        write(Item);
    });
  }

  template <typename T>
  void listIfAny(StringRef Key, const std::vector<T> &Items) {
    if (!Items.empty())
      list(Key, Items);
  }

  void place(const Place &P) {
    text("file", P.File);
    Out.attribute("line", P.Line);
    Out.attribute("column", P.Column);
  }

  void write(const std::string &Text) { Out.value(asUtf8(Text)); }

  void write(const Note &N) {
    Out.object([&] {
      place(N.Where);
      text("message", N.Message);
    });
  }

  void write(const Assumption &A) {
    Out.object([&] {
      text("kind", A.Kind);
      text("subject", A.Subject);
      text("text", A.Text);
    });
  }

  void counterexample(const Obligation &O) {
    StringSet<> Seen;
    Out.attributeObject("counterexample", [&] {
      for (const auto &[Name, Value] : O.Counterexample)
        if (Seen.insert(Name).second)
          text(asUtf8(Name), Value);
    });
  }

  void write(const Obligation &O) {
    Out.object([&] {
      text("kind", O.Kind);
      place(O.Where);
      text("verdict", O.Verdict);
      if (!O.Message.empty())
        text("message", O.Message);
      if (O.Verdict == "failed")
        counterexample(O);
      listIfAny("path", O.Path);
      listIfAny("notes", O.Notes);
      list("procedures", O.Procedures);
      list("lemmas", O.Lemmas);
      Out.attribute("steps", O.Steps);
      if (O.Cached)
        Out.attribute("cached", true);
    });
  }

  void write(const Unit &U) {
    Out.object([&] {
      text("name", U.Name);
      text("kind", U.Kind);
      if (!U.Signature.empty())
        text("signature", U.Signature);
      place(U.Where);
      text("verdict", U.Verdict);
      listIfAny("reasons", U.Reasons);
      listIfAny("warnings", U.Warnings);
      Out.attributeArray("assumes", [&] {
        for (const Assumption &A : U.Assumes)
          write(A.Text);
      });
      listIfAny("trusts", U.Assumes);
      list("obligations", U.Obligations);
    });
  }

  json::OStream Out;
};

bool mapPlace(json::ObjectMapper &Fields, Place &P) {
  return Fields && Fields.map("file", P.File) && Fields.map("line", P.Line) &&
         Fields.map("column", P.Column);
}

} // namespace

// llvm::json finds these by argument-dependent lookup.

static bool fromJSON(const json::Value &V, Note &N, json::Path P) {
  json::ObjectMapper Fields(V, P);
  return mapPlace(Fields, N.Where) && Fields.map("message", N.Message);
}

static bool fromJSON(const json::Value &V, Assumption &A, json::Path P) {
  json::ObjectMapper Fields(V, P);
  return Fields && Fields.map("kind", A.Kind) &&
         Fields.map("subject", A.Subject) && Fields.map("text", A.Text);
}

static bool fromJSON(const json::Value &V, Obligation &O, json::Path P) {
  json::ObjectMapper Fields(V, P);
  std::map<std::string, std::string> Values;
  if (!mapPlace(Fields, O.Where) ||
      !Fields.mapOptional("counterexample", Values))
    return false;
  O.Counterexample.assign(Values.begin(), Values.end());
  return Fields.map("kind", O.Kind) && Fields.map("verdict", O.Verdict) &&
         Fields.mapOptional("message", O.Message) &&
         Fields.mapOptional("path", O.Path) &&
         Fields.mapOptional("notes", O.Notes) &&
         Fields.map("procedures", O.Procedures) &&
         Fields.map("lemmas", O.Lemmas) && Fields.map("steps", O.Steps) &&
         Fields.mapOptional("cached", O.Cached);
}

static bool fromJSON(const json::Value &V, Unit &U, json::Path P) {
  json::ObjectMapper Fields(V, P);
  return mapPlace(Fields, U.Where) && Fields.map("name", U.Name) &&
         Fields.map("kind", U.Kind) && Fields.map("verdict", U.Verdict) &&
         Fields.mapOptional("signature", U.Signature) &&
         Fields.mapOptional("reasons", U.Reasons) &&
         Fields.mapOptional("warnings", U.Warnings) &&
         Fields.mapOptional("trusts", U.Assumes) &&
         Fields.map("obligations", U.Obligations);
}

static bool fromJSON(const json::Value &V, Report &R, json::Path P) {
  json::ObjectMapper Fields(V, P);
  int Found = 0;
  if (!Fields || !Fields.map("version", Found))
    return false;
  if (Found != Version) {
    P.field("version").report("unknown version");
    return false;
  }
  return Fields.map("units", R.Units) && Fields.mapOptional("errors", R.Errors);
}

void writeJson(raw_ostream &Out, const std::vector<Note> &Errors,
               UnitSource Units) {
  Writer(Out).write(Errors, Units);
  Out << '\n';
}

Expected<Report> parseReport(StringRef Json) {
  return json::parse<Report>(Json, "report");
}

std::string asUtf8(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

std::string
describeValues(const std::vector<std::pair<std::string, std::string>> &Values) {
  auto Equation = [](const auto &V) { return V.first + " = " + V.second; };
  std::vector<std::string> Equations;
  transform(Values, std::back_inserter(Equations), Equation);
  return join(Equations, ", ");
}

std::string countOf(std::uint64_t Count, StringRef Noun) {
  return utostr(Count) + " " + Noun.str() + (Count == 1 ? "" : "s");
}

} // namespace proviso::report
