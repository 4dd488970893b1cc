#include "vcgen/lower/Contracts.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/ContractCall.h"
#include "vcgen/lower/LoopFrame.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {

Moment Contracts::at(LabelId Label) {
  return {L.Mem->at(Label),
          [this, Label](Term Symbol) { return Code.snapshot(Label, Symbol); }};
}

Environment Contracts::inBody() {
  const Activation &Self = *L.Active;
  Environment Env{
      {L.Mem->now()}, [this, &Self](const acsl::Label &Name) {
        std::optional<LabelId> Label;
        if (Name.K == acsl::Label::Pre || Name.K == acsl::Label::Old)
          Label = Self.Bound;
        else if (Name.K == acsl::Label::LoopEntry)
          Label = Self.LoopEntry;
        else if (Name.K == acsl::Label::LoopCurrent)
          Label = Self.LoopCurrent;
        else if (Self.Labels.contains(Name.Decl))
          Label = Self.Labels.at(Name.Decl);
        else if (Name.K == acsl::Label::Init && Self.Function->isMain())
          Label = Self.Bound;
        if (!Label)
          refuse({}, "a label that is not certain to lie before this point");
        return at(*Label);
      }};
  Env.Local = [this](const ValueDecl &D) { return L.Scope->find(D); };
  Env.Parameters = Self.Arguments;
  Env.This = Self.This;
  Env.LoopIndex = Self.LoopIndex;
  return Env;
}

Environment Contracts::after(const BoundContract &C,
                             std::optional<Operand> Result) {
  Environment Env = C.InBody ? inBody() : Environment{{L.Mem->now()}, nullptr};
  Env.At = [this, Before = C.Before, Outer = Env.At](const acsl::Label &Name) {
    if (Name.K == acsl::Label::Post)
      return Moment{L.Mem->now()};
    if (Name.K == acsl::Label::Old || (!Outer && Name.K == acsl::Label::Pre))
      return at(Before);
    if (!Outer)
      refuse({}, "this label in a function's contract");
    return Outer(Name);
  };
  if (!C.InBody) {
    Env.Parameters = C.Arguments;
    Env.This = C.This;
  }
  Env.Result = std::move(Result);
  Env.Applied = C.Applied;
  return Env;
}

Environment Contracts::before(const BoundContract &C) {
  Environment Env = after(C, std::nullopt);
  Env.Here = at(C.Before);
  Env.At = [Later = Env.At](const acsl::Label &Name) {
    if (Name.K == acsl::Label::Post)
      refuse({}, "the label 'Post' in a clause that is read on entry");
    return Later(Name);
  };
  return Env;
}

static void addParameters(const acsl::Expr *E,
                          std::map<unsigned, std::string> &Positions) {
  if (!E)
    return;
  if (E->Kind == acsl::ExprKind::Parameter)
    Positions.emplace(E->Position, E->Spelling);
  for (const acsl::Expr *Operand : E->Operands)
    addParameters(Operand, Positions);
}

void Contracts::require(const acsl::Clause &C, const Environment &Env,
                        Term When, const Wording &Words) {
  if (C.Mode == acsl::Clause::Admit) {
    L.trust(Assumption::Admit, C.Name,
            "the admitted '" + C.Body->Spelling + "'");
    Term Claim = assumption(C, Env, When);
    Code.suppose(Claim, {Supposition::Admit, {C.Location}, &C});
    return Code.assume(Claim);
  }
  for (auto [Source, Claim] : Translator(L.Logic, Env).conjuncts(*C.Body)) {
    std::string What = Words.Noun +
                       (C.Name.empty() ? " '" : " '" + C.Name + ": ") +
                       Source->Spelling + "'";
    std::string Where;
    std::map<unsigned, std::string> Positions;
    if (Words.Explain)
      addParameters(Source, Positions);
    for (const auto &[Position, Name] : Positions)
      if (std::string Text = Words.Explain(Position, Name); !Text.empty())
        Where += (Where.empty() ? ", where " : " and ") + Text;
    Site Clause(Source->Location, Source->Range);
    Site Shown = Words.At.value_or(Clause);
    Check Obligation{Words.Kind,
                     Shown.Location,
                     Shown.Range,
                     What + Words.Holds + Where,
                     What + Words.Fails + Where,
                     Words.Notes,
                     C.Mode != acsl::Clause::Check};
    Obligation.Clause = &C;
    if (Words.At && L.Specs.userLocation(Clause.Location).isValid())
      Obligation.Notes.push_back(
          {Clause.Location, Clause.Range, "the clause is here"});
    L.require(implies(When, Claim), std::move(Obligation));
  }
}

