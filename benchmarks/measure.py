"""Times whole processes."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

TIME_LIMIT = 120
GNU_TIME = shutil.which("time")


class BenchmarkError(Exception):
    """A run failed, or two runs disagree."""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    output: str


def raise_stack_limit() -> None:
    """Some peers recurse on the C stack."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    wanted = 1 << 30 if most == resource.RLIM_INFINITY else most
    resource.setrlimit(resource.RLIMIT_STACK, (wanted, most))


def measure(command: Sequence[str]) -> Measurement:
    """A child is as large as this script until it starts, so GNU time, if present, weighs it."""
    with (tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors,
          tempfile.NamedTemporaryFile("w+") as peak):
        weigher = [GNU_TIME, "--format=%M", f"--output={peak.name}"] if GNU_TIME else []
        start = time.perf_counter()
        child = subprocess.Popen([*weigher, *command], stdin=subprocess.DEVNULL, stdout=output,
                                 stderr=errors, start_new_session=True)
        alarm = threading.Timer(TIME_LIMIT, os.killpg, (child.pid, signal.SIGKILL))
        alarm.daemon = True
        alarm.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGKILL)
            raise
        seconds = time.perf_counter() - start
        alarm.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if child.returncode != 0:
            raise BenchmarkError(
                f"{' '.join(command)} ended with {child.returncode}: {errors.read(500)}")
        kilobytes = int(peak.read()) if GNU_TIME else usage.ru_maxrss
        return Measurement(seconds, kilobytes / 1024, output.read().strip())


def side_by_side(commands: Sequence[Sequence[str]], repeats: int) -> list[Measurement]:
    """The fastest run of each. They take turns, so that all meet the same noise."""
    rounds = [[measure(command) for command in commands] for _ in range(repeats)]
    return [min(runs, key=attrgetter("seconds")) for runs in zip(*rounds)]
