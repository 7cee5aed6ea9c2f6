; A procedure is handed to another that happens to use the same name, `n`.
(define (sum term n)
  (if (= n 0)
      0
      (+ (term n) (sum term (- n 1)))))

(define (sum-of-multiples n count)
  (sum (lambda (k) (* k n)) count))

(sum-of-multiples 10 3)
