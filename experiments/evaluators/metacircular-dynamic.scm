; Dynamic scope is one changed line: a call's frame extends the caller's environment.
(load "parts/metacircular.scm")

(define (parent-for procedure caller) caller)

(drive run show-value)
