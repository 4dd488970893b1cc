// The start and the end of objects, and which of them a callee can reach.

#include "vcgen/lower/Memory.h"

#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Sets.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/TargetInfo.h"

using namespace clang;

namespace proviso::vcgen {

Term Memory::newObject(const std::string &Name, Term Bytes, Allocator Origin,
                       bool IsWritable) {
  Term Object = Code.newObject("&" + Name);
  auto Set = [&](Plane P, Term V) {
    Code.assign(variableOf(P), change(variableOf(P), Object, V));
  };
  if (Origin != Allocator::None)
    record({Effect::Allocate});
  Code.assume(eq(Initially[Object], 0));
  Set({Plane::Size}, Code.narrow(Bytes, Cells.rangeOf({Plane::Size})));
  Set({Plane::Writable}, Code.truth(IsWritable));
  if (Origin != Allocator::None || L.Found.Planes.contains({Plane::Origin}))
    Set({Plane::Origin}, Code.number(static_cast<int>(Origin)));
  if (L.InGhost)
    Code.assume(isGhost(Object));
  return Object;
}

Term Memory::allocateBuffer() {
  return newObject("elements", Code.number(0), Allocator::None, true);
}

Term Memory::allocate(const std::string &Name, Term Bytes,
                      llvm::ArrayRef<const Cell *> Kinds, Allocator Origin,
                      bool IsWritable) {
  Term Object = newObject(Name, Bytes, Origin, IsWritable);
  L.Cxx->Storage->assumeNoBuffer(Object, /*OfScalars=*/false);
  for (const Cell *C : Kinds) {
    if (C->IsModel)
      continue;
    L.Found.Uninitialized.insert(C);
    Term Flags = variableOf({Plane::Initialized, C});
    Code.assign(Flags, change(Flags, Object, Code.array([&](Term) {
                  return Code.truth(false);
                })));
  }
  return Object;
}

Place Memory::allocate(const std::string &Name, QualType T, bool IsWritable) {
  Place P{Pointer::startOf(allocate(Name, Code.number(L.Types.sizeOf(T)),
                                    L.Types.cellsOf(T), Allocator::None,
                                    IsWritable)),
          T};
  P.IsDeclared = true;
  return P;
}

Place Memory::adopt(const std::string &Name, QualType T) {
  Term Object =
      allocate(Name, Code.number(L.Types.sizeOf(T)), {}, Allocator::None);
  Owned.emplace_back(Object, nullptr);
  return {Pointer::startOf(Object), T};
}

void Memory::release(Term Object) {
  for (Plane P : {Plane{Plane::Size}, Plane{Plane::Origin}})
    if (P.P == Plane::Size || L.Found.Planes.contains(P))
      Code.assign(variableOf(P), change(variableOf(P), Object, Code.number(0)));
}

void Memory::deallocate(Pointer P, Allocator Origin, Site Where) {
  std::string What = L.quote(Where.Range);
  P = Pointer::of(L.freeze(P.value(), L.Context.VoidPtrTy));
  Term Came =
      eq(variableOf({Plane::Origin})[P.Object], static_cast<int>(Origin));
  L.require(P.isNull() || (ne(P.Object, 0) && eq(P.Offset, 0) && Came),
            ObligationKind::Memory, Where, What + " frees a living allocation",
            What + " can free memory that is already freed, or that was not "
                   "allocated in the matching way");
  Region Whole{P.Object, Code.number(0), Code.number(1), {}, ne(P.Object, 0)};
  if (L.InGhost)
    requireAssignable(Whole, Where, What);
  L.require(P.isNull() || isFreeable(P.Object), ObligationKind::Assigns, Where,
            What + " frees only what 'frees' allows",
            What + " can free memory that 'frees' does not allow");
  record({Effect::Free, Whole});
  release(P.Object);
}

void Memory::forgetFreed(llvm::function_ref<Term(Term)> MayDie) {
  Term Size = variableOf({Plane::Size});
  Term Origin = variableOf({Plane::Origin});
  Term Dies = Code.arbitrary("freed", Cells.sortOf({Plane::Writable}));
  Term Dead = Code.freeze(Code.array(
      [&](Term O) { return ne(Origin[O], 0) && MayDie(O) && Dies[O]; }));
  for (Term M : {Size, Origin})
    Code.assign(M, Code.array([&](Term O) {
      return ite(Dead[O], Code.number(0), M[O]);
    }));
}

void Memory::forgetAllocated(
    llvm::function_ref<Term(const Cell &, Term, Term)> IsSet) {
  Term Size = variableOf({Plane::Size});
  // The new objects take positive numbers that were not alive. What those held
  // was arbitrary, so it serves as their contents.
  Term Before = Code.freeze(Size), Unknown = anyPlane({Plane::Size});
  auto IsNew = [&](Term O) { return O > 0 && eq(Before[O], 0); };
  Code.assign(Size, Code.array([&](Term O) {
    return ite(IsNew(O), Unknown[O], Before[O]);
  }));
  for (Plane P : contentPlanes()) {
    if (P.P != Plane::Content || P.Of->IsModel)
      continue;
    L.Found.Uninitialized.insert(P.Of);
    Plane Flags{Plane::Initialized, P.Of};
    Term Old = variableOf(Flags);
    Code.assign(Old, Code.array([&](Term O) {
      return Code.array([&](Term I) {
        return ite(IsNew(O) && Size[O] > 0, IsSet(*P.Of, O, I), Old[O][I]);
      });
    }));
  }
}

void Memory::own(Term Object, const Decl &Variable) {
  Owned.emplace_back(Object, &Variable);
}

void Memory::disown(Term Object) {
  llvm::erase_if(Owned,
                 [&](const auto &Entry) { return Entry.first == Object; });
}

bool Memory::isOwned(Term Object) const {
  return llvm::is_contained(llvm::make_first_range(Owned), Object);
}

void Memory::escape(Pointer P) {
  for (auto [Object, Variable] : Owned)
    if (Object == P.Object && Variable)
      L.Found.Escaped.insert(Variable);
}

} // namespace proviso::vcgen
