"""``strutwise expand``."""

from pathlib import Path
from typing import Annotated

import typer

from strutwise.commands import options
from strutwise.commands.terminal import refusals

Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Write it here, not to the screen.")]


def expand(case: options.Case, out: Out = None) -> None:
    """Write a template, such as a corbel, as a plain strut-and-tie case to edit."""
    with refusals():
        from reliability.base.errors import InputError
        from reliability.base.files import ensure_writable, write_atomically
        from strutwise.cases import load
        from strutwise.io.expanding import expanded_text
        from strutwise.io.reading import faults_in, read_text

        if out is not None:
            ensure_writable(out)
            if out.resolve() == case.resolve():
                raise InputError("--out", f"{out} is the case itself. Name another file.")
        model = load(case)
        with faults_in(case):
            text = expanded_text(model, read_text(case))
        if out is None:
            print(text, end="")
        else:
            write_atomically(out, text.encode())
