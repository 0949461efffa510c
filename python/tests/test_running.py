"""Threads, Ctrl-C, progress, panics, and the two commands."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import nashcert
import pytest
from nashcert import _native

# Each of these jobs would run for far longer than a test waits.
LONG_JOBS = {
    "audit": "nashcert.audit(game(24), max_bases=10**12, progress=True)",
    "equilibria": "nashcert.equilibria(game(60), progress=True)",
    "prove": "nashcert.prove(24, progress=True)",
}
SCRIPT = """
import random, signal, time, nashcert
signal.signal(signal.SIGINT, signal.default_int_handler)
def game(n):
    random.seed(1)
    return nashcert.Game(*[[random.sample(range(10**4), n) for _ in range(n)] for _ in "AB"])
try:
    {job}
except KeyboardInterrupt:
    spent = -1.0
    while time.process_time() - spent > 0.01:
        spent = time.process_time()
        time.sleep(0.3)
    print("idle", nashcert.solve(game(2)).claims[0])
"""
PATIENCE = 30


@pytest.mark.parametrize("job", LONG_JOBS)
def test_progress_shows_and_ctrl_c_ends_the_work(job: str) -> None:
    command = [sys.executable, "-c", SCRIPT.format(job=LONG_JOBS[job])]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as child:
        try:
            assert child.stderr.readline().endswith(" s\n")
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=PATIENCE)[0] == "idle positive-index\n"
        finally:
            child.kill()


def test_other_threads_run_during_a_call() -> None:
    # The read cannot end unless the other thread gets the GIL, and writes.
    os.mkfifo("pipe")
    writer = threading.Timer(0.1, Path("pipe").write_text, ["1 1  2 3"])
    writer.start()
    assert nashcert.Game.read("pipe").B == ((3,),)
    writer.join()


def test_a_call_works_on_any_thread_and_prints_nothing(capfd: pytest.CaptureFixture[str]) -> None:
    found = []
    thread = threading.Thread(target=lambda: found.append(nashcert.table().cubes))
    thread.start()
    thread.join()
    assert (found, capfd.readouterr()) == ([432], ("", ""))


def test_a_panic_is_an_error() -> None:
    with pytest.raises(nashcert.InternalError, match=r"a bug in nashcert.*: on purpose"):
        _native.panic_in_a_job("on purpose")


def program(name: str) -> str:
    return str(Path(sys.executable).with_name(name))


def run(name: str, *words: str) -> tuple[int, str]:
    done = subprocess.run([program(name), *words], capture_output=True, text=True, check=False)
    return done.returncode, done.stdout


def test_the_commands() -> None:
    entry = "fixtures/examples/entry.nfg"
    assert run("nashcert", "audit", entry, "-o", "a.cert") == (0, f"{nashcert.audit(entry)}\n")
    assert run("nashcert-check", "a.cert") == (0, f"{nashcert.check('a.cert')}\n")
    assert run("nashcert-check", "a.cert", "--require", "nondegenerate")[0] == 1
    assert run("nashcert", "solve", "missing.nfg") == (2, "")
    assert run("python", "-m", "nashcert", "--version") == (0, f"nashcert {nashcert.__version__}\n")


@pytest.mark.parametrize("words", [["nashcert", "check"], ["nashcert-check"]])
def test_ctrl_c_ends_a_command(words: list[str]) -> None:
    os.mkfifo("pipe")
    with subprocess.Popen(
        [program(words[0]), *words[1:], "pipe"],
        # A shell ignores Ctrl-C for what it runs in the background.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        try:
            # This returns once the command has opened the other end.
            with open("pipe", "w"):
                child.send_signal(signal.SIGINT)
                assert child.wait(PATIENCE) == -signal.SIGINT
        finally:
            child.kill()
