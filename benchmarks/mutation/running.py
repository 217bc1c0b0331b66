"""Runs tests against mutants, each in a forked process, so that no cache outlives its mutant."""

import contextlib
import gc
import importlib
import os
import pickle
import signal
import sys
import tempfile
import time
import traceback
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import pytest

from benchmarks.mutation.mutants import Mutant, Switchboard

_OPTIONS = ["-o", "addopts=", "--import-mode=importlib", "--assert=plain", "-s"]
_OPTIONS += ["-p", "no:cacheprovider", "-p", "no:terminal", "-p", "no:faulthandler"]
_OPTIONS += ["-W", "ignore::RuntimeWarning"]  # Many mutants overflow, or divide by zero.
_ENDLESS = 20.0  # Seconds of CPU past a mutant's budget, after which it is in an endless loop.


class Test(NamedTuple):
    """One test that passes on the original code: its CPU time, and the switches it reaches."""

    id: str
    seconds: float
    reached: frozenset[int]

    @property
    def file(self) -> str:
        return self.id.partition("::")[0]


class Catch(NamedTuple):
    """The test that failed, and whether an assertion failed rather than the code crashed."""

    test: str
    by_assertion: bool


def forked(
    function: Callable,
    arguments: Iterable,
    jobs: int,
    limit: float = 0,
    results: dict | None = None,
) -> list:
    """Call ``function`` on each argument in a process of its own, and return the results.

    A call that takes more than ``limit`` seconds of CPU gives a `Catch`. ``results`` is filled by
    index as the calls end, so a later call can read there what the earlier ones found.
    """
    results, running = {} if results is None else results, {}

    def collect() -> None:
        pid, status = os.wait()
        index, file = running.pop(pid)
        with file:
            file.seek(0)
            if os.waitstatus_to_exitcode(status) == -signal.SIGPROF:
                results[index] = Catch("", by_assertion=False)
            elif status:
                raise RuntimeError(f"A test process ended with status {status}.")
            else:
                results[index] = pickle.load(file)

    for index, argument in enumerate(arguments):
        if len(running) == jobs:
            collect()
        file = tempfile.TemporaryFile()  # noqa: SIM115
        if pid := os.fork():
            running[pid] = index, file
            continue
        try:
            signal.setitimer(signal.ITIMER_PROF, limit)
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            pickle.dump(function(argument), file)
            file.flush()
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    while running:
        collect()
    return [results[index] for index in sorted(results)]


class _Session:
    """A pytest plugin that collects the tests, and then hands them to ``work``."""

    def __init__(self, work: Callable[["_Session"], Any]) -> None:
        self._work, self.items, self.result = work, {}, None
        self.failure: Catch | None = None

    def pytest_collectreport(self, report) -> None:
        if report.failed:
            self.failure = Catch(report.nodeid, by_assertion=False)

    def pytest_runtestloop(self, session) -> bool:
        self.items = {item.nodeid: item for item in session.items}
        self.result = self._work(self)
        return True

    def run(self, id: str, following: str | None = None) -> Catch | None:
        """Run one test. Fixtures that the ``following`` test shares are kept."""
        item, hook = self.items[id], self.items[id].ihook
        try:
            try:
                hook.pytest_runtest_setup(item=item)
                hook.pytest_runtest_call(item=item)
            finally:
                hook.pytest_runtest_teardown(item=item, nextitem=self.items.get(following))
        except (Exception, SystemExit, pytest.fail.Exception, pytest.skip.Exception) as error:
            return Catch(id, isinstance(error, AssertionError | pytest.fail.Exception))
        return None

    def first_failure(self, ids: list[str]) -> Catch | None:
        failures = map(self.run, ids, [*ids[1:], None])
        return next(filter(None, failures), None)


def _with_tests(paths: list[str], work: Callable[[_Session], Any]) -> Any:
    session = _Session(work)
    status = pytest.main([*_OPTIONS, *paths], plugins=[session])
    if status in (pytest.ExitCode.INTERNAL_ERROR, pytest.ExitCode.USAGE_ERROR):
        raise RuntimeError(f"pytest could not run {paths}.")
    return session.result


