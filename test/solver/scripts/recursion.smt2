; A recursive definition holds only where its recursion is known to end.
; RUN: %proviso-smt --effort=1 %s | FileCheck %s --match-full-lines
(declare-const k Int)
(declare-const a (Array Int Int))

(define-fun-rec tower ((n Int)) Int (+ (tower n) 1))
(check-sat-assuming ((not (< (tower k) k))))
; CHECK: {{sat|unknown}}

; A count down to zero says nothing below zero.
(define-fun-rec fact ((n Int)) Int (ite (= n 0) 1 (* n (fact (- n 1)))))
(check-sat-assuming ((not (= (fact 5) 120))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (> k 0) (= (fact k) (* k (fact (- k 1))))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (= (fact (- 1)) (- (fact (- 2)))))))
; CHECK-NEXT: {{sat|unknown}}

(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool))
  ((or (<= n 0) (odd (- n 1))) (and (> n 0) (even (- n 1)))))
(check-sat-assuming ((not (even 6))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (even 5))))
; CHECK-NEXT: sat

(define-fun-rec gcd ((x Int) (y Int)) Int (ite (= y 0) x (gcd y (mod x y))))
(check-sat-assuming ((not (= (gcd 12 18) 6))))
; CHECK-NEXT: unsat

; A walk ends if a terminator lies ahead.
(define-fun-rec len ((s (Array Int Int)) (i Int)) Int
  (ite (= (select s i) 0) 0 (+ 1 (len s (+ i 1)))))
(check-sat-assuming ((not (=> (and (<= 0 k) (= (select a k) 0)) (<= 0 (len a 0) k)))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (and (<= 0 k) (= (select a k) 0)) (= (len (store a (+ k 1) 7) 0) (len a 0))))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (and (<= 0 k) (= (select a k) 0)) (= (len a 0) k)))))
; CHECK-NEXT: sat
(check-sat-assuming ((not (<= 0 (len a 0)))))
; CHECK-NEXT: {{sat|unknown}}

; Few arguments are all tried.
(check-sat-assuming ((not (=> (<= 0 k 12) (< (fact k) 2147483648)))))
; CHECK-NEXT: unsat
(check-sat-assuming ((not (=> (<= 0 k 13) (< (fact k) 2147483648)))))
; CHECK-NEXT: {{sat|unknown}}
