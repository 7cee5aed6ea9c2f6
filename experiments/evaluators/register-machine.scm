; Runs each form (machine ((REGISTER [VALUE])...) LABEL-OR-INSTRUCTION...), then prints the
; registers and how the stack was used. `--trace`, before the file, prints each instruction.
(load "parts/driver.scm")
(load "parts/simulator.scm")

(define operations
  `((+ ,+) (- ,-) (* ,*) (/ ,/) (= ,=) (< ,<) (> ,>) (quotient ,quotient) (remainder ,remainder)
    (cons ,cons) (car ,car) (cdr ,cdr) (null? ,null?) (pair? ,pair?) (eq? ,eq?) (not ,not)
    (print ,show-line)))

(define (simulate description)
  (unless (and (list? description) (> (length description) 1) (eq? (car description) 'machine))
    (error "expected (machine (REGISTER...) INSTRUCTION...), got" description))
  (let* ((registers (cadr description))
         (machine (make-machine (map car registers) operations)))
    (for-each (lambda (each) (if (pair? (cdr each)) (set-register! machine (car each) (cadr each))))
              registers)
    (execute (assemble machine (cddr description)))
    (for-each (lambda (each) (if (not (list? (cdr each))) (show-line (car each) " = " (cdr each))))
              (machine-registers machine))
    (report-stack machine)
    'done))

(drive simulate display)
