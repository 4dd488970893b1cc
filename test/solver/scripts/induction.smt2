; Lemmas that take an induction, each beside a wrong twin.
; RUN: %proviso-smt --effort=1 %s | FileCheck %s --match-full-lines
(define-sort Row () (Array Int Int))
(define-fun-rec count ((a Row) (m Int) (n Int) (v Int)) Int
  (ite (<= n m) 0 (+ (count a m (- n 1) v) (ite (= (select a (- n 1)) v) 1 0))))

; Along a recursion.
(check-sat-assuming ((not (forall ((a Row) (n Int) (v Int)) (=> (<= 0 n) (<= 0 (count a 0 n v) n))))))
; CHECK: unsat
(check-sat-assuming ((not (forall ((a Row) (n Int) (v Int)) (=> (< 0 n) (< (count a 0 n v) n))))))
; CHECK-NEXT: sat
(check-sat-assuming ((not (forall ((a Row) (m Int) (n Int)) (=> (<= 0 m n) (= (count a 0 n 1) (+ (count a 0 m 1) (count a m n 1))))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (forall ((a Row) (m Int) (n Int)) (= (count a 0 n 1) (+ (count a 0 m 1) (count a m n 1)))))))
; CHECK-NEXT: sat

; With an accumulator, which the hypothesis has to follow.
(define-fun-rec sum ((n Int) (s Int)) Int (ite (<= n 0) s (sum (- n 1) (+ s n))))
(check-sat-assuming ((not (forall ((n Int) (s Int)) (=> (<= 0 n) (= (* 2 (sum n s)) (+ (* 2 s) (* n (+ n 1)))))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (forall ((n Int) (s Int)) (=> (<= 0 n) (= (* 2 (sum n s)) (+ (* 2 s) (* n n))))))))
; CHECK-NEXT: sat

; On an integer.
(define-fun heap ((a Row) (n Int)) Bool
  (forall ((i Int)) (=> (< 0 i n) (<= (select a i) (select a (div (- i 1) 2))))))
(check-sat-assuming ((not (forall ((a Row) (n Int) (i Int)) (=> (heap a n) (< 0 i n) (<= (select a i) (select a 0)))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (forall ((a Row) (n Int) (i Int)) (=> (heap a n) (< 0 i n) (<= (select a i) (select a 1)))))))
; CHECK-NEXT: sat

; A write outside the cells that a recursion reads needs no lemma.
(declare-const b Row)
(declare-const j Int)
(declare-const k Int)
(check-sat-assuming ((not (=> (<= k j) (= (count (store b j 1) 0 k 1) (count b 0 k 1))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (= (count (store b j 1) 0 k 1) (count b 0 k 1)))))
; CHECK-NEXT: sat

; Along a recursion that only axioms describe.
(declare-fun distance (Int Int) Int)
(assert (forall ((m Int) (n Int)) (=> (<= n m) (= (distance m n) 0))))
(assert (forall ((m Int) (n Int)) (=> (< m n) (= (distance m n) (+ (distance m (- n 1)) 1)))))
(check-sat-assuming ((not (forall ((m Int) (n Int) (s Int)) (= (distance m n) (distance (+ m s) (+ n s)))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (forall ((m Int) (n Int) (s Int)) (= (distance m n) (distance m (+ n s)))))))
; CHECK-NEXT: {{sat|unknown}}