Term Contracts::assumption(const acsl::Clause &C, const Environment &Env,
                           Term When) {
  if (C.Mode == acsl::Clause::Check)
    return Code.truth(true);
  if (C.Mode == acsl::Clause::Admit)
    L.trust(Assumption::Admit, C.Name,
            "the admitted '" + C.Body->Spelling + "'");
  return implies(When, Translator(L.Logic, Env).term(*C.Body));
}

Term Contracts::applies(const BoundContract &C, const acsl::Behavior &B) {
  TermList Conditions;
  for (const acsl::Clause &Assumes : B.Assumes)
    Conditions.push_back(termBefore(C, Assumes));
  return Code.all(Conditions);
}

Term Contracts::guardOf(const acsl::Clause &C) {
  if (C.Behaviors.empty())
    return Code.truth(true);
  if (L.Active->Caller || !Own.Clauses)
    refuse(C.Location, "a clause for a behavior here");
  TermList Ways;
  for (const std::string &Name : C.Behaviors) {
    auto B =
        llvm::find_if(Own.Clauses->Behaviors,
                      [&](const acsl::Behavior &B) { return B.Name == Name; });
    if (B == Own.Clauses->Behaviors.end())
      refuse(C.Location, "a clause for a statement's behavior");
    Ways.push_back(applies(Own, *B));
  }
  return Code.any(Ways);
}

Frame Contracts::assignsOf(const BoundContract &C) {
  Frame Allowed;
  for (const acsl::Behavior &B : C.Clauses->Behaviors) {
    if (!B.Assigns)
      continue;
    Frame::Case Case{applies(C, B), {}, B.Assigns->Location};
    Translator Clause(L.Logic, before(C));
    for (const acsl::Expr *Item : B.Assigns->Items)
      llvm::append_range(Case.Regions, Clause.locations(*Item));
    Allowed.Cases.push_back(std::move(Case));
  }
  return Allowed;
}

/// A contract that has `assigns` and no `frees` at all frees nothing.
Frame Contracts::freesOf(const BoundContract &C) {
  Frame Allowed;
  bool Says = llvm::any_of(C.Clauses->Behaviors, [](const acsl::Behavior &B) {
    return B.Frees.has_value();
  });
  for (const acsl::Behavior &B : C.Clauses->Behaviors) {
    if (Says ? !B.Frees : !B.Assigns)
      continue;
    Frame::Case Case{applies(C, B), {}, B.Location};
    Translator Clause(L.Logic, before(C));
    if (Says)
      for (const acsl::Expr *Item : B.Frees->Items)
        llvm::append_range(Case.Regions, Clause.pointees(*Item));
    llvm::append_range(Case.Regions, L.Cxx->objectsGivenUp(C, B));
    Allowed.Cases.push_back(std::move(Case));
  }
  return Allowed;
}

void Contracts::requirePreconditions(const BoundContract &C,
                                     const Wording &Words) {
  for (const acsl::Behavior &B : C.Clauses->Behaviors)
    for (const acsl::Clause &Requires : B.Requires)
      require(Requires, before(C), applies(C, B), Words);
}

void Contracts::assumePreconditions(const BoundContract &C) {
  const FunctionDecl &F = *L.Active->Function;
  for (const acsl::Behavior &B : C.Clauses->Behaviors)
    for (const acsl::Clause &Requires : B.Requires) {
      Term Claim = assumption(Requires, before(C), applies(C, B));
      Code.suppose(Claim, {Supposition::Precondition,
                           {F.getLocation(), {}, quoted(F)},
                           &Requires});
      Code.assume(Claim);
    }
  for (const acsl::Behavior &B : C.Clauses->Behaviors)
    for (const acsl::Clause &Assumes : B.Assumes)
      Code.suppose(termBefore(C, Assumes),
                   {Supposition::Behavior,
                    {B.Location, {}, "'" + B.Name + "'"},
                    &Assumes});
}

