; The whole metacircular evaluator, not yet started.
(load "driver.scm")
(load "syntax.scm")
(load "environments.scm")
(load "eval-apply.scm")
