#include "annotations/syntax/Macros.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

using namespace llvm;

namespace proviso::acsl {
namespace {

constexpr unsigned MaxNesting = 200;
constexpr size_t MaxTokens = 1000000;

/// The macros whose expansion made a token, which it may not call again: the
/// hide set of Prosser's algorithm.
struct Origin {
  const Macro *Expanded;
  const Origin *Outer;
  unsigned Depth;
};

struct Pending {
  Token Tok;
  const Origin *From = nullptr;
  /// Met inside its own expansion, and so never expanded.
  bool Frozen = false;
};
using Run = std::vector<Pending>;

class Expander {
public:
  Expander(MacroLookup Find, StringSaver &Saver) : Find(Find), Saver(Saver) {}

  Run expand(const Run &Input, unsigned Depth) {
    Run Output, Stack(Input.rbegin(), Input.rend());
    while (!Stack.empty()) {
      Pending Next = Stack.back();
      Stack.pop_back();
      const Macro *M = macroCalledBy(Next);
      if (!M ||
          (M->TakesArguments && (Stack.empty() || !Stack.back().Tok.is("(")))) {
        Output.push_back(Next);
        continue;
      }
      unsigned Nesting = Next.From ? Next.From->Depth + 1 : 1;
      if (std::max(Depth, Nesting) > MaxNesting)
        reject(Next.Tok.Where, "macros are nested more than " +
                                   Twine(MaxNesting) + " deep here");
      Span Use = Next.Tok.Where;
      std::vector<Run> Arguments;
      if (M->TakesArguments)
        Arguments = takeArguments(*M, Next.Tok, Stack, Use);
      Run Body = substitute(*M, Arguments, Use, Depth);
      const Origin &From = Origins.emplace_back(Origin{M, Next.From, Nesting});
      for (Pending &P : Body)
        P.From = &From;
      if (!Stack.empty())
        Stack.back().Tok.Spaced = true;
      if (!Body.empty())
        Body.front().Tok.Spaced = true;
      Stack.insert(Stack.end(), Body.rbegin(), Body.rend());
    }
    return Output;
  }

private:
  const Macro *macroCalledBy(Pending &P) {
    if (P.Tok.K != Token::Word || P.Frozen)
      return nullptr;
    const Macro *M = Find(P.Tok.Text);
    for (const Origin *O = P.From; M && O; O = O->Outer)
      P.Frozen |= O->Expanded == M;
    return P.Frozen ? nullptr : M;
  }

  void charge(size_t Tokens, const Span &Use) {
    if ((Spent += Tokens + 1) > MaxTokens)
      reject(Use, "macros expand to more than " + Twine(MaxTokens) +
                      " tokens in this annotation");
  }

  std::vector<Run> takeArguments(const Macro &M, const Token &Name, Run &Stack,
                                 Span &Use) {
    std::vector<Run> Arguments(1);
    Stack.pop_back();
    for (unsigned Open = 1;;) {
      if (Stack.empty())
        reject(Use, "the arguments of macro '" + Name.Text + "' never end");
      charge(0, Use);
      Pending P = Stack.back();
      Stack.pop_back();
      Open += P.Tok.is("(");
      if (P.Tok.is(")") && --Open == 0) {
        Use = join(Use, P.Tok.Where);
        break;
      }
      bool InTail = M.Variadic && Arguments.size() == M.Parameters.size();
      if (P.Tok.is(",") && Open == 1 && !InTail)
        Arguments.emplace_back();
      else
        Arguments.back().push_back(P);
    }
    if (M.Parameters.empty() && Arguments.size() == 1 && Arguments[0].empty())
      Arguments.clear();
    if (M.Variadic && Arguments.size() + 1 == M.Parameters.size())
      Arguments.emplace_back();
    if (Arguments.size() != M.Parameters.size())
      reject(Use, "macro '" + Name.Text + "' takes " +
                      Twine(M.Parameters.size()) + " arguments, not " +
                      Twine(Arguments.size()));
    return Arguments;
  }

  Run relex(const Twine &Text, const Span &Use) {
    StringRef Saved = Saver.save(Text);
    charge(Saved.size(), Use);
    Run Result;
    for (Token T : tokenize(Saved, {}, {}, Saver)) {
      T.Where = Use;
      T.Spaced |= Result.empty();
      Result.push_back({T});
    }
    return Result;
  }

  Run stringize(const Run &Argument, const Span &Use) {
    std::string Text;
    for (const Pending &P : Argument) {
      if (P.Tok.Spaced && !Text.empty())
        Text += ' ';
      for (char C : P.Tok.Text) {
        if (C == '"' || C == '\\')
          Text += '\\';
        Text += C;
      }
    }
    return relex("\"" + Text + "\"", Use);
  }

  Run substitute(const Macro &M, const std::vector<Run> &Arguments,
                 const Span &Use, unsigned Depth) {
    auto ArgumentAt = [&](size_t I) -> const Run * {
      if (I >= M.Body.size())
        return nullptr;
      auto Found = find(M.Parameters, M.Body[I].Text);
      return Found == M.Parameters.end()
                 ? nullptr
                 : &Arguments[Found - M.Parameters.begin()];
    };
    Run Result;
    bool Paste = false, LeftIsEmpty = true, AfterArgument = false;
    for (size_t I = 0; I < M.Body.size(); ++I) {
      if (M.Body[I].is("##")) {
        Paste = true;
        continue;
      }
      Run Piece;
      const Run *Argument = ArgumentAt(I);
      if (M.Body[I].is("#") && ArgumentAt(I + 1)) {
        Piece = stringize(*ArgumentAt(++I), Use);
      } else if (Argument) {
        bool Raw = Paste || (I + 1 < M.Body.size() && M.Body[I + 1].is("##"));
        Piece = Raw ? *Argument : expand(*Argument, Depth + 1);
      } else {
        Piece.push_back({M.Body[I]});
        Piece.back().Tok.Where = Use;
      }
      charge(Piece.size(), Use);
      if (!Piece.empty() && (Argument || AfterArgument))
        Piece.front().Tok.Spaced = true;
      AfterArgument = Argument;
      bool Glue = Paste && !LeftIsEmpty && !Piece.empty();
      if (Glue) {
        Run Glued = relex(Result.back().Tok.Text + Piece.front().Tok.Text, Use);
        Result.pop_back();
        append_range(Result, Glued);
      }
      Result.insert(Result.end(), Piece.begin() + Glue, Piece.end());
      LeftIsEmpty =
          Result.empty() || (Piece.empty() && (!Paste || LeftIsEmpty));
      Paste = false;
    }
    return Result;
  }

  MacroLookup Find;
  StringSaver &Saver;
  std::deque<Origin> Origins;
  size_t Spent = 0;
};

} // namespace

std::vector<Token> expandMacros(ArrayRef<Token> Tokens, MacroLookup Find,
                                StringSaver &Saver) {
  Run Input;
  Input.reserve(Tokens.size());
  for (const Token &T : Tokens)
    Input.push_back({T});
  std::vector<Token> Result;
  Result.reserve(Tokens.size());
  for (const Pending &P : Expander(Find, Saver).expand(Input, 0))
    Result.push_back(P.Tok);
  return Result;
}

} // namespace proviso::acsl
