"""trace, explain and why, and diagrams."""
import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

REFRACT = os.environ["REFRACT"]
FACTORIAL = "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 5)"


def refract(*words):
    return subprocess.run([REFRACT, *words], capture_output=True, text=True, timeout=300)


def answer(*words):
    return json.loads(refract(*words, "--format", "json").stdout)


def texts_in(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


class Trace(unittest.TestCase):
    def words(self, program, *flags):
        return [event["text"] for event in answer("trace", "-e", program, *flags)["events"]]

    def test_names_the_frame_in_which_a_name_is_found(self):
        program = "(define x 1) (define (f) x) (let ((x 2)) (f))"
        self.assertIn("x is 1, found in global", self.words(program))
        self.assertIn("x is 2, found in E1", self.words(program, "--scope", "dynamic"))
        self.assertIn("x is 1, found in the copies taken by f",
                      self.words(program, "--scope", "snapshot"))

    def test_an_operand_is_delayed_forced_and_reused(self):
        program = "((lambda (a b) (+ a a)) (* 2 3) (car 0))"
        for strategy, kinds in [("strict", []), ("lazy", ["delay", "delay", "force", "reuse"]),
                                ("name", ["delay", "delay", "force", "force"])]:
            events = answer("trace", "-e", program, "--strategy", strategy)["events"]
            self.assertEqual([event["kind"] for event in events
                              if event["kind"] in ("delay", "force", "reuse")], kinds)

    def test_speaks_the_dialect(self):
        words = self.words("(let [a 1] (= a 1))", "--dialect", "minilisp")
        self.assertEqual((words[0], words[-2]), ("(let [a 1] (= a 1))", "=> TRUE"))

    def test_follows_a_continuation(self):
        self.assertIn("go back to (amb 1 2)",
                      self.words("(if (= (amb 1 2) 1) (amb) 'yes)", "--control", "amb"))
        events = answer("trace", "-e", "(+ 1 (call/cc (lambda (k) (* 2 (k 3)))))")["events"]
        self.assertEqual([(event["depth"], event["text"]) for event in events[-3:-1]],
                         [(1, "=> 3"), (0, "=> 4")])

    def test_counts(self):
        def stats(*flags):
            counts = answer("trace", "--stats", "-e", FACTORIAL, *flags)["stats"]
            return [counts[key] for key in
                    ("calls", "thunks_made", "thunks_forced", "greatest_depth")]
        self.assertEqual(stats(), [6, 0, 0, 6])
        self.assertEqual(stats("--strategy", "lazy"), [6, 6, 6, 7])
        # The n of call k is a chain of k thunks, and all but the last call use it twice.
        self.assertEqual(stats("--strategy", "name"), [6, 6, 2 * (1 + 2 + 3 + 4 + 5) + 6, 12])

    def test_a_cut_trace_says_so_and_has_the_true_outcome(self):
        lines = refract("trace", "--steps", "7", "-e", FACTORIAL).stdout.splitlines()
        self.assertEqual(lines[7:], ["The trace is cut after 7 steps. The outcome: 120"])

    def test_a_long_chain_of_callers_costs_fuel_but_not_the_outcome(self):
        found = answer("trace", "--scope=dynamic", "--steps=1000000", "--fuel=40000",
                       "-e", "(let loop ((n 4000)) (if (= n 0) 'done (loop (- n 1))))")
        self.assertEqual((found["cut"], found["value"]), (True, "done"))

    def test_a_program_that_cannot_be_read(self):
        self.assertIn("error (syntax)", self.words("(oops")[0])


class Diagrams(unittest.TestCase):
    def test_at_a_step(self):
        events = answer("trace", "-e", FACTORIAL)["events"]
        step = next(event["step"] for event in events if "with n = 3" in event["text"])
        texts = texts_in(refract("trace", "-e", FACTORIAL, "--format=svg", f"--step={step}").stdout)
        self.assertEqual([text for text in texts if text.startswith("n:")],
                         ["n: 5", "n: 4", "n: 3"])
        self.assertIn("parameters: (n)", texts)

    def test_no_such_step(self):
        done = refract("trace", "-e", "1", "--format=dot", "--step=2")
        self.assertEqual(done.returncode, 2)
        self.assertIn("there is no step 2: the run has 1", done.stderr)

    def test_shared_and_cyclic_pairs_are_drawn_once(self):
        program = "(define a (list 1 2)) (define b (cdr a)) (set-cdr! b a)"
        dot = refract("trace", "-e", program, "--format=dot").stdout
        self.assertEqual(sorted(re.findall(r"(\w+):p\d:\w -> (\w+)", dot)),
                         [("frame0", "object0"), ("frame0", "object1"),
                          ("object0", "object1"), ("object1", "object0")])

    def test_a_large_heap_is_cut(self):
        svg = refract("trace", "-e", "(define a (iota 100000))", "--format=svg").stdout
        self.assertIn("There is more than is drawn.", texts_in(svg))

    HOSTILE = r'(define |</script>"\\N&\x1;| "<b>\"\\G]]>")'
    NAME, VALUE = '</script>"\\N&\ufffd:', r'"<b>\"\\G]]>"'

    def test_text_stays_text_in_svg(self):
        svg = refract("trace", "-e", self.HOSTILE, "--format=svg").stdout
        self.assertIn(f"{self.NAME} {self.VALUE}", texts_in(svg))

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_text_stays_text_in_dot(self):
        dot = refract("trace", "-e", self.HOSTILE, "--format=dot").stdout
        svg = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, text=True)
        self.assertEqual(texts_in(svg.stdout)[-2:], [self.NAME, self.VALUE])


