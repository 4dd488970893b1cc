#include "vcgen/lower/ContractCall.h"

#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/infer/Measures.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Fences.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {

ContractCall::ContractCall(Lowering &L, const Invocation &Call,
                           const acsl::Contract *Clauses)
    : L(L), Code(L.Code), Call(Call), Callee(*Call.Callee),
      Bound{Clauses, Code.newLabel("Call"), Call.Arguments, Call.This, false,
            &Callee},
      Given(L) {
  if (Clauses)
    refuseIfBroken(Clauses->Broken);
  Code.mark(Bound.Before);
}

/// Whether the expression, or a definition that it uses, has such a node.
static bool uses(const acsl::Expr *E, acsl::ExprKind Kind,
                 std::set<const acsl::LogicFunction *> &Seen) {
  return E && (E->Kind == Kind ||
               (E->Function && Seen.insert(E->Function).second &&
                uses(E->Function->Body, Kind, Seen)) ||
               llvm::any_of(E->Operands, [&](const acsl::Expr *Operand) {
                 return uses(Operand, Kind, Seen);
               }));
}

bool uses(const acsl::Contract &C,
          std::vector<acsl::Clause> acsl::Behavior::*Clauses,
          acsl::ExprKind Kind) {
  std::set<const acsl::LogicFunction *> Seen;
  return llvm::any_of(C.Behaviors, [&](const acsl::Behavior &B) {
    return llvm::any_of(B.*Clauses, [&](const acsl::Clause &Clause) {
      return uses(Clause.Body, Kind, Seen);
    });
  });
}

/// The callee counts all memory as initialised. What it may only read is an
/// input, so there the caller must make that true.
void ContractCall::requireInputsInitialized(const acsl::Expr &Requires) {
  if (Requires.Kind == acsl::ExprKind::And)
    for (const acsl::Expr *Part : Requires.Operands)
      requireInputsInitialized(*Part);
  if (Requires.Kind != acsl::ExprKind::ValidRead)
    return;
  const acsl::Expr &Input = *Requires.Operands[0];
  if (!isPointer(itemTypeOf(Input)) ||
      !itemTypeOf(Input).CType->getPointeeType()->isScalarType())
    return;
  for (const Region &R :
       Translator(L.Logic, L.Claims->before(Bound)).pointees(Input)) {
    std::string What =
        "'" + Input.Spelling + "', which " + quoted(Callee) + " reads,";
    L.Fence->requireWithinMember(R, Call.Where, What);
    L.require(L.Cells.initialized(L.Mem->trusting(), R),
              ObligationKind::Uninitialized, Call.Where, What + " has a value",
              What + " can be without a value");
  }
}

std::vector<std::pair<Operand, QualType>> ContractCall::operands() const {
  std::vector<std::pair<Operand, QualType>> Operands;
  for (auto [P, Argument] : llvm::zip(Callee.parameters(), Call.Arguments))
    Operands.emplace_back(Argument, P->getType());
  return Operands;
}

void ContractCall::requirePreconditions() {
  if (!Bound.Clauses)
    return;
  for (auto [P, Argument] : llvm::zip(Callee.parameters(), Call.Arguments)) {
    QualType T = P->getType().getNonReferenceType();
    if (P->getType()->isReferenceType() && !T->isIncompleteType() &&
        !T->isFunctionType())
      L.require(L.Cells.valid(L.Mem->now(), L.Cells.regionOf(*Argument.Object),
                              !T.isConstQualified()),
                ObligationKind::Memory, Call.Where,
                "the reference passed as " + quoted(*P) + " is valid",
                "the reference passed as " + quoted(*P) + " can be invalid");
  }
  Contracts::Wording Words{ObligationKind::Precondition, "precondition",
                           " of " + quoted(Callee) + " holds",
                           " of " + quoted(Callee) + " can be false",
                           Call.Where};
  if (Bound.Clauses->InLibrary)
    Words.Explain = [&](unsigned Position,
                        const std::string &Name) -> std::string {
      if (Position >= Call.Written.size())
        return "";
      return Name + " is " + L.quote(Call.Written[Position]->getSourceRange());
    };
  L.Claims->requirePreconditions(Bound, Words);
  if (Bound.Clauses->InLibrary)
    return;
  for (const acsl::Clause &Requires : Bound.Clauses->Behaviors[0].Requires)
    requireInputsInitialized(*Requires.Body);
  L.Claims->dataInvariants(operands(), Call.Where);
}

