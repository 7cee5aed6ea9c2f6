"""identify and conform, against child processes."""

import json
import os
import pathlib
import signal
import subprocess
import sys
import tempfile
import time
import unittest

from tests.lab.slipshod import SLIPS

REFRACT = os.environ.get("REFRACT", "build/refract")
SLIPSHOD = [sys.executable, "-S", "tests/lab/slipshod.py", "{}"]


def refract(line, command, **options):
    return subprocess.run([REFRACT, *line.split(), "--format", "json", "--", *command],
                          capture_output=True, text=True, **options)


class Conform(unittest.TestCase):
    def test_each_slip_is_found_and_shrunk(self):
        for slip in SLIPS:
            with self.subTest(slip):
                done = refract("conform sequential", SLIPSHOD + [slip])
                found = json.loads(done.stdout)
                self.assertEqual((done.returncode, found["status"]), (1, "departs"))
                self.assertLessEqual(found["size"], 25, found["program"])

    def test_a_slip_costs_few_starts_of_the_interpreter(self):
        with tempfile.NamedTemporaryFile() as log:
            counted = ["sh", "-c", 'echo >> "$0"; exec "$@"', log.name, *SLIPSHOD, "let-leaks"]
            self.assertEqual(refract("conform sequential", counted).returncode, 1)
            self.assertLessEqual(len(log.read()), 12)

    def test_an_interrupt_is_no_departure(self):
        script = 'if [ "$(wc -l < "$1")" -gt 9 ]; then kill -INT $PPID; sleep 60; fi; "$0" "$1"'
        found = json.loads(refract("conform lexical", ["sh", "-c", script, REFRACT, "{}"]).stdout)
        self.assertEqual((found["status"], found["tried"], found["stopped"]), ("agrees", 0, True))

    def test_a_sound_interpreter_raises_no_alarm(self):
        done = refract("conform sequential", SLIPSHOD)
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertEqual(json.loads(done.stdout)["tried"], 2000)

    def test_variants_conform_to_themselves_in_batches(self):
        for word in "dynamic", "snapshot,name", "lazy,unbound=nil":
            done = refract(f"conform {word} --programs 200", [REFRACT, "--variant", word, "{}"])
            self.assertEqual(done.returncode, 0, done.stdout)


class Identify(unittest.TestCase):
    def test_a_slip_that_is_a_known_choice(self):
        found = json.loads(refract("identify", SLIPSHOD + ["right-to-left"]).stdout)
        self.assertEqual([found["axes"][axis] for axis in ("scope", "order", "defines")],
                         ["lexical", "right", "sequential"])

    def test_a_slip_that_is_a_misconception(self):
        found = json.loads(refract("identify", SLIPSHOD + ["set-is-local"]).stdout)
        self.assertIn("local", [found["axes"]["assignment"], *(found["nearest"] or "").split(",")])

    def test_what_was_not_asked_is_undetermined(self):
        found = json.loads(refract("identify", [REFRACT, "{}"]).stdout)
        self.assertEqual((found["axes"]["control"], found["axes"]["cycles"]), (None, None))
        found = json.loads(refract("identify --rich", [REFRACT, "--control", "amb", "{}"]).stdout)
        self.assertEqual((found["axes"]["control"], found["axes"]["cycles"]), ("amb", "allowed"))

    def test_any_other_slip_fits_no_known_variant(self):
        known = {"dynamic-scope", "right-to-left", "empty-is-false", "set-is-local"}
        for slip in sorted(SLIPS.keys() - known):
            with self.subTest(slip):
                found = json.loads(refract("identify", SLIPSHOD + [slip]).stdout)
                self.assertFalse(found["fits"])
                self.assertIsNotNone(found["nearest"])

    def test_a_sound_interpreter_passes_the_closing_check(self):
        found = json.loads(refract("identify", SLIPSHOD).stdout)
        self.assertTrue(found["fits"])
        self.assertGreater(found["checked"], 1000)

    def test_answers_that_no_variant_gives(self):
        garbling = ["sh", "-c", '"$0" "$1" | sed "s/^[0-9]$/9/"', REFRACT, "{}"]
        found = json.loads(refract("identify", garbling).stdout)
        self.assertFalse(found["fits"])
        self.assertEqual(set(found["axes"].values()), {None})


class Child(unittest.TestCase):
    def complaint(self, command, flags=""):
        with tempfile.TemporaryDirectory() as folder:
            done = refract("identify " + flags, command, env={**os.environ, "TMPDIR": folder})
            self.assertEqual(os.listdir(folder), [])
        self.assertEqual(done.returncode, 2)
        return done.stderr

    def test_commands_that_cannot_answer(self):
        self.assertIn("cannot start no-such-lisp", self.complaint(["no-such-lisp", "{}"]))
        self.assertIn("{} stands for", self.complaint(["true"]))
        self.assertIn("wrote too much", self.complaint(["yes", "{}"]))
        self.assertIn("it said: oops", self.complaint(["sh", "-c", "echo oops >&2", "{}"]))
        self.assertIn("out of time", self.complaint(["tail", "-f", "{}"], "--child-time 1"))

    def test_nothing_outlives_an_interrupt(self):
        with tempfile.TemporaryDirectory() as folder:
            note = pathlib.Path(folder, "child")
            script = 'echo $$ > "$1.new" && mv "$1.new" "$1" && exec sleep 60'
            process = subprocess.Popen([REFRACT, "identify", "--", "sh", "-c", script, "{}", note],
                                       env={**os.environ, "TMPDIR": folder})
            while not note.exists() and process.poll() is None:
                time.sleep(0.01)
            process.terminate()
            self.assertEqual(process.wait(), -signal.SIGTERM)
            self.assertEqual(os.listdir(folder), ["child"])
            self.assertRaises(ProcessLookupError, os.kill, int(note.read_text()), 0)
