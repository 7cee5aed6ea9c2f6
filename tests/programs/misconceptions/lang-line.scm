#lang smol/state
(defvar v (mvec 1 2))
(vec-len v)  ; expect: 2
