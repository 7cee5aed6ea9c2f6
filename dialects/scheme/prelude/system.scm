; The process.

(define (exit . status) (%travel-to '()) (apply emergency-exit status))

(define (get-environment-variable name)
  (let ((entry (assoc name (get-environment-variables)))) (and entry (cdr entry))))

(define (features) (%features))
