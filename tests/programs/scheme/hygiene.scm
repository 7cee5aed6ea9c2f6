; A macro's temporaries capture nothing, and no scope can see them.
(define-syntax either (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))
(define t 'mine)
(define (peek) t)
(list (either #f t) (either #f (peek)) (let ((if list)) (either #f 1)))
; variant: lexical dynamic snapshot lazy name reference
; expect: (mine mine 1)
; ---
; A macro's free names mean what they did where it was defined.
(define limit 10)
(define-syntax the-limit (syntax-rules () ((_) limit)))
(let ((limit 1)) (list limit (the-limit)))
; variant: lexical snapshot
; expect: (1 10)
; ---
(define-macro (swap! a b) `(let ((old ,a)) (set! ,a ,b) (set! ,b old)))
(define x 1)
(define y 2)
(swap! x y)
(list x y)
; expect: (2 1)
; ---
(define-syntax forever (syntax-rules () ((_) (forever))))
(forever)
; flags: --fuel 1000
; expect limit: fuel
