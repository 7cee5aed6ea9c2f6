#lang sicp
; Four lighthouses stand along a coast, numbered 1 to 4 from the west. Which is where?

(define (one-of items)
  (require (pair? items))
  (amb (car items) (one-of (cdr items))))

(define (other-than . taken)
  (let ((place (one-of '(1 2 3 4))))
    (require (not (memv place taken)))
    place))

(define (neighbours? a b) (= (abs (- a b)) 1))

(let* ((red (other-than))
       (green (other-than red))
       (white (other-than red green))
       (striped (other-than red green white)))
  (require (< red white))                    ; the red is west of the white,
  (require (not (neighbours? red white)))    ; but not beside it
  (require (neighbours? green striped))      ; the green and the striped are neighbours
  (require (not (neighbours? striped white)))
  `((red ,red) (green ,green) (white ,white) (striped ,striped)))
