#!/usr/bin/env python3
"""run_programs.py BINARY [PATH...]: check Lisp programs against their comments.

tests/programs/README.md describes the comments.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

MODES = ("", "--no-optimise", "--collect-always")
DIRECTIVE = re.compile(r";+ (variant|flags|skip|expect(?: \w+)?):(?: (.*))?$", re.MULTILINE)
SEPARATOR = re.compile(r"^;+ ---$", re.MULTILINE)
KEYS = {"flags", "skip", "expect"} | {
    f"expect {what}" for what in ("output", "error", "message", "limit")
}

Directives = list[tuple[str, str]]


@dataclass
class Case:
    name: str
    path: Path
    variant: str
    directives: Directives
    mode: str = ""

    def all(self, *keys: str) -> list[str]:
        return [text for key, text in self.directives if key in keys]

    def echoes(self) -> bool:
        values = self.all("expect")
        return bool(values) and len(self.all("expect", "expect error", "expect limit")) > 1


def programs_in(path: Path, scratch: Path) -> Iterator[tuple[str, Path, str]]:
    """The name, file and text of each program. Blank lines keep its line numbers right."""
    texts = SEPARATOR.split(path.read_text(errors="replace"))
    if len(texts) == 1:
        yield str(path), path, texts[0]
        return
    line = 0
    for text in texts:
        part = Path(tempfile.mkdtemp(dir=scratch)) / path.name
        part.write_text("\n" * line + text)
        yield f"{path}:{line + 1}", part, text
        line += text.count("\n")


def variants_in(text: str) -> list[tuple[str, Directives]]:
    common: Directives = []
    groups: list[tuple[str, Directives]] = []
    current = common
    for key, rest in DIRECTIVE.findall(text):
        if key != "variant":
            current.append((key, rest))
            continue
        if current is common or current:
            current = []
        groups += [(word, current) for word in rest.split()]
    return [(word, common + own) for word, own in groups] or [("", common)]


def cases_in(path: Path, scratch: Path) -> Iterator[Case]:
    for name, file, text in programs_in(path, scratch):
        for variant, directives in variants_in(text):
            for mode in MODES:
                if ("skip", mode) not in directives:
                    yield Case(name, file, variant, directives, mode)


def departures(case: Case, outcome: dict[str, Any]) -> Iterator[tuple[str, object, object]]:
    """What to check, what is expected of it, and what was found."""
    error = outcome.get("error", {})
    errors, limits = case.all("expect error"), case.all("expect limit")
    yield "limit", limits[0] if limits else None, outcome.get("limit")
    kind, _, place = errors[0].partition(" at ") if errors else (None, "", "")
    yield f"error ({error.get('message')})", kind, error.get("kind")
    if place:
        yield "place", place, f"{error['line']}:{error['column']}"
    for text in case.all("expect message"):
        yield f"message holding {text!r} ({error.get('message')})", True, text in error["message"]
    lines = outcome["output"].removesuffix("\n").split("\n") if outcome["output"] else []
    if case.echoes():
        lines += [outcome["value"]] if outcome.get("value") else []
        yield "echo", case.all("expect", "expect output"), lines
        return
    yield "output", case.all("expect output"), lines
    for value in case.all("expect"):
        yield "value", value.strip(), outcome["value"]


def fault(binary: str, case: Case) -> str | None:
    if unknown := {key for key, _ in case.directives} - KEYS:
        return f"unknown comments: {sorted(unknown)}"
    if not any(key.startswith("expect") for key, _ in case.directives):
        return "it expects nothing"
    flags = shlex.split(" ".join([*case.all("flags"), case.mode, "--echo" * case.echoes()]))
    command = [binary, "run", "--format", "json", "--variant", case.variant, str(case.path), *flags]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=300)
        outcome = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        return "it did not end"
    except ValueError:
        return f"no outcome; exit status {done.returncode}\n{done.stderr.decode(errors='replace')}"
    if done.stderr:
        return f"it wrote to standard error:\n{done.stderr.decode(errors='replace')}"
    for what, expected, found in departures(case, outcome):
        if expected != found:
            return f"{what}\n  expected {expected!r}\n  found    {found!r}"
    return None


def files_under(path: Path) -> list[Path]:
    files = sorted(path.rglob("*")) if path.is_dir() else [path]
    return [file for file in files if not file.is_dir() and file.suffix != ".md"]


def main(binary: str, *paths: str) -> int:
    roots = [Path(path) for path in paths] or [Path(os.path.relpath(__file__)).parent / "programs"]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        files = [file for root in roots for file in files_under(root)]
        cases = [case for file in files for case in cases_in(file, Path(scratch))]
        faults = list(pool.map(lambda case: fault(binary, case), cases))
    reported = set()
    for case, problem in zip(cases, faults):
        if problem and (case.name, case.variant) not in reported:
            reported.add((case.name, case.variant))
            print(f"{case.name} [{case.variant} {case.mode}]: {problem}")
    print(f"{faults.count(None)} of {len(cases)} runs of {len(files)} files are as expected")
    return 1 if reported or not cases else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
