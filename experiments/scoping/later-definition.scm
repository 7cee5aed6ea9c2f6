; Does a procedure see what is defined after it was made?
(define greeting 'first)
(define (greet) greeting)
(define greeting 'second)

(greet)
