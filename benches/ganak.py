"""Prints Ganak's count of the models of a DIMACS file, and then the seconds that the counting alone took."""

import sys
import time
from pathlib import Path

from dimacs import read
from pyganak import Counter  # type: ignore[import-not-found]

if __name__ == "__main__":
    cnf = read(Path(sys.argv[1]))
    counter = Counter()
    counter.new_vars(cnf.variables)
    start = time.perf_counter()
    counter.add_clauses(cnf.clauses)
    print(counter.count(), time.perf_counter() - start)
