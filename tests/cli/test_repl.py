"""The prompt, through a pipe and through a pseudo-terminal."""
import os
import pty
import select
import subprocess
import tempfile
import unittest

REFRACT = os.environ["REFRACT"]


def piped(text, *flags):
    return subprocess.run([REFRACT, "repl", *flags], input=text, capture_output=True, text=True)


class Repl(unittest.TestCase):
    def test_definitions_outlast_an_error(self):
        done = piped("(define x\n  2)\n(car x)\n(* x 21)\n")
        self.assertEqual(done.stdout, "42\n")
        self.assertIn("car expects a pair", done.stderr)

    def test_variants_are_shown_apart_only_where_they_differ(self):
        text = "(define x 1) (define (f) x)\n(f)\n(let ((x 2)) (f))\n"
        lines = piped(text, "--variant", "lexical", "--variant", "dynamic").stdout.splitlines()
        self.assertEqual([line for line in lines if line.isdigit()], ["1", "1", "2"])
        self.assertIn("dynamic", lines[-2])

    def test_switching_variant(self):
        self.assertEqual(piped(",variant lazy\n((lambda (a) 5) (car 0))\n").stdout, "5\n")

    def test_control_c_stops_a_loop_and_keeps_definitions(self):
        with tempfile.TemporaryDirectory() as home:
            child, terminal = pty.fork()
            if child == 0:
                os.execve(REFRACT, [REFRACT], {"HOME": home, "TERM": "dumb"})

            def after(expected, keys):
                seen = b""
                while expected not in seen:
                    self.assertTrue(select.select([terminal], [], [], 60)[0], seen)
                    seen += os.read(terminal, 4096)
                os.write(terminal, keys)

            after(b"> ", b"(define x 37) (display (* x x)) (newline) (let loop () (loop))\n")
            after(b"1369", b"\x03")
            after(b"> ", b"(* x 3)\n")
            after(b"111", b",quit\n")
            self.assertEqual(os.waitpid(child, 0)[1], 0)
            os.close(terminal)
            self.assertTrue(os.path.exists(f"{home}/.refract_history"))
