"""From an outline, its supports and its loads to a sized strut-and-tie model."""

from stm.layout.model import Layout
from stm.layout.proposal import Proposal

__all__ = ["Layout", "Proposal"]