void ContractCall::requireTermination() {
  Term MustEnd = L.Claims->mustTerminate();
  if (MustEnd.isFalse())
    return;
  std::string What = "the call of " + quoted(Callee);
  auto Require = [&](Term Claim, const std::string &Holds,
                     const std::string &Fails) {
    L.require(implies(MustEnd, Claim), ObligationKind::Termination, Call.Where,
              Holds, Fails);
  };
  if (Bound.Clauses && Bound.Clauses->Terminates)
    Require(L.Claims->termBefore(Bound, *Bound.Clauses->Terminates),
            What + " ends", What + " need not end, by its 'terminates' clause");

  const FunctionDecl &Self = *L.outermost().Function;
  bool Recurs = L.File.Calls.reaches(Callee, Self) &&
                (Self.getCanonicalDecl() == Callee.getCanonicalDecl() ||
                 L.File.Calls.reaches(Self, Callee));
  // Virtual destructors are taken to end with what an object owns.
  Recurs |= Call.IsVirtual && !isa<CXXDestructorDecl>(Callee) &&
            L.File.Calls.overrideReaches(Callee, Self);
  if (Bound.Clauses ? Bound.Clauses->InLibrary || !Recurs
                    : !Recurs && !L.File.Calls.reaches(Callee, Callee))
    return;
  const BoundContract *Own = L.Cxx->Classes->measured();
  if (!Bound.Clauses || !Bound.Clauses->Decreases || !Own) {
    Term Falls = L.approximate(
        "a 'decreases' clause, and none was given or found", Sort::Bool);
    if (declaresSameEntity(&Self, &Callee))
      Falls = Falls || guessMeasures(L, Call, MustEnd);
    return Require(Falls, "the recursion through " + quoted(Callee) + " ends",
                   "");
  }
  Term Before = L.Claims->termBefore(*Own, *Own->Clauses->Decreases);
  std::string Measure =
      "the measure '" + Own->Clauses->Decreases->Body->Spelling + "'";
  Require(Before >= 0, Measure + " is not negative at " + What,
          Measure + " can be negative at " + What);
  Require(L.Claims->termBefore(Bound, *Bound.Clauses->Decreases) < Before,
          Measure + " decreases in " + What,
          Measure + " can fail to decrease in " + What);
}

/// The regions of the first case that applies, narrowest first, and whether
/// none does.
static Term firstThatApplies(const Frame &Cases, Term None,
                             std::vector<Region> &Regions) {
  for (const Frame::Case &Case : llvm::reverse(Cases.Cases)) {
    for (Region R : Case.Regions) {
      R.Guard = R.Guard && None && Case.When;
      Regions.push_back(std::move(R));
    }
    None = None && negation(Case.When);
  }
  return None;
}

