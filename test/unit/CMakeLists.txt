proviso_add_unit_test(proviso-driver-tests
  SOURCES CommandsTest.cpp ProofCacheTest.cpp
  LIBRARIES proviso-driver)
