// RUN: not %verify %arg-reprot=x %s 2>&1 | FileCheck %s --check-prefix=TYPO
// TYPO: error: proviso: unknown option 'reprot'; did you mean 'report'?
// RUN: not %verify %arg-check=narowing %s 2>&1 | FileCheck %s --check-prefix=KIND
// KIND: invalid value 'narowing' for option 'check': {{.*}} did you mean 'narrowing'?
// RUN: not %verify %arg-effort=0 %arg-all=1 %arg-cache %s 2>&1 | FileCheck %s --check-prefix=VALUE
// VALUE: invalid value '0' for option 'effort': expected a number from 1
// VALUE: option 'all' takes no value
// VALUE: option 'cache' needs a value, as in 'cache=DIR'

// RUN: %verify %arg-function=sum %s 2>&1 | count 0
// RUN: not %verify %arg-function=sum %arg-check=unsigned-overflow %s 2>&1 | FileCheck %s --check-prefix=WRAP
// WRAP: error: {{.*}} [proviso-overflow]
// RUN: not %verify %arg-function=summ %s 2>&1 | FileCheck %s --check-prefix=ABSENT
// ABSENT: error: proviso: this file defines no function or lemma 'summ'; did you mean 'sum'?
// RUN: %verify %arg-function=summ %arg-allow-absent %s

// A function without annotations is verified when it is asked for.
// RUN: %verify %s
// RUN: not %verify %arg-all %s 2>&1 | FileCheck %s --check-prefix=BARE
// RUN: not %verify %arg-function=ratio %s 2>&1 | FileCheck %s --check-prefix=BARE
// BARE: error: {{.*}} [proviso-division]

// RUN: %verify %arg-verbose %s 2>&1 | FileCheck %s --check-prefix=VERBOSE
// VERBOSE: remark: 'sum' proved: {{[0-9]+}} obligation

// RUN: rm -rf %t && %verify %arg-dump-smt=%t/smt %arg-dump-ir=%t/ir %s
// RUN: grep -q check-sat %t/smt/options-*.sum.*.postcondition.smt2
// RUN: test -s %t/ir/options-*.sum.ir

/*@ ensures \result <= a + b; */
unsigned sum(unsigned a, unsigned b) { return a + b; }

unsigned ratio(unsigned a, unsigned b) { return a / b; }