void ContractCall::forgetWrites() {
  std::vector<Region> Regions;
  Term Anything =
      Code.truth(!Callee.hasAttr<ConstAttr>() && !Callee.hasAttr<PureAttr>());
  if (Bound.Clauses)
    Anything = firstThatApplies(L.Claims->assignsOf(Bound), Code.truth(true),
                                Regions) &&
               Anything;
  std::string What = "the call of " + quoted(Callee);
  for (const Region &R : Regions) {
    L.Mem->requireAssignable(R, Call.Where, What);
    L.Fence->requireWithinMember(R, Call.Where, What);
    L.Mem->record({Effect::Write, R, nullptr, false, /*IsCallees=*/true});
  }
  if (!Anything.isFalse()) {
    TermList Restricted = {Code.truth(L.InGhost)};
    for (const Frame::Case &Case : L.Mem->Assignable.Cases)
      Restricted.push_back(Case.When);
    L.require(negation(Anything && Code.any(Restricted)),
              {ObligationKind::Assigns,
               Call.Where.Location,
               Call.Where.Range,
               What + " writes only what is allowed here",
               What + " can write anything, as no 'assigns' clause limits it",
               {},
               /*ThenAssumed=*/false});
    L.Mem->record({Effect::WriteAll});
  }
  // The callee fills its result, and a constructor its object.
  for (std::optional<Place> Made : {Call.Result, L.Cxx->constructedBy(Call)})
    if (Made) {
      Regions.push_back(L.Cells.regionOf(*Made));
      L.Mem->record({Effect::Initialize, Regions.back()});
    }

  for (Plane P : L.Mem->contentPlanes()) {
    if (Anything.isFalse() && llvm::none_of(Regions, [&](const Region &R) {
          return L.Cells.affects(R, *P.Of);
        }))
      continue;
    Term M = L.Mem->variableOf(P), Unknown = L.Mem->anyPlane(P);
    Term Changed = L.Mem->updated(
        P, Regions, [&](Term O, Term I, Term) { return Unknown[O][I]; });
    if (!Anything.isFalse()) {
      TermList Made;
      for (const Region &R : Regions)
        Made.push_back(R.Object);
      Changed = ite(Anything, L.Mem->forgotten(P, Unknown, Made), Changed);
    }
    Code.assign(M, Changed);
    if (P.P != Plane::Content || !L.Cells.tracksInitialization(*P.Of))
      continue;
    Plane Flags{Plane::Initialized, P.Of};
    Term Old = L.Mem->variableOf(Flags);
    Given.track(*P.Of);
    auto New = [&](Term O, Term I, Term Was) {
      return Was || Given.of(*P.Of, O, I);
    };
    Code.assign(Old, ite(Anything, Code.array([&](Term O) {
                  return Code.array(
                      [&](Term I) { return New(O, I, Old[O][I]); });
                }),
                         L.Mem->updated(Flags, Regions, New)));
  }
  if (Call.Result)
    L.Mem->markInitialized(L.Cells.regionOf(*Call.Result));
}

void ContractCall::forgetHeap() {
  std::vector<Region> Freed;
  Term FreesAny = Code.truth(false);
  const acsl::Contract *C = Bound.Clauses;
  bool HasOwners = L.Cxx->exchangesOwners(Call);
  if (C) {
    // Only `\freeable` lets a function prove that it may free its caller's
    // memory.
    FreesAny =
        firstThatApplies(L.Claims->freesOf(Bound), Code.truth(true), Freed) &&
        Code.truth(
            uses(*C, &acsl::Behavior::Requires, acsl::ExprKind::Freeable) ||
            HasOwners || L.File.Calls.mayFree(Callee));
  } else if (HasOwners || (Callee.hasBody() && !Call.IsVirtual)) {
    FreesAny = Code.truth(HasOwners || L.File.Calls.mayFree(Callee));
  } else {
    for (auto [Argument, T] : operands())
      if (T->isPointerType() && !T->getPointeeType().isConstQualified())
        Freed.push_back({Argument.Scalar[0],
                         Code.number(0),
                         Code.number(1),
                         {},
                         Code.truth(true)});
  }
  std::string What = "the call of " + quoted(Callee);
  auto RequireAllowed = [&](Term Claim) {
    L.require(Claim, ObligationKind::Assigns, Call.Where,
              What + " frees only what 'frees' allows",
              What + " can free memory that 'frees' does not allow");
  };
  for (const Region &R : Freed) {
    if (C)
      RequireAllowed(
          R.forEachPiece(eq(R.Object, 0) || L.Mem->isFreeable(R.Object)));
    L.Mem->record({Effect::Free, R});
  }
  if (!FreesAny.isFalse()) {
    RequireAllowed(
        implies(FreesAny, L.Mem->isFreeable(Code.arbitrary("object"))));
    L.Mem->record({Effect::Free});
  }
  if (!Freed.empty() || !FreesAny.isFalse())
    L.Mem->forgetFreed([&](Term O) {
      TermList Ways = {FreesAny};
      for (const Region &R : Freed)
        Ways.push_back(exists(R.Variables, R.Guard && eq(R.Object, O)));
      return Code.any(Ways);
    });

  bool Allocates =
      C &&
      (uses(*C, &acsl::Behavior::Ensures, acsl::ExprKind::Fresh) || HasOwners ||
       llvm::any_of(C->Behaviors, [](const acsl::Behavior &B) {
         return B.Allocates && !B.Allocates->Items.empty();
       }));
  if (!Allocates)
    return;
  L.Mem->record({Effect::Allocate});
  for (Plane P : L.Mem->contentPlanes())
    Given.track(*P.Of);
  L.Mem->forgetAllocated(
      [&](const Cell &Kind, Term O, Term I) { return Given.of(Kind, O, I); });
}

