(define scope 'lexical)
(define (report ignored) (display scope) (newline))
(let ((scope 'dynamic))
  (report (display "strict, ")))
