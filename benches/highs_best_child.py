"""Times SciPy's HiGHS on the equilibrium of highest welfare. Usage: GAME SECONDS [--worst].

The integer program is the first of Sandholm, Gilpin and Conitzer, *Mixed-integer programming
methods for finding Nash equilibria* (2005). The game is in lrsnash's format.
"""

import importlib
import json
import sys
import time
from fractions import Fraction
from pathlib import Path


def main() -> None:
    numpy, optimize = map(importlib.import_module, ["numpy", "scipy.optimize"])
    words = Path(sys.argv[1]).read_text(encoding="ascii").split()
    m, n = int(words[0]), int(words[1])
    payoffs = numpy.array([float(Fraction(word)) for word in words[2:]]).reshape(2, m, n)
    low, spread = payoffs.min(), payoffs.max() - payoffs.min()
    a, b = (payoffs - low) / spread
    # The variables: each strategy's probability, whether it is unplayed, and the two payoffs.
    paid = numpy.block([[numpy.zeros((m, m)), a], [b.T, numpy.zeros((n, n))]])
    owner = numpy.repeat(numpy.eye(2), [m, n], axis=0)
    one, zero = numpy.eye(m + n), numpy.zeros((m + n, m + n))
    constraints = [
        optimize.LinearConstraint(numpy.c_[owner.T, 0 * owner.T, numpy.zeros((2, 2))], 1, 1),
        optimize.LinearConstraint(numpy.c_[one, one, 0 * owner], ub=1),
        # A regret is not negative, and is 0 unless its strategy is unplayed.
        optimize.LinearConstraint(numpy.c_[-paid, zero, owner], lb=0),
        optimize.LinearConstraint(numpy.c_[-paid, -one, owner], ub=0),
    ]
    sign = 1 if "--worst" in sys.argv else -1
    wall, cpu = time.perf_counter(), time.process_time()
    found = optimize.milp(
        numpy.repeat([0, sign], [2 * (m + n), 2]),
        constraints=constraints,
        integrality=numpy.repeat([0, 1, 0], [m + n, m + n, 2]),
        bounds=optimize.Bounds(0, 1),
        options={"time_limit": float(sys.argv[2])},
    )
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    value = 2 * low + spread * sign * found.fun if found.success else None
    print(json.dumps({"wall": wall, "cpu": cpu, "value": value, "spread": spread}))


if __name__ == "__main__":
    main()
