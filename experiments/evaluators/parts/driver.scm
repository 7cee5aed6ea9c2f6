; What every evaluator here does with its input: a file named after `--`, or else a dialogue.

(define (words) (cdr (command-line)))

(define (for-each-form port use)
  (let ((form (read port)))
    (unless (eof-object? form)
      (use form)
      (for-each-form port use))))

(define (show-line . items)
  (for-each display items)
  (newline))

; `run-form` takes one form. In a dialogue, `show` is given what it returns.
(define (drive run-form show)
  (define (prompt) (show-line ";;; Eval input:"))
  (cond ((pair? (words))
         (call-with-input-file (car (reverse (words)))
           (lambda (port) (for-each-form port run-form))))
        (else
         (prompt)
         (for-each-form (current-input-port)
                        (lambda (form)
                          (let ((result (run-form form)))
                            (show-line ";;; Eval value:")
                            (show result)
                            (newline)
                            (prompt)))))))
