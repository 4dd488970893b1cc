#include "annotations/typing/Theory.h"

#include "annotations/typing/Names.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace proviso::acsl {

/// One call of Theory::add.
class Theory::Batch {
public:
  explicit Batch(Theory &Owner) : Owner(Owner), B(Owner.B) {}

  void declare(const Item &I, const Declaration &D) {
    if (I.K == Item::Axiomatic)
      declareAxiomatic(I, D);
    else if (I.K == Item::LogicType)
      declareType(I, D);
    else if (I.K == Item::Function || I.K == Item::Inductive)
      declareFunction(I, D);
    else if (I.K == Item::Lemma || I.K == Item::Axiom)
      tableOf(D).Propositions.push_back(&declareProposition(I, D));
    else if (I.Fault)
      B.record({*I.Fault});
  }

  void defineAll() {
    for (const Pending &P : Bodies)
      attempt(P.broken(), [&] { define(P); });
    for (bool Changed = true; Changed;) {
      Changed = false;
      for (auto [User, Used] : Dependencies)
        if (!*User && *Used) {
          *User = *Used;
          Changed = true;
        }
    }
  }

private:
  struct Pending {
    const Item &Syntax;
    const Declaration &Place;
    LogicFunction *Function;
    Proposition *Claim;

    const Defect *&broken() const {
      return Function ? Function->Broken : Claim->Broken;
    }
  };

  Table &tableOf(const Declaration &D) {
    return D.Rules.InLibrary ? Owner.FromLibrary : Owner.User;
  }

  void attempt(const Defect *&Broken, function_ref<void()> Step) {
    try {
      if (!Broken)
        Step();
    } catch (const Rejection &R) {
      Broken = B.record(R);
    }
  }

  const Defect *faultOf(const Item &I) {
    return I.Fault ? B.record({*I.Fault}) : nullptr;
  }

  void declareAxiomatic(const Item &Block, const Declaration &D) {
    size_t First = Bodies.size();
    const Defect *Fault = faultOf(Block);
    for (const Item &Member : Block.Members) {
      declare(Member, D);
      if (Member.K == Item::Unknown)
        Fault = faultOf(Member);
    }
    ArrayRef<Pending> Members = ArrayRef(Bodies).drop_front(First);
    for (const Pending &P : Members) {
      if (!P.Function)
        continue;
      // Without all its axioms, such a function is not what its author meant.
      bool Described = P.Syntax.K == Item::Function &&
                       (P.Syntax.Reads || P.Syntax.Terms.empty());
      if (Described && !P.Function->Broken)
        P.Function->Broken = Fault;
      for (const Pending &Axiom : Members) {
        if (!Axiom.Claim || !Axiom.Syntax.Keyword.is("axiom"))
          continue;
        P.Function->Axioms.push_back(Axiom.Claim);
        if (Described)
          Dependencies.push_back({&P.Function->Broken, &Axiom.Claim->Broken});
      }
    }
  }

  void declareType(const Item &I, const Declaration &D) {
    NamedType Entry{{.K = Type::Abstract, .Name = I.Name.Text.str()},
                    faultOf(I)};
    attempt(Entry.Broken, [&] {
      if (tableOf(D).Types.contains(I.Name.Text))
        reject(I.Name.Where, "type '" + I.Name.Text + "' is declared twice");
      TermChecker Checker(Owner, D.Names, D.Rules);
      if (I.Ty)
        Entry.Ty = resolveType(Checker, *I.Ty);
    });
    tableOf(D).Types[I.Name.Text] = Entry;
  }

  Proposition &declareProposition(const Item &I, const Declaration &D) {
    Proposition &P = Owner.Propositions.emplace_back();
    P.Name = I.Name.Text;
    P.Location = (I.Name.Text.empty() ? I.Keyword : I.Name).Where.Caret;
    P.LabelCount = std::max<size_t>(1, I.Labels.size());
    P.IsAxiom = I.K == Item::Axiom || I.Mode == Clause::Admit;
    P.CheckOnly = I.Mode == Clause::Check;
    P.InLibrary = D.Rules.InLibrary;
    P.Broken = faultOf(I);
    Bodies.push_back({I, D, nullptr, &P});
    return P;
  }

