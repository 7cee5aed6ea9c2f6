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
; ---
(define-values (a b . others) (values 1 2 3))
(define-values (c) (values 4))
(list a b others c)
; variant: lexical dynamic snapshot lazy
; expect: (1 2 (3) 4)
; ---
; Local macros' private names are not mistaken for those of a snapshot's copies.
(let-syntax ((one (syntax-rules () ((_) 1)))) (define (f) (one)))
(f)
; variant: snapshot
; expect: 1
