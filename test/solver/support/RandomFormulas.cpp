#include "test/solver/support/RandomFormulas.h"

#include "test/solver/support/BruteForce.h"

namespace proviso::solver::test {

RandomFormulas::RandomFormulas(Terms &Arena, unsigned Seed, Language Allowed)
    : Arena(Arena), Random(Seed), Allowed(Allowed) {
  if (!Allowed.Sequences) {
    for (const char *Name : {"x", "y", "z"})
      Integers.push_back(Arena.constant(Name, Sort::Int, {-4, 4}));
    return;
  }
  Integers.push_back(Arena.constant("x", Sort::Int, {-1, 2}));
  for (const char *Name : {"a", "b", "c"})
    Sequences.push_back(
        Arena.constant(Name, Arena.sequenceSort(Sort::Int), {0, 1}));
}

std::vector<Term> RandomFormulas::constants() const {
  std::vector<Term> All = Integers;
  All.insert(All.end(), Sequences.begin(), Sequences.end());
  return All;
}

Term RandomFormulas::integer(int Depth) {
  if (Depth <= 0)
    return between(0, 3) > 0 ? oneOf(Integers) : number(-2, 4);
  switch (between(0, 8)) {
  case 0:
    return Arena.make(between(0, 1) ? Op::Div : Op::Mod,
                      {integer(Depth - 1), number(2, 5)});
  case 1:
    return Arena.make(Op::Ite, {formula(0), integer(0), integer(Depth - 1)});
  case 2:
  case 3:
    return Arena.make(Op::Mul, {Allowed.Products ? integer(0) : number(-4, 4),
                                integer(Depth - 1)});
  case 4:
    return integer(0);
  default:
    return Arena.make(Op::Add, {integer(Depth - 1), integer(Depth - 1)});
  }
}

Term RandomFormulas::sequence(int Depth) {
  if (Depth <= 0)
    return between(0, 2) > 0 ? oneOf(Sequences)
                             : Arena.make(Op::Unit, {integer(0)});
  switch (between(0, 5)) {
  case 0:
    return Arena.make(Op::Extract,
                      {sequence(Depth - 1), integer(0), integer(0)});
  case 1:
    return Arena.make(Op::Update,
                      {sequence(Depth - 1), integer(0), number(0, 1)});
  case 2:
    return sequence(0);
  default:
    return Arena.make(Op::Concat, {sequence(Depth - 1), sequence(Depth - 1)});
  }
}

Term RandomFormulas::sequenceAtom() {
  Term S = sequence(between(0, 2)), I = integer(0);
  Term Inside = Arena.make(Op::Lt, {I, Arena.make(Op::Length, {S})});
  switch (between(0, 4)) {
  case 0:
    return Arena.make(Op::Sorted, {S});
  case 1:
    return Inside;
  case 2:
    return Arena.make(
        Op::And,
        {Arena.make(Op::Le, {Arena.number(0), I}), Inside,
         Arena.make(Op::Eq, {Arena.make(Op::Nth, {S, I}), number(0, 1)})});
  default:
    return Arena.make(Op::Eq, {S, sequence(1)});
  }
}

Term RandomFormulas::quantified(int Depth) {
  Term V = Arena.variable("v", Sort::Int, {-3, 3});
  Integers.push_back(V);
  Term Body = formula(Depth - 1);
  Integers.pop_back();
  return Arena.bind(between(0, 1) ? Op::Forall : Op::Exists, {&V, 1}, Body);
}

Term RandomFormulas::formula(int Depth) {
  if (Depth <= 0)
    return Allowed.Sequences ? sequenceAtom()
                             : Arena.make(between(0, 2) ? Op::Le : Op::Eq,
                                          {integer(between(1, 2)), integer(0)});
  switch (between(0, Allowed.Quantifiers ? 7 : 4)) {
  case 0:
    return Arena.make(Op::Not, {formula(Depth - 1)});
  case 1:
    return Arena.make(Op::Or, {formula(Depth - 1), formula(Depth - 1)});
  case 2:
    return Arena.make(Op::Eq, {formula(Depth - 1), formula(0)});
  case 3:
    return Arena.make(Op::And, {formula(Depth - 1), formula(0)});
  case 4:
    return formula(0);
  default:
    return quantified(Depth);
  }
}

Term RandomFormulas::problem() {
  std::vector<Term> Parts;
  for (Term S : Sequences)
    Parts.push_back(
        Arena.make(Op::Le, {Arena.make(Op::Length, {S}),
                            Arena.number(BruteForce::LongestSequence)}));
  for (int Left = between(2, 4); Left > 0; --Left)
    Parts.push_back(formula(Allowed.Quantifiers ? 3 : between(0, 2)));
  return Arena.make(Op::And, Parts);
}

} // namespace proviso::solver::test
