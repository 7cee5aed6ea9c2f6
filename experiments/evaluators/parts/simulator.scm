; An assembler and simulator for register machines, in the language of SICP 5.2.
;
; The assembler turns each instruction into a procedure that does its work and returns the
; instructions to go on with. A label is the list of the instructions from there on.

(define-record-type machine (new-machine registers operations stack depth pushes deepest)
  machine?
  (registers machine-registers)
  (operations machine-operations)
  (stack machine-stack set-machine-stack!)
  (depth machine-depth set-machine-depth!)
  (pushes machine-pushes set-machine-pushes!)
  (deepest machine-deepest set-machine-deepest!))

(define (make-machine register-names operations)
  (new-machine (map (lambda (name) (cons name '*empty*)) register-names) operations '() 0 0 0))

(define (entry-for kind name entries) (or (assq name entries) (error kind name)))

(define (register machine name) (entry-for "unknown register:" name (machine-registers machine)))
(define (register-value machine name) (cdr (register machine name)))
(define (set-register! machine name value) (set-cdr! (register machine name) value))

(define (push! machine value)
  (set-machine-stack! machine (cons value (machine-stack machine)))
  (set-machine-depth! machine (+ (machine-depth machine) 1))
  (set-machine-pushes! machine (+ (machine-pushes machine) 1))
  (set-machine-deepest! machine (max (machine-deepest machine) (machine-depth machine))))

(define (pop! machine)
  (let ((stack (machine-stack machine)))
    (if (null? stack) (error "restore from an empty stack"))
    (set-machine-stack! machine (cdr stack))
    (set-machine-depth! machine (- (machine-depth machine) 1))
    (car stack)))

(define (report-stack machine)
  (show-line "pushes: " (machine-pushes machine) ", deepest: " (machine-deepest machine)))

(define (clear-stack! machine)
  (set-machine-stack! machine '())
  (set-machine-depth! machine 0)
  (set-machine-pushes! machine 0)
  (set-machine-deepest! machine 0))

; Returns the instructions, each as (text . procedure).
(define (assemble machine controller)
  (define labels '())
  (define passed #f)  ; the result of the last test
  (define (label name) (cdr (entry-for "unknown label:" name labels)))

  (define (operand part)
    (case (and (pair? part) (car part))
      ((reg) (let ((cell (register machine (cadr part)))) (lambda () (cdr cell))))
      ((const) (lambda () (cadr part)))
      ((label) (let ((target (label (cadr part)))) (lambda () target)))
      (else (error "unknown kind of operand:" part))))

  (define (source parts)
    (if (and (pair? (car parts)) (eq? (caar parts) 'op))
        (let ((operation (cadr (entry-for "unknown operation:" (cadar parts)
                                          (machine-operations machine))))
              (inputs (map operand (cdr parts))))
          (lambda () (apply operation (map (lambda (input) (input)) inputs))))
        (operand (car parts))))

  (define (action text next)
    (case (car text)
      ((assign) (let ((cell (register machine (cadr text))) (value (source (cddr text))))
                  (lambda () (set-cdr! cell (value)) next)))
      ((test) (let ((value (source (cdr text)))) (lambda () (set! passed (value)) next)))
      ((branch) (let ((target (source (cdr text)))) (lambda () (if passed (target) next))))
      ((goto) (source (cdr text)))
      ((perform) (let ((effect (source (cdr text)))) (lambda () (effect) next)))
      ((save) (let ((cell (register machine (cadr text))))
                (lambda () (push! machine (cdr cell)) next)))
      ((restore) (let ((cell (register machine (cadr text))))
                   (lambda () (set-cdr! cell (pop! machine)) next)))
      (else (error "unknown instruction:" text))))

  (define (note item rest)
    (cond ((pair? item) (cons (list item) rest))
          ((assq item labels) (error "duplicate label:" item))
          (else (set! labels (cons (cons item rest) labels)) rest)))

  (let ((instructions (fold-right note '() controller)))
    (do ((rest instructions (cdr rest)))
        ((null? rest) instructions)
      (set-cdr! (car rest) (action (caar rest) (cdr rest))))))

(define (flag? word) (and (member word (words)) #t))
(define tracing? (flag? "--trace"))

(define (execute instructions)
  (when (pair? instructions)
    (when tracing? (write (caar instructions)) (newline))
    (execute ((cdar instructions)))))
