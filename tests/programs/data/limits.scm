(expt 10 (expt 10 10))  ; expect limit: memory
; ---
(make-vector (expt 10 12) 0)  ; expect limit: memory
; ---
; flags: --memory 16
(let grow ((n 3)) (grow (* n n)))  ; expect limit: memory
; ---
; flags: --memory 16
; skip: --collect-always
(define port (open-output-string))
(let fill () (write-string "more and more" port) (fill))  ; expect limit: memory
; ---
; A hundred pairs whose text would never end.
; flags: --fuel 100000
(display (do ((n 0 (+ n 1)) (x '() (cons x x))) ((= n 100) x)))  ; expect limit: fuel
; ---
; A macro that grows pays for its size, and not only for its few uses.
(define-syntax double (syntax-rules () ((_ part ...) (double part ... part ...))))
(double 1)
; flags: --fuel 1000 --memory 64
; expect limit: fuel
