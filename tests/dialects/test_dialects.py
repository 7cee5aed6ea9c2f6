"""Special against derived forms, dialect files, and programs respelled across dialects."""
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

TWINS = {"and": "derived-and", "or": "derived-or", "special-let*": "let*"}


def refract(*words, given=""):
    return subprocess.run([os.environ["REFRACT"], *words], input=given, text=True,
                          capture_output=True, timeout=120)


def expression(chance, depth, atoms):
    """A minilisp expression with the special forms, and with no type error."""
    if depth == 0:
        return chance.choice(atoms)
    a, b, c = (expression(chance, depth - 1, atoms) for _ in range(3))
    x, y = chance.choices(["x", "value"], k=2)
    return chance.choice([
        f"(and {a} {b})", f"(and {a} {b} {c})", f"(or {a} {b})", f"(or {a} {b} {c})",
        f"(special-let* [{x} {a} {y} {b}] {c})", f"((fn [{x}] {a}) {b})", f"(if {a} {b} {c})"])


def derived(text, keywords):
    for keyword in keywords:
        text = text.replace(f"({keyword} ", f"({TWINS[keyword]} ")
    return text


class TwinsTest(unittest.TestCase):
    PURE = ["0", "1", "TRUE", "FALSE", "FALSE", "nil", "x", "value", "(get-value)"]
    NOISY = PURE + ["(first [1 (print 1)])", "(first [FALSE (print 2)])"]

    def agree(self, variant, keywords, atoms):
        chance = random.Random(1)
        programs = [expression(chance, 3, atoms) for _ in range(100)]
        text = "(def value 7) (defn get-value [] value)\n" + "\n".join(programs)
        runs = [refract("run", "--echo", "--variant", "minilisp," + variant, "-", given=each)
                for each in (text, derived(text, keywords))]
        for run in runs:
            self.assertEqual((run.returncode, run.stderr), (0, ""))
            self.assertEqual(len(run.stdout.splitlines()), len(programs) + 2)
        return runs[0].stdout == runs[1].stdout

    def test_they_agree_when_strict(self):
        for variant in ("snapshot", "lexical", "dynamic", "reference", "copy-restore", "right"):
            with self.subTest(variant):
                self.assertTrue(self.agree(variant, TWINS, self.NOISY))

    def test_they_agree_without_effects_when_delayed(self):
        for variant in ("lazy", "name"):
            with self.subTest(variant):
                self.assertTrue(self.agree(variant, TWINS, self.PURE))

    def test_where_they_part(self):
        self.assertFalse(self.agree("false-or-nil", ["and"], self.PURE))
        self.assertFalse(self.agree("name", ["or"], self.NOISY))
        self.assertFalse(self.agree("lazy", ["special-let*"], self.NOISY))


class DialectFileTest(unittest.TestCase):
    def run_in(self, text, program):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "mine.dialect")
            path.write_text(text)
            return refract("run", "--dialect", str(path), "-e", program)

    def test_changes(self):
        for clauses, program, value in [
            ("(rename (car cdr) (cdr car))", "(map car '((1 . 2)))", "(2)"),
            ("(remove if lambda)", "(let ((if 1)) (cond (#f 0) (else if)))", "1"),
            ("(remove if) (derive (pick a b) (if a a b))", "(pick #f 2)", "2"),
            ("(derive (m) 0) (derive (m a b ...) (+ a (m b ...)))", "(m 1 2 3)", "6"),
            ("(derive (m a) (let ((t 1)) (+ t a)))", "(let ((t 5)) (m t))", "6"),
            ("(prelude (define (f x) (if x 1 2)))", "(define if 0) (f #f)", "2"),
            ('(extends minilisp) (defaults "lexical") (prelude (defn yes [] TRUE))',
             "(defn f [] a) (def a (yes)) [(f) b]", "(TRUE nil)"),
        ]:
            with self.subTest(clauses):
                run = self.run_in("(version 1)\n" + clauses, program)
                self.assertEqual((run.stdout, run.stderr), (value + "\n", ""))

    def test_errors_have_a_place(self):
        for text, complaint in [
            ("", "1:1: expected the file to begin with (version 1)"),
            ("(version 2)", "1:10: this refract reads only version 1"),
            ("(version 1)\n(remvoe if)", "2:1: expected a clause"),
            ("(version 1)\n(extends cobol)", "2:10: expected one of the dialects"),
            ("(version 1)\n(remove iff)", "2:9: there is no form or built-in called iff"),
            ("(version 1)\n(rename (if a) (or a))", "2:20: a is given two meanings"),
            ('(version 1)\n(defaults "lazzy")', "2:11: unknown dialect or choice 'lazzy'"),
            ("(version 1)\n(derive m 1)", "2:9: expected a pattern"),
            ("(version 1)\n(prelude (define x (+ 1 2)))", "2:10: expected the definition of"),
            ("(version 1)\n(prelude (define (f) (if)))", "2:22: expected (if"),
            ("(version 1)\n(prelude (define-macro (m) 1))", "2:10: expected no macro"),
            ("(version 1)\n(remove if", "2:1: "),
        ]:
            with self.subTest(text):
                run = self.run_in(text, "1")
                self.assertEqual(run.returncode, 2)
                place, message = complaint.split(" ", 1)
                self.assertIn(f"mine.dialect:{place} syntax error: {message}", run.stderr)
                caret = run.stderr.splitlines()[2].partition("| ")[2]
                self.assertEqual(caret, "^".rjust(int(place.split(":")[1])))


class AcrossDialectsTest(unittest.TestCase):
    def compare(self, dialects, program):
        flags = [word for dialect in dialects for word in ("--variant", dialect)]
        return refract("compare", "--format", "json", *flags, "-e", program)

    def test_the_shared_core_means_the_same(self):
        dialects = ["scheme", "minilisp", "clj", "lecture", "mccarthy", "smol"]
        run = self.compare(dialects, "(define (f g x) (if x (g x) 0))"
                                     "(let ((y 5)) (cond (#f 0) (else (f (lambda (z) z) y))))")
        values = [outcome.get("value") for outcome in json.loads(run.stdout)["outcomes"]]
        self.assertEqual(values, ["5"] * len(dialects))

    def test_what_a_dialect_lacks_is_refused(self):
        run = self.compare(["scheme", "minilisp"], "(define x 1) (set! x 2)")
        self.assertEqual(run.returncode, 2)
        self.assertIn("minilisp cannot say this form", run.stderr)


if __name__ == "__main__":
    unittest.main()
