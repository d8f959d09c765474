"""Reads a DIMACS file, and makes shuffled copies of it."""

import lzma
import random
from pathlib import Path
from typing import NamedTuple


class Cnf(NamedTuple):
    variables: int
    clauses: list[list[int]]


def read(path: Path) -> Cnf:
    """Leaves out the oddities of old files, which the peers refuse."""
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    declared = 0
    clauses: list[list[int]] = [[]]
    for line in data.decode(errors="replace").splitlines():
        words = line.split()
        if not words or words[0].startswith("c"):
            continue
        if words[0].startswith("%"):
            break
        if words[0] == "p":
            declared = int(words[2])
            continue
        for number in map(int, words):
            if number:
                clauses[-1].append(number)
            else:
                clauses.append([])
    used = max((abs(number) for clause in clauses for number in clause), default=0)
    return Cnf(max(declared, used), [clause for clause in clauses if clause])


def shuffled(cnf: Cnf, seed: int) -> Cnf:
    """The same problem, with the variables renumbered and the clauses in another order."""
    chance = random.Random(seed)
    names = [0, *chance.sample(range(1, cnf.variables + 1), cnf.variables)]
    clauses = [[names[number] if number > 0 else -names[-number] for number in clause] for clause in cnf.clauses]
    chance.shuffle(clauses)
    return Cnf(cnf.variables, clauses)
