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
; variant: lexical dynamic lazy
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
; An imported variable is the library's own, not a copy.
(define-library (tally) (export total add!) (import (scheme base))
  (begin (define total 0) (define (add! n) (set! total (+ total n)))))
(define-library (relay) (export (rename total sum) add!) (import (tally)))
(import (relay))
(add! 5)
sum             ; expect: 5
(set! sum 0)    ; expect error: syntax
; expect message: sum is imported
; ---
; Defining an imported name leaves the library's variable alone.
(define-library (a) (export x get) (begin (define x 1) (define (get) x)))
(import (a))
(define x 2)
(list x (get))
; variant: lexical dynamic snapshot
; expect: (2 1)
; ---
; A library sees nothing of the program, and may define a standard name after using it.
(define (car x) 'mine)
(define-syntax if (syntax-rules () ((_ . parts) 'mine)))
(define outside 1)
(define-library (a) (export f g) (import (scheme base))
  (begin (define (f) (list (if #t (car '(1)) 0) (square 3))) (define (square x) 'own) (define (g) outside)))
(import (a))
(f)         ; expect: (1 own)
(square 3)  ; expect: 9
(g)         ; expect error: unbound-variable
; ---
(import (except (scheme base) car) (rename (only (scheme base) cdr) (cdr rest)))
(rest '(1 2))  ; expect: (2)
(cdr '(1 2))   ; expect: (2)
(car '(1 2))   ; expect error: unbound-variable
; ---
(import (prefix (scheme base) s:))
(s:define (f) (length 1))
(s:define (length x) (s:cond (#f 0) (s:else "own")))
(f)          ; expect: "own"
(if 1 2 3)   ; expect error: unbound-variable
; ---
(define-library (a) (export f) (import (only (scheme base) define)) (begin (define (f) (+ 1 2))))
(import (a))
(f)  ; expect error: unbound-variable
; ---
; Once a program has begun, an import hides nothing.
(define x '(1 2))
(import (only (scheme base) cdr))
(car x)  ; expect: 1
; ---
; What a library's macro defines for itself takes no name from the program.
(define-library (a) (export define-counter) (import (scheme base))
  (begin (define-syntax define-counter
           (syntax-rules () ((_ next) (begin (define n 0) (define (next) (set! n (+ n 1)) n)))))
         (define-counter private)))
(import (a))
(define n 'mine)
(define-counter one)
(define-counter two)
(list (one) (one) (two) n)  ; expect: (1 2 1 mine)
private                     ; expect error: unbound-variable
; ---
(define-library (a) (export f)
  (begin (define-macro (twice x) (list '+ x x)) (define-values (one two) (values 1 2)) (define (f y) (twice (+ y two)))))
(import (a))
(f 1)  ; expect: 6
; ---
(define (car x) 'mine)
(eval '(s:car '(1)) (environment '(prefix (only (scheme base) car) s:) '(only (scheme base) quote)))  ; expect: 1
(eval '(car '(1)) (environment '(scheme base)))  ; expect: 1
(eval '(car '(1)) system-global-environment)     ; expect: mine
; ---
(import (only (scheme write) car))
; expect error: syntax
; expect message: (scheme write) does not export car
; ---
(import (scheme nonsense))  ; expect error: syntax
; ---
(define-library (a) (export missing))
; expect error: syntax
; expect message: neither defines nor imports
; ---
(define (f) (import (scheme base)) 1)
; expect error: syntax
; expect message: import belongs at the top level
