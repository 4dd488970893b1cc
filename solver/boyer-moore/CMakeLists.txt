target_sources(proviso-solver PRIVATE
  AxiomaticRecursion.cpp
  Definitions.cpp
  Frames.cpp
  Induction.cpp
  Inductive.cpp
  Library.cpp
  Polynomials.cpp
  ProductTable.cpp
  Products.cpp
  Recursion.cpp
  Rewriter.cpp
  Simplifier.cpp
  Unfolding.cpp)
