#include "solver/smtlib/ModelPrinter.h"

#include "solver/terms/Traversal.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace proviso::solver::smtlib {

static void appendElements(const Terms::Store &S, Term Value, TermList &Out) {
  if (S.op(Value) == Op::Unit)
    Out.push_back(S.operand(Value, 0));
  else
    for (Term Part : S.operands(Value))
      appendElements(S, Part, Out);
}

static std::string character(std::int64_t Code) {
  if (Code == '"')
    return "\"\"";
  if (Code >= ' ' && Code <= '~' && Code != '\\')
    return {static_cast<char>(Code)};
  return "\\u{" + llvm::utohexstr(Code, /*LowerCase=*/true) + "}";
}

std::string ModelPrinter::sequence(Term Value, const Type &Of) const {
  TermList Elements;
  appendElements(S, Value, Elements);
  std::string Text;
  for (Term Element : Elements)
    Text += Of.Form == Type::String
                ? character(S.value(Element).toInt64().value_or(0))
                : " (seq.unit " + literal(Element, *Of.Element) + ")";
  if (Of.Form == Type::String)
    return '"' + Text + '"';
  if (Elements.empty())
    return "(as seq.empty " + Of.Spelling + ")";
  return Elements.size() == 1 ? Text.substr(1) : "(seq.++" + Text + ")";
}

std::string ModelPrinter::literal(Term Value, const Type &Of) const {
  if (Of.isSequence())
    return sequence(Value, Of);
  switch (S.op(Value)) {
  case Op::Boolean:
    return Value == Term::True ? "true" : "false";
  case Op::Number:
    return numeral(S.value(Value));
  case Op::Change:
    return "(store " + literal(S.operand(Value, 0), Of) + " " +
           literal(S.operand(Value, 1), *Of.Index) + " " +
           literal(S.operand(Value, 2), *Of.Element) + ")";
  case Op::Lambda:
    return "((as const " + Of.Spelling + ") " +
           literal(S.body(Value), *Of.Element) + ")";
  default:
    return "(as @" + std::to_string(indexOf(Value)) + " " + Of.Spelling + ")";
  }
}

std::optional<std::string> ModelPrinter::value(const TypedTerm &T) {
  if (std::optional<Term> Value = Engine.valueOf(T.Value))
    return literal(*Value, *T.Of);
  return std::nullopt;
}

/// For a function that the assertions never apply.
static std::string anyValue(const Type &Of) {
  switch (Of.Form) {
  case Type::Bool:
    return "false";
  case Type::Int:
    return "0";
  case Type::String:
    return "\"\"";
  case Type::Sequence:
    return "(as seq.empty " + Of.Spelling + ")";
  case Type::Array:
    return "((as const " + Of.Spelling + ") " + anyValue(*Of.Element) + ")";
  case Type::Declared:
    break;
  }
  return "(as @0 " + Of.Spelling + ")";
}

std::optional<std::string> ModelPrinter::definition(llvm::StringRef Name,
                                                    const Function &F) {
  if (!F.Declared || S.info(*F.Declared).Kind != Meaning::Uninterpreted)
    return std::nullopt;
  std::vector<std::string> Parameters;
  for (auto [I, Of] : llvm::enumerate(F.Parameters))
    Parameters.push_back("(x" + std::to_string(I) + " " + Of->Spelling + ")");
  std::set<std::string> Cases;
  std::string Table, Otherwise = anyValue(*F.Body.Of);
  if (Parameters.empty())
    Otherwise = value(F.Body).value_or(Otherwise);
  else
    forEachSubterm(S, Assertions, [&](Term T) {
      if (S.op(T) != Op::Apply || S.symbol(T) != *F.Declared || !S.isClosed(T))
        return true;
      std::string Case = "(and true";
      for (auto [I, Of] : llvm::enumerate(F.Parameters))
        Case += " (= x" + std::to_string(I) + " " +
                value({S.operand(T, I), Of}).value_or(anyValue(*Of)) + ")";
      if (Cases.insert(Case).second)
        Table += "(ite " + Case + ") " +
                 value({T, F.Body.Of}).value_or(Otherwise) + " ";
      return true;
    });
  return "(define-fun " + quotedName(Name) + " (" +
         llvm::join(Parameters, " ") + ") " + F.Body.Of->Spelling + " " +
         Table + Otherwise + std::string(Cases.size() + 1, ')');
}

} // namespace proviso::solver::smtlib
