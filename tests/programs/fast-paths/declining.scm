; Each fast path must give way when what it counted on has changed.

; A thunk is not looked into before its turn.
(define x 1)
(define (sum a b) (+ a b))
(list (sum (begin (set! x 10) 0) (+ x 0)) (sum (+ x 0) (begin (set! x 20) 0)))
; variant: lazy name strict
; expect: (10 10)
; variant: lazy,right strict,right
; expect: (20 20)
; ---
(define x 1)
(define (sum a b c) (+ a b c))
(sum (+ x 0) (begin (set! x 10) 0) (* x 2))
; variant: lazy
; expect: 21
; variant: lazy,right
; expect: 12
; ---
(define (hold x) (lambda () x))
(define held (hold (- 2 1)))
(define - +)
(held)
; variant: lazy
; expect: 3
; ---
; One call site meets procedures of every kind.
(define (call f) (f 1 2))
(define (with-definition a b) (define c 3) (list a b c))
(map call (list + (lambda (a b) a) (lambda (a b) b) (lambda all all) with-definition cons))
; variant: strict lazy dynamic
; expect: (3 1 2 (1 2) (1 2 3) (1 . 2))
; ---
(define (test n) (if (< n 2) (+ n n n) (* n n n)))
(define before (list (test 1) (test 2.5) (test 4611686018427387904)))
(set! < >)
(set! * list)
(list (cadr before) (> 0 (- (caddr before))) (test 1))
; variant: strict dynamic
; expect: (15.625 #t (1 1 1))
; ---
; Under dynamic scope, one variable is found by several ways in turn.
(define (get) x)
(define (near x) (get))
(define (between y) (get))
(define (far x) (between 0))
(define (late) (define seen (get)) (define x 'late) (list seen (get)))
(define x 'global)
(define (round n) (if (= n 0) '() (cons (list (near n) (far (- n)) (between 0) (late)) (round (- n 1)))))
(list-tail (round 20) 19)
; variant: dynamic,sequential
; expect: ((1 -1 global (global late)))
