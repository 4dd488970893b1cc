#include "annotations/typing/Clauses.h"

#include "annotations/typing/Operators.h"

#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

Clause clauseOf(const Item &I, const Expr *Body) {
  Clause Result{I.Mode, I.Name.Text.str(), I.Keyword.Where.Caret, Body};
  for (const Token &Name : I.Behaviors)
    Result.Behaviors.push_back(Name.Text.str());
  return Result;
}

void setOnce(std::optional<Clause> &Slot, const Item &I, Clause New) {
  if (Slot && Slot->Body->Spelling != New.Body->Spelling)
    reject(I.Keyword.Where, "there is already a different clause of this kind");
  Slot = std::move(New);
}

BehaviorSet behaviorSet(const Contract &Whole, const Item &I) {
  BehaviorSet Set{I.Keyword.Where.Caret};
  for (const Token &Name : I.Behaviors)
    Set.Members.push_back(behaviorNamed(&Whole, Name));
  if (I.Behaviors.empty())
    append_range(Set.Members, seq<unsigned>(1, Whole.Behaviors.size()));
  return Set;
}

/// Whether \p E is the value returned or a part of it, which is not memory.
bool isInResult(const Expr &E) {
  return E.Kind == ExprKind::Result ||
         (E.Kind == ExprKind::Member && isInResult(*E.Operands[0]));
}

} // namespace

void requireParsed(const Item &I) {
  if (I.Fault)
    throw Rejection{*I.Fault};
}

unsigned behaviorNamed(const Contract *Whole, const Token &Name) {
  if (Whole)
    for (auto [Index, Each] : enumerate(Whole->Behaviors))
      if (Name.is(Each.Name))
        return Index;
  reject(Name.Where, "unknown behavior '" + Name.Text + "'");
}

Clause ClauseChecker::claim(const Item &I, const Setting &With,
                            const Type &Wanted) {
  TermChecker Checker(Logic, Names, With);
  const Expr *Body = Wanted.K == Type::Boolean ? Checker.predicate(*I.Terms[0])
                                               : Checker.integer(*I.Terms[0]);
  requireSound(Checker.callees());
  return clauseOf(I, Body);
}

void ClauseChecker::addLocations(std::optional<Locations> &Into, const Item &I,
                                 const Setting &With) {
  if (!Into)
    Into = Locations{I.Keyword.Where.Caret};
  bool OfPointers = I.K == Item::Allocates || I.K == Item::Frees;
  TermChecker Checker(Logic, Names, With);
  for (const Term *T : I.Terms) {
    const Expr *E = OfPointers ? Logic.builder().pointers(Checker.term(*T))
                               : Checker.place(*T);
    if (OfPointers || !isInResult(*E) ||
        Names.function()->getReturnType()->isReferenceType())
      Into->Items.push_back(E);
    if (!OfPointers && !Rules.InLibrary)
      for (const Expr *Storage : Logic.models().storageOf(E))
        Into->Items.push_back(Storage);
  }
  requireSound(Checker.callees());
}

void ClauseChecker::addClause(Contract &Whole, unsigned &Current,
                              const Item &I) {
  requireParsed(I);
  Setting After = Rules;
  After.HasTwoStates = true;
  After.HasResult = Rules.K == Setting::FunctionContract && I.K != Item::Exits;
  Behavior &Case = Whole.Behaviors[Current];
  switch (I.K) {
  case Item::Behavior: {
    auto Found = find_if(Whole.Behaviors,
                         [&](const Behavior &B) { return I.Name.is(B.Name); });
    Current = Found - Whole.Behaviors.begin();
    if (Found == Whole.Behaviors.end())
      Whole.Behaviors.push_back({I.Name.Text.str(), I.Name.Where.Caret});
    return;
  }
  case Item::Assumes:
    if (Current == 0)
      reject(I.Keyword.Where, "'assumes' belongs in a named behavior");
    return Case.Assumes.push_back(claim(I, Rules, booleanType()));
  case Item::Requires:
    return Case.Requires.push_back(claim(I, Rules, booleanType()));
  case Item::Ensures:
    return Case.Ensures.push_back(claim(I, After, booleanType()));
  case Item::Exits:
    return Case.Exits.push_back(claim(I, After, booleanType()));
  case Item::Assigns:
    return addLocations(Case.Assigns, I, After);
  case Item::Allocates:
    return addLocations(Case.Allocates, I, After);
  case Item::Frees:
    return addLocations(Case.Frees, I, After);
  case Item::Throws:
    if (Current != 0)
      reject(I.Keyword.Where, "'throws' belongs before the first behavior");
    return Whole.Throws.push_back(claim(I, Rules, booleanType()));
  case Item::Relocates:
    if (!Rules.Model)
      reject(I.Keyword.Where, "'relocates' belongs in the entry of a class");
    Whole.Relocates = claim(I, Rules, booleanType()).Body;
    return;
  case Item::Raises:
    if (!Rules.InLibrary)
      reject(I.Keyword.Where, "'raises' belongs in the entry of a library");
    for (const Term *Name : I.Terms)
      Whole.Raises.push_back(Name->Head.Text.str());
    return;
  case Item::Calls: {
    if (!Rules.InLibrary || I.Terms.size() != 3)
      reject(I.Keyword.Where, "this 'calls' belongs in the body of a function");
    TermChecker Checker(Logic, Names, Rules);
    Whole.Calls = {Checker.object(*I.Terms[0]),
                   Logic.builder().pointers(Checker.term(*I.Terms[1])),
                   Logic.builder().pointers(Checker.term(*I.Terms[2]))};
    if (Whole.Calls[0]->Kind != ExprKind::Parameter)
      reject(I.Terms[0]->Where, "expected a parameter");
    return;
  }
  case Item::Terminates:
    return setOnce(Whole.Terminates, I, claim(I, Rules, booleanType()));
  case Item::Decreases:
    return setOnce(Whole.Decreases, I, claim(I, Rules, integerType()));
  case Item::Complete:
    return Whole.Complete.push_back(behaviorSet(Whole, I));
  case Item::Disjoint:
    return Whole.Disjoint.push_back(behaviorSet(Whole, I));
  default:
    reject(I.Keyword.Where, "this clause belongs in the body of a function");
  }
}

