#include "vcgen/cxx/LibraryCall.h"

#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/Callables.h"
#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/Emplacement.h"
#include "vcgen/cxx/Exceptions.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/ContractCall.h"
#include "vcgen/lower/Fences.h"

#include "clang/AST/ASTContext.h"

using namespace clang;
using proviso::acsl::ExprKind;

namespace proviso::vcgen {
namespace {

std::string nameOf(const NamedDecl &D) {
  PrintingPolicy Style = D.getASTContext().getPrintingPolicy();
  Style.SuppressInlineNamespace = true;
  std::string Name;
  llvm::raw_string_ostream Out(Name);
  D.printQualifiedName(Out, Style);
  return Name;
}

void forEachConjunct(const acsl::Expr &E,
                     llvm::function_ref<void(const acsl::Expr &)> Visit) {
  if (E.Kind != ExprKind::And)
    return Visit(E);
  for (const acsl::Expr *Part : E.Operands)
    forEachConjunct(*Part, Visit);
}

class LibraryCall {
public:
  LibraryCall(Lowering &L, const Invocation &Call, const acsl::Contract &Entry,
              QualType Receiver)
      : L(L), Code(L.Code), Storage(*L.Cxx->Storage), Call(Call),
        Callee(*Call.Callee), Entry(Entry), Clauses(Entry.Behaviors[0]) {
    if (Call.This)
      Self = {*Call.This, Receiver.isNull()
                              ? receiverOf(Callee, *Call.This).Type
                              : Receiver};
  }

  Value lower() {
    if (Entry.Behaviors.size() > 1 || Clauses.Frees || Clauses.Allocates)
      refuse(Call.Where.Location,
             "a behavior, 'frees' or 'allocates' in the entry of " +
                 quoted(Callee));
    const auto *Class = Self ? Self->Type->getAsCXXRecordDecl() : nullptr;
    std::string Name = nameOf(Class ? *cast<NamedDecl>(Class) : Callee);
    L.trust(Assumption::LibraryContract, Name, "the contract of " + Name);

    ContractCall Abstract(L, Call, &Entry);
    Bound = Abstract.contract();
    takeOperands();
    if (!Entry.Calls.empty())
      Abstract.setApplied(Bound.Applied = applyToEachElement(L, Call, Bound));
    Abstract.requirePreconditions();
    recordReads();
    std::optional<Place> Made;
    if (Entry.Emplaces) {
      Made = makeFromArguments(L, Call, Entry.Emplaces->Ty.CType);
      // The constructor may have changed the container.
      Bound = ContractCall(L, Call, &Entry).contract();
      if (Self)
        Storage.assumeIntact(*Self);
    }
    if (!Entry.Throws.empty())
      L.ifThenElse(throwsWhen(L, Bound), [&] {
        L.Cxx->Throws->raise({std::nullopt, Entry.Raises}, Call.Where);
      });
    if (isa<CXXDestructorDecl>(Callee))
      for (const Modelled &M : Storage.ownersIn(*Self))
        Storage.release(M);
    forgetWrites();
    std::optional<Operand> Result = result();
    assumePostconditions(Result);
    if (Made) {
      Translator After(L.Logic, L.Claims->after(Bound, std::nullopt));
      L.Mem->copy({addressOf(After, *Entry.Emplaces), Made->Type}, *Made);
    }
    if (Self && Result)
      Storage.lend(*Self);
    return Result ? Result->Scalar : Value();
  }

private:
  bool constructs() const { return isa<CXXConstructorDecl>(Callee); }

  void takeOperands() {
    if (Self && !constructs())
      Storage.assumeIntact(*Self);
    for (auto [P, Argument] : llvm::zip(Callee.parameters(), Call.Arguments)) {
      if (!Argument.Object || !P->getType()->isReferenceType() ||
          Argument.Object->Type->isIncompleteType())
        continue;
      const Place &Passed = *Argument.Object;
      unsigned Position = P->getFunctionScopeIndex();
      Site Where = Position < Call.Written.size() ? Site(Call.Written[Position])
                                                  : Call.Where;
      if (Passed.Type->isScalarType())
        L.Mem->load(Passed, Where);
      else if (Passed.Type->isRecordType() &&
               !Passed.Type->getAsCXXRecordDecl()->isEmpty())
        L.Mem->requireReadable(L.Cells.regionOf(Passed), Where);
      Storage.assumeIntact(Passed);
    }
  }

  /// What it reads matters only to operands that are unordered with the call.
  void recordReads() {
    if (Self && !constructs())
      L.Mem->record({Effect::Read, L.Cells.regionOf(*Self)});
    for (const acsl::Clause &Requires : Clauses.Requires)
      forEachConjunct(*Requires.Body, [&](const acsl::Expr &E) {
        if (E.Kind != ExprKind::ValidRead)
          return;
        for (const Region &R : Translator(L.Logic, L.Claims->before(Bound))
                                   .pointees(*E.Operands[0])) {
          L.Mem->record({Effect::Read, R});
          std::string What = "what " + quoted(Callee) + " reads";
          L.require(L.Cells.initialized(L.Mem->trusting(), R),
                    ObligationKind::Uninitialized, Call.Where,
                    What + " has a value", What + " can be without a value");
        }
      });
  }

