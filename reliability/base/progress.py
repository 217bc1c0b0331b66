"""Progress of long calculations, for whoever listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, int | None], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def advance(task: str, total: int | None = None) -> None:
    """Say that one more step of ``task`` is done, out of ``total`` if that is known."""
    if listener := _listener.get():
        listener(task, total)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Send every `advance` in this block to ``listener``; None silences them."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
