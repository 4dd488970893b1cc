; Products, quotients and remainders of variables.
; RUN: %proviso-smt --effort=1 %s | FileCheck %s --match-full-lines
(declare-const x Int)
(declare-const y Int)
(check-sat-assuming ((not (=> (<= 0 x y) (<= (* x (+ x 1)) (* y (+ y 1)))))))
; CHECK: unsat
(check-sat-assuming ((not (=> (<= x y) (<= (* x (+ x 1)) (* y (+ y 1)))))))
; CHECK-NEXT: sat
(define-fun next () Int (mod (+ x 1) 4294967296))
(check-sat-assuming ((not (=> (<= 0 x 4294967294) (= (* next next) (+ (* x x) x x 1))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (and (<= 0 x) (< 0 y)) (<= (* (div x y) y) x)))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (and (<= 0 x) (< 0 y)) (< (mod x y) x)))))
; CHECK-NEXT: sat
