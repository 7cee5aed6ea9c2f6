; Scheme in Scheme: lexical scope, operands by value.
(load "parts/metacircular.scm")

(drive run show-value)
