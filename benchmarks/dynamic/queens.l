(de span (From To) (if (> From To) NIL (cons From (span (+ From 1) To))))
(de keep (Ok Xs)
   (cond
      ((not Xs) NIL)
      ((Ok (car Xs)) (cons (car Xs) (keep Ok (cdr Xs))))
      (T (keep Ok (cdr Xs))) ) )
(de gather (F Xs) (if Xs (append (F (car Xs)) (gather F (cdr Xs)))))
(de scan (Board Others Distance)
   (or
      (not Others)
      (and
         (not (= (car Board) (car Others)))
         (not (= (abs (- (car Board) (car Others))) Distance))
         (scan Board (cdr Others) (+ Distance 1)) ) ) )
(de peaceful (Board) (scan Board (cdr Board) 1))
(de boards (Size Placed)
   (if (= Placed 0)
      (list NIL)
      (gather
         '((Board) (keep peaceful (mapcar '((Row) (cons Row Board)) (span 1 Size))))
         (boards Size (- Placed 1)) ) ) )
(prinl (length (boards 11 11)))
(bye)
