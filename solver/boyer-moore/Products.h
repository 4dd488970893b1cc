// Products, quotients and remainders of variables, in the search. As in Boyer
// and Moore's procedure, a product is one more multiplicand, and linear facts
// about it are added when they are needed. The candidate tells which are.

#ifndef PROVISO_SOLVER_BOYER_MOORE_PRODUCTS_H
#define PROVISO_SOLVER_BOYER_MOORE_PRODUCTS_H

#include "solver/search/Theory.h"

namespace proviso::solver {

std::unique_ptr<Theory> makeProductTheory();

} // namespace proviso::solver

#endif
