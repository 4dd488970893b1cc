#include "solver/shostak/Congruence.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Closure::Closure(const Terms::Store &S, Cdcl &Sat, Listener OnIntegers)
    : S(S), Sat(Sat), Id(Sat.attach(*this)), OnIntegers(std::move(OnIntegers)) {
}

std::optional<Closure::NodeId> Closure::find(Term T) const {
  auto Found = NodeOf.find(T);
  return Found == NodeOf.end() ? std::nullopt : std::optional(Found->second);
}

Term Closure::representativeOf(Term T) const {
  std::optional<NodeId> N = find(T);
  return N ? Nodes[Nodes[*N].Root].T : T;
}

bool Closure::isAlone(Term T) const {
  std::optional<NodeId> N = find(T);
  return !N || Nodes[*N].Next == *N;
}

Closure::NodeId Closure::addNode(Term T, llvm::ArrayRef<NodeId> Arguments) {
  NodeId N = NodeOf[T] = Nodes.size();
  Nodes.push_back({T, N, N});
  Nodes[N].Arguments.assign(Arguments.begin(), Arguments.end());
  for (NodeId Argument : Arguments)
    Nodes[Argument].Parents.push_back(N);
  if (!Arguments.empty())
    lookUp(N);
  return N;
}

void Closure::addAtom(NodeId A, NodeId B, Lit L) {
  std::uint32_t Atom = Atoms.size();
  Atoms.push_back({A, B, L});
  Nodes[A].Atoms.push_back(Atom);
  Nodes[B].Atoms.push_back(Atom);
  if (AtomsOfVariable.size() <= L.variable())
    AtomsOfVariable.resize(Sat.variableCount());
  AtomsOfVariable[L.variable()].push_back(Atom);
  Sat.subscribe(L, Id);
  if (Nodes[A].Root == Nodes[B].Root)
    Sat.implyLater(L, Id, Atom);
  else if (Sat.isTrue(L))
    Pending.push_back(Atoms[Atom]);
}

bool Closure::areCongruent(NodeId A, NodeId B) const {
  return headOf(S, Nodes[A].T) == headOf(S, Nodes[B].T) &&
         std::ranges::equal(Nodes[A].Arguments, Nodes[B].Arguments,
                            [&](NodeId X, NodeId Y) {
                              return Nodes[X].Root == Nodes[Y].Root;
                            });
}

void Closure::lookUp(NodeId Application) {
  std::uint64_t Hash = headOf(S, Nodes[Application].T);
  for (NodeId Argument : Nodes[Application].Arguments)
    Hash = mix(Hash, Nodes[Argument].Root);
  auto [Entry, IsNew] = Signatures.try_emplace(Hash, Application);
  if (IsNew)
    Inserted.push_back(Hash);
  else if (Nodes[Entry->second].Root != Nodes[Application].Root &&
           areCongruent(Application, Entry->second))
    Pending.push_back({Application, Entry->second, std::nullopt});
}

void Closure::makeProofRoot(NodeId N) {
  NodeId Previous = NoNode;
  Reason Why;
  while (N != NoNode) {
    std::swap(Nodes[N].ProofReason, Why);
    NodeId Next = std::exchange(Nodes[N].ProofParent, Previous);
    Previous = std::exchange(N, Next);
  }
}

void Closure::merge(Equation E) {
  NodeId Small = Nodes[E.A].Root, Large = Nodes[E.B].Root;
  if (Small == Large)
    return;
  if (Nodes[Small].Size > Nodes[Large].Size) {
    std::swap(Small, Large);
    std::swap(E.A, E.B);
  }
  makeProofRoot(E.A);
  Nodes[E.A].ProofParent = E.B;
  Nodes[E.A].ProofReason = E.Why;
  Merges.push_back({Small, E.A, E.B});
  if (!E.Why && S.sort(Nodes[E.A].T) == Sort::Int)
    CongruentIntegers.emplace_back(Nodes[E.A].T, Nodes[E.B].T);

  NodeId N = Small;
  do
    Nodes[N].Root = Large;
  while ((N = Nodes[N].Next) != Small);
  do {
    Work += 2 + Nodes[N].Atoms.size() / 4 + Nodes[N].Parents.size();
    for (std::uint32_t Atom : Nodes[N].Atoms)
      if (Nodes[Atoms[Atom].A].Root == Nodes[Atoms[Atom].B].Root)
        Sat.implyLater(*Atoms[Atom].Why, Id, Atom);
    for (NodeId Parent : Nodes[N].Parents)
      lookUp(Parent);
  } while ((N = Nodes[N].Next) != Small);
  std::swap(Nodes[Small].Next, Nodes[Large].Next);
  Nodes[Large].Size += Nodes[Small].Size;
}