  void forget(const Region &R) {
    for (const Cell *Kind : R.Cells)
      for (Plane P : planesOf(*Kind))
        L.Mem->variableOf(P);
    for (Plane P : L.Mem->contentPlanes()) {
      if (!L.Cells.affects(R, *P.Of) ||
          (InBuffer && !llvm::is_contained(R.Cells, P.Of)))
        continue;
      Term Unknown = L.Mem->anyPlane(P);
      Code.assign(L.Mem->variableOf(P),
                  L.Mem->updated(P, {R}, [&](Term O, Term I, Term) {
                    return Unknown[O][I];
                  }));
    }
    L.Mem->markInitialized(R);
  }

  /// An object that the call constructs or returns.
  void make(const Place &Object) {
    std::optional<std::vector<Leaf>> Parts = L.Types.leavesOf(Object.Type, 8);
    if (!Parts) {
      forget(L.Cells.regionOf(Object));
      L.Mem->record({Effect::Initialize, L.Cells.regionOf(Object)});
    } else {
      for (const Leaf &Part : *Parts) {
        Place Scalar = L.Cells.leaf(Object, Part);
        L.Mem->initialize(Scalar, L.arbitrary("field", Scalar.Type));
      }
    }
    for (const Modelled &M : Storage.ownersIn(Object)) {
      Storage.create(M);
      Resized.push_back(M);
    }
  }

  /// The containers that change as a whole. One that is passed as an rvalue may
  /// be moved from, unless it is a temporary, which nothing can look at again.
  std::vector<Modelled> replacedContainers() {
    std::vector<Modelled> Replaced =
        containersOf(L, *Clauses.Assigns, L.Claims->before(Bound));
    for (auto [P, Argument, Written] :
         llvm::zip(Callee.parameters(), Call.Arguments, Call.Written))
      if (P->getType()->isRValueReferenceType() &&
          !isa<MaterializeTemporaryExpr>(Written))
        for (const Modelled &M : Storage.ownersIn(*Argument.Object))
          if (llvm::none_of(Replaced, [&](const Modelled &Other) {
                return Other.Object.At.value() == M.Object.At.value();
              }))
            Replaced.push_back(M);
    return Replaced;
  }

  void write(const Region &R, bool IsCovered) {
    std::string What = "the call of " + quoted(Callee);
    L.Mem->requireAssignable(R, Call.Where, What);
    L.Fence->requireWithinMember(R, Call.Where, What);
    if (!IsCovered)
      L.Mem->record({Effect::Write, R, nullptr, false, /*IsCallees=*/true});
    llvm::SaveAndRestore Flag(InBuffer, IsCovered);
    forget(R);
  }

  void forgetWrites() {
    std::vector<Modelled> Replaced = replacedContainers();
    std::vector<Modelled> Own =
        Self && !constructs() && Replaced.empty() &&
                (Entry.Relocates || !Clauses.Assigns->Items.empty())
            ? Storage.ownersIn(*Self)
            : std::vector<Modelled>();
    Environment Env = L.Claims->before(Bound);
    for (const Modelled &M : Own) {
      Resized.push_back(M);
      if (!Entry.Relocates)
        continue;
      Term When = Translator(L.Logic, Env).term(*Entry.Relocates);
      Region Fields = L.Cells.regionOf(M.Object);
      Fields.Guard = When;
      L.Mem->requireAssignable(Fields, Call.Where,
                               "the call of " + quoted(Callee));
      Storage.relocate(M, L.Mem->now(), When, /*KeepsContents=*/true);
      // The clause names the elements where they now lie.
      LabelId Moved = Code.newLabel("Moved");
      Code.mark(Moved);
      Env.Here = L.Claims->at(Moved);
    }
    if (Replaced.empty())
      for (const acsl::Expr *Item : Clauses.Assigns->Items)
        for (const Region &R : Translator(L.Logic, Env).locations(*Item)) {
          write(R, !Own.empty() && Item->Kind == ExprKind::Index);
          Changed.push_back(Item);
        }
    for (const Modelled &M : Replaced) {
      write(L.Cells.regionOf(M.Object), false);
      Storage.relocate(M, L.Mem->at(Bound.Before), Code.truth(true),
                       /*KeepsContents=*/false);
      Resized.push_back(M);
    }
    if (constructs())
      make(*Self);
  }

