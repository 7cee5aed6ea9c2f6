#!/usr/bin/env python3
"""Times refract beside whichever peers are present. It installs nothing."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import BenchmarkError, raise_stack_limit
from report import chart, hardware, table, write_into
from suites import HERE, SUITES, Bench, Row


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refract", default=str(HERE.parent / "build" / "refract"))
    parser.add_argument("--suite", action="append", choices=SUITES, help="all, by default")
    parser.add_argument("--only", action="append", default=[], metavar="PROGRAM")
    parser.add_argument("--repeats", type=int, default=3, help="the fastest run counts")
    parser.add_argument("--write", nargs="?", type=Path, metavar="PAGE",
                        const=HERE.parent / "docs" / "performance.md",
                        help="put the tables and a chart into docs/performance.md")
    given = parser.parse_args()
    if given.repeats < 1:
        parser.error("--repeats must be at least 1")
    return given


def main() -> None:
    given = options()
    raise_stack_limit()
    suites: list[str] = given.suite or list(SUITES)
    tables: list[str] = []
    charted: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.refract, given.repeats, Path(scratch), given.only)
        for name in suites:
            title, suite = SUITES[name]
            rows = list(suite(bench))
            if not rows:
                print(f"{name}: skipped, for want of a peer or a program", file=sys.stderr)
                continue
            tables.append(table(title, rows))
            print(tables[-1], flush=True)
            if name != "scaling":
                charted += rows
    if given.write:
        picture = given.write.with_suffix(".svg")
        picture.write_text(chart(charted), encoding="utf-8")
        flags = [f"--suite {name}" for name in given.suite or []]
        flags += [f"--only {name}" for name in given.only]
        command = " ".join(["benchmarks/run.py", *flags, f"--repeats {given.repeats} --write"])
        write_into(given.write, "\n".join([
            f"Measured by `{command}` on {hardware()}: whole processes, by the wall clock, the "
            "fastest run of each. Memory is the peak resident size.\n",
            f"![Time ratios]({picture.name})\n", *tables]))


if __name__ == "__main__":
    try:
        main()
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"benchmarks: {error}")
