; An operand that is not used need not have a value.
(define (first a b) a)
(first 'fine (car '()))
; variant: strict reference copy-restore
; expect error: wrong-type
; variant: lazy name need
; expect: fine
; ---
; By name, an operand is computed at each use.
(define (cube x) (* x x x))
(cube (begin (display "*") 2))
; expect: 8
; variant: strict lazy
; expect output: *
; variant: name
; expect output: ***
; ---
; Neither a definition nor a step of a body forces what it evaluates.
(define (same x) x)
(define kept (same (display "defined")))
(define (ignore x) x 'done)
(ignore (display "+passed"))
; expect: done
; variant: strict
; expect output: defined+passed
; variant: lazy name
