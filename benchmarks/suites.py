"""What is compared with what. Each row sets one run beside a baseline."""

import shutil
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import BenchmarkError, Measurement, side_by_side

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Row:
    program: str
    baseline: str
    ours: Measurement
    theirs: Measurement

    @property
    def ratio(self) -> float:
        return self.ours.seconds / self.theirs.seconds


@dataclass(frozen=True)
class Bench:
    refract: str
    repeats: int
    scratch: Path
    only: list[str]

    def wants(self, program: str) -> bool:
        return not self.only or program in self.only

    def ours(self, variant: str, path: Path) -> list[str]:
        return [self.refract, "run", "--variant", variant, str(path)]

    def file(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def race(self, program: str, ours: list[str], peers: dict[str, list[str]],
             repeats: int = 1) -> Iterator[Row]:
        present = {name: words for name, words in peers.items() if shutil.which(words[0])}
        if not present or not self.wants(program):
            return
        first, *others = side_by_side([ours, *present.values()], self.repeats * repeats)
        for name, other in zip(present, others):
            if other.output != first.output:
                raise BenchmarkError(
                    f"{program}: refract prints {first.output!r}, {name} {other.output!r}")
            yield Row(program, name, first, other)

    def compiled(self, path: Path, compiler: list[str]) -> Path:
        """A copy in the scratch folder, compiled there if the compiler is present."""
        copy = Path(shutil.copy(path, self.scratch))
        if shutil.which(compiler[0]) and self.wants(path.stem):
            subprocess.run([*compiler, str(copy)], check=True, capture_output=True)
        return copy


def lexical(bench: Bench) -> Iterator[Row]:
    for path in sorted((HERE / "programs").glob("*.scm")):
        yield from bench.race(path.stem, bench.ours("lexical", path),
                              {"petite": ["petite", "--script", str(path)]})


def dynamic(bench: Bench) -> Iterator[Row]:
    emacs = ["emacs", "-Q", "--batch"]
    for name in "fib", "loop", "queens":
        path = HERE / "programs" / f"{name}.scm"
        elisp = bench.compiled(HERE / "dynamic" / f"{name}.el",
                               [*emacs, "-f", "batch-byte-compile"])
        yield from bench.race(name, bench.ours("dynamic", path),
                              {"PicoLisp": ["pil", str(HERE / "dynamic" / f"{name}.l")],
                               "Emacs bytecode": [*emacs, "-l", f"{elisp}c"],
                               "refract, lexical": bench.ours("lexical", path)})


def lazy(bench: Bench) -> Iterator[Row]:
    for path in sorted((HERE / "lazy").glob("*.scm")):
        module = bench.compiled(path.with_suffix(".rkt"), ["raco", "make"])
        yield from bench.race(path.stem, bench.ours("lazy", path),
                              {"#lang lazy": ["racket", str(module)]})


def startup(bench: Bench) -> Iterator[Row]:
    path = bench.file("line.scm", "(display (+ 1 2))\n")
    yield from bench.race("one-line", bench.ours("lexical", path),
                          {"scm": ["scm", "-f", str(path)]}, repeats=10)


LOOP = "(define (loop n) (if (= n 0) 0 (loop (- n 1)))) (loop SIZE)"
DEPTH = """(define one 1)
(define (down n) (if (= n 0) 0 (* one (down (- n one))))) (down SIZE)"""
CAPTURE = """(define (spin n) (if (= n 0) 0 (begin (call/cc (lambda (k) k)) (spin (- n 1)))))
(define (down n) (if (= n 0) (spin 1000000) (* 1 (down (- n 1))))) (down SIZE)"""


def scaling(bench: Bench) -> Iterator[Row]:
    cases = [("tail-loop", LOOP, ("lexical", "dynamic"), 10**8, 10**7),
             ("recursion", DEPTH, ("lexical", "dynamic", "snapshot"), 5 * 10**6, 5 * 10**5),
             ("capture-at-depth", CAPTURE, ("lexical",), 10**5, 10)]
    for name, text, scopes, large, small in cases:
        big, little = (bench.file(f"{name}-{size}.scm", text.replace("SIZE", str(size)))
                       for size in (large, small))
        for scope in scopes:
            yield from bench.race(name, bench.ours(scope, big),
                                  {f"{scope}: {large:,} to {small:,}": bench.ours(scope, little)})


SUITES: dict[str, tuple[str, Callable[[Bench], Iterator[Row]]]] = {
    "lexical": ("Lexical scope, strict", lexical),
    "dynamic": ("Dynamic scope", dynamic),
    "lazy": ("Lazy", lazy),
    "startup": ("Start-up", startup),
    "scaling": ("Scaling: a large size against a small one", scaling),
}
