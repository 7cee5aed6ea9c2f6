(defn keep-if [wanted? items]
  (cond ((empty? items) '())
        ((wanted? (first items)) (cons (first items) (keep-if wanted? (rest items))))
        :else (keep-if wanted? (rest items))))

(keep-if (fn [x] x) [:a nil 1 false "b"])
