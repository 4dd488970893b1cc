#include "solver/smtlib/Operators.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <vector>

namespace proviso::solver::smtlib {

using Operands = std::span<const Term>;

struct Operator {
  llvm::StringRef Name;
  /// A letter for each parameter, then '+' if the last may repeat, then the
  /// result. B is Bool, I is Int, T is String and N is (Seq Int). X is any one
  /// sort, S any one sequence and A any one array; K and E are the index and
  /// the element of that array or sequence. Q is a sequence of X.
  llvm::StringRef Signature;
  Term (*Build)(Terms &, Operands);
};

namespace {

template <Op O> Term plain(Terms &A, Operands X) { return A.make(O, X); }

template <Op O> Term foldLeft(Terms &A, Operands X) {
  Term Result = X.front();
  for (Term Next : X.subspan(1))
    Result = A.make(O, {Result, Next});
  return Result;
}

template <Op O, bool Reversed = false> Term chain(Terms &A, Operands X) {
  std::vector<Term> Links;
  for (std::size_t I = 1; I < X.size(); ++I)
    Links.push_back(Reversed ? A.make(O, {X[I], X[I - 1]})
                             : A.make(O, {X[I - 1], X[I]}));
  return A.make(Op::And, Links);
}

Term differ(Terms &A, Term X, Term Y) {
  return A.make(Op::Not, {A.make(Op::Eq, {X, Y})});
}

Term implies(Terms &A, Operands X) {
  return A.make(Op::Implies,
                {A.make(Op::And, X.first(X.size() - 1)), X.back()});
}

Term exclusiveOr(Terms &A, Operands X) {
  Term Result = X.front();
  for (Term Next : X.subspan(1))
    Result = differ(A, Result, Next);
  return Result;
}

Term distinct(Terms &A, Operands X) {
  std::vector<Term> Pairs;
  for (std::size_t I = 0; I < X.size(); ++I)
    for (std::size_t J = 0; J < I; ++J)
      Pairs.push_back(differ(A, X[J], X[I]));
  return A.make(Op::And, Pairs);
}

Term minus(Terms &A, Operands X) {
  if (X.size() == 1)
    return A.make(Op::Sub, {A.number(0), X[0]});
  return A.make(Op::Sub, {X[0], A.make(Op::Add, X.subspan(1))});
}

Term length(Terms &A, Term S) { return A.make(Op::Length, {S}); }

Term at(Terms &A, Operands X) {
  return A.make(Op::Extract, {X[0], X[1], A.number(1)});
}

Term occursAt(Terms &A, Term Part, Term Whole, Term Start) {
  return A.make(Op::Eq,
                {A.make(Op::Extract, {Whole, Start, length(A, Part)}), Part});
}

Term prefixOf(Terms &A, Operands X) {
  return occursAt(A, X[0], X[1], A.number(0));
}

Term suffixOf(Terms &A, Operands X) {
  return occursAt(A, X[0], X[1],
                  A.make(Op::Sub, {length(A, X[1]), length(A, X[0])}));
}

Term contains(Terms &A, Operands X) {
  Term Start = A.variable("start", Sort::Int);
  return A.bind(Op::Exists, {&Start, 1},
                A.make(Op::And, {A.make(Op::Le, {A.number(0), Start}),
                                 A.make(Op::Le, {Start, length(A, X[0])}),
                                 occursAt(A, X[1], X[0], Start)}));
}

/// As in cvc5: overwrites from an index on, and never changes the length.
Term update(Terms &A, Operands X) {
  Term Old = X[0], Start = X[1], New = X[2], Zero = A.number(0);
  if (A.opOf(New) == Op::Unit)
    return A.make(Op::Update, {Old, Start, A.operandsOf(New)[0]});
  Term Size = length(A, Old);
  Term Spliced =
      A.make(Op::Concat,
             {A.make(Op::Extract, {Old, Zero, Start}),
              A.make(Op::Extract, {New, Zero, A.make(Op::Sub, {Size, Start})}),
              A.make(Op::Extract,
                     {Old, A.make(Op::Add, {Start, length(A, New)}), Size})});
  return A.make(Op::Ite, {A.make(Op::Le, {Zero, Start}), Spliced, Old});
}

Term toCode(Terms &A, Operands X) {
  return A.make(Op::Ite, {A.make(Op::Eq, {length(A, X[0]), A.number(1)}),
                          A.make(Op::Nth, {X[0], A.number(0)}), A.number(-1)});
}

Term fromCode(Terms &A, Operands X) {
  Term Valid =
      A.make(Op::And, {A.make(Op::Le, {A.number(0), X[0]}),
                       A.make(Op::Le, {X[0], A.number(LastCharacter)})});
  return A.make(Op::Ite, {Valid, A.make(Op::Unit, X), A.empty(Sort::Int)});
}

constexpr Operator Operators[] = {
    {"not", "BB", plain<Op::Not>},
    {"and", "B+B", plain<Op::And>},
    {"or", "B+B", plain<Op::Or>},
    {"=", "XX+B", chain<Op::Eq>},
    {"=>", "BB+B", implies},
    {"xor", "BB+B", exclusiveOr},
    {"distinct", "XX+B", distinct},
    {"ite", "BXXX", plain<Op::Ite>},
    {"+", "I+I", plain<Op::Add>},
    {"-", "I+I", minus},
    {"*", "I+I", foldLeft<Op::Mul>},
    {"<=", "II+B", chain<Op::Le>},
    {"<", "II+B", chain<Op::Lt>},
    {">=", "II+B", chain<Op::Le, true>},
    {">", "II+B", chain<Op::Lt, true>},
    {"div", "II+I", foldLeft<Op::Div>},
    {"mod", "III", plain<Op::Mod>},
    {"abs", "II", plain<Op::Abs>},
    {"select", "AKE", plain<Op::Access>},
    {"store", "AKEA", plain<Op::Change>},
    {"seq.unit", "XQ", plain<Op::Unit>},
    {"seq.++", "S+S", plain<Op::Concat>},
    {"seq.len", "SI", plain<Op::Length>},
    {"seq.nth", "SIE", plain<Op::Nth>},
    {"seq.at", "SIS", at},
    {"seq.extract", "SIIS", plain<Op::Extract>},
    {"seq.update", "SISS", update},
    {"seq.prefixof", "SSB", prefixOf},
    {"seq.suffixof", "SSB", suffixOf},
    {"seq.contains", "SSB", contains},
    {"seq.sorted", "NB", plain<Op::Sorted>},
    {"str.++", "T+T", plain<Op::Concat>},
    {"str.len", "TI", plain<Op::Length>},
    {"str.at", "TIT", at},
    {"str.substr", "TIIT", plain<Op::Extract>},
    {"str.update", "TITT", update},
    {"str.prefixof", "TTB", prefixOf},
    {"str.suffixof", "TTB", suffixOf},
    {"str.contains", "TTB", contains},
    {"str.to_code", "TI", toCode},
    {"str.from_code", "IT", fromCode},
};

/// The sort that \p Letter stands for, where \p Open is the one that the
/// signature leaves open; null while that is not known.
const Type *typeFor(char Letter, const Type *Open, Types &Sorts) {
  switch (Letter) {
  case 'B':
    return Sorts.Bool;
  case 'I':
    return Sorts.Int;
  case 'T':
    return Sorts.String;
  case 'N':
    return Sorts.sequenceOf(Sorts.Int);
  case 'K':
    return Open->Index;
  case 'E':
    return Open->Element;
  case 'Q':
    return Sorts.sequenceOf(Open);
  default:
    return Open;
  }
}

} // namespace

const Operator *findOperator(llvm::StringRef Name) {
  const Operator *Found = llvm::find_if(
      Operators, [&](const Operator &O) { return O.Name == Name; });
  return Found == std::end(Operators) ? nullptr : Found;
}

std::optional<TypedTerm> applyOperator(const Operator &Function,
                                       const Expression &Call,
                                       llvm::ArrayRef<TypedTerm> Arguments,
                                       Terms &Arena, Types &Sorts,
                                       Fault &Error) {
  auto Name = [&] { return "'" + Function.Name.str() + "'"; };
  llvm::StringRef Letters = Function.Signature.drop_back();
  bool Repeats = Letters.consume_back("+");
  if (Arguments.size() < Letters.size() ||
      (Arguments.size() > Letters.size() && !Repeats))
    return Error.raise(Call.At,
                       Name() + " takes " + (Repeats ? "at least " : "") +
                           std::to_string(Letters.size()) + " arguments, not " +
                           std::to_string(Arguments.size()));
  const Type *Open = nullptr;
  llvm::SmallVector<Term, 4> Values;
  for (auto [I, Argument] : llvm::enumerate(Arguments)) {
    char Letter = Letters[std::min(I, Letters.size() - 1)];
    const Type *Wanted = typeFor(Letter, Open, Sorts);
    std::string Expected;
    if (Wanted && Wanted != Argument.Of)
      Expected = Wanted->Spelling;
    else if (Letter == 'S' && !Argument.Of->isSequence())
      Expected = "a sequence";
    else if (Letter == 'A' && Argument.Of->Form != Type::Array)
      Expected = "an array";
    if (!Expected.empty())
      return Error.raise(Call.Items[I + 1].At, Name() + " expects " + Expected +
                                                   ", not " +
                                                   Argument.Of->Spelling);
    if (!Wanted)
      Open = Argument.Of;
    Values.push_back(Argument.Value);
  }
  return TypedTerm{Function.Build(Arena, Values),
                   typeFor(Function.Signature.back(), Open, Sorts)};
}

std::string complaintAbout(llvm::StringRef What, llvm::StringRef Name) {
  auto Among = [&](std::initializer_list<llvm::StringRef> Prefixes) {
    return llvm::any_of(Prefixes,
                        [&](llvm::StringRef P) { return Name.starts_with(P); });
  };
  std::string Theory;
  if (Among({"Real", "to_real", "to_int", "is_int", "/"}))
    Theory = "reals";
  else if (Among({"BitVec", "bv", "#b", "#x", "int2bv"}))
    Theory = "bit-vectors";
  else if (Among({"Float", "fp.", "RoundingMode"}))
    Theory = "floating point";
  else if (Among({"RegLan", "re.", "str.in_re", "str.to_re"}))
    Theory = "regular expressions";
  else if (Among({"declare-datatype", "declare-codatatype", "match"}))
    Theory = "datatypes";
  else if (Among({"Set", "set."}))
    Theory = "sets";
  std::string Quoted = "'" + Name.str() + "'";
  if (!Theory.empty())
    return Quoted + " belongs to the theory of " + Theory +
           ", which is not supported";
  return (Among({"str.", "seq."}) ? "unsupported " : "unknown ") + What.str() +
         " " + Quoted;
}

} // namespace proviso::solver::smtlib
