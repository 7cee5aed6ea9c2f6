#lang racket/base
;; search.rkt SECONDS WITNESS: has redex-check seek a program on which lexical and dynamic scope give
;; different numbers, in each of four ways, and prints a line of JSON for each.
(require json racket/contract racket/match racket/port redex/reduction-semantics
         "direct.rkt" "model.rkt")

(define evaluator/c (-> symbol? any/c any/c))

(define/contract (run-model scope program) evaluator/c
  (term (run ,scope ,program)))

;; It takes the short cuts that refract takes: a lambda is not run, nor a second time what gave no
;; number the first.
(define/contract (tells-apart? run program) (-> procedure? any/c boolean?)
  (match program
    [`(lambda . ,_) #f]
    [_ (define lexical (run 'lexical program))
       (define dynamic (and (number? lexical) (run 'dynamic program)))
       (and (number? dynamic) (not (= lexical dynamic)))]))

(define/contract (search run in-order? seconds) (-> procedure? boolean? positive? hash?)
  (define start (current-process-milliseconds))
  (define (elapsed) (/ (- (current-process-milliseconds) start) 1000.0))
  (define tried 0)
  (define found
    (let/ec return
      (define (judge program)
        (set! tried (add1 tried))
        (when (tells-apart? run program) (return (format "~s" program)))
        (when (and (zero? (modulo tried 256)) (> (elapsed) seconds)) (return (json-null))))
      (random-seed 1)
      (let again ()
        (if in-order?
            (redex-check pure e #:in-order (judge (term e)) #:attempts (expt 10 12) #:print? #f)
            (redex-check pure e #:ad-hoc (judge (term e)) #:print? #f))
        (again))))
  (hasheq 'tried tried 'seconds (elapsed) 'program found))

(module+ main
  (match-define (vector (app string->number seconds) text) (current-command-line-arguments))
  (define witness (with-input-from-string text read))
  (for* ([(name run) (in-parallel '("metafunctions" "a plain function") (list run-model run-directly))]
         [in-order? '(#t #f)])
    (unless (tells-apart? run witness)
      (error 'search "the model with ~a does not confirm refract's witness" name))
    (write-json (hash-set* (search run in-order? seconds) 'evaluator name 'in_order in-order?))
    (newline)))
