"""Elastic plane frames, with buckling, second-order effects and exact sensitivities."""

from reliability.frames.frame import Frame
from reliability.frames.plots import plot_frame

__all__ = ["Frame", "plot_frame"]
