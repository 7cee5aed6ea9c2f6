; Vectors: the sieve of Eratosthenes.
(define (count-primes limit)
  (let ((prime (make-vector limit #t)))
    (do ((i 2 (+ i 1))
         (count 0 (if (vector-ref prime i) (+ count 1) count)))
        ((= i limit) count)
      (if (vector-ref prime i)
          (do ((j (* i i) (+ j i))) ((>= j limit)) (vector-set! prime j #f))))))
(display (count-primes 3000000)) (newline)
