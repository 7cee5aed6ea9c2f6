; The stock of `identify`. No answers are given: they come from running the candidates.
; A `plain` question keeps to the words that the smallest interpreters know; a `rich` one does not.
; A name of one letter is renamed when questions share a file.

(plain "Does a procedure see its caller's variables?"
  (define x 1) (define (f) x) (define (g x) (f))
  (g 2))

(plain "Does a procedure see a later assignment, or its caller's variables?"
  (define x 1) (define (f) x) (define (g x) (f)) (set! x 2)
  (g 3))

(plain "Does a procedure see a later definition?"
  (define (f) x) (define x 1)
  (f))

(plain "Does a procedure remember where it was made?"
  (define x 1) (define (m x) (lambda () x)) (define f (m 2)) (define g (m 3))
  (f))

(plain "Does a parameter outlast its call?"
  (define x 1) (define (f x) x) (define y (f 2))
  (+ x 0))

(plain "Does an assignment reach out of a procedure?"
  (define x 1) (define (f) (set! x 2) 0) (define y (f))
  (+ x y))

(plain "How often is an operand evaluated, if it is used twice or never?"
  (define (f x y) (+ x x))
  (f (begin (display 1) 0) (begin (display 2) 0)))

(plain "How often does an operand assign, if it is used twice?"
  (define n 0) (define (f x) (+ x x))
  (f (begin (set! n (+ n 1)) n)))

(plain "Is a definition that is never used computed?"
  (define x 1) (define y (begin (set! x 2) 0))
  (+ x 0))

(plain "Is an unused operand evaluated?"
  (define (f x) 1)
  (f (car 0)))

(plain "Is an operand evaluated before the call?"
  (define (f x) (let ((y 2)) (+ x y)))
  (let ((n 0)) (+ (f (begin (set! n (+ n 1)) n)) (* n 10))))

(plain "Does assigning a parameter change the operand?"
  (define x 1) (define (f y) (set! y 2) 0) (define z (f x))
  (+ x z))

(plain "Do two parameters share one variable?"
  (define x 1) (define (f y z) (set! y 2) z)
  (f x x))

(plain "In which order are operands evaluated?"
  (+ (begin (display 1) 0) (begin (display 2) 0)))

(plain "Which operand's assignment comes last?"
  (define x 0) (define y (+ (begin (set! x 1) 0) (begin (set! x 2) 0)))
  (+ x y))

(plain "Does an internal definition hide a name before it has run?"
  (define x 1) (define (f) (define y (+ x 0)) (define x 2) y)
  (f))

(plain "Does an internal definition change an outer variable?"
  (define x 1) (define (f) (define x 2) x) (define y (f))
  (+ x y))

(plain "Does a definition share its operand's variable?"
  (define x 1) (define y x) (set! x 2)
  (+ y 0))

(plain "Does a pair share its operand's variable?"
  (define x 1) (define p (cons x 0)) (define y (car p)) (set! x 2)
  (+ (car p) 0))

(plain "Does cons evaluate its operands?"
  (car (cons 1 (car 0))))

(plain "Is the empty list true?"
  (if '() 1 2))

(plain "Is a number true?"
  (if 0 1 2))

(plain "May a call have too many operands?"
  ((lambda (x) x) 1 2))

(plain "May an unbound variable be read?"
  (begin nowhere 1))

(plain "Has an unbound variable a value?"
  (if (pair? nowhere) 1 2))

(plain "May an unbound variable be assigned?"
  (set! nowhere 1)
  (+ nowhere 0))

(plain "May a procedure be passed?"
  (define (f x) x) (define (g h) (h 1))
  (g f))

(rich "Does a call copy a structure?"
  (define v (vector 1)) (define (f w) (vector-set! w 0 2) 0) (define y (f v))
  (+ (vector-ref v 0) y))

(rich "Does a definition copy a structure?"
  (define v (vector 1)) (define w v) (vector-set! w 0 2)
  (vector-ref v 0))

(rich "Does storing a structure copy it?"
  (define v (vector 1)) (define w (vector v)) (vector-set! v 0 2)
  (vector-ref (vector-ref w 0) 0))

(rich "Does a field share its operand's variable?"
  (define x 1) (define v (vector x)) (set! x 2)
  (+ (vector-ref v 0) 0))

(rich "May a structure contain itself?"
  (define v (vector 1 0)) (vector-set! v 1 v) (vector-set! v 0 2)
  (vector-ref (vector-ref v 1) 0))

(rich "Is there backtracking?"
  (let ((x (amb 1 2))) (if (= x 1) (amb) x)))
