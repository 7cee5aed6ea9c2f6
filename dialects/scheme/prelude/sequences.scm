; Procedures over vectors, strings and ports that are easiest said in Scheme.

(define (vector-map f . vectors) (list->vector (apply map f (map vector->list vectors))))

(define (vector-for-each f . vectors) (apply for-each f (map vector->list vectors)))

(define (make-initialized-vector count f) (list->vector (list-tabulate count f)))

(define (string-map f . strings) (list->string (apply map f (map string->list strings))))

(define (string-for-each f . strings) (apply for-each f (map string->list strings)))

(define (call-with-port port use) (let ((result (use port))) (close-port port) result))

(define (call-with-input-file name use) (call-with-port (open-input-file name) use))

(define (call-with-output-file name use) (call-with-port (open-output-file name) use))

(define (call-with-output-string use)
  (let ((port (open-output-string))) (use port) (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (with-input-from-file name thunk)
  (call-with-input-file name (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(define (with-output-to-file name thunk)
  (call-with-output-file name (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (vector->string vector . bounds) (list->string (apply vector->list vector bounds)))

(define (string->vector string . bounds) (list->vector (apply string->list string bounds)))

(define (string-null? string) (= (string-length string) 0))

(define (symbol-append . symbols) (string->symbol (apply string-append (map symbol->string symbols))))

(define (symbol<? a b) (string<? (symbol->string a) (symbol->string b)))

(define %symbols-made 0)

(define (gensym . prefix)
  (set! %symbols-made (+ %symbols-made 1))
  (string->symbol (string-append " g" (number->string %symbols-made))))

(define generate-uninterned-symbol gensym)
