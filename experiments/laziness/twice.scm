; Each time that the operand is computed, it gives the next number.
(define count 0)
(define (next!) (set! count (+ count 1)) count)
(define (twice x) (list x x))
(twice (next!))
