"""Warnings for valid formulas that count as safe what the user probably means as failure."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice

import numpy as np
from scipy.special import ndtr

from reliability.base.arrays import Array
from reliability.formula.evaluation import Expression
from reliability.formula.parser import SyntaxNode
from reliability.methods.form.refinement import design_point
from reliability.methods.space import Space, per_point
from reliability.probability.problem import Problem
from reliability.text import Text

_SHARE = 0.05  # Of the system's pf. A less likely region gets no warning.
_DIVISORS = 20  # Only so many are examined, since each costs one FORM search.
_POINTS = 4096  # Samples that look for a region where a margin is exactly zero.


def traps(
    problem: Problem, trees: Mapping[str, SyntaxNode], paths: Mapping[str, str], pf: float
) -> Iterator[Text]:
    """Warn of each margin that is zero over a region, or changes sign where a divisor does."""
    space = Space(problem)
    if not space.size:
        return

    def values(tree: SyntaxNode, u: Array) -> Array:
        with np.errstate(all="ignore"):
            return per_point(Expression(tree, paths)(space.values(u)), len(u))

    width = 1 + 2 / math.sqrt(space.size)
    cloud = width * np.random.default_rng(0).standard_normal((_POINTS, space.size))
    weights = np.exp(space.size * math.log(width) - (1 - width**-2) * (cloud**2).sum(axis=1) / 2)
    with np.errstate(all="ignore"):
        drawn = space.values(cloud)
    margins = np.array([per_point(Expression(t, paths)(drawn), _POINTS) for t in trees.values()])
    at_zero = (margins == 0) & (margins >= 0).all(axis=0)
    for name, chance in zip(trees, at_zero @ weights / _POINTS, strict=True):
        if chance > _SHARE * pf:
            yield Text(
                "{mode} is exactly zero over a range of its inputs, which counts as safe. "
                "Make it negative there if that is failure.",
                mode=name,
            )

    divisors = {node.text: node for tree in trees.values() for node in _divisors(tree)}
    for divisor in islice(divisors.values(), _DIVISORS):
        point = design_point(partial(values, divisor), space.size)
        if point is None or not (chance := float(ndtr(-abs(point.beta)))) > _SHARE * pf:
            continue
        sides = point.u + np.outer([-1e-3, 1e-3], point.alpha)
        holds = np.all([values(tree, sides) >= 0 for tree in trees.values()], axis=0)
        if holds[0] != holds[1]:
            yield Text(
                "The divisor {divisor} changes sign, with a probability of about {chance:.1e}, "
                "and so turns failure into safety or the reverse. Multiply the margin through "
                "by it.",
                divisor=f"{divisor.text:.60}",
                chance=chance,
            )


def _divisors(tree: SyntaxNode) -> Iterator[SyntaxNode]:
    for sign, node in zip(tree.signs, tree.arguments, strict=False):
        if sign == "/" and node.names():
            yield node
    for node in tree.arguments:
        yield from _divisors(node)
