"""`work=`, `executor=`, and a lack of memory."""

import multiprocessing
import random
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nashcert
import pytest
from distributed import Client, LocalCluster

LINE = [(0, 1, 0), (1, 1, 0)]
# Workers cannot import this file, so their faults travel as text, for `eval`.
DIES = "__import__('os').kill(__import__('os').getpid(), 9)"
DIES_ONCE = f"(__import__('os').mkdir(mark), {DIES}) if not __import__('os').path.exists(mark) else"
FAULTS = {
    "cut short": "work(errand)[:-3]",
    "half": "(lambda reply: reply[len(reply) // 2 :])(work(errand))",
    "empty": "b''",
    "noise": "bytes(range(256))",
}


def game(size: int, seed: int = 1, values: int = 10**6) -> nashcert.Game:
    draw = random.Random(seed).choices
    return nashcert.Game(*[[draw(range(values), k=size) for _ in range(size)] for _ in "AB"])


def stored(result: Any) -> bytes:
    result.certificate.write("stored.cert")
    return Path("stored.cert").read_bytes()


class Faulty(Executor):
    """Counts errands, and has a worker evaluate `fault` in place of the one of this number."""

    def __init__(self, real: Executor, number: int = 0, fault: str = "") -> None:
        self.real, self.number, self.fault, self.count = real, number, fault, 0

    def submit(self, work: Any, /, *arguments: Any, **_: Any) -> Future[Any]:
        self.count += 1
        if self.count != self.number:
            return self.real.submit(work, *arguments)
        names = {"work": work, "errand": arguments[0], "mark": str(Path("died").absolute())}
        return self.real.submit(eval, self.fault, names)


def processes() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module")
def pool() -> Iterator[Executor]:
    with processes() as executor:
        yield executor


@pytest.fixture(scope="module")
def dask(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Executor]:
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            local_directory=tmp_path_factory.mktemp("dask"),
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client.get_executor(pure=False)


@pytest.fixture(params=["pool", "dask"])
def workers(request: pytest.FixtureRequest) -> Any:
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def alone() -> Any:
    return nashcert.equilibria(game(16))


@pytest.fixture(scope="module")
def proofs(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("proofs")


@pytest.fixture(scope="module")
def proved_alone(proofs: Path) -> Any:
    return nashcert.prove(1, export_cnf=proofs)


def test_workers_give_the_same_bytes(workers: Executor, alone: Any) -> None:
    counted = Faulty(workers)
    assert stored(nashcert.equilibria(game(16), executor=counted)) == stored(alone)
    assert counted.count > 5


@pytest.mark.parametrize("sequential", [False, True])
def test_trees_too(pool: Executor, sequential: Any) -> None:
    tree, counted = "fixtures/examples/beer-quiche.efg", Faulty(pool)
    shared = nashcert.equilibria(tree, sequential=sequential, executor=counted)
    assert stored(shared) == stored(nashcert.equilibria(tree, sequential=sequential))
    assert counted.count > 0


def test_one_population_too(pool: Executor) -> None:
    payoffs, counted = game(10).A, Faulty(pool)
    symmetric = nashcert.Game(payoffs, list(zip(*payoffs, strict=True)))
    shared = nashcert.equilibria(symmetric, one_population=True, executor=counted)
    assert stored(shared) == stored(nashcert.equilibria(symmetric, one_population=True))
    assert counted.count > 0


def test_games_with_ties_too() -> None:
    with ThreadPoolExecutor(2) as threads:
        for seed in range(24):
            tied = game(4 + seed % 5, seed, values=2 + seed % 3)
            shared = nashcert.equilibria(tied, executor=threads)
            assert stored(shared) == stored(nashcert.equilibria(tied)), seed


@pytest.mark.parametrize("fault", FAULTS)
def test_a_false_part_is_made_again(workers: Executor, alone: Any, fault: str) -> None:
    with pytest.warns(nashcert.Note, match=r"the checker refused.*made again here: 1$"):
        found = nashcert.equilibria(game(16), executor=Faulty(workers, 3, FAULTS[fault]))
    assert stored(found) == stored(alone)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("1 / 0", "ZeroDivisionError"), ("None", "it returned NoneType"), ("work(b'?')", "no errand")],
)
def test_a_worker_that_fails_is_an_error(workers: Executor, fault: str, cause: str) -> None:
    with pytest.raises(nashcert.UsageError, match=f"^a worker failed: .*{cause}"):
        nashcert.equilibria(game(16), executor=Faulty(workers, 3, fault))


def test_dask_replaces_a_killed_worker(dask: Executor, alone: Any) -> None:
    found = nashcert.equilibria(game(16), executor=Faulty(dask, 3, f"{DIES_ONCE} work(errand)"))
    assert Path("died").exists()
    assert stored(found) == stored(alone)


def test_a_killed_worker_breaks_a_pool_and_the_search_goes_on(pool: Executor, alone: Any) -> None:
    broken = pytest.raises(nashcert.UsageError, match=r"^a worker failed: BrokenProcessPool")
    with processes() as doomed, broken:
        nashcert.equilibria(game(16), executor=Faulty(doomed, 3, DIES), work="parts")
    with pytest.warns(nashcert.Note, match="parts that an earlier run had finished"):
        found = nashcert.equilibria(game(16), executor=pool, work="parts")
    assert stored(found) == stored(alone)


