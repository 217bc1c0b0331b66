"""One shear span of a deep beam or a corbel, as laboratory reports describe it."""

from dataclasses import dataclass
from typing import Literal

from reliability.base.arrays import Real

Member = Literal["deep beam", "corbel"]


@dataclass(frozen=True, kw_only=True)
class ShearSpan:
    """Sizes in mm and actual (not specified) strengths in MPa. Any value may be an array.

    ``length`` runs from the centre of the load to the centre of the support or, in a corbel, to
    the face of the column. ``rho`` is the main tie's area over thickness times ``depth``.
    ``column`` is the width of a corbel's column and None in a beam. ``friction`` is the
    horizontal force that pulls on a corbel, over the vertical one.
    """

    height: Real
    depth: Real
    thickness: Real
    length: Real
    fc: Real
    rho: Real
    fy: Real
    rho_v: Real = 0.0
    fyv: Real = 0.0
    rho_h: Real = 0.0
    fyh: Real = 0.0
    load_plate: Real = 0.0
    support_plate: Real = 0.0
    column: Real | None = None
    friction: Real = 0.0

    @property
    def member(self) -> Member:
        return "deep beam" if self.column is None else "corbel"
