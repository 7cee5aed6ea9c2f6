(if nil 1)               ; expect: false
(if '() 1 2)             ; expect: 1
(cond (nil 1) (else 2 3))  ; expect: 3
(cond (false 1))         ; expect: false
(do 1 2)                 ; expect: 2
(begin 1 :two)           ; expect: :two
(let [a 1, b 2] (set! a 3) (+ a b))  ; expect: 5
((fn [a & more] more) 1 2 3)         ; expect: (2 3)
(and 1 nil 2)            ; expect: nil
(or nil false 3)         ; expect: 3
; ---
(first '())       ; expect: nil
(first nil)       ; expect: nil
(rest nil)        ; expect: ()
(rest '())        ; expect: ()
(cons 1 nil)      ; expect: (1)
(nil? '())        ; expect: false
(empty? nil)      ; expect: true
(empty? "")       ; expect: true
(empty '(1))      ; expect: ()
(empty 1)         ; expect: nil
(cons 1 2)        ; expect error: wrong-type
; ---
(def x 1)
((fn [] (def y x) (def x 2) (list x y)))
; expect: (2 1)
; ---
(defmacro when [test & body] (list 'if test (cons 'do body)))
(when true 1 2)
; expect: 2
