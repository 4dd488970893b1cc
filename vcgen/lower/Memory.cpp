#include "vcgen/lower/Memory.h"

#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Sets.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/TargetInfo.h"

using namespace clang;

namespace proviso::vcgen {

/// Aggregates of up to this many scalars are copied one scalar at a time.
static constexpr unsigned MostLeaves = 24;

Memory::Memory(Lowering &L)
    : L(L), Code(L.Code), Cells(L.Cells),
      Initially(Code.declare("Size@start", Cells.sortOf({Plane::Size}),
                             Cells.rangeOf({Plane::Size}))) {}

Term Memory::variableOf(Plane P) {
  Term &Symbol = Planes[P];
  if (!Symbol) {
    L.Found.Planes.insert(P);
    Symbol = Code.declare(P.name(), Cells.sortOf(P), Cells.rangeOf(P));
    Code.variableOf(Symbol).HoldsObjects = P.P == Plane::Object;
  }
  return Symbol;
}

bool Memory::isPlane(Term Variable) const {
  return llvm::is_contained(llvm::make_second_range(Planes), Variable);
}

State Memory::now() {
  return [this](Plane P) { return variableOf(P); };
}

State Memory::at(LabelId Label) {
  return [this, Label](Plane P) { return Code.snapshot(Label, variableOf(P)); };
}

std::vector<Plane> Memory::contentPlanes() const {
  std::vector<Plane> Used;
  for (Plane P : L.Found.Planes)
    if (P.P == Plane::Content || P.P == Plane::Object)
      Used.push_back(P);
  return Used;
}

Term Memory::anyPlane(Plane P) {
  Term Symbol = Code.arbitrary(P.name(), Cells.sortOf(P), Cells.rangeOf(P));
  Code.variableOf(Symbol).HoldsObjects = P.P == Plane::Object;
  return Symbol;
}

void Memory::record(Effect E) {
  if (E.K == Effect::Read && Unsequenced == 0)
    return;
  if (Unsequenced > 0 && E.Where.Object && E.Where.Variables.empty() &&
      E.K != Effect::Initialize)
    E.Where = E.Where.mapped([&](Term T) { return Code.freeze(T); });
  if (Unsequenced > 0 && E.K != Effect::Initialize && !E.InRegister)
    Code.assign(E.Happened = L.startingAs(Code.truth(false)), Code.truth(true));
  E.Block = Code.current();
  E.By = L.Active;
  Effects.push_back(std::move(E));
}

void Memory::requireReadable(const Region &R, Site Where) {
  std::string What = L.quote(Where.Range);
  L.require(Cells.valid(now(), R, /*ForWriting=*/false), ObligationKind::Memory,
            Where, What + " can be read",
            What + " can read memory that is not valid");
  record({Effect::Read, R});
}

void Memory::requireWritable(const Region &R, Site Where, Term IsSame) {
  std::string What = L.quote(Where.Range);
  L.require(Cells.valid(now(), R, /*ForWriting=*/true), ObligationKind::Memory,
            Where, What + " can be written",
            What + " can write memory that is not valid for writing");
  Region Changed = R;
  if (IsSame)
    Changed.Guard = R.Guard && negation(IsSame);
  requireAssignable(Changed, Where, What);
}

Term Memory::isFresh(Term Object) {
  Term IsErrno = L.Logic.usesErrno()
                     ? eq(Object, L.Logic.placeOfErrno().At.Object)
                     : Code.truth(false);
  return Object < 0 || IsErrno || eq(Initially[Object], 0);
}

Term Memory::isGhost(Term Object) {
  Sort Parameters[] = {Sort::Int};
  if (!Ghost)
    Ghost = Code.arena().declare("ghost", Parameters, Sort::Bool);
  return Code.apply(*Ghost, {Object});
}

Term Memory::isAssignable(Pointer P, std::int64_t Width) {
  TermList Claims;
  for (const Frame::Case &Case : Assignable.Cases) {
    TermList Ways;
    for (const Region &R : Case.Regions)
      Ways.push_back(R.touches(P, Width));
    Claims.push_back(implies(Case.When, Code.any(Ways)));
  }
  return isFresh(P.Object) || Code.all(Claims);
}

Term Memory::isFreeable(Term Object) {
  TermList Claims;
  for (const Frame::Case &Case : Freeable.Cases) {
    TermList Ways;
    for (const Region &R : Case.Regions)
      Ways.push_back(exists(R.Variables, R.Guard && eq(R.Object, Object)));
    Claims.push_back(implies(Case.When, Code.any(Ways)));
  }
  return isFresh(Object) || Code.all(Claims);
}

void Memory::requireAssignable(const Region &R, Site Where,
                               const std::string &What) {
  if (L.InGhost && !L.outermost().IsGhost)
    L.require(R.forEachPiece(isGhost(R.Object)), ObligationKind::Assigns, Where,
              What + " writes only ghost memory",
              What + " is ghost code, and can write memory that is not ghost");
  for (const Frame::Case &Case : Assignable.Cases) {
    Term Byte = R.IsCell ? Term() : Code.arbitrary("byte");
    TermList Ways;
    for (const Region &Allowed : Case.Regions) {
      if (llvm::none_of(R.Cells, [&](const Cell *C) {
            return Cells.affects(Allowed, *C);
          }))
        continue;
      if (!R.IsCell)
        Ways.push_back(Allowed.touches({R.Object, Byte}, 1));
      else if (Allowed.Variables.empty())
        Ways.push_back(Allowed.Guard && eq(Allowed.Object, R.Object) &&
                       Allowed.Begin <= R.Begin && R.End <= Allowed.End);
      else
        Ways.push_back(Allowed.touches({R.Object, R.Begin}, 1) &&
                       Allowed.touches({R.Object, R.End - 1}, 1));
    }
    Term Claim = isFresh(R.Object) || Code.any(Ways);
    // A callee cannot write what its clause names outside the object.
    if (!R.IsCell)
      Claim = implies(R.Begin <= Byte && Byte < R.End && Byte >= 0 &&
                          Byte < now()({Plane::Size})[R.Object],
                      Claim);
    Claim = implies(Case.When, R.forEachPiece(Claim));
    if (Claim.isTrue() || R.Cells.empty())
      continue;
    L.require(Claim, {ObligationKind::Assigns,
                      Where.Location,
                      Where.Range,
                      What + " writes only what 'assigns' allows",
                      What + " can write memory that 'assigns' does not allow",
                      {{Case.Clause, {}, "the 'assigns' clause is here"}},
                      /*ThenAssumed=*/false});
  }
}

Value Memory::load(const Place &Scalar, Site Where) {
  const Register *R = Scalar.InRegister;
  if (R)
    record({Effect::Read, {}, R});
  else
    requireReadable(Cells.regionOf(Scalar), Where);
  if (Term Set = R ? R->Initialized : Cells.initialized(now(), Scalar);
      !Set.isTrue()) {
    std::string What = L.quote(Where.Range);
    L.require(Set, ObligationKind::Uninitialized, Where, What + " has a value",
              What + " can be read before it has a value");
  }
  if (Scalar.Type.isVolatileQualified())
    return L.arbitrary("volatile", Scalar.Type);
  return R ? Cells.decode(R->Parts, Scalar.Type) : Cells.read(now(), Scalar);
}

void Memory::store(const Place &Scalar, const Value &V, Site Where) {
  if (const Register *R = Scalar.InRegister) {
    if (L.InGhost && !L.Active->IsGhost && !L.Specs.isGhost(*R->Decl))
      throw Refusal{{Where.Location, Where.Range,
                     "ghost code cannot write " + quoted(*R->Decl) +
                         ", which is not a ghost variable"}};
    record({Effect::Write, {}, R});
  } else {
    // `assigns` speaks of values, so storing what is there already is no
    // change.
    Term IsSame;
    if (!Assignable.Cases.empty() && !Scalar.Type.isVolatileQualified())
      IsSame = sameParts(V, Cells.read(now(), Scalar));
    requireWritable(Cells.regionOf(Scalar), Where, IsSame);
    record({Effect::Write, Cells.regionOf(Scalar)});
  }
  write(Scalar, V);
}

void Memory::initialize(const Place &Scalar, const Value &V) {
  if (!Scalar.InRegister)
    record({Effect::Initialize, Cells.regionOf(Scalar)});
  write(Scalar, V);
}

void Memory::write(const Place &Scalar, const Value &V) {
  if (const Register *R = Scalar.InRegister) {
    L.assign(R->Parts, V, Scalar.Type);
    if (!R->Initialized.isTrue())
      Code.assign(R->Initialized, Code.truth(true));
    return;
  }
  const Cell &C = Cells.cellOf(Scalar);
  TermList Parts = Cells.encode(V, Scalar.Type);
  if (C.K == Cell::Number) {
    Term Number = V[0];
    if (Scalar.BitField)
      Number =
          wrap(Number, C.Bits, Scalar.Type->isSignedIntegerOrEnumerationType());
    // A plane's range must be evident in every term that is stored in it.
    Parts[0] =
        Code.narrow(Cells.toStored(Number, Scalar), Cells.storedRange(Scalar));
  } else if (C.K == Cell::Pointer) {
    Parts = {Code.freeze(Parts[0]), Code.freeze(Parts[1])};
  }
  Term Object = Code.freeze(Scalar.At.Object);
  Term Index = Code.freeze(floorDiv(Scalar.At.Offset, C.Align));
  auto Set = [&](Plane P, Term Element) {
    Term M = variableOf(P);
    Code.assign(M, change(M, Object, change(M[Object], Index, Element)));
  };
  for (auto [P, Part] : llvm::zip(planesOf(C), Parts))
    Set(P, Part);
  if (Cells.tracksInitialization(C))
    Set({Plane::Initialized, &C}, Code.truth(true));

  // A declared character is no part of a wider scalar, except in a union.
  bool Alone = Scalar.IsDeclared && C.IsCharacter && L.Found.Puns.empty() &&
               L.Opts.StrictAliasing;
  Place Written = Scalar;
  Written.At = {Object, Index * C.Align};
  if (!Alone)
    forgetOverlap(Cells.regionOf(Written), {&C});
}

/// An integer cell that holds \p Old at byte \p At, after the integer \p New
/// was written over part of it or around it. Both are unsigned and
/// little-endian.
static Term overwritten(Term Old, Term At, std::int64_t Size, Term New,
                        Term NewAt, std::int64_t NewSize) {
  Term Result = Old;
  std::int64_t Narrow = std::min(Size, NewSize);
  for (std::int64_t Shift = 0; Shift < std::max(Size, NewSize);
       Shift += Narrow) {
    Integer Weight = Integer::pow2(8 * Shift), Span = Integer::pow2(8 * Narrow);
    if (Size <= NewSize)
      Result = ite(eq(At, NewAt + Shift), floorMod(floorDiv(New, Weight), Span),
                   Result);
    else
      Result = ite(eq(NewAt, At + Shift),
                   Old + (New - floorMod(floorDiv(Old, Weight), Span)) * Weight,
                   Result);
  }
  return Result;
}

static bool isWholeBytes(const Cell &C) {
  return C.K == Cell::Number && C.Bits == 8 * C.Size && C.Size == C.Align;
}

/// Other kinds of cell on the same bytes lose their values, except for integers
/// that a cast or a union lays over each other.
void Memory::forgetOverlap(const Region &R,
                           llvm::ArrayRef<const Cell *> Exact) {
  for (Plane P : contentPlanes()) {
    if (llvm::is_contained(Exact, P.Of) || !Cells.affects(R, *P.Of))
      continue;
    Term Unknown = anyPlane(P);
    if (!L.Found.Puns.empty())
      Code.variableOf(Unknown).Approximates =
          "the bytes of a value that was written as another type";
    const Cell &Own = *R.Cells.front(), &Other = *P.Of;
    bool IsExact = R.IsCell && L.Found.Puns.contains({&Own, &Other}) &&
                   isWholeBytes(Own) && isWholeBytes(Other) &&
                   L.Context.getTargetInfo().isLittleEndian();
    Code.assign(
        variableOf(P), updated(P, {R}, [&](Term O, Term I, Term Old) {
          if (!IsExact)
            return Unknown[O][I];
          Term New = variableOf(
              {Plane::Content, &Own})[R.Object][floorDiv(R.Begin, Own.Align)];
          return wrap(overwritten(wrap(Old, Other.Bits, false), I * Other.Align,
                                  Other.Size, wrap(New, Own.Bits, false),
                                  R.Begin, Own.Size),
                      Other.Bits, *Cells.rangeOf(P).Low < 0);
        }));
    if (P.P != Plane::Content || !Cells.tracksInitialization(*P.Of))
      continue;
    Plane Flags{Plane::Initialized, P.Of};
    Code.assign(
        variableOf(Flags), updated(Flags, {R}, [&](Term, Term I, Term Old) {
          Term First = I * P.Of->Align;
          return Old || (R.Begin <= First && First + P.Of->Size <= R.End);
        }));
  }
}

Term Memory::updated(Plane P, llvm::ArrayRef<Region> Regions, Update New) {
  const Cell &C = *P.Of;
  Term M = variableOf(P);
  for (const Region &R : Regions) {
    if (!Cells.affects(R, C))
      continue;
    auto Row = [&](Term Object) {
      return Code.array([&](Term I) {
        Term Old = M[Object][I];
        return ite(R.touches({Object, I * C.Align}, C.Size),
                   New(Object, I, Old), Old);
      });
    };
    if (mentions(R.Object,
                 [&](Term T) { return llvm::is_contained(R.Variables, T); })) {
      M = Code.array(Row);
    } else if (R.IsCell && R.Variables.empty() && R.Cells.front() == &C) {
      Term I = floorDiv(R.Begin, C.Align), Old = M[R.Object][I];
      M = change(
          M, R.Object,
          change(M[R.Object], I, ite(R.Guard, New(R.Object, I, Old), Old)));
    } else {
      M = change(M, R.Object, Row(R.Object));
    }
  }
  return M;
}

TermList Memory::outOfReach() {
  TermList Objects = L.Globals.constants();
  for (auto [Object, Variable] : Owned)
    if (!L.Found.Escaped.contains(Variable))
      Objects.push_back(Object);
  return Objects;
}

Term Memory::isOutOfReach(Term Object) {
  TermList Ways;
  for (Term Kept : outOfReach())
    Ways.push_back(eq(Object, Kept));
  return Code.any(Ways);
}

Term Memory::forgotten(Plane P, Term Unknown, llvm::ArrayRef<Term> Also) {
  for (Term Object : outOfReach())
    if (!llvm::is_contained(Also, Object))
      Unknown = change(Unknown, Object, variableOf(P)[Object]);
  return Unknown;
}

void Memory::fill(const Region &Bytes,
                  llvm::function_ref<Term(Plane, Term)> Element) {
  // The planes change one by one, and the region may read them.
  Region R = Bytes.mapped([&](Term T) { return Code.freeze(T); });
  R.IsCell = false;
  for (const Cell *C : R.Cells) {
    bool MayBePartial = C->Size != C->Align ||
                        floorMod(Bytes.Begin, C->Align) != Code.number(0) ||
                        floorMod(Bytes.End, C->Align) != Code.number(0);
    llvm::SmallVector<Plane, 3> Parts(planesOf(*C));
    if (Cells.tracksInitialization(*C))
      Parts.push_back({Plane::Initialized, C});
    for (Plane P : Parts) {
      Term Unknown = MayBePartial ? anyPlane(P) : Term();
      Code.assign(variableOf(P), updated(P, {R}, [&](Term O, Term I, Term) {
                    Term New = Element(P, I), First = I * C->Align;
                    if (!MayBePartial)
                      return New;
                    return ite(R.Begin <= First && First + C->Size <= R.End,
                               New, Unknown[O][I]);
                  }));
    }
  }
  forgetOverlap(R, R.Cells);
}

void Memory::zero(const Region &R) {
  record({Effect::Initialize, R});
  fill(R, [&](Plane P, Term) {
    return P.P == Plane::Initialized ? Code.truth(true) : Code.number(0);
  });
}

void Memory::markInitialized(const Region &R) {
  for (const Cell *C : R.Cells)
    if (Plane P{Plane::Initialized, C}; Cells.tracksInitialization(*C))
      Code.assign(variableOf(P), updated(P, {R}, [&](Term, Term, Term) {
                    return Code.truth(true);
                  }));
}

void Memory::forgetErrno() {
  if (L.Logic.usesErrno())
    initialize(L.Logic.placeOfErrno(), L.arbitrary("errno", L.Context.IntTy));
}

void Memory::copyBytes(const Region &To, Pointer From) {
  Term Object = Code.freeze(From.Object);
  std::map<std::int64_t, Term> Shifts;
  for (const Cell *C : To.Cells) {
    Shifts.try_emplace(C->Align,
                       Code.freeze(floorDiv(From.Offset - To.Begin, C->Align)));
  }
  fill(To, [&](Plane P, Term I) {
    return variableOf(P)[Object][I + Shifts[P.Of->Align]];
  });
}

void Memory::copy(const Place &To, const Place &From) {
  Region Target = Cells.regionOf(To);
  record({Effect::Initialize, Target, nullptr, /*Uninitializes=*/true});
  std::optional<std::vector<Leaf>> Parts =
      L.Types.leavesOf(To.Type, MostLeaves);
  if (!Parts)
    return copyBytes(Target, From.At);

  std::vector<std::pair<Value, Term>> Values;
  for (const Leaf &Part : *Parts) {
    Place Source = Cells.leaf(From, Part);
    Values.emplace_back(L.freeze(Cells.read(now(), Source), Part.Type),
                        Code.freeze(Cells.initialized(now(), Source)));
  }
  Place Whole = To;
  Whole.At =
      Pointer::of(L.freeze(To.At.value(), L.Context.getPointerType(To.Type)));
  for (auto [Part, Source] : llvm::zip(*Parts, Values)) {
    Place P = Cells.leaf(Whole, Part);
    write(P, Source.first);
    if (!Source.second.isTrue()) {
      Plane Flags{Plane::Initialized, &Cells.cellOf(P)};
      Term M = variableOf(Flags), I = floorDiv(P.At.Offset, Flags.Of->Align);
      Code.assign(
          M, change(M, P.At.Object, change(M[P.At.Object], I, Source.second)));
    }
  }
}

void Memory::assignWhole(const Place &To, const Place &From, Site Where) {
  requireWritable(Cells.regionOf(To), Where);
  record({Effect::Write, Cells.regionOf(To)});
  copy(To, From);
}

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

void Memory::emitPrologue(bool AtStartOfProgram) {
  TermList Facts = L.Globals.facts(now(), AtStartOfProgram);
  variableOf({Plane::Size});
  for (auto [P, Symbol] : Planes) {
    if (P.P != Plane::Initialized) {
      // On entry, nothing relates the kinds that share bytes.
      if (P.Of && !L.Opts.TypedMemory &&
          llvm::any_of(L.Found.Puns, [Kind = P.Of](auto Pair) {
            return Pair.first == Kind && Pair.second;
          }))
        Code.variableOf(Symbol).Approximates =
            "the bytes of a value that is read as another type";
      Code.havoc(Symbol);
      continue;
    }
    Term Row = Code.array([&](Term) { return Code.truth(true); });
    Code.assign(Symbol, Code.array([&](Term) { return Row; }));
  }
  Code.assign(Initially, variableOf({Plane::Size}));
  if (Ghost)
    for (Term Object : L.Globals.ghosts())
      Facts.push_back(isGhost(Object));
  for (Term Fact : Facts)
    Code.assume(Fact);
}

} // namespace proviso::vcgen
