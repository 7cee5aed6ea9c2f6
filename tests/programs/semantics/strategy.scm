(define (twice x) (list x x))
(twice (begin (display "*") 7))
; expect: (7 7)
; variant: strict lazy reference copy-restore dynamic,lazy snapshot,lazy
; expect output: *
; variant: name dynamic,name snapshot,name
; expect output: **
; ---
(define (first a . others) a)
(first 1 (/ 1 0))
; variant: strict reference copy-restore
; expect error: division-by-zero
; variant: lazy name
; expect: 1
; ---
(define (all . items) items)
(define x 1)
(all x (+ x 1))
; variant: strict lazy name reference copy-restore
; expect: (1 2)
; ---
; A delayed operand runs with the bindings of the place where it was written.
(define (inner doubled) (let ((v 100)) (+ v doubled)))
(define (outer v) (inner (* v 2)))
(outer 4)
; variant: lazy name dynamic,lazy dynamic,name snapshot,lazy
; expect: 108
; ---
; One variable, passed twice.
(define n 2)
(define (both a b) (set! a (* a 10)) (set! b (+ b 1)))
(both n n)
n
; variant: strict lazy name
; expect: 2
; variant: reference dynamic,reference snapshot,reference
; expect: 21
; variant: copy-restore dynamic,copy-restore snapshot,copy-restore
; expect: 3
; ---
; Copy-restore takes the value when the operand's turn comes.
(define n 1)
(define (pair a b) (list a b))
(pair n (begin (set! n 2) 0))
; variant: strict copy-restore
; expect: (1 0)
; variant: reference right
; expect: (2 0)
; ---
; The count of arguments is checked after the operands that are due.
((lambda () 0) (display "due"))
; expect error: arity
; variant: strict
; expect output: due
; variant: lazy name
; ---
; `or` evaluates what it tests once, even by name.
(or (begin (display "once") 5) 6)
; variant: strict lazy name
; expect output: once
; expect: 5
