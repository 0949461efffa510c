"""Times pygambit's exact `lcp_solve` on TREE. With our RESULT too, gives its regret."""

import importlib
import json
import sys
import time
from pathlib import Path


def main() -> None:
    # Only the interpreter that runs this file needs the package; the type checker does not.
    gambit = importlib.import_module("pygambit")
    game = gambit.read_efg(sys.argv[1])
    if len(sys.argv) == 2:
        wall, cpu = time.perf_counter(), time.process_time()
        gambit.nash.lcp_solve(game, rational=True)
        print(json.dumps({"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}))
        return
    behavior = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))["behavior"]
    data = [[own["probabilities"] for own in sets] for sets in behavior]
    print(game.mixed_behavior_profile(data, rational=True).agent_max_regret())


if __name__ == "__main__":
    main()
