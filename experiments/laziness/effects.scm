; Each operand prints its name when it is computed. One is used twice, and one never.
(define (noisy name value)
  (display name)
  value)

(define (double used unused)
  (+ used used))

(double (noisy 'a 1) (noisy 'b 2))