void Contracts::requirePostconditions(const BoundContract &C,
                                      std::optional<Operand> Result,
                                      Site Return) {
  Wording Words{ObligationKind::Postcondition, "postcondition"};
  if (Return.Location.isValid())
    Words.Notes = {{Return.Location, Return.Range, "when returning here"}};
  for (const acsl::Behavior &B : C.Clauses->Behaviors)
    for (const acsl::Clause &Ensures : B.Ensures)
      require(Ensures, after(C, Result), applies(C, B), Words);
}

void Contracts::requireBehaviorSets(const BoundContract &C) {
  const std::vector<acsl::Behavior> &All = C.Clauses->Behaviors;
  auto Require = [&](Term Claim, SourceLocation Where, const std::string &Holds,
                     const std::string &Fails) {
    L.require(Claim, {ObligationKind::Behaviors,
                      Where,
                      {},
                      Holds,
                      Fails,
                      {},
                      /*ThenAssumed=*/false});
  };
  for (const acsl::BehaviorSet &Set : C.Clauses->Complete) {
    TermList Ways;
    for (unsigned Member : Set.Members)
      Ways.push_back(applies(C, All[Member]));
    Require(Code.any(Ways), Set.Location, "the behaviors are complete",
            "the behaviors are not complete");
  }
  for (const acsl::BehaviorSet &Set : C.Clauses->Disjoint)
    for (auto [Position, First] : llvm::enumerate(Set.Members))
      for (unsigned Second : llvm::drop_begin(Set.Members, Position + 1)) {
        std::string Both = "behaviors '" + All[First].Name + "' and '" +
                           All[Second].Name + "'";
        Term Applies = applies(C, All[First]);
        Require(negation(Applies && applies(C, All[Second])), Set.Location,
                Both + " are disjoint", Both + " can apply together");
      }
}

void Contracts::dataInvariants(
    llvm::ArrayRef<std::pair<Operand, QualType>> Values,
    std::optional<Site> RequiredAt) {
  auto State = [&](const acsl::DataInvariant &I, const Environment &Env,
                   Term When, const char *Noun) {
    if (!RequiredAt)
      return assume(I.Claim, Env, When);
    Wording Words{ObligationKind::Invariant, Noun};
    Words.At = RequiredAt;
    require(I.Claim, Env, When, Words);
  };
  Environment Now = Theory::withLabels({L.Mem->now()});
  Now.IsGeneric = false;
  for (const acsl::DataInvariant *I : L.Specs.globalInvariants()) {
    refuseIfBroken(I->Broken);
    if (!RequiredAt)
      L.trust(Assumption::Model, I->Claim.Name,
              "that the global invariant '" + I->Claim.Name +
                  "' holds at the start");
    State(*I, Now, Code.truth(true), "global invariant");
  }
  for (const acsl::DataInvariant *I : L.Specs.typeInvariants()) {
    refuseIfBroken(I->Broken);
    // An invariant of a typedef does not bind the type that it names.
    auto Has = [&](QualType T) {
      const auto *Alias = I->Subject->getAs<TypedefType>();
      for (const TypedefType *Own; Alias && (Own = T->getAs<TypedefType>());
           T = Own->desugar())
        if (Own->getDecl() == Alias->getDecl())
          return true;
      return !Alias && L.Context.hasSameUnqualifiedType(T, I->Subject);
    };
    for (auto [Subject, T] : Values) {
      Term When = Code.truth(true);
      if (T->isPointerType() && !Has(T)) {
        Subject.Object = {Pointer::of(Subject.Scalar), T->getPointeeType()};
        T = T->getPointeeType();
        if (Has(T))
          When = L.Cells.valid(L.Mem->now(), L.Cells.regionOf(*Subject.Object),
                               false);
      }
      if (!Has(T.getNonReferenceType()))
        continue;
      Now.Bound[I->Value] =
          Subject.Object ? Translator(L.Logic, Now).valueAt(*Subject.Object)
                         : Subject.Scalar;
      State(*I, Now, When, "type invariant");
    }
  }
}

