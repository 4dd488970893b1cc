#include "annotations/library/Library.h"

#include "annotations/library/Embedded.h"
#include "annotations/syntax/Parser.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"

using namespace llvm;
using clang::FunctionDecl;

namespace proviso::acsl {
namespace {

/// Takes `{ ... }` and returns how many tokens were inside.
size_t skipBlock(Cursor &In) {
  In.expect("{");
  size_t Start = In.position();
  for (int Open = 1; Open > 0;) {
    if (In.atEnd())
      In.expected("'}'");
    const Token &T = In.take();
    Open += T.is("{") - T.is("}");
  }
  return In.position() - 1 - Start;
}

/// Whether \p F is the C library's function of its name.
bool isFromLibc(const FunctionDecl &F) {
  const clang::SourceManager &SM = F.getASTContext().getSourceManager();
  auto InSystemHeader = [&](const FunctionDecl *D) {
    return SM.isInSystemHeader(D->getLocation());
  };
  if (const FunctionDecl *Definition = F.getDefinition();
      Definition && !InSystemHeader(Definition))
    return false;
  // glibc's C++ overloads of strchr and the like name the C function.
  const auto *Symbol = F.getAttr<clang::AsmLabelAttr>();
  if (!F.isExternC() && !(Symbol && Symbol->getLabel() == F.getName()))
    return false;
  return F.getBuiltinID() || any_of(F.redecls(), [&](const FunctionDecl *D) {
           return D->isImplicit() || InSystemHeader(D);
         });
}

} // namespace

std::vector<Item> Library::parse(ArrayRef<Token> Tokens) {
  // The user's names must not change how the text reads.
  auto IsType = [](const QualifiedName &Name) {
    return Name.back().Text.ends_with("_t") || Name.back().Text == "FILE";
  };
  return parseItems(Tokens, Arena, IsType, LogicTypes);
}

void Library::indexDeclaration(const Item &Whole, const Item &Part) {
  if (Part.K == Item::Axiomatic)
    for (const Item &Member : Part.Members)
      indexDeclaration(Whole, Member);
  else if (Part.K == Item::Function || Part.K == Item::Inductive)
    ByName[Part.Name.Text].push_back(&Whole);
  else if (&Whole == &Part)
    Facts.push_back(&Whole);
}

void Library::indexFile(ArrayRef<Token> Tokens) {
  std::vector<Token> Logic;
  for (Cursor In(Tokens); !In.atEnd();) {
    if (!In.at("function") || !In.peek().StartsLine) {
      Logic.push_back(In.take());
      continue;
    }
    In.take();
    Entry &New = Functions[In.expectWord("a name").Text];
    In.expect("(");
    while (!In.accept(")")) {
      if (!In.accept("..."))
        New.Parameters.push_back(In.expectWord("a parameter").Text);
      In.accept(",");
    }
    size_t Start = In.position() + 1;
    New.Body = Tokens.slice(Start, skipBlock(In));
  }
  for (Item &Parsed : parse(Logic)) {
    const Item &Kept = Declarations.emplace_back(std::move(Parsed));
    indexDeclaration(Kept, Kept);
  }
}

void Library::index() {
  if (std::exchange(Indexed, true))
    return;
  for (const LibraryFile &File : embeddedFiles()) {
    try {
      indexFile(Files.emplace_back(tokenize(File.Text, {}, {}, Arena.Saver)));
    } catch (Rejection &R) {
      R.Reason.Message = "in " + File.Name.str() + ": " + R.Reason.Message;
      Facts.push_back(&Declarations.emplace_back(Item{.Fault = R.Reason}));
    }
  }
}

ArrayRef<const Item *> Library::declarationsOf(StringRef Name) {
  index();
  auto Found = ByName.find(Name);
  return Found == ByName.end() ? ArrayRef<const Item *>()
                               : ArrayRef(Found->second);
}

ArrayRef<const Item *> Library::facts() {
  index();
  return Facts;
}

std::optional<LibraryContract> Library::contractFor(const FunctionDecl &F) {
  if (!F.getIdentifier() || !isFromLibc(F))
    return std::nullopt;
  index();
  StringRef Name = F.getName();
  if (!Functions.contains(Name))
    Name.consume_front("__builtin_");
  bool Fortified = F.getBuiltinID() && Name.starts_with("__") &&
                   Name.ends_with("_chk") && !Functions.contains(Name);
  if (Fortified)
    Name = Name.drop_front(2).drop_back(4);
  auto Found = Functions.find(Name);
  if (Found == Functions.end())
    return std::nullopt;

  Entry &Known = Found->second;
  LibraryContract Result{{}, Known.Parameters};
  size_t Count = Known.Parameters.size();
  if (Fortified && F.isVariadic() && Count && F.getNumParams() > Count)
    // The printf family takes its extra parameters just before the format.
    Result.Parameters.insert(Result.Parameters.end() - 1,
                             F.getNumParams() - Count, "");
  else if (F.getNumParams() != Count + Fortified)
    return std::nullopt;
  if (!Known.Clauses)
    Known.Clauses = parse(Known.Body);
  Result.Clauses = *Known.Clauses;
  return Result;
}

} // namespace proviso::acsl
