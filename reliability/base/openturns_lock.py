"""The one way into OpenTURNS, whose log and random generator are global."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from reliability.base import interrupts

_LOCK = threading.RLock()


@contextmanager
def openturns(seed: int | None = None) -> Iterator[Any]:
    """Yield the module, silent and safe from Ctrl-C. Its log and generator are restored after."""
    with _LOCK, interrupts.deferred():
        import openturns as ot

        flags = ot.Log.Flags()
        state = None if seed is None else ot.RandomGenerator.GetState()
        try:
            ot.Log.Show(ot.Log.NONE)
            if seed is not None:
                ot.RandomGenerator.SetSeed(seed)
            yield ot
        finally:
            ot.Log.Show(flags)
            if state is not None:
                ot.RandomGenerator.SetState(state)
