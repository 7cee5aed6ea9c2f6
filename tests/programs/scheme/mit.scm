; The names and forms that come from MIT Scheme.
(map (lambda (f) (f (iota 10))) (list sixth seventh eighth ninth tenth))
; expect: (5 6 7 8 9)
(list (take-while odd? '(1 3 4 5)) (drop-while odd? '(1 3 4 5)) (drop-while odd? '(1)))
; expect: ((1 3) (4 5) ())
(list (concatenate '((1) () (2 3))) (zip '(1 2) '(a b c)) (make-initialized-list 2 -))
; expect: ((1 2 3) ((1 a) (2 b)) (0 -1))
(list (reverse! (list 1 2)) (delete! 1 (list 1 2)) (filter! odd? (list 1 2)) (remove! odd? (list 1 2)))
; expect: ((2 1) (2) (1) (2))
(list (except-last-pair! (list 1 2)) (del-assq! 'a (list (list 'a) (list 'b))))
; expect: ((1) ((b)))
(let ((v (vector 3 1 2))) (sort! v <) (list v (merge-sort '(2 1) <)))
; expect: (#(1 2 3) (1 2))
(list (vector-head #(1 2 3) 1) (vector-tail #(1 2 3) 1) (vector-ref (vector-grow #(7) 3) 0))
; expect: (#(1) #(2 3) 7)
(list (string-pad-left "12" 4) (string-pad-left "123" 2) (string-pad-right "1" 3 #\.) (string-pad-right "123" 2))
; expect: ("  12" "23" "1.." "12")
(list (string-prefix? "ab" "abc") (string-suffix? "bc" "abc") (string-suffix? "abcd" "abc") (substring? "x" "abc"))
; expect: (#t #t #f #f)
(list (write-to-string "a") (read-from-string "(a 1)"))
; expect: ("\"a\"" (a 1))
(guard (e (#t (condition/report-string e))) (error "Bad thing:" "x" 'y))
; expect: "Bad thing: \"x\" y"
(let ((t (alist->hash-table '((a . 1)) equal?))) (list (hash-table-empty? t) (hash-table-intern! t 'a list) (hash-table-intern! t 'b list)))
; expect: (#f 1 ())
(list (fold-left list 0 '(1 2) '(3 4)) (fold-right list 0 '(1 2) '(3 4)) (fold list 0 '(1 2)) (reduce - 0 '(1 2 3 4)))
; expect: (((0 1 3) 2 4) (1 3 (2 4 0)) (2 (1 0)) 2)
(let () (declare (usual-integrations)) (define-integrable (f x) (* x 2)) (f 2))
; expect: 4
(eval '(+ 1 2) (nearest-repl/environment))
; expect: 3
; ---
(list (string-head "abc" 1) (string-tail "abc" 1) (string-reverse "abc") (string-trim " a b "))
; expect: ("a" "bc" "cba" "a b")
(list (string-search-forward "a" "banana" 2) (string-search-all "ana" "banana") (string-index "abc" #\c))
; expect: (3 (1 3) 2)
(list (char->digit #\f 16) (char->digit #\x 10) (digit->char 11 16))  ; expect: (15 #f #\b)
(string 1 "a" 'b #\c)                                  ; expect: "1abc"
((lambda (a #!rest b) b) 1 2 3)                        ; expect: (2 3)
((lambda (a #!optional b #!rest c) (list b c)) 1 2 3)  ; expect: (2 (3))
(lambda (#!rest) 1)                                    ; expect error: syntax
; ---
"é" (define (f x)
      (+ x 1))
(pp f)
(pp (eval '(lambda (x) x) user-initial-environment))
; expect output: (define (f x) (+ x 1))
; expect output: #[procedure]
