; An inlined built-in notices a new value, even in the middle of a procedure.
(define (f) (let ((before (+ 5 3))) (set! + -) (list before (+ 5 3))))
(f)
; variant: lexical dynamic
; expect: (8 2)
; ---
; Small integers and one-word floats overflow into their larger kinds.
(define (sum a b) (+ a b))
(define (product a b) (* a b))
(list (sum 2305843009213693951 1) (product 4294967296 4294967296) (= (product 1e60 1e60) (expt 1e60 2))
      (product -1.0 0.0) (abs -2305843009213693952) (modulo -7 2) (remainder -7 2) (quotient -7 2))
; expect: (2305843009213693952 18446744073709551616 #t -0.0 2305843009213693952 1 -1 -3)
