"""A released import path. These classes live in `reliability.probability.problem`."""

from reliability.probability.problem import Margin, Problem, Values

__all__ = ["Margin", "Problem", "Values"]
