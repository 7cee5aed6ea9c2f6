; A logic language. A form is (assert! FACT), (assert! (rule CONCLUSION [BODY])), a query, or
; (limit N QUERY). A query is a pattern with ?variables, or is made of others by and, or, not and
; lisp-value. It turns one set of bindings into a lazy stream of the sets that satisfy it.
(load "parts/driver.scm")

;;; Terms. A variable is a vector that holds its name, and is told from others by identity.

(define variable? vector?)

(define (with-fresh-variables term)
  (define seen '())
  (let copy ((term term))
    (cond ((pair? term) (let ((head (copy (car term)))) (cons head (copy (cdr term)))))
          ((not (variable-name? term)) term)
          ((assq term seen) => cdr)
          (else (set! seen (cons (cons term (vector term)) seen)) (cdar seen)))))

(define (variable-name? term) (and (symbol? term) (char=? (string-ref (symbol->string term) 0) #\?)))

(define (walk term bindings)
  (let ((binding (and (variable? term) (assq term bindings))))
    (if binding (walk (cdr binding) bindings) term)))

(define (resolve term bindings if-unbound)
  (let ((term (walk term bindings)))
    (cond ((variable? term) (if-unbound (vector-ref term 0)))
          ((pair? term) (cons (resolve (car term) bindings if-unbound)
                              (resolve (cdr term) bindings if-unbound)))
          (else term))))

(define (occurs? variable term bindings)
  (let ((term (walk term bindings)))
    (if (pair? term)
        (or (occurs? variable (car term) bindings) (occurs? variable (cdr term) bindings))
        (eq? variable term))))

; The bindings under which two terms are the same, or false.
(define (unify a b bindings)
  (and bindings
       (let ((a (walk a bindings)) (b (walk b bindings)))
         (cond ((eq? a b) bindings)
               ((variable? a) (and (not (occurs? a b bindings)) (cons (cons a b) bindings)))
               ((variable? b) (unify b a bindings))
               ((and (pair? a) (pair? b)) (unify (cdr a) (cdr b) (unify (car a) (car b) bindings)))
               (else (and (equal? a b) bindings))))))

;;; Answers: no more, an answer and the rest, or a promise. Where one stream pauses at a promise
;;; another takes its turn, so that no endless search can starve the others.

(define (interleave a b)
  (cond ((null? a) b)
        ((promise? a) (delay (interleave b (force a))))
        (else (cons (car a) (interleave (cdr a) b)))))

(define (for-every answers continue)
  (cond ((null? answers) '())
        ((promise? answers) (delay (for-every (force answers) continue)))
        (else (interleave (continue (car answers)) (for-every (cdr answers) continue)))))

(define (settled answers) (if (promise? answers) (settled (force answers)) answers))

;;; The database. A fact is filed under each of its words, with the word's place. A lookup reads
;;; the shortest file that the pattern's known words name.

(define files (make-equal-hash-table))  ; of (count . facts)
(define rules '())

(define (file-for key) (hash-table-ref/default files key '(0)))

; A place is the way to it from the top of the term, in binary: 0 for each car, 1 for each cdr.
(define (keys-of term bindings)
  (let next ((term term) (place 1) (keys '(everything)))
    (let ((term (walk term bindings)))
      (cond ((pair? term) (next (car term) (* 2 place) (next (cdr term) (+ (* 2 place) 1) keys)))
            ((or (null? term) (variable? term)) keys)
            (else (cons (cons place term) keys))))))

(define (add-fact! fact)
  (for-each (lambda (key)
              (let ((file (file-for key)))
                (hash-table-set! files key (cons (+ (car file) 1) (cons fact (cdr file))))))
            (keys-of fact '())))

(define (likely-facts pattern bindings)
  (reverse (cdr (reduce (lambda (a b) (if (< (car a) (car b)) a b))
                        #f
                        (map file-for (keys-of pattern bindings))))))

;;; Evaluation.

(define (solve query bindings)
  (case (car query)
    ((and) (fold-left (lambda (answers part) (for-every answers (lambda (each) (solve part each))))
                      (list bindings)
                      (cdr query)))
    ((or) (fold-right (lambda (part others) (interleave (solve part bindings) others)) '() (cdr query)))
    ((not) (if (null? (settled (solve (cadr query) bindings))) (list bindings) '()))
    ((lisp-value) (if (holds? (cadr query) (cddr query) bindings) (list bindings) '()))
    (else (append (filter-map (lambda (fact) (unify query fact bindings)) (likely-facts query bindings))
                  (delay (fold-left (lambda (others rule) (interleave (by-rule rule query bindings) others))
                                    '()
                                    rules))))))

(define (by-rule rule query bindings)
  (let* ((rule (with-fresh-variables rule)) (matched (unify query (car rule) bindings)))
    (if matched (solve (cons 'and (cdr rule)) matched) '())))

(define (holds? predicate operands bindings)
  (apply (eval predicate system-global-environment)
         (resolve operands bindings (lambda (name) (error "lisp-value needs a value for" name)))))

(define (print-answers limit text)
  (let ((query (with-fresh-variables text)))
    (let next ((answers (solve query '())) (left limit))
      (let ((answers (if (eqv? left 0) '() (settled answers))))
        (when (pair? answers)
          (write (resolve query (car answers) values))
          (newline)
          (next (cdr answers) (- left 1)))))))

(define (answer form)
  (cond ((not (pair? form)) (error "expected a query or an assertion, got" form))
        ((eq? (car form) 'limit) (print-answers (cadr form) (caddr form)))
        ((not (eq? (car form) 'assert!)) (print-answers -1 form))
        ((eq? (caadr form) 'rule) (set! rules (cons (cdadr form) rules)))
        (else (add-fact! (cadr form))))
  'done)

(drive answer display)
