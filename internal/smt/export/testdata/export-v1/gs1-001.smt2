; binstretch proof export, format 1
; Command: verify prove --algorithm three-bin --size 16 --claim gs1
; Claim: gs1
; Path: the premise of gs1 > GS1
; The answer "unsat" means: No valid instance takes this path and fails before its next turn.
;
; Sizes are real numbers. A bin's name stands for its load, x for an item, and reg for the register.
; bigA says that the opening has put a big item into A. A plain move only adds its item to a bin;
; any other move is a turn. After turn 2, the loads are A.2 and so on, and A.2.end after the plain
; moves that follow. Of those, x.2.B-1 is the last that goes into B, when the loads are A.2.B-1 and so on.

(set-logic QF_LRA)

(define-fun size () Real 16.0)
(define-fun capacity () Real 22.0)

; GS1 puts x into C, and changes nothing else.
(define-fun gs1.stays.C ((A Real) (B Real) (C Real) (bigA Bool) (bigB Bool) (bigC Bool) (reg Real) (x Real)) Bool
  ; GS1: everything into C
  (ite true (<= (+ C x) capacity) false))

; GS1 has no rule for x, or its rule overloads a bin.
(define-fun gs1.fails ((A Real) (B Real) (C Real) (bigA Bool) (bigB Bool) (bigC Bool) (reg Real) (x Real)) Bool
  ; GS1: everything into C
  (ite true (not (<= (+ C x) capacity)) true))

; The bins hold any packing that meets the premise of gs1.
(declare-const A.0 Real)
(declare-const B.0 Real)
(declare-const C.0 Real)
(declare-const bigA.0 Bool)
(declare-const bigB.0 Bool)
(declare-const bigC.0 Bool)
(declare-const reg.0 Real)
(assert (and (<= 0.0 A.0) (<= A.0 capacity)))
(assert (and (<= 0.0 B.0) (<= B.0 capacity)))
(assert (and (<= 0.0 C.0) (<= C.0 capacity)))
(assert (<= 26.0 (+ A.0 B.0)))
(declare-const x.start.A1 Real)
(assert (and (<= 0.0 x.start.A1) (<= x.start.A1 size)))
(assert (<= x.start.A1 A.0))
(assert (=> bigA.0 (< 6.0 x.start.A1)))
(declare-const x.start.B1 Real)
(assert (and (<= 0.0 x.start.B1) (<= x.start.B1 size)))
(assert (<= x.start.B1 B.0))
(assert (=> bigB.0 (< 6.0 x.start.B1)))
(declare-const x.start.C1 Real)
(assert (and (<= 0.0 x.start.C1) (<= x.start.C1 size)))
(assert (<= x.start.C1 C.0))
(assert (=> bigC.0 (< 6.0 x.start.C1)))

; GS1 makes any number of plain moves.
(declare-const C.1.end Real)
(declare-const bigC.1.end Bool)
(assert (and (<= C.0 C.1.end) (=> bigC.0 bigC.1.end)))

; Number 1 from the end among the items that go into C, or zero if there are fewer.
(declare-const C.1.C-1 Real)
(declare-const bigC.1.C-1 Bool)
(declare-const x.1.C-1 Real)
(assert (and (<= 0.0 x.1.C-1) (<= x.1.C-1 size)))
(assert (and (<= C.0 C.1.C-1) (=> bigC.0 bigC.1.C-1)))
(assert (and (and (<= (+ C.1.C-1 x.1.C-1) C.1.end) (=> bigC.1.C-1 bigC.1.end)) (and (= (+ C.1.C-1 x.1.C-1) C.1.end) (= bigC.1.C-1 bigC.1.end))))
(assert (ite (< 0.0 x.1.C-1) (gs1.stays.C A.0 B.0 C.1.C-1 bigA.0 bigB.0 bigC.1.C-1 0.0 x.1.C-1) (and (= C.1.C-1 C.0) (= bigC.1.C-1 bigC.0))))

; The algorithm fails on the next item.
(declare-const x.last Real)
(assert (and (< 0.0 x.last) (<= x.last size)))
(assert (gs1.fails A.0 B.0 C.1.end bigA.0 bigB.0 bigC.1.end 0.0 x.last))

; The volume of all items fits into the offline bins.
(assert (<= (+ (+ A.0 B.0 C.1.end) x.last) (* 3.0 size)))

(check-sat)
