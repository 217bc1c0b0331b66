"""A released import path. The class lives in `stm.templates.base`."""

from stm.templates.base import Template

__all__ = ["Template"]
