"""A released import path. These classes live in `reliability.probability.variables`."""

from reliability.probability.variables import Random, Variable

__all__ = ["Random", "Variable"]
