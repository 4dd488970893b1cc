#include "vcgen/prove/Counterexample.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace proviso::vcgen {

static TermList goalAndFacts(const Prover &P, const Obligation &O,
                             bool OnlyDecisions) {
  TermList Roots = {P.wrap(O.Goal)};
  for (unsigned F : P.Known.pathTo(O.Known))
    if (!OnlyDecisions || P.Known.Facts[F].IsDecision)
      Roots.push_back(P.wrap(P.Known.Facts[F].Formula));
  return Roots;
}

const char *approximationIn(const Prover &P, const Obligation &O) {
  const char *Found = nullptr;
  if (!P.Known.Approximations.empty())
    walk(goalAndFacts(P, O, /*OnlyDecisions=*/true), [&](Term T) {
      Found = Found ? Found : P.Known.Approximations.lookup(T.id());
      return !Found;
    });
  return Found;
}

namespace {

constexpr std::int64_t LongestShown = 12;

std::string escaped(std::int64_t Character, char Quote) {
  auto C = static_cast<unsigned char>(Character);
  if (C == Quote || C == '\\')
    return {'\\', static_cast<char>(C)};
  if (llvm::isPrint(C))
    return {static_cast<char>(C)};
  if (C == '\n')
    return "\\n";
  return {'\\', static_cast<char>('0' + (C >> 6)),
          static_cast<char>('0' + ((C >> 3) & 7)),
          static_cast<char>('0' + (C & 7))};
}

class Describer {
public:
  Describer(Prover &P, const Obligation &O) : P(P), O(O), Code(P.Unit.Code) {
    llvm::DenseSet<solver::Term> Anywhere, Deciding, Named;
    auto Into = [](llvm::DenseSet<solver::Term> &Set) {
      return [&Set](Term T) { return Set.insert(T.id()).second; };
    };
    walk(goalAndFacts(P, O, false), Into(Anywhere));
    walk(goalAndFacts(P, O, true), Into(Deciding));
    walk({P.wrap(O.Written)}, Into(Named));
    constexpr unsigned MostValues = 16;
    for (const Watch *W = Code.Checks[O.CheckIndex].Scope; W; W = W->Outer) {
      Shown S{W, {}};
      for (Term Part : W->Parts)
        S.Parts.push_back(O.Values.evaluate(P.wrap(Part.id()), Code));
      Term First = S.Parts.front();
      bool Matters = First.number() ? W->IsInput && S.Parts.size() > 2
                     : W->IsInput   ? Anywhere.contains(First.id())
                                    : Deciding.contains(First.id());
      if (Matters ||
          llvm::any_of(W->Root, [&](Term V) { return Named.contains(V.id()); }))
        Values.push_back(std::move(S));
    }
    std::reverse(Values.begin(), Values.end());
    if (Values.size() > MostValues)
      Values.erase(Values.begin() + MostValues / 2,
                   Values.end() - MostValues / 2);
  }

  void read(ObligationResult &Out) {
    Out.Counterexample.clear();
    Shared.clear();
    std::vector<const Shown *> Pointers;
    for (const Shown &S : Values) {
      std::optional<std::string> Text = format(S, Pointers);
      if (!Text)
        continue;
      auto Same = llvm::find_if(Out.Counterexample, [&](auto &Entry) {
        return Entry.first == S.Of->Name;
      });
      if (Same != Out.Counterexample.end()) {
        if (Same->second == *Text ||
            (S.Of->Shape == Watch::Address && isAlias(S, *Text)))
          continue;
        Same->first = "\\old(" + Same->first + ")";
      }
      Out.Counterexample.emplace_back(S.Of->Name, *Text);
    }
    readPath(Out);
  }

  /// Short arrays, and if \p Numbers, small values too.
  Term smallness(bool Numbers) const {
    TermList Bounds = {P.wrap(solver::Term::True)};
    for (const Shown &S : Values) {
      if (S.Parts.size() > 2)
        Bounds.push_back(S.Parts[3].number() ? Bounds[0] : S.Parts[3] <= 6);
      if (S.Parts.size() > 2 && Numbers && S.Of->Shape == Watch::Numbers)
        for (std::int64_t I = 0; I < 6; ++I) {
          Term Element = S.Parts[2][S.Parts[3].literal(I)];
          Bounds.push_back(S.Parts[3] <= I || (Element >= -9 && Element <= 9));
        }
      if (Numbers && S.Of->Shape == Watch::Number && !S.Parts[0].number())
        Bounds.push_back(S.Parts[0] >= -9 && S.Parts[0] <= 9);
    }
    return make(Op::And, Bounds);
  }

  /// If the failure needs two inputs to overlap, says how to rule that out.
  void suggestSeparation(ObligationResult &Out) {
    for (auto [A, B] : std::vector(Shared)) {
      if (P.proveAssuming(O, ne(A->Parts[0], B->Parts[0])).Verdict !=
          solver::Answer::Unsat)
        continue;
      std::string Pair = A->Of->Name + ", " + B->Of->Name;
      Out.Notes.push_back(
          {Out.Error.Location,
           {},
           "this holds unless '" + A->Of->Name + "' and '" + B->Of->Name +
               "' overlap; if they never do, add 'requires \\separated(" +
               Pair + ");' with the range of each"});
      return;
    }
  }

private:
  struct Shown {
    const Watch *Of;
    TermList Parts;
  };

  static bool isAlias(const Shown &S, const std::string &Text) {
    return Text == S.Of->Name || Text == "NULL" || Text.starts_with("(");
  }

