; A tail call keeps the caller's bindings.
(define (last-step) depth)
(define (middle-step) (last-step))
(define (first-step depth) (middle-step))
(first-step 3)
; variant: dynamic
; expect: 3
; ---
; A delayed operand runs with the bindings of the place where it was written.
(define (receive operand where) operand)
(define (send where) (receive where 'receiver))
(send 'sender)
; variant: dynamic,lazy dynamic,name
; expect: sender
; ---
; Neither derived forms nor the library bind a name that a program can see.
(define (peek) (list value f rest))
(define (try value f rest) (or #f (map (lambda (ignored) (peek)) '(0))))
(try 1 2 3)
; variant: dynamic
; expect: ((1 2 3))
