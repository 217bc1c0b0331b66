"""Strut-and-tie models: their code check, and their reliability as a series of failure modes."""

from stm.comparison import Comparison, compare
from stm.limit.presentation import plot_mechanism
from stm.plain import StrutAndTie
from stm.plots.truss import plot_truss
from stm.structure.collapse import collapse_load
from stm.templates.deep_beam import DeepBeam

__all__ = [
    "Comparison",
    "DeepBeam",
    "StrutAndTie",
    "collapse_load",
    "compare",
    "plot_mechanism",
    "plot_truss",
]
