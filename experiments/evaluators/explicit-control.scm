; eval and apply as a register machine, so that nothing about control is borrowed from the host.
; `eval` finds the value of exp in env, leaves it in val, and goes to return.
(load "parts/scheme-machine.scm")

; Evaluates exp and carries on, with these registers as they were.
(define (subproblem resume . kept)
  `(,@(map (lambda (name) `(save ,name)) kept)
    (assign return (label ,resume))
    (goto (label eval))
    ,resume
    ,@(map (lambda (name) `(restore ,name)) (reverse kept))))

(define controller
  `(eval
    (test (op symbol?) (reg exp)) (branch (label variable))
    ,@(append-map (lambda (keyword)
                    `((test (op form?) (reg exp) (const ,keyword)) (branch (label ,keyword))))
                  '(quote if or define set! lambda begin))
    (test (op derived?) (reg exp)) (branch (label derived))
    (test (op pair?) (reg exp)) (branch (label application))
    (assign val (reg exp))
    (goto (reg return))

    variable
    (assign val (op lookup) (reg exp) (reg env))
    (goto (reg return))

    ,'quote
    (assign val (op cadr) (reg exp))
    (goto (reg return))

    lambda
    (assign val (op procedure-from) (reg exp) (reg env))
    (goto (reg return))

    derived
    (assign exp (op simplify) (reg exp))
    (goto (label eval))

    if
    (assign todo (reg exp))
    (assign exp (op cadr) (reg todo))
    ,@(subproblem 'tested 'todo 'env 'return)
    (assign exp (op caddr) (reg todo))
    (test (reg val)) (branch (label eval))
    (assign exp (op alternative) (reg todo))
    (goto (label eval))

    or
    (assign todo (op cdr) (reg exp))
    (assign val (const #f))
    (test (op null?) (reg todo)) (branch (label done))
    next-test
    (assign exp (op car) (reg todo))
    (test (op last?) (reg todo)) (branch (label eval))
    ,@(subproblem 'tried 'todo 'env 'return)
    (test (reg val)) (branch (label done))
    (assign todo (op cdr) (reg todo))
    (goto (label next-test))

    define
    (assign todo (op definition-name) (reg exp))
    (assign exp (op definition-value) (reg exp))
    ,@(subproblem 'to-define 'todo 'env 'return)
    (assign val (op define!) (reg todo) (reg val) (reg env))
    (goto (reg return))

    set!
    (assign todo (op cadr) (reg exp))
    (assign exp (op caddr) (reg exp))
    ,@(subproblem 'to-assign 'todo 'env 'return)
    (assign val (op assign!) (reg todo) (reg val) (reg env))
    done
    (goto (reg return))

    begin
    (assign todo (op cdr) (reg exp))
    sequence
    (assign exp (op car) (reg todo))
    (test (op last?) (reg todo)) (branch (label eval))  ; nothing is saved: a tail call
    ,@(subproblem 'stepped 'todo 'env 'return)
    (assign todo (op cdr) (reg todo))
    (goto (label sequence))

    application
    (save return)
    (assign todo (op cdr) (reg exp))
    (assign exp (op car) (reg exp))
    ,@(subproblem 'have-procedure 'todo 'env)
    (save val)
    (assign args (const ()))
    next-operand
    (test (op null?) (reg todo)) (branch (label apply))
    (assign exp (op car) (reg todo))
    ,@(subproblem 'have-argument 'args 'todo 'env)
    (assign args (op cons) (reg val) (reg args))
    (assign todo (op cdr) (reg todo))
    (goto (label next-operand))

    apply
    (restore proc)
    (restore return)
    (test (op compound?) (reg proc)) (branch (label apply-compound))
    (assign val (op apply-primitive) (reg proc) (reg args))
    (goto (reg return))
    apply-compound
    (assign env (op enter) (reg proc) (reg args))
    (assign todo (op procedure-body) (reg proc))
    (goto (label sequence))))

(define evaluator (assemble scheme-machine controller))

(drive (lambda (form)
         (set-register! scheme-machine 'exp form)
         (run-on-machine form evaluator))
       show-value)
