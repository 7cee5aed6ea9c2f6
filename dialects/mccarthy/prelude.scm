; Programs know %atom and %eq as atom and eq. Their falsehood is the empty list.
(define %atom (named-lambda (atom x) (if (pair? x) '() #t)))
(define %eq (named-lambda (eq a b) (if (eqv? a b) #t '())))

; The procedure that an operator's value stands for: it may be a name, or a list.
(define (%procedure operator)
  (if (or (symbol? operator)
          (and (pair? operator) (memq (car operator) '(lambda label))))
      (eval operator)
      operator))

; A procedure whose calls seem to come from the place where the promise was made.
(define (%funarg operator place)
  (let ((procedure (%procedure operator)))
    (named-lambda (funarg . arguments)
      (%apply-from place procedure arguments))))

; The procedure that a name such as caddadr spells.
(define (%accessor name)
  (lambda (x)
    (fold-right (lambda (letter x)
                  (case letter ((#\a) (car x)) ((#\d) (cdr x)) (else x)))
                x
                (string->list (symbol->string name)))))
