; Where operands wait until they are needed, a conditional can be an ordinary procedure.
(define (unless condition usual exceptional)
  (if condition exceptional usual))

(define (factorial n)
  (unless (= n 0)
          (* n (factorial (- n 1)))
          1))

(factorial 5)
