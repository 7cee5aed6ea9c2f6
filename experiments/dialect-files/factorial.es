(definir (factorial n)
  (sea ((producto 1))
    (mientras (> n 1)
      (asignar! producto (* producto n))
      (asignar! n (- n 1)))
    producto))

(factorial 5)
