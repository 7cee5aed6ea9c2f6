; An environment is a list of frames, and a frame a tagged list of (name . value).

(define unassigned (list 'unassigned))

(define (pair-off names arguments)
  (cond ((symbol? names) (list (cons names arguments)))
        ((and (null? names) (null? arguments)) '())
        ((or (null? names) (null? arguments)) (error "wrong number of arguments"))
        (else (cons (cons (car names) (car arguments)) (pair-off (cdr names) (cdr arguments))))))

(define (reserve names bindings)
  (cond ((null? names) bindings)
        ((assq (car names) bindings) (reserve (cdr names) bindings))
        (else (reserve (cdr names) (cons (cons (car names) unassigned) bindings)))))

(define (extend names arguments defined environment)
  (cons (cons 'frame (reserve defined (pair-off names arguments))) environment))

(define (binding-of name environment)
  (if (null? environment)
      (error "unbound variable:" name)
      (or (assq name (cdar environment)) (binding-of name (cdr environment)))))

(define (lookup name environment)
  (let ((value (cdr (binding-of name environment))))
    (if (eq? value unassigned) (error "unassigned variable:" name) value)))

(define (assign! name value environment) (set-cdr! (binding-of name environment) value))

(define (define! name value environment)
  (let ((binding (assq name (cdar environment))))
    (if binding
        (set-cdr! binding value)
        (set-cdr! (car environment) (cons (cons name value) (cdar environment))))))

; A guest's procedure is a vector, so that no guest can take it for a pair.
(define (make-procedure parameters body defined environment)
  (vector 'procedure parameters body defined environment))
(define (compound? object) (and (vector? object) (eq? (vector-ref object 0) 'procedure)))
(define (procedure-body procedure) (vector-ref procedure 2))
(define (procedure-environment procedure) (vector-ref procedure 4))

(define (frame-for procedure arguments environment)
  (extend (vector-ref procedure 1) arguments (vector-ref procedure 3) environment))

(define (show-value value) (display (if (compound? value) "#[compound-procedure]" value)))

; The primitives are the host's own procedures.
(define (make-global-environment)
  (extend '(+ - * / = < > quotient remainder not eq? equal? null? pair? symbol? number? vector?
            cons car cdr caar cadr cdar cddr caadr cadar cdadr caddr cdddr cadddr set-car! set-cdr!
            list append assq vector vector-ref apply display newline error)
          (list + - * / = < > quotient remainder not eq? equal? null? pair? symbol? number? vector?
                cons car cdr caar cadr cdar cddr caadr cadar cdadr caddr cdddr cadddr set-car! set-cdr!
                list append assq vector vector-ref apply display newline error)
          '()
          '()))