  std::optional<Integer> numberOf(Term T) {
    std::optional<Term> V = P.valueOf(T);
    return V ? V->number() : std::nullopt;
  }

  static void addElements(Term List, std::vector<std::string> &Out) {
    if (std::optional<Integer> N = List.number())
      Out.push_back(N->str());
    for (unsigned I = 0; I < List.size(); ++I)
      addElements(List.operand(I), Out);
  }

  std::optional<std::string> format(const Shown &S,
                                    std::vector<const Shown *> &Pointers) {
    if (S.Parts.size() > 1)
      return formatPointer(S, Pointers);
    std::optional<Term> V = P.valueOf(S.Parts[0]);
    if (!V)
      return std::nullopt;
    if (S.Of->Shape == Watch::Sequence) {
      std::vector<std::string> Elements;
      addElements(*V, Elements);
      return Elements.empty() ? "\\Nil"
                              : "[| " + llvm::join(Elements, ", ") + " |]";
    }
    std::optional<Integer> N = V->number();
    if (S.Of->Shape == Watch::Truth)
      return V->isFalse() || N == Integer(0) ? "false" : "true";
    if (N && S.Of->Shape == Watch::Character && *N >= ' ' && *N <= '~')
      return "'" + escaped(*N->toInt64(), '\'') + "'";
    return N ? std::optional(N->str()) : std::nullopt;
  }

  std::optional<std::string>
  formatPointer(const Shown &S, std::vector<const Shown *> &Pointers) {
    std::optional<Integer> Object = numberOf(S.Parts[0]),
                           Offset = numberOf(S.Parts[1]);
    if (!Object || !Offset)
      return std::nullopt;
    if (*Object == 0)
      return *Offset == 0 ? "NULL" : "(an invalid pointer)";
    for (const Shown *Earlier : Pointers) {
      if (numberOf(Earlier->Parts[0]) != Object || S.Parts[0].number() ||
          (S.Of->IsInput && Earlier->Parts[0] == S.Parts[0]))
        continue;
      if (S.Of->IsInput)
        Shared.emplace_back(Earlier, &S);
      Integer Bytes = *Offset - numberOf(Earlier->Parts[1]).value_or(0);
      std::int64_t Stride = Earlier->Of->Stride;
      std::string Name = Earlier->Of->Name;
      if (Bytes == 0)
        return Name;
      if (Bytes.mod(Stride) != 0)
        Name = "(char *)" + Name, Stride = 1;
      return Name + (Bytes < 0 ? " - " : " + ") +
             Bytes.abs().floorDiv(Stride).str();
    }
    if (S.Of->IsInput)
      Pointers.push_back(&S);
    if (S.Of->Shape == Watch::Address)
      return std::nullopt;
    std::optional<Integer> Count = numberOf(S.Parts[3]);
    if (!Count || *Count <= 0 || *Offset < 0)
      return "(no valid element)";
    return formatRow(S, *Count);
  }

  std::optional<std::string> formatRow(const Shown &S, const Integer &Count) {
    std::vector<std::string> Elements;
    std::string Text;
    for (std::int64_t I = 0; I < LongestShown && I < Count; ++I) {
      std::optional<Integer> N = numberOf(S.Parts[2][S.Parts[3].literal(I)]);
      if (!N)
        return std::nullopt;
      if (S.Of->Shape == Watch::Text && *N == 0)
        return '"' + Text + '"' +
               (Count == I + 1 ? "" : " in " + Count.str() + " bytes");
      Text += S.Of->Shape == Watch::Text ? escaped(*N->toInt64(), '"') : "";
      Elements.push_back(N->str());
    }
    if (Count > LongestShown)
      Elements.push_back("... " + Count.str() + " in all");
    return "{" + llvm::join(Elements, ", ") + "}";
  }

  void readPath(ObligationResult &Out) {
    Out.Path.clear();
    for (BlockId B{0}; B != O.Where && B != BlockId::None;) {
      const Block &Current = Code[B];
      bool Taken = true;
      if (Current.Condition) {
        auto Condition = P.Known.Branches.find(B);
        std::optional<Term> V;
        if (Condition != P.Known.Branches.end())
          V = P.valueOf(P.wrap(Condition->second));
        if (!V)
          return;
        Taken = V->isTrue();
        Message Step = Current.Source;
        Step.Text += Taken ? " is true" : " is false";
        if (Step.Location.isValid() &&
            P.wrap(Condition->second).op() != Op::Boolean)
          Out.Path.push_back(std::move(Step));
      }
      B = Taken ? Current.Then : Current.Else;
    }
  }

  Prover &P;
  const Obligation &O;
  const Program &Code;
  std::vector<Shown> Values;
  /// Inputs that point into one object in the model.
  std::vector<std::pair<const Shown *, const Shown *>> Shared;
};

} // namespace

void describeCounterexample(Prover &P, const Obligation &O,
                            ObligationResult &Out,
                            llvm::function_ref<void()> OnSmallest) {
  Describer D(P, O);
  auto Read = [&] {
    D.read(Out);
    if (OnSmallest)
      OnSmallest();
  };
  Read();
  for (bool Numbers : {true, false}) {
    Term Small = D.smallness(Numbers);
    if (Small.isTrue() ||
        P.proveAssuming(O, Small, Read).Verdict == solver::Answer::Sat)
      break;
  }
  if (!Out.Path.empty())
    Out.Notes.push_back({Out.Path.back().Location, Out.Path.back().Range,
                         "where " + Out.Path.back().Text});
  D.suggestSeparation(Out);
}

} // namespace proviso::vcgen