void ClauseChecker::addToContract(Contract &Whole,
                                  ArrayRef<const Item *> Items) {
  if (Whole.Behaviors.empty()) {
    if (!Items.empty())
      Whole.Location = Items.front()->Keyword.Where.Caret;
    Whole.Behaviors.push_back({"", Whole.Location});
  }
  // `complete behaviors;` speaks of those after it too.
  std::vector<const Item *> Ordered(Items);
  std::stable_partition(Ordered.begin(), Ordered.end(), [](const Item *I) {
    return I->K != Item::Complete && I->K != Item::Disjoint;
  });
  unsigned Current = 0;
  for (const Item *I : Ordered) {
    try {
      addClause(Whole, Current, *I);
    } catch (const Rejection &R) {
      const Defect *Found = Logic.builder().record(R);
      Whole.Broken = Whole.Broken ? Whole.Broken : Found;
    }
  }
}

void ClauseChecker::addToLoop(LoopAnnotation &Loop, const Item &I) {
  if (I.K == Item::LoopInvariant)
    Loop.Invariants.push_back(claim(I, Rules, booleanType()));
  else if (I.K == Item::LoopVariant)
    setOnce(Loop.Variant, I, claim(I, Rules, integerType()));
  else if (I.K == Item::LoopAssigns)
    addLocations(Loop.Assigns, I, Rules);
}

CodeAnnotation ClauseChecker::codeAnnotation(const Item &I) {
  if (I.K == Item::Assert)
    return {CodeAnnotation::Assertion, claim(I, Rules, booleanType())};
  CodeAnnotation Result{CodeAnnotation::Calls, clauseOf(I, nullptr)};
  TermChecker Checker(Logic, Names, Rules);
  for (const Term *T : I.Terms) {
    const Expr *E = Checker.term(*T);
    const auto *Target = dyn_cast_or_null<clang::FunctionDecl>(
        E->Kind == ExprKind::AddressOf ? E->Operands[0]->Decl : E->Decl);
    if (!Target)
      reject(T->Where, "'" + E->Spelling + "' is not a function");
    Result.Targets.push_back(Target);
  }
  return Result;
}

DataInvariant ClauseChecker::dataInvariant(const Item &I) {
  DataInvariant Result{clauseOf(I, nullptr)};
  Setting With = Rules;
  With.HasThis = I.K == Item::ClassInvariant;
  TermChecker Checker(Logic, Names, With);
  try {
    if (With.HasThis && Names.thisType().isNull())
      reject(I.Keyword.Where, "a class invariant belongs inside its class");
    if (With.HasThis)
      Result.Subject = Names.thisType()->getPointeeType();
    if (I.K == Item::TypeInvariant && !(I.Fault && I.Parameters.empty())) {
      std::vector<const Variable *> Values = Checker.bind(I.Parameters);
      if (Values.size() != 1 || Values[0]->Ty.K != Type::C)
        reject(I.Name.Where,
               "a type invariant takes one value of a type of the program");
      Result.Value = Values[0];
      Result.Subject = Values[0]->Ty.CType;
    }
    requireParsed(I);
    Result.Claim.Body = Checker.predicate(*I.Terms[0]);
    requireSound(Checker.callees());
  } catch (const Rejection &R) {
    Result.Broken = Logic.builder().record(R);
  }
  return Result;
}

} // namespace proviso::acsl
