(define (area r)
  (* pie r r))
(area 1)
; expect error: unbound-variable at 2:6
; ---
(display "before")
(newline)
(+ 1 (vector-ref (vector) 0))
; expect output: before
; expect error: out-of-range at 8:6
; ---
("λλ" 1)
; expect error: not-a-procedure at 12:1
; ---
(list "λλ" (error "no good:" 42))
; expect error: user at 15:12
; expect message: no good: 42
; ---
(list 1 (if))
; expect error: syntax at 19:9
; ---
(string->utf8 5)  ; expect error: wrong-type
; ---
(every odd?)  ; expect error: arity
; ---
(iota +nan.0)  ; expect error: wrong-type
