#include "vcgen/explain/replay/Input.h"

#include "vcgen/explain/Notation.h"
#include "vcgen/explain/replay/Checker.h"
#include "vcgen/lower/Contracts.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/Support/FormatVariadic.h"

using namespace clang;
using llvm::formatv;

namespace proviso::vcgen {

/// A larger object is built only if it is all zeros.
constexpr std::int64_t LargestFilled = 16384;

static Integer largestObject() { return Integer::pow2(36); }

static QualType targetOf(QualType Pointer, const ASTContext &Context) {
  QualType T = Pointer->getPointeeType();
  return T.isNull() || T->isIncompleteType() || T->isFunctionType()
             ? Context.UnsignedCharTy
             : T;
}

EntryState::EntryState(Lowering &L, const FunctionDecl &F)
    : Function(F), Specs(L.Specs), Found(L.Found),
      Cells(L.Out.Arena, L.Types, Found, L.Opts),
      Arguments(L.Claims->Own.Arguments), This(L.Claims->Own.This) {
  State Entry = L.Mem->at(L.Claims->Own.Before);
  for (Plane P : Found.Planes)
    Planes[P] = Entry(P);
  for (StaticObject O : Found.Statics)
    if (const auto *D = dyn_cast<const ValueDecl *>(O))
      Globals.emplace_back(D, L.Globals.placeOf(*D));
}

bool EntryState::isUsed(const Place &Scalar) {
  const Cell &C = Cells.cellOf(Scalar);
  return C.K != Cell::Opaque &&
         llvm::all_of(planesOf(C), [&](Plane P) { return Planes.contains(P); });
}

State EntryState::memoryAt(const Prover &P, const Obligation &O) {
  return
      [&](Plane Of) { return O.Values.evaluate(Planes.at(Of), P.Unit.Code); };
}

Term EntryState::isBlank(const State &Memory, const Place &Target) {
  TermList Rows;
  for (const Cell *C : Cells.Types.cellsOf(Target.Type))
    for (Plane P : planesOf(*C))
      if (Planes.contains(P)) {
        Term I = Cells.variable("i");
        Rows.push_back(forall({I}, eq(Memory(P)[Target.At.Object][I], 0)));
      }
  return Cells.all(Rows);
}

TermList EntryState::wishes(const Prover &P, const Obligation &O) {
  State Memory = memoryAt(P, O);
  TermList Wishes;
  for (auto [Parameter, Argument] :
       llvm::zip(Function.parameters(), Arguments)) {
    if (!Layout::isPointer(Parameter->getType()))
      continue;
    Term Object = O.Values.evaluate(Argument.Scalar[0], P.Unit.Code);
    Term Size = Memory({Plane::Size})[Object];
    Place Target{Pointer::startOf(Object),
                 targetOf(Parameter->getType(), Specs.context())};
    Wishes.push_back(Size <= LargestFilled);
    Wishes.push_back(Size <= LargestFilled ||
                     (Size <= largestObject() && isBlank(Memory, Target)));
    if (Planes.contains({Plane::Writable}))
      Wishes.push_back(Memory({Plane::Writable})[Object]);
  }
  return Wishes;
}

/// Follows pointers from the arguments and the globals, by their types.
class EntryState::Builder {
public:
  Builder(EntryState &Entry, Prover &Model, const Obligation &O)
      : Entry(Entry), Cells(Entry.Cells), Types(Cells.Types), Model(Model),
        O(O), Memory(Entry.memoryAt(Model, O)) {}

  ConcreteInput build() {
    for (auto [D, Where] : Entry.Globals)
      Bases[numberOf(Where.At.Object)] =
          formatv("REPLAY_ADDRESS(&{0})", globalNameOf(*D));
    for (auto [D, Where] : Entry.Globals)
      if (isa<VarDecl>(D) && !D->getType().isConstant(Types.context())) {
        std::string Base = Bases[numberOf(Where.At.Object)];
        emit(
            formatv("replay_adopt({0}, {1});", Base, Types.sizeOf(Where.Type)));
        fill(Where, Base, 0);
      }
    if (Entry.This) {
      QualType Class =
          cast<CXXMethodDecl>(Entry.Function).getFunctionObjectParameterType();
      Out.This = isa<CXXConstructorDecl>(Entry.Function)
                     ? copyOf({*Entry.This, Class}, /*IsFilled=*/false)
                     : pointerTo(*Entry.This, Class);
    }
    for (auto [P, Argument] :
         llvm::zip(Entry.Function.parameters(), Entry.Arguments))
      Out.Arguments.push_back(Layout::isAggregate(P->getType())
                                  ? copyOf(*Argument.Object, /*IsFilled=*/true)
                                  : scalar(Argument.Scalar, P->getType()));
    return std::move(Out);
  }

private:
  void emit(std::string Statement) {
    Out.Statements.push_back(std::move(Statement));
  }

  Integer numberOf(Term T) {
    std::optional<Integer> N =
        numberIn(Model, O.Values.evaluate(T, Model.Unit.Code));
    if (!N)
      refuse({}, "a value that the model does not give");
    return *N;
  }

  bool holds(Term T) {
    std::optional<Term> V = Model.valueOf(T);
    return V && V->isTrue();
  }

  std::string scalar(const Value &V, QualType T) {
    if (Layout::isPointer(T))
      return pointerTo(Pointer::of(V), targetOf(T, Types.context()));
    return T->isIntegralOrEnumerationType() ? literalOf(numberOf(V[0])) : "0";
  }

