((lambda (a b c) 'done) (display 1) (display 2) (display 3))
; expect: done
; variant: left
; expect output: 123
; variant: right
; expect output: 321
; ---
(define size 'outer)
(define (measure) (define before size) (define size 'inner) before)
(measure)
; variant: simultaneous
; expect error: unassigned-variable
; variant: sequential
; expect: outer
; ---
(car (cons 'head (/ 1 0)))
; variant: eager
; expect error: division-by-zero
; variant: delayed
; expect: head
; ---
(if '() 'true 'false)
; variant: false-only
; expect: true
; variant: false-or-nil
; expect: false
; variant: boolean
; expect error: wrong-type
; ---
((lambda (wanted) wanted) 1 2)
; variant: exact exact,lazy
; expect error: arity
; variant: loose loose,lazy
; expect: 1
; ---
(list nowhere)
; variant: unbound=error
; expect error: unbound-variable
; variant: unbound=nil
; expect: (())
