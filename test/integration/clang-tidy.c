// REQUIRES: clang-tidy
// RUN: not clang-tidy -load %plugin -config='{Checks: "-*,misc-redundant-expression"}' %s -- | FileCheck %s
// RUN: clang-tidy -load %plugin -config='{Checks: "-*,misc-redundant-expression"}' %s -- -DBOUND=100

#ifndef BOUND
#define BOUND 2147483647
#endif

/*@ requires x <= BOUND; */
int next(int x) { return x + 1; }
// CHECK: :[[@LINE-1]]:28: error: {{.*}} [proviso-overflow]
