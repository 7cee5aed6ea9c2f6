; MIT Scheme's hash tables. An entry is a pair, (key . value), which the table itself holds.

(define (make-hash-table . same)
  (if (and (pair? same) (memq (car same) (list eq? eqv?)))
      (make-strong-eqv-hash-table)
      (make-equal-hash-table)))

(define make-string-hash-table make-equal-hash-table)
(define make-eqv-hash-table make-strong-eqv-hash-table)
(define make-eq-hash-table make-strong-eqv-hash-table)
(define make-key-weak-eqv-hash-table make-strong-eqv-hash-table)

(define (hash-table-set! table key value) (set-cdr! (%entry! table key) value))

(define (hash-table-contains? table key) (pair? (%entry table key)))

(define (hash-table-ref/default table key default)
  (let ((entry (%entry table key))) (if entry (cdr entry) default)))

(define (hash-table-ref table key . handlers)
  (let ((entry (%entry table key)))
    (cond (entry (if (> (length handlers) 1) ((cadr handlers) (cdr entry)) (cdr entry)))
          ((pair? handlers) ((car handlers)))
          (else (%raise-error 'out-of-range "hash-table-ref finds no entry for" key)))))

(define (hash-table-update! table key f . handlers)
  (hash-table-set! table key (f (apply hash-table-ref table key handlers))))

(define (hash-table-update!/default table key f default)
  (hash-table-set! table key (f (hash-table-ref/default table key default))))

(define (hash-table->alist table) (alist-copy (%entries table)))
(define (hash-table-keys table) (map car (%entries table)))
(define (hash-table-values table) (map cdr (%entries table)))

(define (hash-table-fold table f total)
  (fold (lambda (entry total) (f (car entry) (cdr entry) total)) total (%entries table)))

(define (hash-table-walk table visit)
  (for-each (lambda (entry) (visit (car entry) (cdr entry))) (%entries table)))

(define hash-table-size hash-table-count)
(define hash-table-exists? hash-table-contains?)
(define hash-table-for-each hash-table-walk)
(define hash-table/put! hash-table-set!)
(define hash-table/get hash-table-ref/default)
(define hash-table/remove! hash-table-delete!)
(define hash-table/clear! hash-table-clear!)
(define hash-table/count hash-table-count)
(define hash-table/key-list hash-table-keys)
(define hash-table/datum-list hash-table-values)

; The two-dimensional table, of which a program has one.
(define %associations #f)

(define (%associations-of x)
  (if (not %associations) (set! %associations (make-strong-eqv-hash-table)))
  (let ((entry (%entry! %associations x)))
    (if (not (hash-table? (cdr entry))) (set-cdr! entry (make-strong-eqv-hash-table)))
    (cdr entry)))

(define (2d-put! x y value) (hash-table-set! (%associations-of x) y value))
(define (2d-get x y) (hash-table-ref/default (%associations-of x) y #f))
(define (2d-remove! x y) (hash-table-delete! (%associations-of x) y))
(define (2d-get-alist-x x) (hash-table->alist (%associations-of x)))
