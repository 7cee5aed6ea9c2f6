; The numeric procedures that are simplest in terms of the others.

(define (floor/ n d) (values (floor-quotient n d) (floor-remainder n d)))
(define (truncate/ n d) (values (quotient n d) (remainder n d)))

(define (exact-integer-sqrt n) (let ((root (%integer-sqrt n))) (values root (- n (square root)))))

; The simplest ratio in an interval shares the continued fraction of its ends as far as they agree.
(define (%simplest low high)
  (let ((whole (floor low)))
    (cond ((not (< whole low)) whole)
          ((< whole (floor high)) (+ whole 1))
          (else (+ whole (/ (%simplest (/ (- high whole)) (/ (- low whole)))))))))

(define (rationalize x tolerance)
  (let ((low (- x (abs tolerance))) (high (+ x (abs tolerance))))
    (cond ((positive? low) (%simplest low high))
          ((negative? high) (- (%simplest (- high) (- low))))
          (else (if (exact? low) 0 0.0)))))
