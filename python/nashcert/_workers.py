"""A job's errands, on a `concurrent.futures.Executor`."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future

from . import _native
from ._errors import wrong
from ._options import printable


def run_errand(errand: bytes) -> bytes:
    """What a worker runs. It is pickled by its name."""
    return _native.run_errand(errand)


def _pass_on(future: Future[bytes], reply: _native.Reply) -> None:
    try:
        result: object = future.result()
    except BaseException as error:
        # Whatever has ended the worker's call, the job waits for an answer.
        reply.fail(printable(f"{type(error).__name__}: {error}".removesuffix(": ")))
    else:
        if isinstance(result, bytes):
            reply.give(result)
        else:
            reply.fail(printable(f"it returned {type(result).__name__}, and not bytes"))


@contextlib.contextmanager
def submitting(
    executor: Executor | None,
) -> Iterator[Callable[[bytes, _native.Reply], None] | None]:
    """Gives the function that submits an errand. At the end it cancels all that are left."""
    if executor is None:
        yield None
        return
    if not isinstance(executor, Executor):
        raise wrong("executor", "an Executor, such as Dask's client.get_executor()", executor)
    pending: set[Future[bytes]] = set()

    def submit(errand: bytes, reply: _native.Reply) -> None:
        def finish(future: Future[bytes]) -> None:
            pending.discard(future)
            _pass_on(future, reply)

        future = executor.submit(run_errand, errand)
        pending.add(future)
        future.add_done_callback(finish)

    try:
        yield submit
    finally:
        for future in pending.copy():
            future.cancel()