  std::string declare(const std::string &Allocation) {
    constexpr unsigned MostObjects = 64;
    if (++Objects > MostObjects)
      refuse({}, "an input of so many objects");
    std::string Name = "replay_object" + std::to_string(Objects);
    emit(formatv("replay_value {0} = {1};", Name, Allocation));
    return Name;
  }

  std::string copyOf(const Place &Whole, bool IsFilled) {
    std::string Name =
        declare(formatv("replay_object({0}, 0)", Types.sizeOf(Whole.Type)));
    if (IsFilled)
      fill(Whole, Name, 0);
    return Name;
  }

  std::string allocation(Term Object, const Integer &Size) {
    auto Origin = Allocator::None;
    if (Entry.Planes.contains({Plane::Origin}) && Size > 0)
      Origin = static_cast<Allocator>(
          numberOf(Memory({Plane::Origin})[Object]).toInt64().value_or(0));
    if (Origin == Allocator::Malloc)
      return formatv("replay_adopt(REPLAY_ADDRESS(replay_calloc({0}, 1)), {0})",
                     Size.str());
    if (Types.context().getLangOpts().CPlusPlus &&
        (Origin == Allocator::New || Origin == Allocator::NewArray))
      return formatv("replay_adopt(REPLAY_ADDRESS(operator new{0}({1})), {1})",
                     Origin == Allocator::New ? "" : "[]", Size.str());
    bool IsReadOnly = Entry.Planes.contains({Plane::Writable}) &&
                      !holds(Memory({Plane::Writable})[Object]);
    return formatv("replay_object({0}, {1})", Size.str(), int{IsReadOnly});
  }

  std::string pointerTo(Pointer P, QualType Target) {
    Integer Number = numberOf(P.Object), Offset = numberOf(P.Offset);
    if (Number == 0)
      return literalOf(Offset);
    Term Object = Cells.number(Number);
    Integer Size =
        std::min(numberOf(Memory({Plane::Size})[Object]), largestObject());
    bool IsGlobal = Bases.contains(Number) && !Made.contains(Number);
    if (!Bases.contains(Number)) {
      Bases[Number] = declare(allocation(Object, Size));
      Made.insert(Number);
    }
    std::string Base = Bases[Number];
    std::int64_t Stride = std::max<std::int64_t>(Types.sizeOf(Target), 1);
    std::int64_t First = *Offset.mod(Stride).toInt64();
    if (!IsGlobal &&
        Filled.emplace(Number, Target.getUnqualifiedType().getAsString(), First)
            .second) {
      if (Size > LargestFilled &&
          !holds(Entry.isBlank(Memory, {Pointer::startOf(Object), Target})))
        refuse({}, "so large an input");
      for (std::int64_t At = First; Size <= LargestFilled && At < Size;
           At += Stride)
        fill({{Object, Cells.number(At)}, Target}, Base, At, Size);
    }
    return Offset == 0 ? Base : Base + " + " + literalOf(Offset);
  }

  /// Gives the cells of \p P their values. It lies \p At bytes from \p Base.
  void fill(const Place &P, const std::string &Base, std::int64_t At,
            const Integer &End = largestObject()) {
    if (const auto *Array = Types.context().getAsConstantArrayType(P.Type)) {
      std::int64_t Stride = Types.sizeOf(Array->getElementType());
      if (Types.sizeOf(P.Type) > LargestFilled)
        refuse({}, "so large an input");
      for (std::int64_t I = 0; I < Array->getSExtSize(); ++I)
        fill(Cells.element(P, Cells.number(I)), Base, At + I * Stride, End);
    } else if (P.Type->isRecordType()) {
      fillMembers(P, Base, At, End);
    } else if (!P.Type->isArrayType() && At + Types.sizeOf(P.Type) <= End &&
               Entry.isUsed(P)) {
      if (P.BitField)
        refuse({}, "an input with a bit-field");
      std::string Number = scalar(Cells.read(Memory, P), P.Type);
      if (P.Type->isBooleanType())
        Number = Number == "0" ? "0" : "1";
      emit(formatv("REPLAY_STORE({0}, {1} + {2}, {3});",
                   storageTypeOf(P.Type, Types), Base, At, Number));
    }
  }

  void fillMembers(const Place &P, const std::string &Base, std::int64_t At,
                   const Integer &End) {
    const RecordDecl &Record = *P.Type->getAsRecordDecl();
    const auto *Class = dyn_cast<CXXRecordDecl>(&Record);
    const acsl::ClassModel *Modelled = Entry.Specs.modelOf(Record);
    if (Record.isUnion() || (Class && Class->isDynamicClass()) ||
        (Modelled && Modelled->Storage))
      refuse({}, "an input whose bytes the model does not give");
    for (const Layout::Member &M : Types.membersOf(P.Type))
      fill(M.Field ? Cells.member(P, *M.Field) : Cells.base(P, M.Type), Base,
           At + M.Offset, End);
  }

  EntryState &Entry;
  Heap &Cells;
  Layout &Types;
  Prover &Model;
  const Obligation &O;
  State Memory;
  /// The address of each object, by its number.
  std::map<Integer, std::string> Bases;
  std::set<Integer> Made;
  /// Each object, with a type and an alignment under which it has been filled.
  std::set<std::tuple<Integer, std::string, std::int64_t>> Filled;
  unsigned Objects = 0;
  ConcreteInput Out;
};

ConcreteInput EntryState::read(Prover &Model, const Obligation &O) {
  return Builder(*this, Model, O).build();
}

} // namespace proviso::vcgen
