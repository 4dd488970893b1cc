// Each obligation of the report has its script, and those of one line are numbered in the
// report's order, even where a goal needs no solver.
// RUN: rm -rf %t && not %verify %arg-dump-smt=%t %s
// RUN: %proviso-smt %t/dump?smt-*.keep.*.postcondition.smt2 | grep -x unsat
// RUN: %proviso-smt %t/dump?smt-*.keep.*.postcondition.2.smt2 | grep -x sat

/*@ ensures \result == a; ensures \result > 0; */
int keep(int a) { return a; }
