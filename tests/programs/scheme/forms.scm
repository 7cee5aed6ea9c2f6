(list (let* ((a 1) (a (+ a 1))) a)
      (letrec ((up (lambda (n) (if (= n 3) n (up (+ n 1)))))) (up 0))
      (let sum ((n 4) (total 0)) (if (= n 0) total (sum (- n 1) (+ total n))))
      (do ((i 0 (+ i 1)) (seen '() (cons i seen))) ((= i 3) seen))
      (case (* 2 3) ((1 2) 'low) ((5 6) 'high) (else 'other))
      (cond ((assv 2 '((1 . a) (2 . b))) => cdr) (else 'none))
      (and 1 2) (or #f 3) (when #t 4) (unless #f 5)
      `(1 ,(+ 1 1) ,@(list 3 4) . 5)
      (stream-car (stream-cdr (cons-stream 1 (cons-stream 2 (car '())))))
      ((lambda (a . rest) rest) 1 2 3))
; variant: lexical dynamic lazy name reference copy-restore right sequential
; expect: (2 3 10 (2 1 0) high b 2 3 4 5 (1 2 3 4 . 5) 2 (2 3))
; ---
(let ((x 1) (x 2)) x)
; expect error: syntax
; expect message: bound twice
; ---
(if)
; expect error: syntax
; expect message: expected (if TEST CONSEQUENT [ALTERNATIVE])
; ---
(error "too big:" 7 "cm")
; expect error: user
; expect message: too big: 7 "cm"
; ---
(define trail '())
(define (note x) (set! trail (cons x trail)))
(list (guard (e ((symbol? e) e))
        (dynamic-wind (lambda () (note 'in)) (lambda () (raise 'out)) (lambda () (note 'left))))
      trail
      (guard (e (#t (error-object? e))) (car 0)))
; expect: (out (left in) #t)
; ---
(define table (make-equal-hash-table))
(for-each (lambda (n) (hash-table-update!/default table (list (modulo n 20)) 1+ 0)) (iota 60))
(hash-table-delete! table '(0))
(list (hash-table-count table) (hash-table-ref/default table '(7) #f))
; expect: (19 3)
; ---
(define total 0)
(define protect (make-serializer))
(define (add-one) (set! total (+ (identity total) (identity 1))))
(apply parallel-execute (make-list 20 (protect add-one)))
total
; expect: 20
; ---
(define (countdown n) (if (= n 0) (delay 'done) (delay-force (countdown (- n 1)))))
(define chain (countdown 300000))
(force chain)
; flags: --memory 8
; skip: --collect-always
; expect: done
; ---
; Each link of a chain is computed once, whichever end is forced first.
(define inner (delay-force (begin (display "inner ") (delay (begin (display "last ") 1)))))
(define outer (delay-force (begin (display "outer ") inner)))
(let* ((a (force outer)) (b (force inner))) (display (list a b (force outer))) (newline))
; variant: lexical dynamic snapshot
; expect output: outer inner last (1 1 1)
; ---
(define endless (delay-force endless))
(force endless)
; flags: --fuel 1000
; expect limit: fuel
; ---
(list (string-downcase "ΟΔΟΣ Σ") (string-upcase "straße İ") (char-foldcase #\ς))
; expect: ("οδος σ" "STRASSE İ" #\σ)
(string-length (string-downcase "İ"))  ; expect: 2
(map + '(1 2) 5)                       ; expect error: wrong-type
; ---
; A process may start others, and waits for them.
(define done '())
(define protect (make-serializer))
(define (job name) (protect (lambda () (set! done (cons name done)))))
(parallel-execute (job 1) (lambda () (parallel-execute (job 2) (job 3)) ((job 4))) (job 5) (job 6))
(list (sort done <) (and (memv 2 (memv 4 done)) (memv 3 (memv 4 done)) #t))
; expect: ((1 2 3 4 5 6) #t)
; ---
; Leaving parallel-execute ends its processes.
(define turns 0)
(define (spin) (set! turns (+ turns 1)) (spin))
(call/cc (lambda (leave) (parallel-execute spin (lambda () (leave #f)) spin)))
(let ((before turns)) (for-each - (iota 100)) (= before turns))
; flags: --fuel 100000
; expect: #t
