; The second operand fails, but nothing needs its value.
(define (first-of a b) a)

(first-of 1 (/ 1 0))
