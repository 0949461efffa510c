"""Times `equilibria` on a Dask cluster of this machine. Usage: GAME WORKERS CERTIFICATE."""

import hashlib
import importlib
import json
import sys
import time
from pathlib import Path


def main() -> None:
    nashcert, distributed = map(importlib.import_module, ["nashcert", "distributed"])
    game, workers, certificate = nashcert.Game.read(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
    cluster = distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
    )
    with cluster, distributed.Client(cluster) as client:

        def cpu_time() -> float:
            return time.process_time() + sum(client.run(time.process_time).values())

        # A worker's import of the package is part of its start.
        client.run(exec, "import nashcert", {})
        cpu, wall = cpu_time(), time.perf_counter()
        nashcert.equilibria(game, executor=client.get_executor(), output=certificate)
        wall, cpu = time.perf_counter() - wall, cpu_time() - cpu
    sha256 = hashlib.sha256(Path(certificate).read_bytes()).hexdigest()
    print(json.dumps({"wall": wall, "cpu": cpu, "sha256": sha256}))


if __name__ == "__main__":
    main()