void Contracts::statementContract(const acsl::Contract &C,
                                  llvm::function_ref<void()> Statement) {
  refuseIfBroken(C.Broken);
  BoundContract Bound{&C, Code.newLabel("Old")};
  Bound.InBody = true;
  Code.mark(Bound.Before);
  requirePreconditions(Bound, {ObligationKind::Precondition, "precondition"});
  requireBehaviorSets(Bound);
  std::size_t FirstEffect = L.Mem->Effects.size();
  std::size_t FirstVariable = Code.Variables.size();
  Statement();
  requirePostconditions(Bound, std::nullopt, {});

  for (const acsl::Behavior &B : C.Behaviors) {
    if (!B.Exits.empty())
      refuse(B.Location, "'exits' in a statement's contract");
    if (!B.Assigns)
      continue;
    std::vector<const Register *> Listed;
    std::vector<Region> Allowed;
    for (const acsl::Expr *Item : B.Assigns->Items)
      llvm::append_range(
          Allowed,
          Translator(L.Logic, before(Bound)).locations(*Item, &Listed));
    Check What{
        ObligationKind::Assigns,
        B.Assigns->Location,
        {},
        "the statement changes only what 'assigns' lists",
        "the statement can change something that 'assigns' does not list"};
    L.ifThenElse(applies(Bound, B), [&] {
      for (std::size_t I = FirstEffect; I < L.Mem->Effects.size(); ++I)
        if (const Register *R = L.Mem->Effects[I].InRegister;
            R && !llvm::is_contained(Listed, R) &&
            *Code.indexOf(R->Parts[0].id()) < FirstVariable)
          for (Term Part : R->Parts)
            L.require(eq(Part, Code.snapshot(Bound.Before, Part)), What);
      requireUnchanged(L, L.Mem->contentPlanes(), Allowed, Bound.Before, What);
    });
  }
}

void Contracts::around(llvm::ArrayRef<acsl::CodeAnnotation> Notes,
                       llvm::function_ref<void()> Statement) {
  for (; !Notes.empty() && Notes[0].K == acsl::CodeAnnotation::Assertion;
       Notes = Notes.drop_front())
    require(Notes[0].Claim, inBody(), guardOf(Notes[0].Claim),
            {ObligationKind::Assertion, "assertion"});
  if (Notes.empty())
    return Statement();
  auto Rest = [&] { around(Notes.drop_front(), Statement); };
  if (Notes[0].K == acsl::CodeAnnotation::StatementContract)
    return statementContract(*Notes[0].Statement, Rest);
  llvm::SaveAndRestore Targets(L.Active->IndirectTargets, Notes[0].Targets);
  Rest();
}

Term Contracts::termBefore(const BoundContract &C, const acsl::Clause &Clause) {
  return Translator(L.Logic, before(C)).term(*Clause.Body);
}

Term Contracts::mustTerminate() {
  // Ghost code that ran for ever would make the real code after it look dead.
  if (L.InGhost)
    return Code.truth(true);
  if (!L.Opts.CheckTermination || L.Purpose.Unroll)
    return Code.truth(false);
  if (!Own.Clauses || !Own.Clauses->Terminates)
    return Code.truth(!L.outermost().Function->isNoReturn());
  return termBefore(Own, *Own.Clauses->Terminates);
}

std::vector<std::pair<Operand, QualType>> Contracts::ownOperands() const {
  std::vector<std::pair<Operand, QualType>> Operands;
  for (auto [P, Argument] :
       llvm::zip(L.Active->Function->parameters(), Own.Arguments))
    Operands.emplace_back(Argument, P->getType());
  return Operands;
}

