; A library's own names are apart from the program's, even when its macros mention them.
(define-library (counter)
  (export next! twice (rename peek current))
  (import (scheme base))
  (begin (define count 0)
         (define (peek) (list 'count count))
         (define (next!) (set! count (+ count 1)) count)
         (define-syntax twice (syntax-rules (do) ((_ do form) (begin form form (peek)))))))
(define-library (client)
  (export go)
  (import (prefix (only (counter) next!) c:) (rename (scheme base) (if whether)))
  (begin (define (go) (whether #t (c:next!) 0))))
(import (scheme base) (except (counter) next!) (client))
(define count 100)
(define (peek) 'mine)
(list (twice do (go)) (current) count (peek))
; variant: lexical dynamic
; expect: ((count 2) (count 2) 100 mine)
; ---
(define-library (a) (export) (begin (define secret 1)))
(import (a))
secret  ; expect error: unbound-variable
; ---
(import (no such))
; expect error: syntax
; expect message: there is no library (no such)
; ---
(cond-expand ((or chez (library (no such))) 1) ((and r7rs (not mit)) 2) (else 3))  ; expect: 2
; ---
; Local macros over nothing but definitions let those out, and stay in themselves.
(define (one) 'procedure)
(let-syntax ((one (syntax-rules () ((_) 1)))) (define x (one)))
(let-syntax () (define x 2) #f)  ; expect: #f
(list x (one))                   ; expect: (1 procedure)
; ---
(let ((... 0)) (let-syntax ((m (syntax-rules () ((_ a ...) ...)))) (m 1 2)))  ; expect: 2
; ---
(let ((x) (y 1)) (set! x y) x)  ; expect: 1
; ---
(cond-expand (chez 1) (else (car (features))))  ; expect: r7rs
