"""Times SciPy's HiGHS on a zero-sum game in lrsnash's format. Usage: GAME REPEATS."""

import importlib
import json
import sys
import time
from fractions import Fraction
from pathlib import Path


def main() -> None:
    numpy, optimize = map(importlib.import_module, ["numpy", "scipy.optimize"])
    words = Path(sys.argv[1]).read_text(encoding="ascii").split()
    rows, columns = int(words[0]), int(words[1])
    payoffs = [float(Fraction(word)) for word in words[2 : 2 + rows * columns]]
    a = numpy.array(payoffs).reshape(rows, columns)
    # With the payoffs moved into [1, 2], the largest Σy with Ay ≤ 1 is one over the value.
    low, spread = a.min(), a.max() - a.min()
    moved = 1 + (a - low) / spread
    calls = []
    for _ in range(int(sys.argv[2])):
        wall, cpu = time.perf_counter(), time.process_time()
        found = optimize.linprog(-numpy.ones(columns), A_ub=moved, b_ub=numpy.ones(rows))
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        calls.append({"wall": wall, "cpu": cpu, "value": low + spread * (-1 / found.fun - 1)})
    print(json.dumps(sorted(calls, key=lambda call: call["wall"])[len(calls) // 2]))


if __name__ == "__main__":
    main()
