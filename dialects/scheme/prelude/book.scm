; Names that SICP and its readers take for granted.

(define true #t)
(define false #f)
(define nil '())

(define (identity x) x)

(define (%runtime-in-microseconds) (exact (round (* (runtime) 1000000))))

; The table of operations, as a list of (key . item).
(define %operations '())

(define (%put! key item) (set! %operations (cons (cons key item) %operations)))
(define (%get key) (let ((entry (assoc key %operations))) (and entry (cdr entry))))

(define (put operation type item) (%put! (list operation type) item))
(define (get operation type) (%get (list operation type)))
(define (put-coercion from to item) (%put! (list 'coercion from to) item))
(define (get-coercion from to) (%get (list 'coercion from to)))

; Section 3.4. Processes take turns of a few calls each, as `random` and hence the seed decide.
(define %waiting '())

(define (%run-another)
  (let ((chosen (list-ref %waiting (random (length %waiting)))))
    (set! %waiting (remove (lambda (other) (eq? other chosen)) %waiting))
    (chosen #f)))

(define (%start-turn) (%set-timer! %yield (+ 1 (random 4))))

(define (%yield)
  (%set-timer! #f 0)
  (%call/cc (lambda (resume) (set! %waiting (cons resume %waiting)) (%run-another)))
  (%start-turn))

(define (parallel-execute . thunks)
  (%call/cc
   (lambda (finish)
     (define (carry-on) (if (null? %waiting) (finish (if #f #f)) (%run-another)))
     (define (process thunk) (lambda (ignored) (%start-turn) (thunk) (%set-timer! #f 0) (carry-on)))
     (set! %waiting (map process thunks))
     (carry-on))))

; In the library the timer strikes only at calls, so nothing can come between this test and this set.
(define (make-serializer)
  (define busy #f)
  (define (acquire!) (if busy (acquire!) (set! busy #t)))
  (lambda (procedure)
    (lambda arguments
      (acquire!)
      (let ((result (apply procedure arguments)))
        (set! busy #f)
        result))))