void Closure::mergePending() {
  for (std::size_t I = 0; I < Pending.size() && !Sat.inConflict(); ++I)
    merge(Pending[I]);
  Pending.clear();
}

void Closure::assign(Lit L) {
  for (std::uint32_t Atom : AtomsOfVariable[L.variable()])
    if (Atoms[Atom].Why == L)
      Pending.push_back(Atoms[Atom]);
  mergePending();
}

void Closure::settle(Budget &Steps) {
  mergePending();
  Steps.spend(std::exchange(Work, 0));
  for (auto [A, B] : std::exchange(CongruentIntegers, {}))
    if (!Sat.inConflict())
      OnIntegers(A, B);
}

Closure::NodeId Closure::commonAncestor(NodeId A, NodeId B) {
  ++Clock;
  for (; A != NoNode; A = Nodes[A].ProofParent)
    Nodes[A].OnPath = Clock;
  while (Nodes[B].OnPath != Clock)
    B = Nodes[B].ProofParent;
  return B;
}

void Closure::explain(std::uint32_t Hint, Lits &Premises) {
  std::uint64_t Now = ++Clock;
  llvm::SmallVector<std::pair<NodeId, NodeId>, 8> Open{
      {Atoms[Hint].A, Atoms[Hint].B}};
  while (!Open.empty()) {
    auto [A, B] = Open.pop_back_val();
    NodeId Top = commonAncestor(A, B);
    for (NodeId Start : {A, B})
      for (NodeId N = Start; N != Top; N = Nodes[N].ProofParent) {
        Node &Edge = Nodes[N];
        ++Work;
        if (std::exchange(Edge.Explained, Now) == Now)
          continue;
        if (Edge.ProofReason)
          Premises.push_back(*Edge.ProofReason);
        else
          for (auto [X, Y] : llvm::zip_equal(Edge.Arguments,
                                             Nodes[Edge.ProofParent].Arguments))
            if (X != Y)
              Open.emplace_back(X, Y);
      }
  }
}

void Closure::mark() { Marks.push_back({Merges.size(), Inserted.size()}); }

void Closure::undo(unsigned Count) {
  Extent To = Marks[Marks.size() - Count];
  Marks.resize(Marks.size() - Count);
  for (; Merges.size() > To.First; Merges.pop_back()) {
    auto [Small, A, B] = Merges.back();
    NodeId Large = Nodes[Small].Root, N = Small;
    std::swap(Nodes[Small].Next, Nodes[Large].Next);
    Nodes[Large].Size -= Nodes[Small].Size;
    do
      Nodes[N].Root = Small;
    while ((N = Nodes[N].Next) != Small);
    // A later merge may have turned the edge round.
    Nodes[Nodes[A].ProofParent == B ? A : B].ProofParent = NoNode;
  }
  for (; Inserted.size() > To.Second; Inserted.pop_back())
    Signatures.erase(Inserted.back());
  Pending.clear();
  CongruentIntegers.clear();
}

void Closure::openScope() { Scopes.push_back({Nodes.size(), Atoms.size()}); }

void Closure::closeScope() {
  for (; Atoms.size() > Scopes.back().Second; Atoms.pop_back()) {
    const Equation &Atom = Atoms.back();
    Nodes[Atom.A].Atoms.pop_back();
    Nodes[Atom.B].Atoms.pop_back();
    AtomsOfVariable[Atom.Why->variable()].pop_back();
  }
  for (; Nodes.size() > Scopes.back().First; Nodes.pop_back()) {
    for (NodeId Argument : Nodes.back().Arguments)
      Nodes[Argument].Parents.pop_back();
    NodeOf.erase(Nodes.back().T);
  }
  Scopes.pop_back();
}

} // namespace proviso::solver
