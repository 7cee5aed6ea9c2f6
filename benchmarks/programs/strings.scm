; Strings and characters: palindromes among numerals.
(define (palindrome? text)
  (let scan ((i 0) (j (- (string-length text) 1)))
    (or (>= i j) (and (char=? (string-ref text i) (string-ref text j)) (scan (+ i 1) (- j 1))))))
(define (count n found)
  (if (= n 0)
      found
      (let ((text (string-append (number->string n) (number->string (remainder n 1000)))))
        (count (- n 1) (if (palindrome? (substring text 1 (string-length text))) (+ found 1) found)))))
(display (count 500000 0)) (newline)
