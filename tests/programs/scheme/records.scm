; The constructor may have the type's own name.
(define-record-type span (span to from) span? (from start set-start!) (to end))
(define s (span 9 2))
(set-start! s 3)
(list (start s) (end s) (span? s) (span? 'other))
; variant: lexical dynamic snapshot lazy
; expect: (3 9 #t #f)
