// Terms in the notation of C and ACSL, for people who read the IR.

#include "solver/smtlib/Printer.h"
#include "solver/terms/Linear.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {
namespace {

/// How tightly a form binds.
enum Level : std::uint8_t { Loose, Junction, Relation, Sum, Product, Tight };

class InfixPrinter {
public:
  explicit InfixPrinter(const Terms::Store &S) : S(S) {}
  void print(Term T, Level Context = Loose);

  std::string Text;

private:
  /// A shared graph can be exponentially long as a tree.
  static constexpr std::size_t Longest = 4000, Deepest = 500;

  Level levelOf(Term T) const;
  void bare(Term T);
  void join(TermSpan Parts, const char *Separator, Level Context);
  void call(std::string_view Name, TermSpan Arguments);
  void sum(const Linear &L);
  void comparison(Term T, bool Holds);
  void binder(const char *Word, Term T);

  const Terms::Store &S;
  std::size_t Depth = 0;
};

Level InfixPrinter::levelOf(Term T) const {
  switch (S.op(T)) {
  case Op::Ite:
  case Op::Forall:
  case Op::Lambda:
    return Loose;
  case Op::And:
  case Op::Or:
    return Junction;
  case Op::Not:
  case Op::Eq:
  case Op::Le:
    return Relation;
  case Op::Add:
  case Op::Concat:
    return Sum;
  case Op::Mul:
    return Product;
  default:
    return Tight;
  }
}

void InfixPrinter::print(Term T, Level Context) {
  if (Text.size() > Longest || Depth > Deepest) {
    Text += "...";
    return;
  }
  bool Enclosed = levelOf(T) < Context;
  Text += Enclosed ? "(" : "";
  ++Depth;
  bare(T);
  --Depth;
  Text += Enclosed ? ")" : "";
}

void InfixPrinter::join(TermSpan Parts, const char *Separator, Level Context) {
  for (auto [I, Part] : llvm::enumerate(Parts)) {
    Text += I > 0 ? Separator : "";
    print(Part, Context);
  }
}

void InfixPrinter::call(std::string_view Name, TermSpan Arguments) {
  Text += Name;
  if (Arguments.empty())
    return;
  Text += '(';
  join(Arguments, ", ", Loose);
  Text += ')';
}

void InfixPrinter::sum(const Linear &L) {
  bool First = true;
  auto Sign = [&](const Integer &N) {
    Text += N.sign() < 0 ? (First ? "-" : " - ") : (First ? "" : " + ");
    First = false;
  };
  for (const Monomial &M : L.Monomials) {
    Sign(M.Coefficient);
    if (M.Coefficient.abs() != 1)
      Text += M.Coefficient.abs().str() + " * ";
    print(M.Atom, Product);
  }
  if (First || L.Constant != 0) {
    Sign(L.Constant);
    Text += L.Constant.abs().str();
  }
}

void InfixPrinter::comparison(Term T, bool Holds) {
  const char *Sign =
      S.op(T) == Op::Le ? (Holds ? " <= " : " > ") : (Holds ? " == " : " != ");
  if (S.sort(S.operand(T, 0)) != Sort::Int)
    return join(S.operands(T), Sign, Sum);
  Linear Difference = Linear::ofComparison(S, T), Left, Right;
  for (const Monomial &M : Difference.Monomials)
    (M.Coefficient.sign() > 0 ? Left : Right)
        .Monomials.push_back({M.Atom, M.Coefficient.abs()});
  Right.Constant = -Difference.Constant;
  if (S.op(T) == Op::Le && Right.Constant == -1) {
    Sign = Holds ? " < " : " >= ";
    Right.Constant = 0;
  }
  sum(Left);
  Text += Sign;
  sum(Right);
}

void InfixPrinter::binder(const char *Word, Term T) {
  Text += Word;
  join(S.boundVariables(T), ", ", Loose);
  Text += "; ";
  print(S.body(T));
}

const char *functionName(Op O) {
  static constexpr std::pair<Op, const char *> Names[] = {
      {Op::Div, "div"},       {Op::Mod, "mod"},         {Op::BitAnd, "bitand"},
      {Op::BitOr, "bitor"},   {Op::BitXor, "bitxor"},   {Op::Pow2, "pow2"},
      {Op::Change, "change"}, {Op::Empty, "empty"},     {Op::Unit, "unit"},
      {Op::Length, "length"}, {Op::Nth, "nth"},         {Op::Sorted, "sorted"},
      {Op::Update, "update"}, {Op::Extract, "extract"}, {Op::View, "view"}};
  return llvm::find_if(Names, [&](auto Name) { return Name.first == O; })
      ->second;
}

void InfixPrinter::bare(Term T) {
  TermSpan X = S.operands(T);
  if (isSum(S, T))
    return sum(Linear(S, T));
  switch (S.op(T)) {
  case Op::Boolean:
    return call(T == Term::True ? "true" : "false", {});
  case Op::Variable:
  case Op::Apply:
    return call(S.info(S.symbol(T)).Name, X);
  case Op::Not:
    if (S.op(X[0]) == Op::Le || S.op(X[0]) == Op::Eq)
      return comparison(X[0], false);
    Text += '!';
    return print(X[0], Tight);
  case Op::And:
    return join(X, " && ", Relation);
  case Op::Or:
    return join(X, " || ", Relation);
  case Op::Ite:
    join(X.first(2), " ? ", Junction);
    Text += " : ";
    return print(X[2]);
  case Op::Eq:
  case Op::Le:
    return comparison(T, true);
  case Op::Mul:
    return join(X, " * ", Tight);
  case Op::Concat:
    return join(X, " ^ ", Product);
  case Op::Access:
    print(X[0], Tight);
    Text += '[';
    print(X[1]);
    Text += ']';
    return;
  case Op::Forall:
    return binder("forall ", T);
  case Op::Lambda:
    return binder("lambda ", T);
  default:
    return call(functionName(S.op(T)), X);
  }
}

} // namespace

std::string toString(const Terms &Arena, Term T) {
  InfixPrinter Printer(Arena.store());
  Printer.print(T);
  return std::move(Printer.Text);
}

} // namespace proviso::solver
