; A pair is a vector of two. Programs know each %name as name.
(define (%checked who pair)
  (if (and (vector? pair) (= (vector-length pair) 2))
      pair
      (%wrong-type who "a pair" pair)))

(define %left (named-lambda (left pair) (vector-ref (%checked 'left pair) 0)))
(define %right (named-lambda (right pair) (vector-ref (%checked 'right pair) 1)))

(define %set-left!
  (named-lambda (set-left! pair value) (vector-set! (%checked 'set-left! pair) 0 value)))

(define %set-right!
  (named-lambda (set-right! pair value) (vector-set! (%checked 'set-right! pair) 1 value)))
