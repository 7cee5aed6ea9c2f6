; Which `scope` does `test` mean? Where it is written there is none; where it is called there is.
(define (test) scope)

((lambda (scope) (test)) 'dynamic)
