"""Scheme programs that need several files, or large ones."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

REFRACT = os.environ["REFRACT"]
ROOT = Path(__file__).resolve().parents[2]


def outcome(*words):
    done = subprocess.run([REFRACT, "run", "--format", "json", *words], capture_output=True,
                          text=True, timeout=300, stdin=subprocess.DEVNULL)
    return json.loads(done.stdout)


class FilesTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def file(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return str(path)

    def run_program(self, text, *flags):
        return outcome(*flags, self.file("main.scm", text))


class Libraries(FilesTest):
    def test_every_standard_export_is_bound(self):
        table = (ROOT / "dialects/scheme/standard-libraries.scm").read_text()
        names = set(re.sub(r";.*|\([a-z]+( [-\w]+)?\)|[()]", " ", table).split())
        names -= {"...", "_", "=>", "else", "syntax-rules", "unquote", "unquote-splicing"}
        self.assertGreater(len(names), 290)
        program = f"""(filter (lambda (name) (guard (e (#t (not (read-error? e)))) (eval name) #f))
                              '({" ".join(names)} nonsense))"""
        self.assertEqual(self.run_program(program)["value"], "(nonsense)")

    def test_libraries_are_found_by_name_and_run_once(self):
        self.file("shapes/unit.sld",
                  '(define-library (shapes unit) (export one) (begin (display "!") (define one 1)))')
        self.file("shapes/square.sld", """(define-library (shapes square) (import (shapes unit))
                                            (include-library-declarations "exports.scm")
                                            (include-ci "BODY.scm"))""")
        self.file("shapes/exports.scm", "(export area)")
        self.file("shapes/BODY.scm", "(DEFINE (AREA X) (* X X ONE))")
        found = self.run_program("""(import (shapes square) (shapes unit))
                                    (cond-expand ((library (shapes unit)) (area (+ one 2))))""")
        self.assertEqual((found["output"], found["value"]), ("!", "9"))

    def test_a_cycle_of_imports_is_named(self):
        self.file("a.sld", "(define-library (a) (import (b)))")
        self.file("b.sld", "(define-library (b) (import (a)))")
        error = self.run_program("(import (a))")["error"]
        self.assertEqual((Path(error["file"]).name, error["message"]),
                         ("b.sld", "(a) imports itself"))

    def test_a_failed_import_can_be_tried_again(self):
        self.file("a.sld", "(define-library (a) (export x) (begin (define x 1)))")
        found = self.run_program("(import (a) (missing)) (import (a)) x", "--keep-going")
        self.assertEqual(found["value"], "1")


class Memory(FilesTest):
    def test_text_counts_however_it_is_read(self):
        text = "(if #f #f '(" + "a " * 100_000 + "))"
        path = self.file("large.scm", text)
        for program in text, '(load "large")', '(include "large")', \
                f'(pair? (call-with-input-file "{path}" read))':
            with self.subTest(program[:20]):
                self.assertEqual(self.run_program(program, "--memory", "8").get("limit"), "memory")
                self.assertEqual(self.run_program(program, "--memory", "64")["status"], "value")

    def test_code_counts_though_nothing_is_collected(self):
        program = "(define (f) (eval '(if #f (lambda (x) (x x x x x x x x)))) (f)) (f)"
        found = self.run_program(program, "--memory", "8", "--fuel", "40000")
        self.assertEqual(found.get("limit"), "memory")


class Query(FilesTest):
    def test_a_lookup_does_not_scan_the_assertions(self):
        # Filing takes under half of the fuel, and reading every fact at each lookup would take
        # many times all of it.
        facts = "".join(f"(assert! (n ({i}) {i + 1}))" for i in range(100_000))
        lookups = "".join(f"(n ({i}) ?next) (n ?previous {i + 1})" for i in range(500))
        found = outcome("--fuel", "20000000", str(ROOT / "experiments/evaluators/query.scm"),
                        "--", self.file("numbers.query", facts + lookups))
        self.assertEqual(found["status"], "value")
        self.assertEqual(found["output"],
                         "".join(f"(n ({i}) {i + 1})\n" * 2 for i in range(500)))


if __name__ == "__main__":
    unittest.main()
