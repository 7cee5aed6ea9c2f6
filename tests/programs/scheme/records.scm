; The constructor may have the type's own name.
(define-record-type span (span to from) span? (from start set-start!) (to end))
(define s (span 9 2))
(set-start! s 3)
(list (start s) (end s) (span? s) (span? 'other))
; variant: lexical dynamic snapshot lazy
; expect: (3 9 #t #f)
; ---
(define-record-type (point) (make-point x) point? (x point-x))
; expect error: wrong-type
; expect message: expects a type's name
; ---
(define-record-type point (make-point z) point? (x point-x))
; expect error: syntax
; expect message: no field z
