#include "solver/friedman/Positions.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Positions::Positions(Candidate &C, TermSpan Sequences,
                     std::span<const Overlap> All)
    : C(C), B(C.terms()) {
  C.budget().spend(10 * (Sequences.size() + All.size()));
  for (Term T : Sequences) {
    auto [Found, New] = Classes.try_emplace(C.classOf(T));
    if (New)
      Found->second.Length = C.integerOf(lengthOf(C.terms(), T)).value_or(0);
    Found->second.Members.push_back(T);
    ClassIndex[T] = Found - Classes.begin();
  }
  for (const Overlap &O : All) {
    if (!ClassIndex.contains(O.Whole) || !ClassIndex.contains(O.Part))
      continue;
    std::optional<Integer> Offset = C.integerOf(O.Offset);
    std::optional<Integer> Hole = O.Hole ? C.integerOf(*O.Hole) : std::nullopt;
    if (!Offset || (O.Hole && !Hole))
      continue;
    Link L{&O, *Offset, Hole, {ClassIndex[O.Part], ClassIndex[O.Whole]}};
    for (bool Downward : {false, true})
      Classes.begin()[L.Ends[Downward]].second.Exits.push_back(
          {Links.size(), Downward});
    Links.push_back(std::move(L));
  }
}

const Positions::Class &Positions::classOf(Term Sequence) const {
  return Classes.begin()[ClassIndex.lookup(Sequence)].second;
}

void Positions::add(const KnownEntry &E) {
  std::optional<Integer> Position = C.integerOf(E.Index);
  if (!Position || !ClassIndex.contains(E.Sequence) || Position->sign() < 0 ||
      *Position >= classOf(E.Sequence).Length)
    return;
  Entries.push_back(E);
  EntryClasses.push_back(C.classOf(E.Value));
  arrive({E.Sequence, *Position, unsigned(Entries.size() - 1)});
}

void Positions::arrive(Path P) {
  Class &Into = Classes.begin()[ClassIndex.lookup(P.Sequence)].second;
  auto [First, New] = Into.Reached.try_emplace(P.Position, Paths.size());
  C.budget().spend(5);
  if (New)
    Frontier.push_back(Paths.size());
  else if (EntryClasses[Paths[First->second].Origin] != EntryClasses[P.Origin])
    Clashes.push_back({First->second, Paths.size()});
  else
    return;
  Paths.push_back(std::move(P));
}

std::vector<std::pair<unsigned, unsigned>> Positions::spread() {
  // All entries advance together, so the first clashes have the shortest paths.
  constexpr std::size_t EnoughClashes = 16;
  for (; !Frontier.empty() && Clashes.size() < EnoughClashes;
       Frontier.pop_front()) {
    const Path &From = Paths[Frontier.front()];
    const Class &Here = classOf(From.Sequence);
    if (!C.budget().spend(Here.Exits.size()))
      break;
    for (auto [Index, Downward] : Here.Exits) {
      const Link &L = Links[Index];
      Integer To =
          Downward ? From.Position - L.Offset : From.Position + L.Offset;
      if (To.sign() >= 0 &&
          To < Classes.begin()[L.Ends[!Downward]].second.Length && To != L.Hole)
        arrive({Downward ? L.Shape->Part : L.Shape->Whole, std::move(To),
                From.Origin, Frontier.front(), Index, Downward});
    }
  }
  return std::exchange(Clashes, {});
}

Term Positions::inBounds(Term Sequence, Term Index) const {
  return B.both(B.le(B.number(0), Index),
                B.lt(Index, lengthOf(B.terms(), Sequence)));
}

Term Positions::indexAlong(unsigned P, Term Member, TermList &Premises) const {
  llvm::SmallVector<const Path *> Steps;
  for (; Paths[P].Previous != None; P = Paths[P].Previous)
    Steps.push_back(&Paths[P]);
  C.budget().spend(50 * (Steps.size() + 1));
  Term At = originOf(P).Sequence, Index = originOf(P).Index;
  Premises.push_back(inBounds(At, Index));
  auto MoveTo = [&](Term Equal) {
    if (Equal != At)
      C.explainEqual(At, Equal, Premises);
  };
  for (const Path *Step : llvm::reverse(Steps)) {
    const Overlap &O = *Links[Step->Through].Shape;
    MoveTo(Step->Downward ? O.Whole : O.Part);
    At = Step->Sequence;
    Index = Step->Downward ? B.sub(Index, O.Offset) : B.add(Index, O.Offset);
    // A position of a part is always one of the whole.
    if (Step->Downward)
      Premises.push_back(inBounds(At, Index));
    if (O.Hole)
      Premises.push_back(B.negate(B.eq(Index, *O.Hole)));
    if (B.store().op(At) == Op::Unit)
      Index = B.number(0);
  }
  MoveTo(Member);
  return Index;
}

} // namespace proviso::solver
