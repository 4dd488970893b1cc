proviso_add_unit_test(proviso-core-tests
  SOURCES IntegerTest.cpp RandomSearchTest.cpp SearchTest.cpp TermsTest.cpp
  LIBRARIES proviso-solver proviso-llvm-support)
