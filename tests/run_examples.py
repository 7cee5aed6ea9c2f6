#!/usr/bin/env python3
"""run_examples.py BINARY [--write] [FILE.md...]: check the ```console blocks of the documentation.

Each `$ ` line is run by bash in the project's root, with BINARY as `refract`. The lines below it
are its output and errors; `...` on a line of its own stands for any lines, and elsewhere for any
text. A command goes on after a closing backslash. $SCRATCH is an empty folder for each file.
With --write, output that has changed is written into the file, unless the example has a `...`.
"""
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
EXAMPLE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def examples_in(path: Path) -> Iterator[tuple[int, str, str]]:
    text = path.read_text()
    for block in BLOCK.finditer(text):
        for example in EXAMPLE.finditer(block[1]):
            yield text.count("\n", 0, block.start(1) + example.start()) + 1, example[1], example[2]


def lines_of(text: str) -> list[str]:
    return [line.rstrip() for line in text.rstrip().splitlines()]


def matches(expected: str, found: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in lines_of(expected)
    )
    return re.fullmatch(pattern, "".join(line + "\n" for line in lines_of(found))) is not None


def check(binary: Path, path: Path, writes: bool) -> list[str | None]:
    """For each example of the file, what is wrong with it, if anything."""
    faults: list[str | None] = []
    with tempfile.TemporaryDirectory() as scratch:
        search_path = f"{binary.parent}{os.pathsep}{os.environ['PATH']}"
        for line, command, expected in examples_in(path):
            found = subprocess.run(
                ["timeout", "--verbose", "300", "bash", "-c", command],
                cwd=ROOT,
                env={**os.environ, "PATH": search_path, "SCRATCH": scratch},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            ).stdout.decode(errors="replace")
            if writes and "..." not in expected and "timeout: sending signal" not in found:
                shown = f"$ {command}\n"
                path.write_text(path.read_text().replace(shown + expected, shown + found, 1))
                expected = found
            fault = f"{path}:{line}: $ {command}\n--- expected\n{expected}--- found\n{found}"
            faults.append(None if matches(expected, found) else fault)
    return faults


def pages() -> list[Path]:
    folders = [path for path in ROOT.iterdir() if not path.name.startswith(("build", "."))]
    return sorted([*ROOT.glob("*.md"), *(page for path in folders for page in path.rglob("*.md"))])


def main(binary: str, *names: str) -> int:
    files = [Path(name) for name in names if name != "--write"] or pages()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        writes = "--write" in names
        results = pool.map(lambda file: check(Path(binary).resolve(), file, writes), files)
        faults = [fault for result in results for fault in result]
    for fault in filter(None, faults):
        print(fault)
    print(f"{faults.count(None)} of {len(faults)} examples are as shown")
    return 1 if any(faults) or not faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
