; Equations in which a variable repeats lie outside Friedman's fragment.
; RUN: %proviso-smt --effort=1 %s | FileCheck %s --match-full-lines
(declare-const x String)
(declare-const y String)
(check-sat-assuming ((not (distinct (str.++ x "a") (str.++ "b" x)))))
; CHECK: unsat
(check-sat-assuming ((not (=> (> (str.len x) 4) (distinct (str.++ x "ab") (str.++ "ba" x))))))
; CHECK-NEXT: sat
(assert (= (str.++ x "ab" x) (str.++ y "ba" y)))
(assert (= (str.++ x y y) (str.++ y y x)))
(assert (distinct (str.++ x y) (str.++ y x)))
(check-sat)
; CHECK-NEXT: {{unsat|unknown}}
