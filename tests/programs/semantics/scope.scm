; A free name in a returned procedure.
(define rate 1)
(define (scaler rate) (lambda (x) (* x rate)))
((scaler 3) 5)
; variant: lexical snapshot lazy name reference copy-restore
; expect: 15
; variant: dynamic dynamic,lazy dynamic,name dynamic,reference dynamic,copy-restore
; expect: 5
; ---
; A tail call keeps its caller's bindings.
(define (whose) owner)
(define (claim owner) (whose))
(claim 'caller)
; variant: lexical snapshot
; expect error: unbound-variable
; variant: dynamic
; expect: caller
; ---
; A snapshot misses later definitions, and keeps its own assignments from call to call.
(define total 10)
(define (bump) (set! total (+ total 1)) total)
(define total 20)
(bump)
(list (bump) total)
; variant: lexical dynamic
; expect: (22 22)
; variant: snapshot
; expect: (12 20)
; ---
; Under snapshot scope, only a procedure declared with a name sees itself.
(define down (lambda (n) (if (= n 0) 'done (down (- n 1)))))
(down 2)
; variant: lexical dynamic
; expect: done
; variant: snapshot
; expect error: unbound-variable
; ---
; The library binds nothing that the program can see, and hides nothing from it.
(define (shift list f items procedure) (map (lambda (x) (+ x list f items procedure)) '(1 2)))
(shift 10 20 30 40)
; variant: lexical dynamic snapshot dynamic,lazy
; expect: (101 102)
; ---
; A parameter may hide a built-in that has been inlined.
(define (head p) (car p))
(define (trick car) (head '(1 2)))
(list (head '(1 2)) (trick cdr))
; variant: lexical
; expect: (1 1)
; variant: dynamic
; expect: (1 (2))
; ---
; Far callers' variables are still shared, after their frames have been summarised.
(define (ping n) (if (= n 0) (set! mark 'changed) (let ((m (- n 1))) (pong m))))
(define (pong k) (ping k))
(define (start mark) (ping 200) mark)
(start 'original)
; variant: dynamic dynamic,reference dynamic,sequential dynamic,loose dynamic,lazy
; expect: changed
