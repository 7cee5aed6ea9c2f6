; A free variable is sought where the procedure was made, or where it is called.
(define (greeting) name)
(define (greet name) (greeting))
(greet 'caller)
; variant: lexical snapshot lexical,lazy snapshot,name
; expect error: unbound-variable
; variant: dynamic dynamic,lazy dynamic,name dynamic,reference dynamic,copy-restore
; expect: caller
; ---
; A procedure that is passed down meets the receiver's names.
(define (twice n action) (action) (action))
(define (tell n) (twice 2 (lambda () n)))
(tell 7)
; variant: lexical snapshot
; expect: 7
; variant: dynamic
; expect: 2
; ---
; A procedure that is passed up has left its maker's frame behind.
(define rate 100)
(define (scaler rate) (lambda (x) (* rate x)))
((scaler 3) 2)
; variant: lexical snapshot
; expect: 6
; variant: dynamic
; expect: 200
; ---
; A snapshot sees no later definition.
(define colour 'red)
(define (paint) colour)
(define colour 'blue)
(paint)
; variant: lexical dynamic
; expect: blue
; variant: snapshot
; expect: red
; ---
; What a snapshot assigns lasts from call to call, and only in its copy.
(define total 0)
(define (add! n) (set! total (+ total n)) total)
(add! 5)
(list (add! 5) total)
; variant: lexical dynamic
; expect: (10 10)
; variant: snapshot
; expect: (10 0)
; ---
; A named procedure sees itself under every scope.
(define (halve n) (if (odd? n) n (halve (/ n 2))))
(halve 96)
; variant: lexical dynamic snapshot
; expect: 3
