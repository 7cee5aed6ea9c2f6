; Small integers become large ones and back, at 2^61.
(+ 2305843009213693951 1)                              ; expect: 2305843009213693952
(eq? (- 2305843009213693952 1) 2305843009213693951)    ; expect: #t
(quotient -2305843009213693952 -1)                     ; expect: 2305843009213693952
(* 4294967296 4294967296)                              ; expect: 18446744073709551616
(list (/ 6 4) (/ 6 3) (+ 1/2 0.5) (- 0.0))             ; expect: (3/2 2 1.0 -0.0)
(list (modulo -7 2) (remainder -7 2) (modulo 7.0 -2))  ; expect: (1 -1 -1.0)
(map round '(5/2 7/2 -5/2 2.5 7/3))                    ; expect: (2 4 -2 2.0 2)
(map sqrt '(16 1/4 2 -4))                              ; expect: (4 1/2 1.4142135623730951 +2i)
(list (expt 2 -2) (expt 2.0 3) (expt 4 1/2) (expt 0 0)) ; expect: (1/4 8.0 2 1)
(list (* +i +i) (/ 1+2i 3+4i) (magnitude 3+4i))        ; expect: (-1 11/25+2/25i 5)
(list (gcd -4 6) (lcm 4 6) (gcd) (max 1 2.0 3))        ; expect: (2 12 0 3.0)
(list (bitwise-xor -6 3) (arithmetic-shift -5 -1))     ; expect: (-7 -3)
(rationalize 3/10 1/10)                                ; expect: 1/3
(list (number->string 255 16) (string->number "x"))    ; expect: ("ff" #f)
; Conversion rounds to nearest, and comparison does not round at all.
(inexact 2/3)                                          ; expect: 0.6666666666666666
(inexact 1/10)                                         ; expect: 0.1
(= 9007199254740993 9007199254740992.0)                ; expect: #f
(list 6.103515625e-5 100.0 0.001 (/ 1 0.0))            ; expect: (6.103515625e-5 100.0 0.001 +inf.0)
(map exact? (list (random 10) (random 1.0)))           ; expect: (#t #f)
(< (expt 10 20) (random (expt 10 40)) (expt 10 40))    ; expect: #t
; ---
(/ 1 0)  ; expect error: division-by-zero
; ---
(+ 1 "2")
; expect error: wrong-type
; expect message: + expects a number, got "2"
; ---
(exact (/ 0.0 0.0))  ; expect error: out-of-range
