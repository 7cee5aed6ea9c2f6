; The evaluator runs itself: `refract run tower.scm -- LEVELS FILE`, from the project's folder.
; Each level is given the evaluator's text, and passes the program up to the level above it.
(load "parts/driver.scm")

(define (forms-in file)
  (let ((forms '()))
    (call-with-input-file file
      (lambda (port) (for-each-form port (lambda (form) (set! forms (cons form forms))))))
    (reverse forms)))

(define evaluator
  (append-map (lambda (part) (forms-in (string-append "experiments/evaluators/parts/" part ".scm")))
              '("syntax" "environments" "eval-apply")))

(define (one-level-up program)
  (append evaluator (map (lambda (form) (list 'run (list 'quote form))) program)))

(define (raised levels program)
  (if (= levels 0) program (raised (- levels 1) (one-level-up program))))

(for-each (lambda (form) (eval form system-global-environment))
          (raised (string->number (car (words))) (forms-in (cadr (words)))))
