; What the lecture's evaluator takes for granted. Its own procedures are lists, so any procedure
; that it meets is a primitive.
(define %primitive? (named-lambda (primitive? object) (procedure? object)))
(define %apply-primop (named-lambda (apply-primop primitive arguments) (apply primitive arguments)))
