; Procedures over vectors, strings, ports and hash tables that call other procedures.

(define (vector-map f . vectors) (list->vector (apply map f (map vector->list vectors))))

(define (vector-for-each f . vectors) (apply for-each f (map vector->list vectors)))

(define (make-initialized-vector count f) (list->vector (list-tabulate count f)))

(define (string-map f . strings) (list->string (apply map f (map string->list strings))))

(define (string-for-each f . strings) (apply for-each f (map string->list strings)))

(define (call-with-port port use) (let ((result (use port))) (close-port port) result))

(define (call-with-input-file name use) (call-with-port (open-input-file name) use))

(define (call-with-output-file name use) (call-with-port (open-output-file name) use))

(define (call-with-output-string use)
  (let ((port (open-output-string))) (use port) (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (with-input-from-file name thunk)
  (call-with-input-file name (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(define (with-output-to-file name thunk)
  (call-with-output-file name (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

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
