; Continuation passing: every call makes a closure, and none returns.
(define (paths right down k)
  (if (or (= right 0) (= down 0))
      (k 1)
      (paths (- right 1) down
             (lambda (across) (paths right (- down 1) (lambda (below) (k (+ across below))))))))
(display (paths 12 13 (lambda (total) total))) (newline)