class Campaign:
    """Tries mutants against the tests at ``paths``, for ``budget`` seconds of tests each."""

    def __init__(self, board: Switchboard, paths: list[str], jobs: int, budget: float) -> None:
        self._board, self._paths, self._jobs, self._budget = board, paths, jobs, budget

    def run(self, mutants: list[Mutant]) -> dict[Mutant, Catch | None]:
        """Return what caught each mutant, or None for a survivor."""
        (outcome,) = forked(lambda _: self._after_one_import(mutants), [None], 1)
        self._tests, on_import, catches = outcome
        left = [m for m in mutants if not catches.get(m) and m.number in on_import]
        _progress(f"{len(left)} mutants act on import, and need an import of their own.")
        limit = self._budget + _ENDLESS
        trials = [(PurePosixPath(m.path).parent, m.number) for m in left]
        controls = [(folder, None) for folder in {folder for folder, _ in trials}]
        _ensure_sound(forked(self._after_its_own_import, controls, self._jobs))
        fresh = forked(self._after_its_own_import, trials, self._jobs, limit)
        catches |= zip(left, fresh, strict=True)
        return {mutant: catches.get(mutant) for mutant in mutants}

    def _after_one_import(self, mutants: list[Mutant]):
        def work(session: _Session):
            if session.failure:
                raise RuntimeError(f"{session.failure.test} cannot be collected.")
            on_import = set(self._board.reached)
            tests = self._survey(session)
            reaching = defaultdict(list)
            for test in sorted(tests, key=lambda test: test.seconds):
                for number in test.reached:
                    reaching[number].append(test)

            def attempt(mutant: Mutant) -> Catch | None:
                self._board.active = mutant.number
                # A test that caught a slip in this file is the likeliest to catch the next.
                near = [c for i, c in earlier.items() if c and chosen[i].path == mutant.path]
                proven = {catch.test for catch in near if catch.by_assertion}
                home = f"tests/{PurePosixPath(mutant.path).parent}/"
                ranked = sorted(
                    reaching[mutant.number],
                    key=lambda test: (test.id not in proven, not test.id.startswith(home)),
                )
                return session.first_failure(self._affordable(ranked))

            gc.freeze()  # Or each process would copy the whole heap, by collecting it.
            chosen = [mutant for mutant in mutants if mutant.number in reaching]
            _progress(f"Trying {len(chosen)} mutants on the tests that reach them.")
            earlier: dict[int, Catch | None] = {}
            catches = forked(attempt, chosen, self._jobs, self._budget + _ENDLESS, earlier)
            catchers = sorted({catch.test for catch in catches if catch and catch.test})
            _ensure_sound(forked(session.run, catchers, self._jobs))
            return tests, on_import, dict(zip(chosen, catches, strict=True))

        return _with_tests(self._paths, work)

    def _survey(self, session: _Session) -> list[Test]:
        """Run every test on the original code, to learn its time and what it reaches."""
        ids = list(session.items)
        _progress(f"Running {len(ids)} tests with no mutant.")

        def survey(share: list[str]):
            found = []
            for id, following in zip(share, [*share[1:], None], strict=True):
                self._board.reached = set()
                start = time.process_time()
                if failure := session.run(id, following):
                    _progress(f"Left out, as it fails or is skipped: {failure.test}")
                else:
                    seconds = time.process_time() - start
                    found.append(Test(id, seconds, frozenset(self._board.reached)))
            return found, list(sys.modules)

        files = sorted({id.partition("::")[0] for id in ids})
        groups = [files[job :: self._jobs] for job in range(min(self._jobs, len(files)))]
        shares = [[id for id in ids if id.partition("::")[0] in group] for group in groups]
        tests = []
        for found, modules in forked(survey, shares, self._jobs):
            tests += found
            for name in modules:  # What the tests import late is imported once, here.
                with contextlib.suppress(Exception):
                    importlib.import_module(name)
        return tests

    def _after_its_own_import(self, trial: tuple[PurePosixPath, int | None]) -> Catch | None:
        """Given a mutant's folder and number, try the files that reach that folder fastest."""
        folder, self._board.active = trial
        near = {m.number for m in self._board.mutants if PurePosixPath(m.path).parent == folder}
        by_file = defaultdict(list)
        for test in self._tests:
            by_file[test.file].append(test)

        def yield_of(tests: list[Test]) -> float:
            reached = near & set().union(*(test.reached for test in tests))
            return len(reached) / (0.1 + sum(test.seconds for test in tests))

        ranked = sorted(by_file.values(), key=yield_of, reverse=True)
        chosen = self._affordable([test for tests in ranked for test in tests])
        for file in dict.fromkeys(id.partition("::")[0] for id in chosen):

            def work(session: _Session) -> Catch | None:
                return session.failure or session.first_failure(
                    [id for id in chosen if id in session.items]
                )

            if catch := _with_tests([file], work):
                return catch
        return None

    def _affordable(self, tests: list[Test]) -> list[str]:
        """These tests in order, but for those that would pass the budget."""
        ids, left = [], self._budget
        for test in tests:
            if test.seconds <= left:
                ids.append(test.id)
                left -= test.seconds
        return ids


def _ensure_sound(controls: list[Catch | None]) -> None:
    """Refuse to count tests that fail with no mutant, when run apart from the others."""
    if failing := [catch.test for catch in controls if catch]:
        raise RuntimeError(f"These fail with no mutant: {failing}")


def _progress(message: str) -> None:
    print(time.strftime("%X"), message, file=sys.stderr, flush=True)
