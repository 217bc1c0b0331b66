"""Python processes that call one function, so that a call can hang or crash without harm."""

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import PIPE
from typing import Any

from reliability.base.errors import InputError
from reliability.outside.processes import Process, Processes, RunError, ending, raised

_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from reliability.outside.workers import serve; serve()"
)


class Workers:
    """Each call takes an idle worker, or starts one. A worker that dies is not used again."""

    def __init__(
        self, function: Callable[[Any], Any], processes: Processes, timeout: float | None
    ) -> None:
        from joblib import wrap_non_picklable_objects

        try:
            self._function = pickle.dumps(wrap_non_picklable_objects(function, keep_wrapper=False))
        except (pickle.PicklingError, TypeError) as error:
            raise InputError(
                "margin",
                f"this function cannot be sent to another process ({error}). Open files and "
                "connections inside it, or remove workers and timeout.",
            ) from None
        self._processes, self._timeout = processes, timeout
        self._idle: SimpleQueue[Process] = SimpleQueue()

    def __call__(self, argument: Any) -> Any:
        try:
            worker = self._idle.get_nowait()
        except Empty:
            command = [sys.executable, "-c", _BOOT]
            worker = self._processes.start(command, stdin=PIPE, stdout=PIPE)
            # Loading the function's imports does not count against the time-out.
            self._ask(worker, pickle.dumps(sys.path) + self._function, None)
        answered, answer = self._ask(worker, pickle.dumps(argument), self._timeout)
        self._idle.put(worker)
        if not answered:
            raise RunError(answer)
        return answer

    def close(self) -> None:
        """End the idle workers."""
        while not self._idle.empty():
            self._dismiss(self._idle.get())

    def _ask(self, worker: Process, message: bytes, timeout: float | None) -> Any:
        assert worker.stdin and worker.stdout
        try:
            with self._processes.deadline(worker, timeout):
                worker.stdin.write(message)
                worker.stdin.flush()
                return pickle.load(worker.stdout)
        except (RunError, EOFError, OSError, pickle.UnpicklingError) as error:
            self._dismiss(worker)
            if isinstance(error, RunError):
                raise
            raise RunError(f"its Python process {ending(worker.wait())}") from None

    def _dismiss(self, worker: Process) -> None:
        self._processes.stop(worker)
        for stream in filter(None, (worker.stdin, worker.stdout)):
            with suppress(OSError):
                stream.close()


def serve() -> None:
    """Run a worker: read the function, then answer calls until the parent process ends."""
    # The function may print, or read its input: it must touch neither pipe.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    function = pickle.load(sys.stdin.buffer)
    requests = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    reply: tuple[bool, Any] = (True, None)
    while True:
        sys.stdout.flush()
        pickle.dump(reply, replies)
        replies.flush()
        try:
            argument = pickle.load(requests)
        except EOFError:
            return
        try:
            reply = (True, function(argument))
        except Exception as error:
            reply = (False, raised(error))