  bool sameSignature(const LogicFunction &F, const LogicFunction &G) const {
    return !Owner.WithoutSignature.contains(&G) &&
           F.LabelCount == G.LabelCount &&
           std::equal(F.Parameters.begin(), F.Parameters.end(),
                      G.Parameters.begin(), G.Parameters.end(),
                      [&](const Variable *X, const Variable *Y) {
                        return B.same(X->Ty, Y->Ty);
                      });
  }

  void declareFunction(const Item &I, const Declaration &D) {
    LogicFunction &F = Owner.Functions.emplace_back();
    F.Name = I.Name.Text;
    F.Location = I.Name.Where.Caret;
    F.LabelCount = std::max<size_t>(1, I.Labels.size());
    F.IsInductive = I.K == Item::Inductive;
    F.HasReads = I.Reads;
    F.Broken = faultOf(I);
    attempt(F.Broken, [&] {
      TermChecker Checker(Owner, D.Names, D.Rules);
      if (I.Ty)
        F.Result = resolveType(Checker, *I.Ty);
      if (F.Result.K == Type::C && F.Result.CType->isIncompleteType())
        reject(I.Ty->Where, "no value has type '" + describe(F.Result) + "'");
      F.Parameters = Checker.bind(I.Parameters);
    });
    std::vector<Overload> &Overloads = tableOf(D).Functions[F.Name];
    attempt(F.Broken, [&] {
      for (const Overload &Other : Overloads)
        if (sameSignature(F, *Other.Function))
          reject(I.Name.Where,
                 "'" + F.Name + "' is already declared with these parameters");
    });
    Overloads.push_back({&F, D.Rules.Order});
    if (F.Broken) {
      Owner.WithoutSignature.insert(&F);
      return;
    }
    Bodies.push_back({I, D, &F, nullptr});
    for (const Item &Case : I.Members) {
      F.Cases.push_back(&declareProposition(Case, D));
      Dependencies.push_back({&F.Broken, &F.Cases.back()->Broken});
    }
  }

  void define(const Pending &P) {
    const Item &I = P.Syntax;
    Setting Rules = P.Place.Rules;
    Rules.Labels = I.Labels;
    TermChecker Checker(Owner, P.Place.Names, Rules);
    if (P.Claim) {
      P.Claim->Body = Checker.predicate(*I.Terms[0]);
    } else {
      for (const Variable *Parameter : P.Function->Parameters)
        Checker.bind(*Parameter);
      for (const Term *T : I.Terms)
        if (I.Reads)
          P.Function->Reads.push_back(Checker.place(*T));
        else
          P.Function->Body = B.convert(Checker.term(*T), P.Function->Result);
    }
    for (const LogicFunction *Callee : Checker.callees())
      Dependencies.push_back({&P.broken(), &Callee->Broken});
  }

  Theory &Owner;
  Builder &B;
  std::vector<Pending> Bodies;
  /// The first is broken if the second is.
  std::vector<std::pair<const Defect **, const Defect *const *>> Dependencies;
};

void Theory::add(ArrayRef<Declaration> Declarations) {
  Batch Work(*this);
  for (const Declaration &D : Declarations)
    Work.declare(*D.Syntax, D);
  Work.defineAll();
}

void Theory::loadFromLibrary(ArrayRef<const Item *> Items) {
  std::vector<Declaration> Fresh;
  for (const Item *I : Items)
    if (Loaded.insert(I).second)
      Fresh.push_back({I,
                       Scope(*B.context().getTranslationUnitDecl(), {}),
                       {.InLibrary = true}});
  add(Fresh);
}

std::vector<const LogicFunction *>
Theory::functionsNamed(StringRef Name, const Setting &Rules) {
  const Table *Chosen = &User;
  if (Rules.InLibrary || !User.Functions.contains(Name)) {
    loadFromLibrary(Embedded.declarationsOf(Name));
    Chosen = &FromLibrary;
  }
  std::vector<const LogicFunction *> Earlier, Later;
  if (auto Found = Chosen->Functions.find(Name);
      Found != Chosen->Functions.end())
    for (const Overload &Each : Found->second)
      (Each.Order <= Rules.Order ? Earlier : Later).push_back(Each.Function);
  return Earlier.empty() ? Later : Earlier;
}

