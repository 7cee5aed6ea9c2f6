#lang sicp
; The ways to pay 11 in coins of 5, 3 and 2, each with the number of coins tried so far.

(define tried 0)

(define (pay amount coins)
  (cond ((= amount 0) '())
        (else (require (and (> amount 0) (pair? coins)))
              (permanent-set! tried (+ tried 1))
              (amb (cons (car coins) (pay (- amount (car coins)) coins))
                   (pay amount (cdr coins))))))

(let ((purse (pay 11 '(5 3 2))))
  (list purse 'after tried))