std::optional<Operand> ContractCall::result() {
  QualType T = Callee.getReturnType();
  if (T->isVoidType())
    return std::nullopt;
  if (Call.Result)
    return Operand{{}, Call.Result};
  Operand Result{L.arbitrary(Callee.getNameAsString(), T)};
  if (T->isReferenceType())
    Result.Object = {Pointer::of(Result.Scalar), T->getPointeeType()};
  return Result;
}

void ContractCall::maybeExit() {
  TermList Exits;
  if (Bound.Clauses)
    for (const acsl::Behavior &B : Bound.Clauses->Behaviors)
      for (const acsl::Clause &Clause : B.Exits)
        Exits.push_back(
            L.Claims->assumption(Clause, L.Claims->after(Bound, std::nullopt),
                                 L.Claims->applies(Bound, B)));
  auto Exit = [&] {
    Code.assume(Code.all(Exits));
    L.Claims->exitProgram(Call.Where);
  };
  if (Callee.isNoReturn())
    return Exit();
  const acsl::Contract *Own = L.Claims->Own.Clauses;
  bool Matters = L.InGhost || (Own && llvm::any_of(Own->Behaviors, [](auto &B) {
                                 return !B.Exits.empty();
                               }));
  if (Matters && (Exits.empty() ? L.File.Calls.mayExit(Callee)
                                : !Code.all(Exits).isFalse()))
    L.ifThenElse(Code.arbitrary("exits", Sort::Bool), Exit);
}

/// A contract that does not mention a plane holds whatever is written there.
void ContractCall::recordReads() {
  if (L.Mem->Unsequenced == 0)
    return;
  for (Plane P : L.Mem->contentPlanes())
    if (Code.hasSnapshot(Bound.Before, L.Mem->variableOf(P)) ||
        Given.wasRead(P))
      L.Mem->record(
          {Effect::Read,
           {L.approximate("what a callee reads while another operand writes"),
            Code.number(0),
            Code.number(Integer::pow2(64)),
            {P.Of},
            Code.truth(true)}});
}

Value ContractCall::lower() {
  const acsl::Contract *C = Bound.Clauses;
  std::string Name = Callee.getQualifiedNameAsString();
  if (!C)
    L.trust(Assumption::Model, Name,
            "that " + Name + ", which has no contract, is called correctly");
  else if (Callee.getCanonicalDecl() !=
           L.outermost().Function->getCanonicalDecl())
    L.trust(C->InLibrary ? Assumption::LibraryContract : Assumption::Contract,
            Name, "the contract of " + Name);
  requirePreconditions();
  requireTermination();
  if (!C || !C->InLibrary)
    L.abstractedBy(Call.Where, "the contract of " + quoted(Callee));
  llvm::SaveAndRestore AtOnce(Code.Foreseen, {Code.position()});
  forgetWrites();
  forgetHeap();
  L.Mem->forgetErrno();
  std::optional<Operand> Result = result();
  maybeExit();
  L.Cxx->maybeThrow(Call, Bound);
  if (C) {
    for (const acsl::Behavior &B : C->Behaviors)
      for (const acsl::Clause &Ensures : B.Ensures) {
        Term Claim = Given.strengthened(
            L.Claims->assumption(Ensures, L.Claims->after(Bound, Result),
                                 L.Claims->applies(Bound, B)));
        // The contract of a function with a body is proved, so it can be met.
        if (!C->InLibrary && !Callee.hasBody())
          Code.suppose(Claim,
                       {Supposition::Postcondition,
                        {Call.Where.Location, Call.Where.Range, quoted(Callee)},
                        &Ensures});
        Code.assume(Claim);
      }
    std::vector<std::pair<Operand, QualType>> Operands = operands();
    if (Result)
      Operands.emplace_back(*Result, Callee.getReturnType());
    if (!C->InLibrary)
      L.Claims->dataInvariants(Operands, std::nullopt);
    recordReads();
  }
  return Result ? Result->Scalar : Value();
}

} // namespace proviso::vcgen
