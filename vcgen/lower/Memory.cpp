#include "vcgen/lower/Memory.h"

#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Sets.h"
#include "vcgen/lower/Fences.h"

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

State Memory::trusting() {
  return [this](Plane P) {
    Term M = variableOf(P);
    if (P.P != Plane::Initialized || !L.Found.PromisesValues)
      return M;
    return Code.array([&](Term O) {
      return Code.array([&](Term I) { return M[O][I] || Initially[O] > 0; });
    });
  };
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

Value Memory::load(const Place &Scalar, Site Where) {
  const Register *R = Scalar.InRegister;
  if (R)
    record({Effect::Read, {}, R});
  else
    requireReadable(Cells.regionOf(Scalar), Where);
  if (!R && !Scalar.IsDeclared)
    L.Fence->requireWithinMember(Scalar, Where);
  if (Term Set = R ? R->Initialized : Cells.initialized(trusting(), Scalar);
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
    if (!Scalar.IsDeclared) {
      L.Fence->requireWithinMember(Scalar, Where);
      L.Fence->requireTerminatorKept(Scalar, V, Where);
    }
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

namespace {
/// The bits of a cell, counted from the start of its object.
struct BitSpan {
  BitSpan(const Cell &C, Term Byte)
      : Begin(Byte * 8 + C.FirstBit.value_or(0)),
        End(Begin + (C.FirstBit ? C.Bits : 8 * C.Size)) {}

  Term misses(const BitSpan &B) const {
    return End <= B.Begin || B.End <= Begin;
  }
  Term covers(const BitSpan &B) const {
    return Begin <= B.Begin && B.End <= End;
  }

  Term Begin, End;
};
} // namespace

/// Other kinds of cell on the same bits lose their values, unless one integer
/// is written over another.
void Memory::forgetOverlap(const Region &R,
                           llvm::ArrayRef<const Cell *> Exact) {
  for (Plane P : contentPlanes()) {
    if (llvm::is_contained(Exact, P.Of) || !Cells.affects(R, *P.Of))
      continue;
    Term Unknown = anyPlane(P);
    const Cell &Own = *R.Cells.front(), &Other = *P.Of;
    if (!L.Found.Puns.empty() || Own.FirstBit || Other.FirstBit)
      Code.variableOf(Unknown).Approximates =
          "the bytes of a value that was written as another type";
    bool IsField = R.IsCell && Own.FirstBit;
    bool IsExact = R.IsCell && isWholeBytes(Own) && isWholeBytes(Other) &&
                   L.Context.getTargetInfo().isLittleEndian();
    Code.assign(
        variableOf(P), updated(P, {R}, [&](Term O, Term I, Term Old) {
          if (IsField)
            return ite(BitSpan(Own, R.Begin).misses({Other, I * Other.Align}),
                       Old, Unknown[O][I]);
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
          Term First = I * Other.Align;
          return Old ||
                 (IsField ? BitSpan(Own, R.Begin).covers({Other, First})
                          : R.Begin <= First && First + Other.Size <= R.End);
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
    return trusting()(P)[Object][I + Shifts[P.Of->Align]];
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
                        Code.freeze(Cells.initialized(trusting(), Source)));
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
  if (!To.IsDeclared)
    L.Fence->requireWithinMember(To, Where);
  record({Effect::Write, Cells.regionOf(To)});
  copy(To, From);
}

Term Memory::flagsOnEntry(Plane P) {
  Term Row = Code.array([&](Term) { return Code.truth(true); });
  if (!L.Found.PromisesValues)
    return Code.array([&](Term) { return Row; });
  Term Unknown = anyPlane(P);
  Term Flags = Code.array([&](Term O) {
    return Code.array([&](Term I) { return O < 0 || Unknown[O][I]; });
  });
  for (StaticObject Static : L.Found.Statics)
    Flags = change(Flags, L.Globals.placeOf(Static).At.Object, Row);
  return Flags;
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
    Code.assign(Symbol, flagsOnEntry(P));
  }
  Code.assign(Initially, variableOf({Plane::Size}));
  if (Ghost)
    for (Term Object : L.Globals.ghosts())
      Facts.push_back(isGhost(Object));
  for (Term Fact : Facts)
    Code.assume(Fact);
}

} // namespace proviso::vcgen