# For each `refract compare` under experiments/, by its last word: the axis, and the line and text
# at which the first variant parts from those with another outcome.
EXPERIMENTS = {
    "scoping/scope-test.scm": {("scope", 2, "scope)")},
    "scoping/upward-funarg.scm": {("scope", 4, "n)))")},
    "scoping/downward-funarg.scm": {("scope", 8, "n)) count))")},
    "scoping/later-definition.scm": {("scope", 3, "greeting)")},
    "laziness/unused-operand.scm": {("strategy", 4, "(/ 1 0))")},
    "laziness/unless.scm": {("strategy", 7, "(* n (factor")},
    "laziness/effects.scm": {("strategy", 9, "(noisy 'b 2)")},
    "laziness/twice.scm": {("strategy", 5, "(next!))")},
    "[(and nil 1) (derived-and nil 1)]": {("truth", 1, "(and nil 1) "),
                                          ("truth", 1, "nil 1) (deri")},
    "[(or (print 1) 0) (derived-or (print 2) 0)] 0": {("strategy", 1, "(print 2) 0)")},
    "(let* [x (/ 1 0)] 1)": {("strategy", 1, "(/ 1 0)] 1)")},
    "(special-let* [x (/ 1 0)] 1)": set(),
}


class Explain(unittest.TestCase):
    def parting(self, program, one, other):
        found = answer("explain", "-e", program, one, other)
        self.assertEqual(found["status"], "diverges")
        return found["axis"], program[found["column"] - 1:], found["summary"]

    def partings_in(self, words):
        """Of the first variant from each that ends otherwise."""
        is_inline = "-e" in words
        program = words[-2:] if is_inline else words[-1:]
        lines = (words[-1] if is_inline else Path(words[-1]).read_text()).splitlines()
        variants = [run["variant"] for run in answer("compare", *words)["outcomes"]]
        found = [answer("explain", *program, variants[0], other, "--fuel=2000")
                 for other in variants[1:]]
        return {(each["axis"], each["line"], lines[each["line"] - 1][each["column"] - 1:][:12])
                for each in found if each["status"] == "diverges"}

    def test_every_experiment(self):
        commands = [shlex.split(line) for page in Path("experiments").rglob("README.md")
                    for line in re.findall(r"^\$ refract compare (.*)", page.read_text(), re.M)]
        found = {words[-1].removeprefix("experiments/"): self.partings_in(words)
                 for words in commands}
        self.maxDiff = None
        self.assertEqual(found, EXPERIMENTS)

    def test_the_backtracking_experiments(self):
        for name, line, word in [("coins", 8, "require"), ("islanders", 6, "amb"),
                                 ("lighthouses", 5, "require")]:
            found = answer("explain", f"experiments/backtracking/{name}.scm", "direct", "amb")
            self.assertEqual((found["axis"], found["line"]), ("control", line))
            self.assertTrue(found["summary"].startswith(f"{word}, at line {line}, is unbound"))

    def test_the_sentence(self):
        program = "(define rate 2)\n(define (report rate) (cost))\n(define (cost) rate)\n(report 3)"
        self.assertEqual(answer("explain", "-e", program, "lexical", "dynamic")["summary"],
                         "rate, at line 3, is the global one (2) under lexical scope, "
                         "but the parameter of report (3) under dynamic scope")

    def test_each_kind_of_parting(self):
        """The program is cut in two at the place."""
        for axis, choice, before, after, words in [
            ("strategy", "reference", "(define (f y) ", "(set! y 2)) (define x 1) (f x) x",
             "but the global x"),
            ("strategy", "copy-restore", "(define (f y) (set! y 2)) (define x 1) (f x) ", "x",
             "is 1 under strategy=strict, but 2"),
            ("strategy", "lazy", "(define x 1) (define (f a) (set! x 2) a) (f ", "x)",
             "2 by the time that it is forced"),
            ("strategy", "name", "((lambda (a) (list a a)) ", "(display 1))", "is computed again"),
            ("strategy", "lazy", "(0 ", "nowhere)", "is computed under strategy=strict, but not"),
            ("strategy", "lazier", "(define a ", "(/ 1 0)) 1", "but never"),
            ("order", "right", "(list ", "(display 1) (display 2))", "is computed first"),
            ("defines", "sequential", "(define a 1) (define (f) (define b ",
             "a) (define a 2) b) (f)", "has no value yet"),
            ("cons", "delayed", "(car (cons 1 ", "(/ 1 0)))", "but never"),
            ("truth", "false-or-nil", "(if ", "'() 1 2)", "counts as true"),
            ("arity", "loose", "(list ", "((lambda (x) (display x)) 1 2))", "expects 1 argument"),
            ("unbound", "nil", "(list ", "y)", "reads as ()"),
            ("scope", "flat", "(define x 1) (define (f x) x) (f 2) ", "x", "but 2"),
            ("scope", "isolated", "(define x 1) (define (f) ", "x) (f)", "but unbound"),
            ("assignment", "local", "(define x 1) (define (f) ", "(set! x 2)) (f) x",
             "changes the global one"),
            ("naming", "alias", "(define x 1) (define y x) ", "(set! y 2) x", "the global x"),
            ("passed-data", "copied",
             "(define v (vector 1)) (define (f w) (vector-set! w 0 2)) (f v) ", "v",
             "is #(2) under passed-data=shared, but #(1)"),
        ]:
            with self.subTest(choice):
                blamed, place, summary = self.parting(before + after, "", f"{axis}={choice}")
                self.assertEqual((blamed, place), (axis, after))
                self.assertIn(words, summary)

    def test_bookkeeping_is_no_parting(self):
        """Another parent, another binding with the same value, and an operand computed later."""
        before = "(define x 1) (define (f a) (+ a x)) (let ((x 1)) (f (+ 1 2))) (let ((x 2)) (f "
        axis, place, summary = self.parting(before + "0))", "lexical,strict", "dynamic,lazy")
        self.assertEqual((axis, place[:3]), ("scope", "x))"))
        self.assertIn("(2) under dynamic", summary)

    def test_two_changes_that_only_matter_together(self):
        program = "(define (f) (g (/ 1 0) y)) (define (g a b) b) (let ((y 1)) (f))"
        self.assertIn(self.parting(program, "", "dynamic,lazy")[0], ("scope", "strategy"))

    def test_across_dialects(self):
        axis, place, _ = self.parting("(let ((x 1)) (if (= x 2) x y))", "scheme", "minilisp")
        self.assertEqual((axis, place), ("unbound", "y))"))

    def test_same_and_unknown(self):
        found = answer("explain", "-e", FACTORIAL, "strict", "dynamic,name")
        self.assertEqual(found["status"], "same")
        forever = "(define (f) (f)) (f)"
        self.assertEqual(answer("explain", "-e", forever, "strict", "lazy")["status"], "unknown")

    def test_to_be_slower_is_no_parting(self):
        program = "(define (f n) (if (= n 0) 0 (f (- n 1)))) (f 100)"
        found = answer("explain", "-e", program, "strict", "name", "--fuel=2000", "--steps=3000")
        self.assertEqual([run["status"] for run in found["outcomes"]], ["value", "limit"])
        self.assertEqual(found["status"], "unknown")

    def test_a_parting_beyond_the_steps(self):
        program = FACTORIAL + " (define (g) n) (let ((n 1)) (g))"
        found = answer("explain", "-e", program, "lexical", "dynamic", "--steps=9")
        self.assertEqual((found["axis"], found["line"]), ("scope", 0))
        self.assertIn("later than the steps", found["summary"])


