#lang racket/base
;; The `pure` grammar in PLT Redex, with an evaluator whose scope is lexical or dynamic.
(require redex/reduction-semantics)
(provide pure run)

(define-language pure
  (e ::= 0 1 X (lambda (X) e) (e e))
  (X ::= x y z)
  (v ::= 0 1 (closure X e env))
  (env ::= ((X v) ...))
  (answer ::= v stuck)
  (scope ::= lexical dynamic))

;; The fuel bounds the depth of calls.
(define-metafunction pure
  evaluate : scope natural env e -> answer
  [(evaluate _ _ _ natural) natural]
  [(evaluate _ _ env X) (look-up X env)]
  [(evaluate _ _ env (lambda (X) e)) (closure X e env)]
  [(evaluate scope natural env (e_1 e_2))
   (call scope natural env (evaluate scope natural env e_1) (evaluate scope natural env e_2))])

(define-metafunction pure
  call : scope natural env answer answer -> answer
  [(call _ 0 _ _ _) stuck]
  [(call scope natural env_caller (closure X e env_closure) v)
   (evaluate scope ,(sub1 (term natural)) (extend scope env_caller env_closure X v) e)]
  [(call _ _ _ _ _) stuck])

(define-metafunction pure
  extend : scope env env X v -> env
  [(extend lexical _ (any ...) X v) ((X v) any ...)]
  [(extend dynamic (any ...) _ X v) ((X v) any ...)])

(define-metafunction pure
  look-up : X env -> answer
  [(look-up X ()) stuck]
  [(look-up X ((X v) _ ...)) v]
  [(look-up X (_ any ...)) (look-up X (any ...))])

(define-metafunction pure
  run : scope e -> answer
  [(run scope e) (evaluate scope 10 () e)])
