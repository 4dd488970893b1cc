#include "solver/smtlib/Syntax.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <istream>
#include <vector>

namespace proviso::solver::smtlib {

static constexpr int End = std::char_traits<char>::eof();

static bool isNameCharacter(char C) {
  return llvm::isAlnum(C) || llvm::StringRef("~!@$%^&*_-+=<>.?/").contains(C);
}

std::string quotedName(llvm::StringRef Name) {
  if (!Name.empty() && !llvm::isDigit(Name.front()) &&
      llvm::all_of(Name, isNameCharacter))
    return Name.str();
  return "|" + Name.str() + "|";
}

std::string numeral(const Integer &Value) {
  return Value.sign() < 0 ? "(- " + (-Value).str() + ")" : Value.str();
}

static std::string spellingOfAtom(const Expression &E) {
  if (E.Form == Expression::Name)
    return quotedName(E.Text);
  if (E.Form != Expression::String)
    return E.Text.str();
  std::string Text = "\"";
  for (char C : E.Text)
    Text.append(C == '"' ? 2 : 1, C);
  return Text + '"';
}

std::string spellingOf(const Expression &E) {
  std::string Text;
  std::vector<const Expression *> Work{&E}; // Null closes a list.
  while (!Work.empty()) {
    const Expression *Next = Work.back();
    Work.pop_back();
    if (!Next) {
      Text += ')';
      continue;
    }
    if (!Text.empty() && Text.back() != '(')
      Text += ' ';
    if (Next->Form != Expression::List) {
      Text += spellingOfAtom(*Next);
      continue;
    }
    Text += '(';
    Work.push_back(nullptr);
    for (const Expression &Item : llvm::reverse(Next->Items))
      Work.push_back(&Item);
  }
  return Text;
}

ExpressionReader::ExpressionReader(std::istream &Input)
    : Source(*Input.rdbuf()) {
  for (int ByteOrderMark : {0xEF, 0xBB, 0xBF})
    if (peek() == ByteOrderMark)
      Source.sbumpc();
}

int ExpressionReader::peek() { return Source.sgetc(); }

int ExpressionReader::take() {
  int C = Source.sbumpc();
  if (C == '\n' || (C == '\r' && peek() != '\n'))
    Here = {Here.Line + 1, 1};
  else
    ++Here.Column;
  return C;
}

void ExpressionReader::skipBlanks() {
  for (bool InComment = false; peek() != End; take()) {
    InComment =
        peek() == ';' || (InComment && peek() != '\n' && peek() != '\r');
    if (!InComment && !llvm::isSpace(static_cast<char>(peek())))
      return;
  }
}

std::optional<Expression> ExpressionReader::atom(Fault &Error) {
  Expression Atom{Expression::Name, Here};
  std::string Text;
  int First = take();
  if (First == '"' || First == '|') {
    if (First == '"')
      Atom.Form = Expression::String;
    for (;;) {
      int C = take();
      if (C == End)
        return Error.raise(Atom.At, "this quotation is never closed");
      if (C == First && (First == '|' || peek() != '"'))
        break;
      Text += static_cast<char>(C == First ? take() : C);
    }
  } else {
    Text += static_cast<char>(First);
    if (First != ':' && First != '#' && !isNameCharacter(Text.front()))
      return Error.raise(Atom.At,
                         "unexpected character 0x" + llvm::utohexstr(First));
    while (peek() != End && isNameCharacter(static_cast<char>(peek())))
      Text += static_cast<char>(take());
    if (First == ':')
      Atom.Form = Expression::Keyword;
    else if (llvm::all_of(Text, llvm::isDigit))
      Atom.Form = Expression::Numeral;
    else if (First == '#' || llvm::isDigit(Text.front()))
      Atom.Form = Expression::Other;
  }
  Atom.Text = llvm::StringRef(Text).copy(Memory);
  return Atom;
}

std::optional<Expression> ExpressionReader::next(Fault &Error) {
  std::vector<Expression> Items;
  std::vector<std::size_t> Open; // Where each unclosed list stands in Items.
  do {
    skipBlanks();
    if (peek() == End) {
      if (Open.empty())
        return std::nullopt;
      return Error.raise(Items[Open.back()].At, "this '(' is never closed");
    }
    if (peek() == '(') {
      Open.push_back(Items.size());
      Items.push_back({Expression::List, Here});
      take();
    } else if (peek() == ')') {
      if (Open.empty())
        return Error.raise(Here, "this ')' closes nothing");
      take();
      std::size_t Start = Open.back();
      Open.pop_back();
      Items[Start].Items =
          llvm::ArrayRef(Items).drop_front(Start + 1).copy(Memory);
      Items.resize(Start + 1);
    } else if (std::optional<Expression> Atom = atom(Error)) {
      Items.push_back(*Atom);
    } else {
      return std::nullopt;
    }
  } while (!Open.empty());
  return Items.front();
}

} // namespace proviso::solver::smtlib
