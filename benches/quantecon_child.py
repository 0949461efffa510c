"""Times QuantEcon's warm Lemke-Howson call on GAME, REPEATS times, and prints the median."""

import importlib
import json
import sys
import time
from pathlib import Path


def main() -> None:
    # Only the interpreter that runs this file needs the packages; the type checker does not.
    numpy = importlib.import_module("numpy")
    game_theory = importlib.import_module("quantecon.game_theory")
    rows, columns, *payoffs = map(int, Path(sys.argv[1]).read_text(encoding="ascii").split())
    a, b = numpy.array(payoffs, dtype=float).reshape(2, rows, columns)
    game = game_theory.NormalFormGame([game_theory.Player(a), game_theory.Player(b.T)])

    # The first call compiles, and is not timed.
    x, y = game_theory.lemke_howson(game, capping=10)
    times = []
    for _ in range(int(sys.argv[2])):
        wall, cpu = time.perf_counter(), time.process_time()
        game_theory.lemke_howson(game, capping=10)
        times.append((time.perf_counter() - wall, time.process_time() - cpu))
    wall, cpu = sorted(times)[len(times) // 2]
    regret = max((a @ y).max() - x @ a @ y, (x @ b).max() - x @ b @ y) / max(payoffs)
    print(json.dumps({"wall": wall, "cpu": cpu, "relative_regret": float(regret)}))


if __name__ == "__main__":
    main()