std::optional<Type> Theory::typeNamed(StringRef Name, bool InLibrary) {
  if (Name == "integer")
    return integerType();
  if (Name == "boolean")
    return booleanType();
  if (Name == "real")
    return Type{Type::Real};
  const Table &Chosen = InLibrary ? FromLibrary : User;
  auto Found = Chosen.Types.find(Name);
  if (Found == Chosen.Types.end())
    return std::nullopt;
  if (Found->second.Broken)
    throw Rejection{{}, Found->second.Broken};
  return Found->second.Ty;
}

const LogicFunction &Theory::choose(ArrayRef<const LogicFunction *> Candidates,
                                    ArrayRef<const Expr *> Arguments,
                                    size_t LabelCount,
                                    const Span &Where) const {
  constexpr unsigned WrongLabels = 1 << 20;
  const LogicFunction *Best = nullptr, *OfThatArity = nullptr;
  unsigned Least = 0, SameArity = 0;
  bool Tied = false;
  for (const LogicFunction *F : Candidates) {
    // It might have been the best.
    if (WithoutSignature.contains(F))
      throw Rejection{{}, F->Broken};
    if (F->Parameters.size() != Arguments.size())
      continue;
    OfThatArity = F;
    ++SameArity;
    std::optional<unsigned> Sum =
        F->LabelCount == std::max<size_t>(1, LabelCount) ? 0 : WrongLabels;
    for (auto [Argument, Formal] : zip(Arguments, F->Parameters)) {
      std::optional<unsigned> Step = B.distance(*Argument, Formal->Ty);
      Sum = Sum && Step ? std::optional(*Sum + *Step) : std::nullopt;
    }
    if (!Sum || (Best && *Sum > Least))
      continue;
    Tied = Best && *Sum == Least;
    Best = F;
    Least = *Sum;
  }
  const std::string &Name = Candidates.front()->Name;
  if (Tied)
    reject(Where, "the call of '" + Name + "' is ambiguous");
  if (Best)
    return *Best;
  // Converting the arguments then says which one is wrong.
  if (SameArity == 1)
    return *OfThatArity;
  SmallVector<std::string> Types;
  for (const Expr *Argument : Arguments)
    Types.push_back(describe(Argument->Ty));
  reject(Where, "no declaration of '" + Name + "' takes (" +
                    llvm::join(Types, ", ") + ")");
}

std::vector<const Proposition *> Theory::propositions() {
  ArrayRef<const Item *> Facts = Embedded.facts();
  loadFromLibrary(Facts);
  // The axioms of the library's blocks come with their functions, whenever
  // those are loaded, so the result does not depend on who asked first.
  std::vector<const Proposition *> Result;
  for (const Proposition *P : FromLibrary.Propositions)
    if (any_of(Facts, [&](const Item *I) { return I->Name.is(P->Name); }))
      Result.push_back(P);
  append_range(Result, User.Propositions);
  return Result;
}

const Term &Theory::parseCode(const clang::Expr &Code, const Scope &Names) {
  if (const Term *Known = ParsedCode.lookup(&Code))
    return *Known;
  std::vector<Token> Tokens = Source.tokensOf(Code.getSourceRange());
  Cursor In(Tokens);
  auto IsType = [&](const QualifiedName &Name) {
    return Names.namesType(Name) || Name[0].Text == "bool";
  };
  const Term *Parsed = TermParser(In, Arena, IsType).term();
  if (!In.atEnd())
    In.expected("an operator without side effects");
  return *(ParsedCode[&Code] = Parsed);
}

void requireSound(ArrayRef<const LogicFunction *> Callees) {
  for (const LogicFunction *F : Callees)
    if (F->Broken)
      throw Rejection{{}, F->Broken};
}

} // namespace proviso::acsl
