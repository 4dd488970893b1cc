#include "tools/proviso/Sarif.h"

#include "tools/proviso/Configuration.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace llvm;
using namespace proviso::report;
using json::Array;
using json::Object;

namespace proviso::driver {
namespace {

constexpr char Schema[] = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/"
                          "errata01/os/schemas/sarif-schema-2.1.0.json";
constexpr char Root[] = "SRCROOT";

constexpr std::pair<StringRef, StringRef> Rules[] = {
    {"precondition", "A call meets the precondition of its callee."},
    {"postcondition", "A function meets its postcondition."},
    {"assertion", "An assertion holds."},
    {"invariant", "A loop or class invariant holds."},
    {"termination", "A loop or a recursion ends."},
    {"assigns", "Only the locations in the assigns clause are written."},
    {"behaviors", "Behaviors are complete or disjoint, as declared."},
    {"lemma", "A lemma is true."},
    {"memory", "Memory is accessed within a live object."},
    {"overflow", "Arithmetic does not overflow."},
    {"division", "No divisor is zero."},
    {"shift", "The operands of a shift are in range."},
    {"uninitialized", "Nothing is read before it is written."},
    {"return", "A function returns a value."},
    {"exception", "Only the declared exceptions leave a function."},
    {"conditional", "The lemmas that a proof uses are proved."},
    {"unsupported", "Code uses only what Proviso models."},
    {"annotation", "A file compiles, and its annotations can be read."},
    {"warning", "A proof does not rest on a contradiction."}};

std::string uriOf(StringRef Path) {
  std::string Uri = Path.starts_with("/") ? "file://" : "";
  for (char C : Path)
    Uri += isAlnum(C) || StringRef("/-._~").contains(C)
               ? std::string(1, C)
               : "%" + toHex(StringRef(&C, 1));
  return Uri;
}

/// Brackets would make a link (section 3.11.6), and braces a placeholder
/// (section 3.11.5). Only "](" can end a link, so "a[i]" stays as it is.
Object messageOf(StringRef Text) {
  StringRef Special = Text.contains("](") ? "[]\\" : "";
  std::string Escaped;
  for (char C : asUtf8(Text)) {
    if (C == '{' || C == '}')
      Escaped += C;
    else if (Special.contains(C))
      Escaped += '\\';
    Escaped += C;
  }
  return Object{{"text", Escaped}};
}

class Results {
public:
  explicit Results(json::OStream &Out) : Out(Out) {}

  void add(const Unit &U) {
    for (const Obligation &O : U.Obligations)
      if (O.Verdict != "proved")
        Out.value(resultOf(U, O));
    for (const Note &Reason : U.Reasons)
      Out.value(resultOf(U.Verdict, Reason, &U));
    for (const Note &Warning : U.Warnings)
      Out.value(resultOf("warning", Warning, &U));
  }

  Object resultOf(StringRef Kind, const Note &N, const Unit *U = nullptr) {
    Object Location = locationOf(N.Where);
    if (U)
      Location["logicalLocations"] =
          Array{Object{{"fullyQualifiedName", U->Name}}};
    return Object{{"ruleId", ("proviso-" + Kind).str()},
                  {"level", Kind == "warning" ? "warning" : "error"},
                  {"message", messageOf(N.Message)},
                  {"locations", Array{std::move(Location)}}};
  }

private:
  Object resultOf(const Unit &U, const Obligation &O) {
    std::string Values = describeValues(O.Counterexample);
    Note End{O.Where,
             O.Message + (Values.empty() ? "" : "; counterexample: " + Values)};
    Object Result = resultOf(O.Kind, End, &U);
    Result["properties"] = Object{{"verdict", O.Verdict}};

    Array Related;
    for (const Note &N : O.Notes) {
      Object Location = locationOf(N);
      Location["id"] = Related.size();
      Related.push_back(std::move(Location));
    }
    Result["relatedLocations"] = std::move(Related);
    if (O.Verdict != "failed")
      return Result;

    Array Steps{Object{
        {"location", locationOf({U.Where, "entering '" + U.Name + "'"})}}};
    for (const Note &Branch : O.Path)
      Steps.push_back(Object{{"location", locationOf(Branch)}});
    Object State;
    for (const auto &[Name, Value] : O.Counterexample)
      State[Name] = messageOf(Value);
    Steps.push_back(
        Object{{"location", locationOf(End)}, {"state", std::move(State)}});
    Result["codeFlows"] = Array{Object{
        {"threadFlows", Array{Object{{"locations", std::move(Steps)}}}}}};
    return Result;
  }

  Object locationOf(const Note &N) {
    Object Location = locationOf(N.Where);
    Location["message"] = messageOf(N.Message);
    return Location;
  }

  Object locationOf(const Place &P) {
    if (P.File.empty())
      return Object();
    Object Artifact{{"uri", uriOf(P.File)}};
    if (!P.File.starts_with("/"))
      Artifact["uriBaseId"] = Root;
    Object Physical{{"artifactLocation", std::move(Artifact)}};
    if (P.Line)
      Physical["region"] =
          Object{{"startLine", P.Line}, {"startColumn", columnOf(P)}};
    return Object{{"physicalLocation", std::move(Physical)}};
  }

  /// Clang counts bytes, and SARIF characters.
  std::uint64_t columnOf(const Place &P) {
    if (P.File != OpenFile) {
      OpenFile = P.File;
      Lines = linesOf(P.File);
    }
    if (P.Line > Lines.size() || !json::isUTF8(Lines[P.Line - 1]))
      return P.Column;
    StringRef Before = StringRef(Lines[P.Line - 1]).take_front(P.Column - 1);
    return P.Column -
           count_if(Before, [](char C) { return (C & 0xC0) == 0x80; });
  }

  json::OStream &Out;
  std::string OpenFile;
  std::vector<std::string> Lines;
};

Object describeTool() {
  Array Described;
  for (auto [Kind, Text] : Rules)
    Described.push_back(Object{{"id", ("proviso-" + Kind).str()},
                               {"shortDescription", messageOf(Text)}});
  return Object{{"driver", Object{{"name", "Proviso"},
                                  {"version", Version},
                                  {"rules", std::move(Described)}}}};
}

} // namespace

void writeSarif(raw_ostream &Stream, const Project &P) {
  json::OStream Out(Stream, /*IndentSize=*/1);
  std::string Here = StringRef(absolutePath(".")).rtrim('/').str() + "/";
  auto WriteRun = [&] {
    Out.attribute("tool", describeTool());
    Out.attribute("columnKind", "unicodeCodePoints");
    Out.attribute("originalUriBaseIds",
                  Object{{Root, Object{{"uri", uriOf(Here)}}}});
    Out.attributeArray("results", [&] {
      Results Found(Out);
      for (const Note &N : P.errors())
        Out.value(Found.resultOf("annotation", N));
      P.forEachUnit([&](const Unit &U) { Found.add(U); });
    });
  };
  Out.object([&] {
    Out.attribute("$schema", Schema);
    Out.attribute("version", "2.1.0");
    Out.attributeArray("runs", [&] { Out.object(WriteRun); });
  });
  Stream << '\n';
}

} // namespace proviso::driver
