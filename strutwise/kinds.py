"""The kinds of case file, and the class that models each. A class is imported only on use."""

from dataclasses import dataclass
from importlib import import_module, resources
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reliability.model.structure import Structure

FORMAT = 1  # The version of the case file's format that this release reads and writes.


@dataclass(frozen=True)
class Kind:
    """A kind of case: where its model lives, imported only when a case needs it."""

    name: str
    module: str
    class_name: str
    summary: str
    drawn_table: str = ""  # The table that may take its outline from a drawing.

    def model(self) -> type["Structure"]:
        """Import and return the class that models this kind."""
        model: type[Structure] = getattr(import_module(self.module), self.class_name)
        return model


KINDS = {
    kind.name: kind
    for kind in (
        Kind("deep-beam", "stm", "DeepBeam", "Simply supported deep beam"),
        Kind(
            "strut-and-tie",
            "stm",
            "StrutAndTie",
            "Any plane truss that you draw in a region",
            "region",
        ),
        Kind("corbel", "stm.templates", "Corbel", "Corbel with vertical and horizontal force"),
        Kind("dapped-end", "stm.templates", "DappedEnd", "Dapped end (half joint) of a beam"),
        Kind("opening-beam", "stm.templates", "OpeningBeam", "Deep beam with an opening"),
        Kind("continuous-beam", "stm.templates", "ContinuousBeam", "Two-span deep beam"),
        Kind("pile-cap", "stm.templates", "PileCap", "Cap on two piles"),
        Kind("panel", "precast", "Panel", "Precast wall panel, from the mould to service", "panel"),
        Kind("beam", "concrete_models", "Beam", "Rectangular or T beam, with stirrups or fibres"),
        Kind("frame", "reliability.frames", "Frame", "Linear elastic plane frame"),
        Kind("formula", "reliability.formula", "Formula", "Margins that you write as formulas"),
    )
}

# Files that describe a task rather than a structure, and the command that reads each.
TASKS = {"layout": "layout", "calibration": "calibrate", "structure-calibration": "calibrate"}


def starter(name: str) -> str:
    """Return a commented file that runs, for the kind or the task of this name."""
    path = resources.files("strutwise") / "starters" / f"{name}.toml"
    return path.read_text(encoding="utf-8")
