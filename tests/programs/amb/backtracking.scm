; variant: amb amb,dynamic amb,lazy amb,reference amb,snapshot sicp
(let ((x (amb 1 2 3)) (y (amb 4 5 6)))
  (require (= (* x y) 10))
  (list x y))
; expect: (2 5)
; ---
; variant: amb
(define undone 0)
(define kept 0)
(let ((x (amb 1 2 3)))
  (set! undone (+ undone 1))
  (permanent-set! kept (+ kept 1))
  (require (= x 3))
  (list undone kept))
; expect: (1 3)
; ---
; variant: amb
(define found '())
(if-fail (let ((x (amb 1 2 3 4)))
           (require (even? x))
           (permanent-set! found (cons x found))
           (amb))
         found)
; expect: (4 2)
; ---
; variant: amb sicp
(amb 1 2 3 4)  ; expect: 1
try-again      ; expect: 2
(try-again)    ; expect: 3
(amb)          ; expect: 4
try-again      ; expect error: user
; expect message: no more values
; ---
; A new problem gives up the choices of the last.
; variant: amb
(amb 1 2)
(require #f)
; expect: 1
; expect error: user
; ---
; Those of a definition stay open.
; variant: amb
(define x (amb 1 2 3 4 5))
(define square (* x x))
(require (odd? x))
(amb 'left 'right)   ; expect: left
(require (> x 1))
square     ; expect: 9
try-again  ; expect: 25
; ---
; variant: amb
(define (from n) (amb n (from (+ n 1))))
(let ((n (from 0))) (require (= n 3000)) n)
; expect: 3000
; ---
; Going back enters and leaves dynamic extents.
; variant: amb
(define depth 0)
(let ((x (fluid-let ((depth 1))
           (guard (problem (#t 'caught))
             (if (amb #t #f) depth (car depth))))))
  (require (symbol? x))
  (list x depth))
; expect: (caught 0)
; ---
; variant: amb
(permanent-set! 1 2)  ; expect error: syntax
; ---
; A program may bring its own.
; variant: sicp
(define (require p) (if (not p) (amb)))
(define (amb-of items) (require (pair? items)) (amb (car items) (amb-of (cdr items))))
(let ((x (amb-of '(1 2 3)))) (require (> x 2)) x)
; expect: 3
; ---
(amb 1 2)
; expect error: unbound-variable
