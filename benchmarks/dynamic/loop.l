# PicoLisp has no tail calls, so this is its own loop.
(de checksum (Limit)
   (let (Sum 0  I 0)
      (while (< I Limit) (setq Sum (% (+ (* Sum 31) I) 1000003)  I (+ I 1)))
      Sum ) )
(prinl (checksum 20000000))
(bye)
