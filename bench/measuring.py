"""Builds and times whole processes."""

import atexit
import functools
import os
import random
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
DRIVERS = BENCH / "drivers"
GRAMMARS = BENCH / "grammars"
MARTEN = Path(os.environ.get("MARTEN", BENCH.parent / "build" / "marten")).resolve()

Command = Sequence[str | Path]


@dataclass
class Timing:
    seconds: float
    peak_bytes: int


def call(*words: str | Path, folder: Path | None = None, worst: int = 0) -> str:
    """Runs a program and returns its output. A status above `worst` ends the benchmark."""
    try:
        done = subprocess.run(words, cwd=folder, capture_output=True)
    except FileNotFoundError:
        raise SystemExit(f"{words[0]} is needed, but is not there") from None
    if not 0 <= done.returncode <= worst:
        raise SystemExit(f"{words[0]} failed:\n{done.stderr.decode(errors='replace')[-2000:]}")
    return done.stdout.decode()


@functools.cache
def stopwatch() -> Path:
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    call("cc", "-O2", DRIVERS / "stopwatch.c", "-o", Path(folder) / "stopwatch")
    return Path(folder) / "stopwatch"


def time_once(command: Command) -> Timing:
    seconds, kibibytes = call(stopwatch(), *command).split()
    return Timing(float(seconds), int(kibibytes) * 1024)


def alternate(commands: Mapping[str, Command], rounds: int) -> dict[str, Timing]:
    """The medians of runs that take turns, so that a busy moment hits all alike.

    The order is shuffled, since a run is quicker on memory that the one before has just freed.
    """
    chance = random.Random(1)
    runs: dict[str, list[Timing]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name in chance.sample(list(commands), len(commands)):
            runs[name].append(time_once(commands[name]))
    return {
        name: Timing(
            statistics.median(run.seconds for run in own), max(run.peak_bytes for run in own)
        )
        for name, own in runs.items()
    }


def build_marten(grammar: Path, folder: Path, hooked: str = "EOF", marten: Path = MARTEN) -> Path:
    """`hooked` is the class of token that the driver's walk has a hook for."""
    call(marten, "generate", grammar, "--prefix", "subject", "-o", folder)
    hook = [f"-DHOOK=case{hooked}", f"-DHOOKED_TOKEN=subject_{hooked}"]
    sources = [folder / "subject.c", folder / "marten.c", DRIVERS / "marten_driver.c"]
    call("cc", "-O2", *hook, "-I", folder, *sources, "-o", folder / "marten")
    return folder / "marten"
