#lang typed/racket/base
;; The evaluator of model.rkt as a plain function, which leaves Redex only the generating.
(require racket/match)
(provide run-directly)

(define-type Environment (Listof (Pairof Symbol Value)))
(define-type Value (U Integer closure))
(struct closure ([parameter : Symbol] [body : Any] [environment : Environment]))

;; Gives the number that the program comes to, if it comes to one.
(: run-directly (-> Symbol Any (Option Integer)))
(define (run-directly scope program)
  (: evaluate (-> Any Environment Integer (Option Value)))
  (define (evaluate expression environment fuel)
    (match expression
      [(? exact-integer? number) number]
      [(? symbol? name) (let ([binding (assq name environment)]) (and binding (cdr binding)))]
      [(list 'lambda (list (? symbol? name)) body) (closure name body environment)]
      [(list operator operand)
       (define procedure (evaluate operator environment fuel))
       (define argument (evaluate operand environment fuel))
       (and (closure? procedure) argument (positive? fuel)
            (evaluate (closure-body procedure)
                      (cons (cons (closure-parameter procedure) argument)
                            (if (eq? scope 'lexical) (closure-environment procedure) environment))
                      (sub1 fuel)))]))
  (define value (evaluate program '() 10))
  (and (exact-integer? value) value))
