; The guest language. Its core is quote, if, or, define, set!, lambda, begin and application;
; `simplify` rewrites the outermost form of any other expression towards that core.

(define nothing (if #f #f))

(define (form-of expression) (and (pair? expression) (car expression)))

(define (definition-name form) (if (pair? (cadr form)) (caadr form) (cadr form)))

(define (definition-value form)
  (if (pair? (cadr form))
      (cons 'lambda (cons (cdadr form) (cddr form)))
      (caddr form)))

(define (alternative form) (if (pair? (cdddr form)) (cadddr form) (list 'quote nothing)))

; The names that a body defines, which exist from its start.
(define (defined-names body)
  (cond ((null? body) '())
        ((eq? (form-of (car body)) 'define)
         (cons (definition-name (car body)) (defined-names (cdr body))))
        ((eq? (form-of (car body)) 'begin) (defined-names (append (cdar body) (cdr body))))
        (else (defined-names (cdr body)))))

(define (firsts lists) (if (null? lists) '() (cons (caar lists) (firsts (cdr lists)))))
(define (seconds lists) (if (null? lists) '() (cons (cadar lists) (seconds (cdr lists)))))

(define (let->application form)
  (if (symbol? (cadr form))
      (let ((name (cadr form)) (bindings (caddr form)))
        (list (list 'lambda '()
                    (cons 'define (cons (cons name (firsts bindings)) (cdddr form)))
                    (cons name (seconds bindings)))))
      (cons (cons 'lambda (cons (firsts (cadr form)) (cddr form))) (seconds (cadr form)))))

(define (cond->if form)
  (cond ((null? (cdr form)) (list 'quote nothing))
        ((eq? (caadr form) 'else) (cons 'begin (cdadr form)))
        (else (list 'if (caadr form) (cons 'begin (cdadr form)) (cons 'cond (cddr form))))))

(define (and->if form)
  (cond ((null? (cdr form)) #t)
        ((null? (cddr form)) (cadr form))
        (else (list 'if (cadr form) (cons 'and (cddr form)) #f))))

(define (unless->if form) (list 'if (cadr form) (list 'quote nothing) (cons 'begin (cddr form))))

(define rewrites
  (list (cons 'let let->application) (cons 'cond cond->if) (cons 'and and->if)
        (cons 'unless unless->if)))

(define (derived? expression) (assq (form-of expression) rewrites))

(define (simplify expression) ((cdr (derived? expression)) expression))