def test_formulas_keep_their_bytes(workers: Executor, proved_alone: Any) -> None:
    counted = Faulty(workers)
    assert stored(nashcert.prove(1, executor=counted)) == stored(proved_alone)
    assert counted.count == 8


def test_a_reduction_sends_only_the_formulas_that_lack_a_proof(pool: Executor) -> None:
    line, counted = nashcert.Instance(LINE), Faulty(pool)
    plain = nashcert.reduce(line, export_cnf="proofs")
    for name in ["1-coloring", "4-list"]:
        Path(f"proofs/{name}.lrat").unlink()
    shared = nashcert.reduce(line, executor=counted, proofs="proofs", solve_missing=True)
    assert (stored(shared), counted.count) == (stored(plain), 2)
    assert stored(nashcert.reduce(line, proofs="proofs")) == stored(plain)


@pytest.mark.parametrize("fault", ["b''", "b'noise'", "b'99999999 0 1 0'"])
def test_a_false_proof_is_made_again(
    pool: Executor, proofs: Path, proved_alone: Any, fault: str
) -> None:
    shutil.copytree(proofs, "proofs")
    Path("proofs/1-coloring.lrat").unlink()
    with pytest.warns(nashcert.Note, match="refused a worker's proof of formula 1-coloring"):
        faulty = Faulty(pool, 1, fault)
        found = nashcert.prove(1, executor=faulty, proofs="proofs", solve_missing=True)
    assert stored(found) == stored(proved_alone)


class Idle(Executor):
    """It never starts an errand."""

    def __init__(self, on_submit: Callable[[], None] = lambda: None) -> None:
        self.futures: list[Future[Any]] = []
        self.on_submit = on_submit

    def submit(self, *_: Any, **__: Any) -> Future[Any]:
        self.futures.append(Future())
        self.on_submit()
        return self.futures[-1]


def test_the_time_limit_cancels_what_is_pending() -> None:
    idle = Idle()
    with pytest.raises(nashcert.OverLimit, match="parts are in parts, and the same command goes"):
        nashcert.equilibria(game(5), executor=idle, timeout=0.5, work="parts")
    with pytest.raises(nashcert.OverLimit, match="the time is up"):
        nashcert.prove(1, executor=idle, timeout=0.1)
    assert [future.cancelled() for future in idle.futures] == [True] * 9


def test_ctrl_c_cancels_what_is_pending() -> None:
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    idle = Idle(threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start)
    try:
        with pytest.raises(KeyboardInterrupt, match="parts are in parts, and the same call goes"):
            nashcert.equilibria(game(5), executor=idle, work="parts")
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert [future.cancelled() for future in idle.futures] == [True]


def test_an_executor_that_cannot_be_used() -> None:
    with pytest.raises(nashcert.UsageError, match="executor must be an Executor"):
        nashcert.equilibria(game(2), executor=4)
    closed = ThreadPoolExecutor()
    closed.shutdown()
    with pytest.raises(RuntimeError, match="after shutdown"):
        nashcert.equilibria(game(2), executor=closed)


SHORT_OF_MEMORY = """
import resource, nashcert
small = nashcert.Game([[1, 0], [0, 1]], [[1, 0], [0, 1]])
row = list(range(2000))
taken = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (taken + 60 * 2**20,) * 2)
try:
    {job}
except nashcert.OverLimit as error:
    print(error)
print(nashcert.solve(small).claims[0])
"""
HUNGRY_JOBS = {
    "circuits": "nashcert.build('fixtures/lines/counter64.aig', endpoints=[2**64 - 1], threads=1)",
    "the SAT solver": "nashcert.prove(8, threads=1)",
    "one large request": "nashcert.Game.read('large.nfg')",
    "payoffs": "nashcert.Game([row] * 2000, [row] * 2000)",
}


@pytest.mark.skipif(sys.platform != "linux", reason="others do not keep this limit")
@pytest.mark.parametrize("job", HUNGRY_JOBS)
def test_a_lack_of_memory_is_an_error_and_python_goes_on(job: str) -> None:
    with open("large.nfg", "wb") as large:
        large.truncate(200 * 2**20)
    command = [sys.executable, "-c", SHORT_OF_MEMORY.format(job=HUNGRY_JOBS[job])]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    error, afterwards = done.stdout.splitlines()
    assert error.startswith("out of memory, and nothing is proved")
    assert afterwards == "positive-index"


@pytest.mark.skipif(sys.platform != "linux", reason="others do not keep this limit")
@pytest.mark.parametrize("words", ["nashcert check", "nashcert-check"])
def test_the_commands_exit_3_without_memory(words: str) -> None:
    line = f"truncate -s 900M large.cert; ulimit -v 200000; {Path(sys.executable).parent}/{words}"
    command = ["bash", "-c", f"{line} large.cert"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr[:20]) == (3, "error: out of memory")
