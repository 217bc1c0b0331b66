"""The two ways in which a calculation refuses to give a number."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """An input that cannot be used.

    Args:
        path: The input's dotted path; empty when the fault has no single one.
        problem: What is wrong, and how to correct it.
    """

    def __init__(self, path: str, problem: str) -> None:
        super().__init__(path, problem)
        self.path = path
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.path}: {self.problem}" if self.path else self.problem

    def under(self, parent: str) -> "InputError":
        """Return the same fault, with its path prefixed by that of an enclosing table.

        Args:
            parent: The dotted path of the table in which the fault was raised.
        """
        return InputError(".".join(filter(None, (parent, self.path))), self.problem)


class FileError(InputError):
    """An `InputError` that knows the file in which it lies."""

    def __init__(self, file: str, path: str, problem: str) -> None:
        super().__init__(path, problem)
        self.args = (file, path, problem)
        self.file = file

    def __str__(self) -> str:
        return f"{self.file}: {super().__str__()}"


class ConvergenceError(RuntimeError):
    """A search or a simulation that ended without a result that can be trusted."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known word, or else lists the known ones."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.6)
    if nearest:
        return f'Did you mean "{by_folded[nearest[0]]}"?'
    names = list(by_folded.values())
    if not names:
        return "Remove it."
    return f"Use one of: {', '.join(names[:24])}{', …' if len(names) > 24 else '.'}"