/// Two structures of one type are the same, or do not overlap.
void Contracts::assumeDistinctStructures() {
  std::vector<Place> Structures;
  if (Own.This)
    Structures.push_back(L.Cxx->objectOfThis());
  for (const auto &[Argument, T] : ownOperands())
    if (Layout::isPointer(T) && !T->isNullPtrType())
      Structures.push_back({Pointer::of(Argument.Scalar), T->getPointeeType()});
  llvm::erase_if(Structures, [](const Place &P) {
    return !P.Type->isStructureOrClassType() || P.Type->isIncompleteType();
  });
  if (!L.Opts.StrictAliasing)
    return;
  for (auto [Position, A] : llvm::enumerate(Structures))
    for (const Place &B : llvm::drop_begin(Structures, Position + 1)) {
      if (!L.Context.hasSameUnqualifiedType(A.Type, B.Type))
        continue;
      std::int64_t Size =
          L.Context.getTypeInfoDataSizeInChars(A.Type).Width.getQuantity();
      Code.assume(ne(A.At.Object, B.At.Object) ||
                  eq(A.At.Offset, B.At.Offset) ||
                  A.At.Offset + Size <= B.At.Offset ||
                  B.At.Offset + Size <= A.At.Offset);
    }
}

void Contracts::enterFunction() {
  const Activation &Self = *L.Active;
  Own = {L.Specs.contractOf(*Self.Function),
         Self.Entry,
         Self.Arguments,
         Self.This,
         false,
         Self.Function};
  for (auto [P, Argument] :
       llvm::zip(Self.Function->parameters(), Own.Arguments)) {
    QualType T = P->getType();
    if (T->isReferenceType() && !T->getPointeeType()->isIncompleteType() &&
        !T->getPointeeType()->isFunctionType())
      Code.assume(L.Cells.valid(L.Mem->now(),
                                L.Cells.regionOf(*Argument.Object),
                                !T->getPointeeType().isConstQualified()));
    if (T->isPointerType() && !T->getPointeeType().isConstQualified() &&
        L.Specs.isGhost(*P) && !Self.IsGhost)
      Code.assume(L.Mem->isGhost(Argument.Scalar[0]));
  }
  assumeDistinctStructures();
  dataInvariants(ownOperands(), std::nullopt);
  if (Own.Clauses)
    refuseIfBroken(Own.Clauses->Broken);
  L.Cxx->enterFunction();
  if (Own.Clauses) {
    L.Found.PromisesValues = uses(*Own.Clauses, &acsl::Behavior::Ensures,
                                  acsl::ExprKind::Initialized);
    assumePreconditions(Own);
    requireBehaviorSets(Own);
    L.Mem->Assignable = assignsOf(Own);
    L.Mem->Freeable = freesOf(Own);
  }
  L.Cxx->extendFrame();
}

void Contracts::leaveFunction(Site Return) {
  const Activation &Self = *L.Active;
  QualType T = Self.Function->getReturnType();
  std::vector<std::pair<Operand, QualType>> Operands = ownOperands();
  std::optional<Operand> Result;
  if (!T->isVoidType()) {
    Result = {Self.ResultPlace ? Value() : L.Cells.decode(Self.ResultParts, T),
              Self.ResultPlace};
    if (T->isReferenceType())
      Result->Object = {Pointer::of(Result->Scalar), T->getPointeeType()};
    Operands.emplace_back(*Result, T);
  }
  if (Self.Function->isNoReturn())
    L.require(Code.truth(false), ObligationKind::Return, Return,
              quoted(*Self.Function) + " does not return",
              quoted(*Self.Function) +
                  " can return, though it is declared not to");
  if (Result && T->isPointerType() &&
      Self.Function->hasAttr<ReturnsNonNullAttr>())
    L.require(negation(Pointer::of(Result->Scalar).isNull()),
              ObligationKind::Return, Return,
              quoted(*Self.Function) + " does not return null",
              quoted(*Self.Function) +
                  " can return null, though it is declared not to");
  if (Own.Clauses)
    requirePostconditions(Own, Result, Return);
  dataInvariants(Operands, Return);
  L.Cxx->leaveFunction(Result, Return);
}

void Contracts::exitProgram(Site Call) {
  if (L.InGhost)
    L.require(Code.truth(false), ObligationKind::Termination, Call,
              "ghost code does not end the program",
              "ghost code can end the program");
  Wording Words{ObligationKind::Postcondition, "'exits' clause"};
  Words.Notes = {{Call.Location, Call.Range, "when the program exits here"}};
  if (Own.Clauses)
    for (const acsl::Behavior &B : Own.Clauses->Behaviors)
      for (const acsl::Clause &Exits : B.Exits)
        require(Exits, after(Own, std::nullopt), applies(Own, B), Words);
  Code.stop();
}

} // namespace proviso::vcgen
