"""A released import path. Response surfaces live in `reliability.methods.surfaces`."""

from reliability.methods.surfaces.analysis import analyse

__all__ = ["analyse"]
