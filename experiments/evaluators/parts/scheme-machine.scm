; The registers and operations that both the explicit-control evaluator and compiled code use.
(load "driver.scm")
(load "syntax.scm")
(load "environments.scm")
(load "simulator.scm")

(define (form? expression keyword) (eq? (form-of expression) keyword))
(define (last? items) (null? (cdr items)))

(define (procedure-from expression environment)
  (make-procedure (cadr expression) (cddr expression) (defined-names (cddr expression)) environment))

; Arguments are gathered last first.
(define (enter procedure gathered)
  (frame-for procedure (reverse gathered) (procedure-environment procedure)))
(define (apply-primitive procedure gathered) (apply procedure (reverse gathered)))

(define scheme-machine
  (make-machine
   '(exp env val proc args todo return)
   (map (lambda (name) (list name (eval name system-global-environment)))
        '(car cdr cadr caddr cons null? pair? symbol? not last? form? derived? simplify alternative
          definition-name definition-value lookup assign! define! procedure-from make-procedure
          compound? procedure-body enter apply-primitive))))

(define global (make-global-environment))

; `--stats`, before the file, reports on the stack after each form but a definition.
(define (run-on-machine form instructions)
  (clear-stack! scheme-machine)
  (set-register! scheme-machine 'env global)
  (set-register! scheme-machine 'return '())
  (execute instructions)
  (if (and (flag? "--stats") (not (form? form 'define))) (report-stack scheme-machine))
  (register-value scheme-machine 'val))
