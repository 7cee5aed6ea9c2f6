(define (spin) (spin))
(spin)
; flags: --fuel 5000
; variant: lexical dynamic snapshot lazy
; expect limit: fuel
; ---
(define (dig) (list (dig)))
(dig)
; flags: --memory 16
; skip: --collect-always
; expect limit: memory
; ---
; A loop runs in constant space.
(define (count-down n) (if (= n 0) 'landed (count-down (- n 1))))
(count-down 2000000)
; flags: --memory 16
; skip: --collect-always
; variant: lexical dynamic snapshot
; expect: landed
; ---
; Recursion is as deep as memory, and looking up a name does not slow with depth.
(define (ones n) (if (= n 0) 0 (+ one (ones (- n 1)))))
(let ((one 1)) (ones 300000))
; skip: --collect-always
; variant: dynamic
; expect: 300000
; ---
; A long chain of thunks is forced without the C++ stack.
(define (tally n sum) (if (= n 0) sum (tally (- n 1) (+ sum 2))))
(tally 300000 0)
; skip: --collect-always
; variant: lazy
; expect: 600000
