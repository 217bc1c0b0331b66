"""Analysing rows in this process, on this machine's cores, or on a Dask cluster."""

import gc
import logging
import signal
import threading
import warnings
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import contextmanager
from functools import cache
from importlib.metadata import version
from itertools import islice, takewhile
from time import perf_counter, sleep
from typing import Any, TypeAlias

from reliability.base.errors import InputError
from reliability.model.structure import Structure
from strutwise.studies.paths import Value
from strutwise.studies.rows import UNEXPECTED, Row, analysed

MAX_WORKERS = 1024

Job: TypeAlias = tuple[int, Mapping[str, Value]]
Finished: TypeAlias = tuple[Job, Row]

# A Dask worker may run several threads, which would share OpenTURNS' one random generator.
_ONE_AT_A_TIME = threading.RLock()
_START_SECONDS = 2.0  # What it costs a new process to import the libraries.
_HANDOVER_SECONDS = 0.2
_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120
_AHEAD = (
    4  # Rows handed out for each of a cluster's threads, so that none idles and memory stays flat.
)


def on_cores(
    model: Structure, jobs: Iterator[Job], count: int, workers: int | None
) -> Generator[Finished, None, None]:
    """Rows as they finish. Left to choose, it starts workers only once they would pay."""
    from joblib import cpu_count

    cores = workers or cpu_count()
    times: list[float] = []
    while count and (cores == 1 or (workers is None and not _worth_workers(times, count))):
        started = perf_counter()
        yield _finished(model, next(jobs))
        count -= 1
        times = [*times[-1:], perf_counter() - started]
    if count:
        yield from _in_processes(model, jobs, min(cores, max(count, 2)))


def _in_processes(
    model: Structure, jobs: Iterator[Job], count: int
) -> Generator[Finished, None, None]:
    from joblib import Parallel, delayed

    stopped = threading.Event()

    def stop() -> None:
        # joblib's executor crashes if it is killed while a row is still on its way to a worker.
        if not stopped.is_set():
            stopped.set()
            sleep(_HANDOVER_SECONDS)

    def interrupt(*_: object) -> None:
        stop()
        raise KeyboardInterrupt

    wanted = takewhile(lambda _: not stopped.is_set(), jobs)
    # One row to a batch: a larger one would hold finished rows back from the checkpoint.
    parallel = Parallel(count, backend="loky", return_as="generator_unordered", batch_size=1)
    with _on_ctrl_c(signal.SIG_IGN):  # The workers inherit this, so only we answer, and end them.
        results = parallel(delayed(_in_own_process)(model, job) for job in wanted)
    try:
        with _on_ctrl_c(interrupt):
            for result in results:  # noqa: UP028 (`yield from` would close it too early)
                yield result
        stopped.set()
    except BrokenExecutor:
        raise InputError(
            "--workers",
            "a worker process died, perhaps short of memory. Run the study again with fewer.",
        ) from None
    finally:
        stop()
        with warnings.catch_warnings(action="ignore"):  # joblib counts the rows left undone.
            results.close()


def on_cluster(
    model: Structure, jobs: Iterator[Job], address: str
) -> Generator[Finished, None, None]:
    """Rows as they finish. The scheduler hands the rows of a lost worker to the others."""
    with _client(address) as client:
        from distributed import KilledWorker, as_completed

        waiting: dict[str, Job] = {}
        running = as_completed(loop=client.loop)

        def hand_out(count: int) -> None:
            for job in islice(jobs, max(count, 0)):
                future = client.submit(_finished, model, job, pure=False)
                waiting[future.key] = job
                running.add(future)

        try:
            hand_out(_AHEAD * max(sum(client.nthreads().values()), 1))
            for done, future in enumerate(running, start=1):
                job = waiting.pop(future.key)
                try:
                    yield future.result()
                except KilledWorker:
                    yield job, Row(error=f"{UNEXPECTED}loss of every worker that took this row.")
                future.release()
                if done % 100 == 0:  # The cluster may have grown.
                    hand_out(_AHEAD * sum(client.nthreads().values()) - len(waiting))
                hand_out(1)
        except Exception as error:  # A closed client refuses work with a bare Exception.
            if client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise InputError(
                "--scheduler", "the cluster was lost. Start it, and run the study again."
            ) from None


def _finished(model: Structure, job: Job) -> Finished:
    with _ONE_AT_A_TIME:
        return job, analysed(model, job[1])


def _in_own_process(model: Structure, job: Job) -> Finished:
    finished = _finished(model, job)
    _settle_collector()
    return finished


@cache
def _settle_collector() -> None:
    """After its first row a worker has loaded its libraries, which the collector can skip."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


def _worth_workers(times: list[float], count: int) -> bool:
    """By the last two rows' times. The first row's is mostly imports, unless it is long."""
    if count < 2 or not times or (len(times) == 1 and times[0] < 2 * _START_SECONDS):
        return False
    return min(times) * count > 2 * _START_SECONDS


@contextmanager
def _on_ctrl_c(handler: Any) -> Iterator[None]:
    """Stand in for Python's own answer to Ctrl-C, but for no one else's."""
    main = threading.current_thread() is threading.main_thread()
    if not main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _quiet(name: str) -> Iterator[None]:
    """Dask logs tracebacks when it loses its scheduler, which we report in one sentence."""
    logger = logging.getLogger(name)
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler", 'this needs Dask. Install it with: pip install "dask[distributed]"'
        ) from None
    # With no address, Dask would start a cluster of its own or take one from its settings.
    if not address.strip():
        raise InputError("--scheduler", "give the scheduler's address, like tcp://host:8786.")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError):
        raise InputError(
            "--scheduler",
            f'no Dask scheduler answers at "{address:.100}". Give an address like tcp://host:8786.',
        ) from None
    with _quiet("distributed.client"), client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
            releases = set(client.run(version, "strutwise").values())
        except TimeoutError:
            raise InputError("--scheduler", "the cluster has no workers. Start some.") from None
        except ImportError:
            releases = {None}
        if releases - {version("strutwise")}:
            raise InputError(
                "--scheduler", f"install Strutwise {version('strutwise')} on every worker."
            )
        yield client
