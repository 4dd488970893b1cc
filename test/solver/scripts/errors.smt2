; An error names its place, and no check after it answers sat or unsat.
; RUN: not %proviso-smt %s | FileCheck %s
(declare-const x Int)
(assert (+ x true))
; CHECK: (error "line [[@LINE-1]] column 14: '+' expects Int, not Bool")
(check-sat)
; CHECK-NEXT: unknown
(reset)
(declare-const r Real)
; CHECK-NEXT: line [[@LINE-1]] column 18: 'Real' belongs to the theory of reals
(declare-const v (_ BitVec 8))
; CHECK-NEXT: theory of bit-vectors
(declare-datatypes ((List 0)) (((nil))))
; CHECK-NEXT: theory of datatypes
(assert (= "a" (seq.unit 97)))
; CHECK-NEXT: '=' expects String, not (Seq Int)
(assert (not))
; CHECK-NEXT: expected a function and its arguments
(assert x)
; CHECK-NEXT: unknown constant 'x'
(pop 1)
; CHECK-NEXT: more levels are popped than were pushed
(get-model)
; CHECK-NEXT: this needs a check that answered sat
(assert (and false
; CHECK-NEXT: line [[@LINE-1]] column 9: this '(' is never closed
