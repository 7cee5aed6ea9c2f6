; From Scheme to the register machine. `--print`, before the file, shows the code and runs nothing.
;
; Compiled code leaves its value in val. In tail position it then goes to return; elsewhere it
; falls through. Each piece of code knows which registers it reads and which it spoils, so that a
; register is saved only where one piece spoils what the next one reads.
(load "parts/scheme-machine.scm")

(define-record-type code (code reads spoils instructions) code?
  (reads reads) (spoils spoils) (instructions instructions))

(define (union a b) (append a (remove (lambda (name) (memq name a)) b)))
(define (without names dropped) (remove (lambda (name) (memq name dropped)) names))

; `first`, then `second`, which finds the registers in `kept` as they were before `first`.
(define (keeping kept first second)
  (let ((saved (filter (lambda (name) (and (memq name (spoils first)) (memq name (reads second))))
                       kept)))
    (code (union (union saved (reads first)) (without (reads second) (spoils first)))
          (union (without (spoils first) saved) (spoils second))
          `(,@(map (lambda (name) `(save ,name)) saved)
            ,@(instructions first)
            ,@(map (lambda (name) `(restore ,name)) (reverse saved))
            ,@(instructions second)))))

(define labels-made 0)
(define (new-label stem)
  (set! labels-made (+ labels-made 1))
  (string->symbol (string-append stem (number->string labels-made))))

(define (finish tail? piece)
  (if tail? (keeping '(return) piece (code '(return) '() '((goto (reg return))))) piece))

(define (result tail? reads . source) (finish tail? (code reads '(val) `((assign val ,@source)))))

(define (compile expression tail?)
  (case (form-of expression)
    ((quote) (result tail? '() `(const ,(cadr expression))))
    ((if) (compile-choice (cadr expression) (compile (caddr expression) tail?)
                          (compile (alternative expression) tail?) tail?))
    ((or) (compile-or (cdr expression) tail?))
    ((define) (compile-change 'define! (definition-name expression) (definition-value expression) tail?))
    ((set!) (compile-change 'assign! (cadr expression) (caddr expression) tail?))
    ((lambda) (compile-lambda (cadr expression) (cddr expression) tail?))
    ((begin) (compile-sequence (cdr expression) tail?))
    (else (cond ((symbol? expression) (result tail? '(env) '(op lookup) `(const ,expression) '(reg env)))
                ((not (pair? expression)) (result tail? '() `(const ,expression)))
                ((derived? expression) (compile (simplify expression) tail?))
                (else (compile-application (car expression) (cdr expression) tail?))))))

(define (compile-choice test if-true if-false tail?)
  (let ((yes (new-label "yes")) (end (new-label "end")))
    (keeping '(env return)
             (compile test #f)
             (code (union (reads if-true) (reads if-false))
                   (union (spoils if-true) (spoils if-false))
                   `((test (reg val)) (branch (label ,yes))
                     ,@(instructions if-false)
                     ,@(if tail? '() `((goto (label ,end))))
                     ,yes
                     ,@(instructions if-true)
                     ,@(if tail? '() (list end)))))))

(define (compile-or tests tail?)
  (cond ((null? tests) (compile #f tail?))
        ((last? tests) (compile (car tests) tail?))
        (else (compile-choice (car tests) (finish tail? (code '() '() '()))
                              (compile-or (cdr tests) tail?) tail?))))

(define (compile-change operation name value tail?)
  (keeping '(env return)
           (compile value #f)
           (result tail? '(env) `(op ,operation) `(const ,name) '(reg val) '(reg env))))

(define (compile-sequence steps tail?)
  (if (last? steps)
      (compile (car steps) tail?)
      (keeping '(env return) (compile (car steps) #f) (compile-sequence (cdr steps) tail?))))

(define (compile-lambda parameters body tail?)
  (let ((entry (new-label "entry")) (after (new-label "after")))
    (finish tail?
            (code '(env) '(val)
                  `((assign val (op make-procedure) (const ,parameters) (label ,entry)
                            (const ,(defined-names body)) (reg env))
                    (goto (label ,after))
                    ,entry
                    (assign env (op enter) (reg proc) (reg args))
                    ,@(instructions (compile-sequence body #t))
                    ,after)))))

(define (compile-application operator operands tail?)
  (define (then-pass operand rest)
    (keeping '(env return proc args)
             (compile operand #f)
             (keeping '() (code '(args) '(args) '((assign args (op cons) (reg val) (reg args)))) rest)))
  (keeping '(env return)
           (compile operator #f)
           (keeping '()
                    (code '() '(proc args) '((assign proc (reg val)) (assign args (const ()))))
                    (fold-right then-pass (compile-call tail?) operands))))

(define (compile-call tail?)
  (let ((compound (new-label "compound")) (back (new-label "back")))
    (code (if tail? '(proc args return) '(proc args))
          '(env val proc args return)
          `((test (op compound?) (reg proc)) (branch (label ,compound))
            (assign val (op apply-primitive) (reg proc) (reg args))
            (goto ,(if tail? '(reg return) `(label ,back)))
            ,compound
            ,@(if tail? '() `((assign return (label ,back))))
            (assign val (op procedure-body) (reg proc))
            (goto (reg val))
            ,@(if tail? '() (list back))))))

(define (print-code text)
  (for-each (lambda (line) (if (pair? line) (display "  ")) (write line) (newline)) text))

(drive (lambda (form)
         (let ((text (instructions (compile form #t))))
           (if (flag? "--print")
               (print-code text)
               (run-on-machine form (assemble scheme-machine text)))))
       show-value)
