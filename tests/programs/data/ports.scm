(define in (open-input-string "(a . b) λx\r\nrest"))
(read in)                                        ; expect: (a . b)
(list (read-string 2 in) (peek-char in))         ; expect: (" λ" #\x)
(read-line in)                                   ; expect: "x"
(read-line in)                                   ; expect: "rest"
(eof-object? (read in))                          ; expect: #t
(with-output-to-string (lambda () (write "a") (fresh-line) (fresh-line)))  ; expect: "\"a\"\n"
(define out (open-output-bytevector))
(write-bytevector #u8(1 2 3) out 1)
(get-output-bytevector out)                      ; expect: #u8(2 3)
(guard (e (#t (read-error? e))) (read (open-input-string "(a")))  ; expect: #t
(close-port in)
(read-char in)                                   ; expect error: io
; ---
(display 1 (open-input-string ""))  ; expect error: wrong-type
; ---
(call-with-output-file "/dev/full" (lambda (port) (display "lost" port)))  ; expect error: io
; ---
(map string->symbol '("#!x" "#!rest" "#%app" "#a"))  ; expect: (|#!x| #!rest #%app |#a|)
