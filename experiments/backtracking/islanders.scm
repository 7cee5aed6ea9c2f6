#lang sicp
; Each of three islanders always tells the truth, or always lies. Who is honest?

(define (says honest? statement) (require (eq? honest? statement)))

(let ((cook (amb #t #f)) (ferryman (amb #t #f)) (weaver (amb #t #f)))
  (says cook (not ferryman))                 ; "The ferryman lies."
  (says ferryman (eq? cook weaver))          ; "The other two are of a kind."
  (list (list 'cook cook) (list 'ferryman ferryman) (list 'weaver weaver)))