  std::optional<Operand> result() {
    QualType T = Callee.getReturnType();
    if (T->isVoidType())
      return std::nullopt;
    if (Call.Result) {
      make(*Call.Result);
      return Operand{{}, Call.Result};
    }
    Operand Result{L.arbitrary("result", T)};
    if (T->isReferenceType())
      Result.Object = {Pointer::of(Result.Scalar), T->getPointeeType()};
    return Result;
  }

  /// `ensures field == e`, for a field that has just been forgotten, is run as
  /// an assignment, which spares the solver an equation. The clause is assumed
  /// as well, so nothing is lost if \p E turns out not to be a definition.
  void define(const acsl::Expr &E, const Environment &Env) {
    const acsl::Expr *Field =
        E.Kind == ExprKind::Equal ? E.Operands[0] : nullptr;
    if (!Field || Field->Kind != ExprKind::Member ||
        !Field->Ty.CType->isScalarType() || Field->Ty.CType->isFloatingType())
      return;
    const acsl::Expr &Whole = *Field->Operands[0];
    bool OfSelf = Whole.Kind == ExprKind::Deref &&
                  Whole.Operands[0]->Kind == ExprKind::This;
    bool Forgotten =
        Whole.Kind == ExprKind::Result
            ? Call.Result.has_value()
            : OfSelf && (constructs() ||
                         llvm::any_of(Changed, [&](const acsl::Expr *Item) {
                           return Item->Decl == Field->Decl &&
                                  Item->Operands[0] == &Whole;
                         }));
    if (!Forgotten)
      return;
    Place Target = L.Cells.member(OfSelf ? *Self : *Call.Result,
                                  *cast<FieldDecl>(Field->Decl));
    Value V = Translator(L.Logic, Env).value(*E.Operands[1]);
    if (V.size() == 1)
      V[0] = Code.narrow(V[0], L.Types.rangeOf(Target.Type));
    L.Mem->initialize(Target, V);
  }

  /// The entry's `= term`, as the call's result.
  void yieldValue(Operand &Result) {
    QualType T = Callee.getReturnType();
    Translator After(L.Logic, L.Claims->after(Bound, std::nullopt));
    if (T->isReferenceType()) {
      Result.Object = {addressOf(After, *Entry.Value), T->getPointeeType()};
      Result.Scalar = L.freeze(Result.Object->At.value(), T);
      return;
    }
    std::optional<std::vector<Leaf>> Parts = L.Types.leavesOf(T, 1);
    Value V = After.value(*Entry.Value);
    if (!Parts || Parts->size() != 1 ||
        V.size() != (Layout::isPointer(Parts->front().Type) ? 2 : 1))
      refuse(Call.Where.Location,
             "the result of " + quoted(Callee) + " in this library");
    if (V.size() == 1)
      V[0] = Code.narrow(V[0], L.Types.rangeOf(Parts->front().Type));
    if (Call.Result)
      L.Mem->initialize(L.Cells.leaf(*Call.Result, Parts->front()), V);
    else
      Result.Scalar = L.freeze(V, T);
  }

  void assumePostconditions(std::optional<Operand> &Result) {
    for (const acsl::Clause &Ensures : Clauses.Ensures)
      forEachConjunct(*Ensures.Body, [&](const acsl::Expr &E) {
        define(E, L.Claims->after(Bound, Result));
      });
    for (const Modelled &M : Resized)
      Storage.resize(M);
    if (Result && Entry.Value)
      yieldValue(*Result);
    for (const acsl::Clause &Ensures : Clauses.Ensures)
      L.Claims->assume(Ensures, L.Claims->after(Bound, Result),
                       Code.truth(true));
    for (const Modelled &M : Resized)
      Storage.assumeHandedOver(M.Object);
  }

  Lowering &L;
  Program &Code;
  Buffers &Storage;
  const Invocation &Call;
  const FunctionDecl &Callee;
  const acsl::Contract &Entry;
  const acsl::Behavior &Clauses;
  BoundContract Bound;
  std::optional<Place> Self;
  std::vector<Modelled> Resized;
  std::vector<const acsl::Expr *> Changed;
  /// The region being forgotten holds a container's elements, and nothing else.
  bool InBuffer = false;
};

} // namespace

Value callLibrary(Lowering &L, const Invocation &Call,
                  const acsl::Contract &Entry, QualType Receiver) {
  refuseIfBroken(Entry.Broken);
  return refusingAt(Call.Where.Location, Call.Where.Range, [&] {
    return LibraryCall(L, Call, Entry, Receiver).lower();
  });
}

void refuseWithoutEntry(Site Where, const FunctionDecl &Member,
                        const CXXRecordDecl &Class) {
  std::string What = isa<CXXConstructorDecl>(Member) ? "this constructor"
                     : isa<CXXDestructorDecl>(Member)
                         ? "the destructor"
                         : "this use of " + quoted(Member);
  refuse(Where.Location, What + " of '" + nameOf(Class) + "'", Where.Range);
}

} // namespace proviso::vcgen
