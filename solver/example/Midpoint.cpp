// Asks the solver whether two ways to find a midpoint can overflow an int.

#include "proviso/Solver.h"

#include <iostream>

using namespace proviso::solver;

int main() {
  Terms Arena;
  Range Index{0, 2147483647};
  Term Low = Arena.constant("low", Sort::Int, Index);
  Term High = Arena.constant("high", Sort::Int, Index);
  Term Half =
      Arena.make(Op::Div, {Arena.make(Op::Sub, {High, Low}), Arena.number(2)});

  Solver Prover(Arena);
  Prover.add(Arena.make(Op::Le, {Low, High}));
  for (auto [Text, Sum] :
       {std::pair{"low + (high - low) / 2", Arena.make(Op::Add, {Low, Half})},
        std::pair{"low + high", Arena.make(Op::Add, {Low, High})}}) {
    Result R =
        Prover.prove(Arena.make(Op::Le, {Sum, Arena.number(*Index.High)}));
    std::cout << Text;
    if (R.Verdict == Answer::Unsat)
      std::cout << " fits\n";
    else if (R.Verdict == Answer::Sat)
      std::cout << " overflows for low = "
                << Arena.valueOf(*Prover.valueOf(Low)).str()
                << ", high = " << Arena.valueOf(*Prover.valueOf(High)).str()
                << "\n";
    else
      std::cout << " is not settled: " << R.Reason << "\n";
  }
}
