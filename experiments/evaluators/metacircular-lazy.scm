; Call by need: operands travel as thunks, which are forced where a value is needed.
(load "parts/metacircular.scm")

(define (thunk? object) (and (vector? object) (eq? (vector-ref object 0) 'thunk)))

(define (passed operand environment) (vector 'thunk (delay (needed operand environment))))

(define (needed expression environment)
  (let ((result (evaluate expression environment)))
    (if (thunk? result) (force (vector-ref result 1)) result)))

(drive run show-value)
