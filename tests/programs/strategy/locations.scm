; An assignment to a parameter may reach the caller's variable.
(define (double! n) (set! n (* 2 n)))
(let ((score 4)) (double! score) score)
; variant: strict lazy name
; expect: 4
; variant: reference copy-restore
; expect: 8
; ---
; Two parameters for one variable share at once, or are copied back from the left.
(define (bump! a b) (set! a (+ a 10)) (set! b (+ b 1)))
(let ((n 0)) (bump! n n) n)
; variant: strict
; expect: 0
; variant: reference
; expect: 11
; variant: copy-restore
; expect: 1
