; A procedure outlives the call that made it. Does it still have that call's `n`?
(define n 100)
(define (make-adder n)
  (lambda (x) (+ x n)))

((make-adder 1) 2)
