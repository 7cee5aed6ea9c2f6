; MIT Scheme's hash tables: a vector of association lists, which doubles as it fills.

(define %table-type #f)

(define (%the-table-type)
  (if (not %table-type) (set! %table-type (%record-type 'hash-table '(same? count buckets))))
  %table-type)

(define (%table-part table part) (%field table (%the-table-type) part 'hash-table))
(define (%set-table-part! table part value) (%set-field! table (%the-table-type) part 'hash-table value))

(define (%make-table same?) (%record (%the-table-type) same? 0 (make-vector 8 '())))
(define (make-equal-hash-table . size) (%make-table equal?))
(define (make-strong-eqv-hash-table . size) (%make-table eqv?))
(define make-hash-table make-equal-hash-table)
(define make-string-hash-table make-equal-hash-table)
(define make-eqv-hash-table make-strong-eqv-hash-table)
(define make-eq-hash-table make-strong-eqv-hash-table)

(define (hash-table? object) (%record? object (%the-table-type)))
(define (hash-table-count table) (%table-part table 'count))
(define (hash-table-size table) (hash-table-count table))

(define (%index-of table key)
  (%bucket key (vector-length (%table-part table 'buckets)) (eq? (%table-part table 'same?) equal?)))

(define (%entry table key)
  (assoc key (vector-ref (%table-part table 'buckets) (%index-of table key)) (%table-part table 'same?)))

(define (%change-bucket! table key change)
  (let ((buckets (%table-part table 'buckets)) (index (%index-of table key)))
    (vector-set! buckets index (change (vector-ref buckets index)))))

(define (%add-entry! table entry) (%change-bucket! table (car entry) (lambda (old) (cons entry old))))

(define (%entries table) (apply append (vector->list (%table-part table 'buckets))))

(define (%grow! table)
  (let ((entries (%entries table)))
    (%set-table-part! table 'buckets (make-vector (+ (* 2 (hash-table-count table)) 1) '()))
    (for-each (lambda (entry) (%add-entry! table entry)) entries)))

(define (hash-table-set! table key value)
  (let ((entry (%entry table key)))
    (cond (entry (set-cdr! entry value))
          (else (%add-entry! table (cons key value))
                (%set-table-part! table 'count (+ (hash-table-count table) 1))
                (if (> (hash-table-count table) (vector-length (%table-part table 'buckets)))
                    (%grow! table))))))

(define (hash-table-delete! table key)
  (let ((entry (%entry table key)))
    (when entry
      (%change-bucket! table key (lambda (old) (remove (lambda (other) (eq? other entry)) old)))
      (%set-table-part! table 'count (- (hash-table-count table) 1)))))

(define (hash-table-clear! table)
  (%set-table-part! table 'count 0)
  (%set-table-part! table 'buckets (make-vector 8 '())))

(define (hash-table-contains? table key) (and (%entry table key) #t))

(define (hash-table-ref/default table key default)
  (let ((entry (%entry table key))) (if entry (cdr entry) default)))

(define (hash-table->alist table) (alist-copy (%entries table)))
(define (hash-table-keys table) (map car (%entries table)))
(define (hash-table-values table) (map cdr (%entries table)))

(define hash-table/put! hash-table-set!)
(define hash-table/get hash-table-ref/default)
(define hash-table/remove! hash-table-delete!)
(define hash-table/count hash-table-count)
(define hash-table/key-list hash-table-keys)

(define (hash-table-ref table key . handlers)
  (cond ((hash-table-contains? table key)
         ((if (> (length handlers) 1) (cadr handlers) values) (hash-table-ref/default table key #f)))
        ((pair? handlers) ((car handlers)))
        (else (%raise-error 'out-of-range "hash-table-ref finds no entry for" key))))

(define (hash-table-update! table key f . handlers)
  (hash-table-set! table key (f (apply hash-table-ref table key handlers))))

(define (hash-table-update!/default table key f default)
  (hash-table-set! table key (f (hash-table-ref/default table key default))))

(define (hash-table-walk table visit)
  (for-each (lambda (entry) (visit (car entry) (cdr entry))) (hash-table->alist table)))
