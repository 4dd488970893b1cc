// The S-expressions of SMT-LIB 2.6, read one command at a time.

#ifndef PROVISO_SOLVER_SMTLIB_SYNTAX_H
#define PROVISO_SOLVER_SMTLIB_SYNTAX_H

#include "proviso/Integer.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Allocator.h"

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>

namespace proviso::solver::smtlib {

struct Position {
  unsigned Line = 1, Column = 1;
};

/// Holds the first fault of a command. Whatever yields nothing has put it here.
struct Fault {
  std::optional<Position> Where;
  std::string Message;

  std::nullopt_t raise(Position At, std::string Text) {
    if (!Where) {
      Where = At;
      Message = std::move(Text);
    }
    return std::nullopt;
  }
};

struct Expression {
  enum Kind : std::uint8_t { List, Name, Keyword, Numeral, String, Other };

  Kind Form = List;
  Position At;
  /// Without the bars of a quoted name or the quotes of a string.
  llvm::StringRef Text;
  llvm::ArrayRef<Expression> Items;

  bool is(llvm::StringRef Word) const { return Form == Name && Text == Word; }
  bool startsWith(llvm::StringRef Word) const {
    return !Items.empty() && Items.front().is(Word);
  }
};

/// \p E as it could be typed again.
std::string spellingOf(const Expression &E);
/// \p Name, between bars if it is not a simple symbol.
std::string quotedName(llvm::StringRef Name);
std::string numeral(const Integer &Value);

/// Uses no recursion, so that any nesting can be read.
class ExpressionReader {
public:
  explicit ExpressionReader(std::istream &Input);

  /// The next expression; nothing at the end of the input or after a fault.
  /// It lives as long as the reader.
  std::optional<Expression> next(Fault &Error);

private:
  int peek();
  int take();
  void skipBlanks();
  std::optional<Expression> atom(Fault &Error);

  std::streambuf &Source;
  Position Here;
  llvm::BumpPtrAllocator Memory;
};

} // namespace proviso::solver::smtlib

#endif
