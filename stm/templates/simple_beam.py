"""A simply supported deep beam as its other models of resistance see it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from reliability.base.arrays import Real
from reliability.probability.problem import Values
from stm.model.truss import Truss


@dataclass(frozen=True)
class SimpleBeam:
    """What is not simply an input at its path. Each function takes the realised inputs.

    Attributes:
        truss: Its truss, whose first tie is the main one.
        points: The size of each point load in N, by its name, in the case's order.
        uniform: The uniform load with the beam's weight, in N/mm.
        tie_height: From the soffit to the centre of the tie, in mm.
        web_fy: The path of the web steel's yield strength.
    """

    truss: Truss
    points: Mapping[str, Callable[[Values], Real]]
    uniform: Callable[[Values], Real]
    tie_height: Callable[[Values], Real]
    web_fy: str
