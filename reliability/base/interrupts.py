"""Ctrl-C around OpenTURNS.

Each of its calls installs a handler that throws a C++ exception, which crashes the interpreter.
So the signal is held back while it runs, and let through while it waits for one of our margins.
A signal that the system hands to another thread during such a call still ends the process.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

_handlers: list[Any] = []
_pending: list[int] = []


@contextmanager
def deferred() -> Iterator[None]:
    """Keep Ctrl-C until this block ends, or until one that is `allowed` begins."""
    handler = signal.getsignal(signal.SIGINT)
    if not _in_main_thread() or handler is None:
        yield
        return
    _handlers.append(handler)
    try:
        _hold()
        yield
    finally:
        _release(_handlers.pop())


@contextmanager
def allowed() -> Iterator[None]:
    """Inside a `deferred` block, answer Ctrl-C as usual."""
    if not _in_main_thread() or not _handlers:
        yield
        return
    try:
        _release(_handlers[-1])
        yield
    finally:
        _hold()


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _note(number: int, frame: FrameType | None) -> None:
    _pending.append(number)


def _hold() -> None:
    signal.signal(signal.SIGINT, _note)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


def _release(handler: Any) -> None:
    signal.signal(signal.SIGINT, _note)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
    signal.signal(signal.SIGINT, handler)
    if _pending:
        _pending.clear()
        signal.raise_signal(signal.SIGINT)