class Why(unittest.TestCase):
    def changes(self, program, expected, *flags):
        found = answer("why", "-e", program, "--expected", expected, *flags)
        return [each["changes"] for each in found["explanations"]]

    def test_only_the_fewest_changes(self):
        self.assertEqual(self.changes("(list (display 1) (display 2)) 0", "21"),
                         [{"order": "right"}])
        self.assertEqual(self.changes("(display (list (display 1) (display 2) (if '() 3 4))) 0",
                                      "nothing like it", "--changes=1"), [])
        self.assertEqual(self.changes("(list (display 1) (display 2)) (if '() 3 4)", "21 4"),
                         [{"order": "right", "truth": "false-or-nil"}])
        self.assertEqual(self.changes("(+ 1 2)", "3"), [{}])

    def test_each_change_is_explained(self):
        program = "(list (display 1) (display 2)) (if '() 3 4)"
        found = answer("why", "-e", program, "--expected=21 4")
        self.assertEqual([(each["axis"], each["column"])
                          for each in found["explanations"][0]["partings"]],
                         [("order", 7), ("truth", 36)])

    def test_an_error(self):
        self.assertIn({"truth": "boolean"}, self.changes("(if 0 1 2)", "error"))

    def test_names_a_misconception(self):
        words = ["why", "--dialect=smol", "--expected=2 2",
                 "-e", "(defvar x 1) (defvar y x) (set! y 2) x y"]
        self.assertEqual(answer(*words)["explanations"][0]["misconceptions"], ["DefByRef"])
        self.assertIn("With naming=alias (DefByRef)", refract(*words).stdout)

    def test_needs_an_expectation(self):
        self.assertEqual(refract("why", "-e", "1").returncode, 2)


class Compare(unittest.TestCase):
    def test_jobs_change_nothing(self):
        words = ["compare", "experiments/laziness/effects.scm"]
        self.assertEqual(answer(*words, "--jobs=1"), answer(*words, "--jobs=4"))

    def test_time_stops_the_runs(self):
        found = answer("compare", "-e", "(let loop () (loop))", "--time=0.1", f"--fuel={10**15}")
        self.assertEqual({run["limit"] for run in found["outcomes"]}, {"interrupt"})
