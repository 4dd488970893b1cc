#include "annotations/library/Library.h"

#include "annotations/library/Embedded.h"
#include "annotations/syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

/// The user's names must not change how the text reads, so types are known by
/// their look: `size_t`, `FILE`, and a template's `T`.
bool looksLikeType(const QualifiedName &Name) {
  StringRef Last = Name.back().Text;
  return Last.ends_with("_t") || Last == "FILE" || Last == "T";
}

template <typename Entry>
ArrayRef<Entry> lookUp(const StringMap<std::vector<Entry>> &Index,
                       StringRef Name) {
  auto Found = Index.find(Name);
  return Found == Index.end() ? ArrayRef<Entry>() : ArrayRef(Found->second);
}

} // namespace

bool Library::describesLibrary(ArrayRef<Token> Tokens) {
  Cursor In(Tokens);
  return atFunctionEntry(In) || atClassEntry(In);
}

std::vector<Token> Library::addEntries(std::vector<Token> Text) {
  ArrayRef<Token> Tokens = Texts.emplace_back(std::move(Text));
  std::vector<Token> Rest;
  for (Cursor In(Tokens); !In.atEnd();) {
    if (atFunctionEntry(In)) {
      const FunctionEntry &New =
          Functions.emplace_back(parseFunctionEntry(In, Tokens));
      for (const std::string &Name : New.Names)
        FunctionsByName[Name].push_back(&New);
    } else if (atClassEntry(In)) {
      ClassEntry &New = Classes.emplace_back();
      parseClassEntry(In, Tokens, New);
      for (const std::string &Name : New.Included) {
        if (!ClassesByName.contains(Name))
          reject(In.previous().Where,
                 "no earlier entry is named '" + Name + "'");
        append_range(New.Members, ClassesByName[Name].back()->Members);
      }
      for (const std::string &Name : New.Names)
        ClassesByName[Name].push_back(&New);
    } else {
      Rest.push_back(In.take());
    }
  }
  return Rest;
}

void Library::indexDeclaration(const Item &Whole, const Item &Part) {
  if (Part.K == Item::Axiomatic)
    for (const Item &Member : Part.Members)
      indexDeclaration(Whole, Member);
  else if (Part.K == Item::Function || Part.K == Item::Inductive)
    DeclarationsByName[Part.Name.Text].push_back(&Whole);
  else if (&Whole == &Part)
    Facts.push_back(&Whole);
}

void Library::index() {
  if (std::exchange(Indexed, true))
    return;
  for (const LibraryFile &File : embeddedFiles()) {
    if (!ForCxx && File.Name.starts_with("cxx-"))
      continue;
    try {
      std::vector<Token> Logic =
          addEntries(tokenize(File.Text, {}, {}, Arena.Saver));
      for (Item &Parsed : parseItems(Logic, Arena, looksLikeType, LogicTypes)) {
        const Item &Kept = Declarations.emplace_back(std::move(Parsed));
        indexDeclaration(Kept, Kept);
      }
    } catch (Rejection &R) {
      R.Reason.Message = "in " + File.Name.str() + ": " + R.Reason.Message;
      Facts.push_back(&Declarations.emplace_back(Item{.Fault = R.Reason}));
    }
  }
}

ArrayRef<const Item *> Library::declarationsOf(StringRef Name) {
  index();
  return lookUp(DeclarationsByName, Name);
}

ArrayRef<const Item *> Library::facts() {
  index();
  return Facts;
}

ArrayRef<const FunctionEntry *> Library::functionsNamed(StringRef Name) {
  index();
  return lookUp(FunctionsByName, Name);
}

ArrayRef<const ClassEntry *> Library::classesNamed(StringRef Name) {
  index();
  return lookUp(ClassesByName, Name);
}

const FunctionEntry &Library::parsed(const FunctionEntry &Entry) {
  if (Entry.IsParsed)
    return Entry;
  if (!Entry.ValueText.empty())
    Entry.Value = parseTerms(Entry.ValueText).front();
  Entry.Clauses =
      parseItems(Entry.ClauseText, Arena, looksLikeType, LogicTypes);
  Entry.IsParsed = true;
  return Entry;
}

std::vector<const Term *> Library::parseTerms(ArrayRef<Token> Text) {
  Cursor In(Text);
  TermParser Parser(In, Arena, looksLikeType);
  std::vector<const Term *> Result;
  do
    Result.push_back(Parser.term());
  while (In.accept(","));
  if (!In.atEnd())
    In.expected("';'");
  return Result;
}

std::vector<Binder> Library::parseFields(ArrayRef<Token> Text) {
  Cursor In(Text);
  std::vector<Binder> Result = TermParser(In, Arena, looksLikeType).binders();
  if (!In.atEnd())
    In.expected("';'");
  return Result;
}

} // namespace proviso::acsl
