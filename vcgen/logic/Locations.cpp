// The part of the translator for sets, the memory that they name, and
// predicates on it.

#include "vcgen/logic/Translator.h"

#include "vcgen/Refusal.h"
#include "vcgen/logic/Integers.h"
#include "vcgen/logic/Theory.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using proviso::acsl::ExprKind;

namespace proviso::vcgen {

Term Translator::memoryPredicate(const acsl::Expr &E) {
  State Now = Current.Memory;
  TermList Claims;
  if (E.Kind == ExprKind::Fresh) {
    Pointer P = pointer(*E.Operands[0]);
    State Before = momentOf(E.Labels[0]).Memory;
    State After = momentOf(E.Labels[1]).Memory;
    Term Bytes = After({Plane::Size})[P.Object];
    return ne(P.Object, 0) && eq(P.Offset, 0) &&
           eq(Before({Plane::Size})[P.Object], 0) &&
           (E.Operands.size() > 1 ? Bytes >= term(*E.Operands[1])
                                  : Bytes > 0) &&
           After({Plane::Writable})[P.Object];
  }
  if (E.Kind == ExprKind::Separated) {
    std::vector<Region> Earlier;
    for (const acsl::Expr *Operand : E.Operands) {
      std::vector<Region> These = pointees(*Operand);
      for (const Region &A : Earlier)
        for (const Region &B : These)
          Claims.push_back(separated(A, B));
      llvm::append_range(Earlier, These);
    }
    return Cells.all(Claims);
  }
  if (E.Kind == ExprKind::Valid || E.Kind == ExprKind::ValidRead ||
      E.Kind == ExprKind::Initialized) {
    for (const acsl::Expr *Operand : E.Operands)
      for (const Region &R : pointees(*Operand)) {
        if (E.Kind == ExprKind::Initialized &&
            (Env.IsGeneric || Logic.Found.PromisesValues))
          Logic.Found.Uninitialized.insert(R.Cells.begin(), R.Cells.end());
        Claims.push_back(E.Kind == ExprKind::Initialized
                             ? Cells.initialized(Now, R)
                             : Cells.valid(Now, R, E.Kind == ExprKind::Valid));
      }
    return Cells.all(Claims);
  }
  if (E.Kind == ExprKind::Dangling)
    refuse({}, "'\\dangling'");
  for (const Family<Value> &Set : elements(*E.Operands[0])) {
    Pointer P = Pointer::of(Set.Typical);
    Term Claim = ne(P.Object, 0) && eq(P.Offset, 0);
    if (E.Kind == ExprKind::Freeable)
      Claim = Claim && eq(Now({Plane::Origin})[P.Object],
                          static_cast<int>(Allocator::Malloc) + E.Position);
    Claims.push_back(
        forall(Set.Among.variables(), implies(Set.Among.guard(), Claim)));
  }
  return Cells.all(Claims);
}

Value Translator::choice(const acsl::Expr &E) {
  if (!Choosing)
    refuse({}, "a set in this position");
  auto Require = [&](Term Condition) {
    Choosing->Condition = Choosing->Condition && Condition;
  };
  if (E.Kind == ExprKind::Range) {
    Choices::Choice C{Cells.variable("k")};
    C.Low = E.Operands[0] ? term(*E.Operands[0]) : Term();
    C.High = E.Operands[1] ? term(*E.Operands[1]) : Term();
    Choosing->Made.push_back(C);
    return {C.Variable};
  }
  if (E.Kind == ExprKind::Intersection) {
    Value Item = value(*E.Operands[0]);
    for (const acsl::Expr *Other : llvm::drop_begin(E.Operands))
      Require(contains(*Other, Item));
    return Item;
  }
  TermList Variables;
  Value Item;
  if (E.Kind == ExprKind::Comprehension) {
    for (const acsl::Variable *V : E.Variables)
      Env.Bound[V] = Logic.Types.quantified(V->Name, V->Ty, Variables);
    Item = value(*E.Operands[0]);
    if (E.Operands.size() > 1 && E.Operands[1])
      Require(term(*E.Operands[1]));
  } else {
    const acsl::Type &T = itemTypeOf(E);
    Item = Logic.Types.quantified(
        "x", T.K == acsl::Type::Set ? acsl::Type{acsl::Type::Integer} : T,
        Variables, /*InRange=*/false);
    Require(contains(E, Item));
  }
  for (Term V : Variables)
    Choosing->Made.push_back({V});
  return Item;
}

template <typename Item, typename Work>
std::vector<Family<Item>> Translator::families(const acsl::Expr &E, Work Each) {
  std::vector<Family<Item>> All;
  auto Add = [&](const acsl::Expr &Part, Term When) {
    for (Family<Item> &F : families<Item>(Part, Each)) {
      F.Among.Condition = F.Among.Condition && When;
      All.push_back(std::move(F));
    }
  };
  if (E.Kind == ExprKind::Union) {
    for (const acsl::Expr *Part : E.Operands)
      Add(*Part, Cells.truth(true));
  } else if (E.Kind == ExprKind::Conditional && E.Ty.K == acsl::Type::Set) {
    Term Condition = term(*E.Operands[0]);
    Add(*E.Operands[1], Condition);
    Add(*E.Operands[2], negation(Condition));
  } else {
    Choices Made{{}, Cells.truth(true)};
    llvm::SaveAndRestore Now(Choosing, &Made);
    Item Typical = Each(E);
    All.push_back({Made, Typical});
  }
  return All;
}

std::vector<Family<Value>> Translator::elements(const acsl::Expr &E) {
  return families<Value>(E,
                         [&](const acsl::Expr &Part) { return value(Part); });
}

std::vector<Region> Translator::pointees(const acsl::Expr &E) {
  std::vector<Region> Regions;
  auto Each = [&](const acsl::Expr &Part) {
    Pointer P = pointer(Part);
    return Cells.regionOf({P, Part.Kind == ExprKind::Null
                                  ? Cells.Types.context().VoidTy
                                  : pointeeOf(Part)});
  };
  for (Family<Region> &F : families<Region>(E, Each))
    Regions.push_back(regionOf(std::move(F)));
  return Regions;
}

std::vector<Region>
Translator::locations(const acsl::Expr &E,
                      std::vector<const Register *> *Registers) {
  std::vector<Region> Regions;
  // A parameter is the callee's own copy, which no caller sees.
  if (E.Kind == ExprKind::Parameter && E.Position < Env.Parameters.size() &&
      !Env.Parameters[E.Position].Object)
    return Regions;
  auto Each = [&](const acsl::Expr &Part) {
    if (Part.Kind != ExprKind::Comprehension)
      return locate(Part).Where;
    choice(Part);
    return locate(*Part.Operands[0]).Where;
  };
  for (Family<Place> &F : families<Place>(E, Each)) {
    if (F.Typical.InRegister) {
      if (Registers)
        Registers->push_back(F.Typical.InRegister);
      continue;
    }
    Region One = Cells.regionOf(F.Typical);
    // A structure that is only declared may reach to the end of its object.
    if (F.Typical.Type->isRecordType() && F.Typical.Type->isIncompleteType())
      One.End = Cells.number(Integer::pow2(64));
    Regions.push_back(regionOf({F.Among, One}));
  }
  return Regions;
}

Term Translator::contains(const acsl::Expr &Set, const Value &Item) {
  if (Set.Ty.K == acsl::Type::List) {
    Term List = term(Set), K = Cells.variable("k");
    return exists({K}, K >= 0 && K < make(Op::Length, {List}) &&
                           eq(make(Op::Nth, {List, K}), Item[0]));
  }
  TermList Ways;
  for (const Family<Value> &F : elements(Set))
    Ways.push_back(isMember(Item, F));
  return Cells.any(Ways);
}

Term Translator::subset(const acsl::Expr &Small, const acsl::Expr &Large) {
  TermList Claims;
  for (const Family<Value> &F : elements(Small))
    Claims.push_back(
        forall(F.Among.variables(),
               implies(F.Among.guard(), contains(Large, F.Typical))));
  return Cells.all(Claims);
}

} // namespace proviso::vcgen
