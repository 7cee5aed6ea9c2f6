(- (begin (display "a") 5) (begin (display "b") 3))
; expect: 2
; variant: left
; expect output: ab
; variant: right
; expect output: ba
; ---
(define size 'outer)
(define (f) (define early size) (define size 'inner) (list early size))
(f)
; variant: simultaneous dynamic snapshot
; expect error: unassigned-variable
; variant: sequential dynamic,sequential snapshot,sequential
; expect: (outer inner)
; ---
(if '() 'yes 'no)
; variant: false-only
; expect: yes
; variant: false-or-nil
; expect: no
; variant: boolean
; expect error: wrong-type
; ---
(define b 'global)
(define (f a b) (list a b))
(list (f 1) (f 1 2 3))
; variant: exact
; expect error: arity
; variant: loose dynamic,loose snapshot,loose lazy,loose
; expect: ((1 global) (1 2))
; ---
(list nowhere)
; variant: unbound=error
; expect error: unbound-variable
; variant: unbound=nil
; expect: (())
; ---
(cdr (cons (car 'oops) 2))
; variant: eager
; expect error: wrong-type
; variant: delayed delayed,lazy delayed,dynamic
; expect: 2
; ---
(define (doubling n) (cons n (doubling (* n 2))))
(caddr (doubling 1))
; variant: delayed delayed,dynamic delayed,snapshot
; expect: 4
; ---
(define (upto n) (if (= n 0) '() (cons n (upto (- n 1)))))
(list (length (upto 3)) (map - (upto 2)) (equal? (upto 2) '(2 1)) (apply + (upto 3)) (upto 2))
; variant: eager delayed delayed,name
; expect: (3 (-2 -1) #t 6 (2 1))
; ---
; Pairs inside vectors are forced for printing and comparing too.
(define (boxed n) (vector (cons (+ n 1) (vector (cons n (* n 5))))))
(list (boxed 1) (equal? (boxed 2) (boxed 2)))
; variant: eager delayed
; expect: (#((2 . #((1 . 5)))) #t)
