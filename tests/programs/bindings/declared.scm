; A parameter may choose its own strategy.
(define (noisy) (display "*") 1)
(define (f a (b lazy) (c lazy-memo) (d lazy)) (+ a a b b c c))
(f (noisy) (noisy) (noisy) (car '()))
; variant: strict dynamic
; expect output: ****
; expect: 6
; ---
(define (f (a strict) b) 0)
(f (display "strict") (display "lazy"))
; variant: lazy
; expect output: strict
; expect: 0
; ---
(define (next) (+ x 1))
(define (f (x lazy)) (next))
(f (* 2 3))
; variant: dynamic
; expect: 7
; ---
(define (f (x eventually)) x)  ; expect error: syntax
; ---
; A variable declared dynamic, in a lexical program.
(define (show) (list width margin))
(define-dynamic width 80)
(define margin 0)
(define (narrowly width margin) (show))
(define (later width) (lambda () width))
(list (show) (narrowly 40 2) (let ((width (+ width 1))) (set! width (* 2 width)) (show))
      ((later 1)) (show))
; variant: lexical reference right
; expect: ((80 0) (40 0) (162 0) 80 (80 0))
; ---
(define-dynamic level 'outer)
(define (rest-of . level) (now))
(define (now) level)
(list (call/cc (lambda (out) (let ((level 'inner)) (out (now))))) (rest-of 1 2) (now))
; expect: (inner (1 2) outer)
; ---
(define (f) (define-dynamic x 1) x)  ; expect error: syntax
