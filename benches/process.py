"""Runs a whole process in a folder of its own, and measures it."""

import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "target/release/calculemus"
SAT, UNSAT, TIMED_OUT = 10, 20, 124
Command = Sequence[str | Path]
# The folder lasts as long as the object does, which is until the benchmark ends.
TEMPORARY = tempfile.TemporaryDirectory()
WORK = Path(TEMPORARY.name)


class Run(NamedTuple):
    seconds: float
    megabytes: float
    status: int


def measure(command: Command, cap: float = 600) -> Run:
    """Standard output goes to the file `out`."""
    wrapped: Command = ["time", "-q", "-f", "%M", "-o", WORK / "memory", "timeout", str(cap), *command]
    with open(WORK / "out", "wb") as out:
        start = time.perf_counter()
        status = subprocess.call(wrapped, stdout=out, stderr=subprocess.DEVNULL, cwd=WORK)
        seconds = time.perf_counter() - start
    return Run(seconds, int((WORK / "memory").read_text()) / 1024, status)


def best(command: Command, status: int = 0, times: int = 3) -> Run:
    runs = [measure(command) for _ in range(times)]
    assert all(run.status == status for run in runs), (command, runs)
    return min(runs)


def output() -> str:
    return (WORK / "out").read_text()


def write_dimacs(name: str, variables: int, count: int, clauses: Iterable[Sequence[int]]) -> Path:
    with open(WORK / name, "w") as file:
        file.write(f"p cnf {variables} {count}\n")
        file.writelines(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return WORK / name
