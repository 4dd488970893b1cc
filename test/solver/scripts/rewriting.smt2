; Boyer and Moore's simplifier alone.
; RUN: %proviso-smt --effort=1 --procedure=boyer-moore %s | FileCheck %s --match-full-lines
(declare-sort Bag 0)
(declare-fun size (Bag) Int)
(declare-fun has (Bag Int) Bool)
(declare-fun drop (Bag Int) Bag)
(declare-fun next (Int) Int)
(declare-const b Bag)
(declare-const x Int)
(declare-const y Int)

; Products, and an equality that only arithmetic knows.
(check-sat-assuming ((not (=> (< 0 x y) (< (* x x) (* x y))))))
; CHECK: unsat
(check-sat-assuming ((not (=> (< x y) (< (* x x) (* x y))))))
; CHECK-NEXT: sat
(check-sat-assuming ((not (=> (<= x y x) (= (next x) (next y))))))
; CHECK-NEXT: unsat

; A linear rule applies only if its hypothesis is relieved.
(assert (forall ((c Bag) (v Int)) (=> (has c v) (< (size (drop c v)) (size c)))))
(check-sat-assuming ((not (=> (has b x) (< (size (drop b x)) (+ (size b) 1))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (has b y) (< (size (drop b x)) (+ (size b) 1))))))
; CHECK-NEXT: {{sat|unknown}}

; A pump is used as far as the goal reaches.
(assert (forall ((v Int)) (< v (next v))))
(check-sat-assuming ((not (< (+ x 2) (next (next (next x)))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (< (+ x 3) (next (next (next x)))))))
; CHECK-NEXT: {{sat|unknown}}
