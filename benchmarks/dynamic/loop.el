;; -*- lexical-binding: nil -*-
;; Emacs Lisp has no tail calls, so this is its own loop.
(defun checksum (limit)
  (let ((sum 0) (i 0))
    (while (< i limit) (setq sum (% (+ (* sum 31) i) 1000003) i (+ i 1)))
    sum))
(princ (checksum 20000000))
