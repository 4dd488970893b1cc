; RUN: %proviso-smt %s | FileCheck %s --match-full-lines
; RUN: %proviso-smt < %s | FileCheck %s --match-full-lines
(set-logic ALL)
(declare-const x Int)
(declare-const s String)
(declare-const a (Array Int Int))
(declare-fun f (Int) Int)
(define-fun twice ((n Int)) Int (* 2 n))
(assert (! (= (twice x) (- 6)) :named half))
(assert (! (= (str.++ "a" s) "ab""c\u{a}") :named tail))
(assert (= (f x) (select a x) 7))
(check-sat)
; CHECK: sat
(get-value (x (str.len s) (select a x)))
; CHECK-NEXT: ((x (- 3))
; CHECK-NEXT: ((str.len s) 4)
; CHECK-NEXT: ((select a x) 7))
(get-model)
; CHECK-NEXT: (
; CHECK-NEXT: (define-fun x () Int (- 3))
; CHECK-NEXT: (define-fun s () String "b""c\u{a}")
; CHECK-NEXT: (define-fun a () (Array Int Int) {{.*}}7{{.*}})
; CHECK-NEXT: (define-fun f ((x0 Int)) Int (ite (and true (= x0 (- 3))) 7 0))
; CHECK-NEXT: )
(push 1)
(declare-const y Int)
(assert (! (< 0 y x) :named positive))
(check-sat)
; CHECK-NEXT: unsat
(get-unsat-core)
; CHECK-NEXT: (half positive)
(pop 1)
(declare-const y Bool)
(check-sat-assuming (y (not y)))
; CHECK-NEXT: unsat
(check-sat)
; CHECK-NEXT: sat
