; skip: --collect-always
(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
(count 300000)
; variant: lexical dynamic snapshot lazy reference copy-restore
; expect: 300000
; ---
; A chain of thunks is forced on the machine's stack.
; skip: --collect-always
(define (pile n total) (if (= n 0) total (pile (- n 1) (+ total 2))))
(pile 300000 0)
; variant: lazy
; expect: 600000
; ---
; Tail calls take no space, even through `let` and between procedures under dynamic scope.
; flags: --memory 8
; skip: --collect-always
; skip: --no-optimise
(define (tick n) (if (= n 0) 'done (let ((m (- n 1))) (tock m))))
(define (tock k) (tick k))
(tick 1000000)
; variant: lexical dynamic
; expect: done
; ---
; flags: --memory 16
; skip: --collect-always
(define (runaway) (cons 1 (runaway)))
(runaway)
; expect limit: memory
; ---
; flags: --fuel 1000
((lambda (f) (f f)) (lambda (f) (f f)))
; variant: lexical dynamic snapshot lazy name
; expect limit: fuel
; ---
; A continuation captured deep in the stack can be entered again and again.
(define again #f)
(define rounds 0)
(define (dig n) (if (= n 0) (call/cc (lambda (k) (set! again k) 0)) (+ 1 (dig (- n 1)))))
(let ((result (dig 500)))
  (set! rounds (+ rounds 1))
  (if (< rounds 3) (again rounds) result))
; expect: 502
; ---
; A collection may fall due just as a built-in returns to a stack that has all been captured.
(list (call/cc (lambda (k) (make-vector 1 0))))  ; expect: (#(0))
(do ((i 0 (+ i 1))) ((= i 2000) i) (call/cc (lambda (k) (make-vector 1000 0))))  ; expect: 2000
