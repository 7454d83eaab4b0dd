"""Running a sweep's shards on a Dask cluster. Each worker makes its own share of a class, so only results travel."""

import hashlib
import logging
import pickle
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from solver.core.errors import InputError, quoted
from solver.core.limits import Limits
from solver.sweeps import shards
from solver.sweeps.counting import await_kernel
from solver.sweeps.question import Question, Totals
from solver.sweeps.running import Workers

_SECONDS_TO_CONNECT, _SECONDS_FOR_A_WORKER = 15, 60
_OTHER_WIMP = "a worker of the cluster has another Wimp, or none; install this one on all, and restart them"


class _Silence(logging.Filter):
    """Dask logs tracebacks when a sweep is stopped or cut off, which we report in our own words."""

    def filter(self, record: logging.LogRecord) -> bool:
        return False


@cache
def fingerprint() -> str:
    """Of the solver's code and catalogues. The version's number would miss a changed checkout."""
    digest, root = hashlib.sha256(), Path(__file__).parents[1]
    for name in sorted(path.relative_to(root).as_posix() for kind in ("*.py", "*.xz") for path in root.rglob(kind)):
        digest.update(name.encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def run_on_worker(job: bytes) -> Totals:
    await_kernel(Limits(memory_mb=None))
    return shards.run_shard(*pickle.loads(job))


def _submit(executor: Executor, shard: shards.Shard, question: Question) -> "Future[Totals]":
    """Every shard checks its worker, since one may join at any time."""
    expected, module, job = fingerprint(), __name__, pickle.dumps((shard, question))

    # Dask hangs on a task that a worker cannot unpickle. This function travels as code, and needs no Wimp to start.
    def checked() -> Any:
        theirs = import_module(module)
        if not hasattr(theirs, "fingerprint") or theirs.fingerprint() != expected:
            raise ImportError(module)
        return theirs.run_on_worker(job)

    return executor.submit(checked)


@contextmanager
def dask_workers(address: str) -> Iterator[Workers]:
    """Dask runs the shards of a lost worker again, and each shard has one result, so the totals stay exact."""
    try:
        import distributed
    except ImportError:
        raise InputError('a cluster needs Dask: pip install "wimp[cluster]"') from None
    place = quoted(address, 200)
    if ":" not in address:
        raise InputError(f"{place} is no address of a Dask scheduler, such as tcp://127.0.0.1:8786")
    try:
        client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"no Dask scheduler answers at {place}: {error}") from None
    logs, silence = [logging.getLogger(name) for name in ("distributed.client", "tornado.application")], _Silence()
    for log in logs:
        log.addFilter(silence)
    try:
        try:
            client.wait_for_workers(1, _SECONDS_FOR_A_WORKER)
        except TimeoutError:
            raise InputError(f"the cluster at {place} has no workers; start some with: dask worker ADDRESS") from None
        executor = client.get_executor(pure=False)
        try:
            size = max(1, sum(client.nthreads().values()))
            yield Workers(size, partial(_submit, executor), local=False)
        except ImportError:
            raise InputError(_OTHER_WIMP) from None
        except distributed.KilledWorker:
            raise InputError(f"the workers at {place} keep dying; see their logs, and that each has Wimp") from None
        except (CancelledError, distributed.comm.CommClosedError, distributed.client.ClosedClientError):
            raise InputError(f"the connection to the cluster at {place} was lost") from None
    finally:
        client.close()  # which withdraws the shards that are still waiting
        for log in logs:
            log.removeFilter(silence)
