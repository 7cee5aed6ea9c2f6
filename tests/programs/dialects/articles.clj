; What the article on the evaluator in Clojure says that it does.
(+ 1 2 (* 3 4))            ; expect: 15
'(+ 1 2 3)                 ; expect: (+ 1 2 3)
(eq? '() '())              ; expect: true
((fn (arg) (+ arg 1)) 1)   ; expect: 2
(fn (x) (+ x 1))           ; expect: (compound-procedure (x) ((+ x 1)) <procedure-env>)
"Hello"                    ; expect: "Hello"
(cond (false 1) (false 2) :else "Hi")  ; expect: "Hi"
; ---
; variant: lexical dynamic snapshot lazy name reference copy-restore
(defn add1 [arg] (+ arg 1))
(defn map [f coll]
  (if (empty? coll) '() (cons (f (first coll)) (map f (rest coll)))))
(map add1 '(1 2 3))
; expect: (2 3 4)
; ---
(defn a "hello")
(set! a "hi")
a
; expect: "hi"
; ---
((fn (x) (+ x 1)) 2 3)
; expect error: arity
; ---
(defn test (fn [] scope))
((fn [scope] (test)) (quote dynamic))
; variant: lexical
; expect error: unbound-variable
; variant: dynamic
; expect: dynamic
