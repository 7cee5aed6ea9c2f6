; Big integers: a Fibonacci number and a factorial, a step at a time.
(define (fib n a b) (if (= n 0) a (fib (- n 1) b (+ a b))))
(define (factorial n product) (if (= n 0) product (factorial (- n 1) (* product n))))
(display (remainder (+ (fib 100000 0 1) (factorial 20000 1)) 1000000007)) (newline)
