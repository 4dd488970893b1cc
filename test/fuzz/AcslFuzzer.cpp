// Reads the annotations of a file. What stands before each is the body of the
// macros N and F(x, ...).

#include "annotations/syntax/Macros.h"
#include "annotations/syntax/Parser.h"
#include "test/fuzz/Fuzzer.h"

using namespace llvm;
using namespace proviso::acsl;

static void parse(StringRef Text, StringRef MacroBody) {
  BumpPtrAllocator Memory;
  StringSaver Saver(Memory);
  LexerMode Mode{.LineComments = Text.contains("//@"),
                 .Nested = Text.contains("ghost")};
  Macro Constant{.Body = tokenize(MacroBody, {}, {}, Saver)};
  Macro Function{true, true, {"x", "__VA_ARGS__"}, Constant.Body};
  auto Find = [&](StringRef Name) {
    return Name == "N" ? &Constant : Name == "F" ? &Function : nullptr;
  };

  std::vector<Token> Tokens = tokenize(Text, {}, Mode, Saver);
  require(Tokens.size() <= Text.size());
  try {
    for (const Token &T : Tokens)
      if (T.K == Token::String || T.K == Token::Character)
        literalBytes(T);
    SyntaxArena Arena;
    StringSet<> LogicTypes;
    parseItems(
        expandMacros(Tokens, Find, Saver), Arena,
        [](const QualifiedName &Name) {
          return Name.back().Text.ends_with("_t");
        },
        LogicTypes);
  } catch (const Rejection &Refused) {
    require(!Refused.Reason.Message.empty());
  }
}

void tryInput(StringRef Input) {
  while (!Input.empty()) {
    auto [Before, Rest] = Input.split("/*@");
    auto [Text, After] = Rest.split("*/");
    parse(Text, Before);
    Input = After;
  }
}
