"""Short ways to pose problems for the methods."""

from reliability.probability.problem import Margin, Problem
from reliability.probability.variables import Random


def normal(mean=0, std=1):
    return {"distribution": "normal", "mean": mean, "std": std}


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


def uniform(lower, upper):
    return {"distribution": "uniform", "lower": lower, "upper": upper}


def problem(*margins, correlations=None, smooth=True, **laws):
    """Margins, or bare functions that become g0, g1 and so on, over variables given by name."""
    return Problem(
        tuple(Random(**law).variable(name) for name, law in laws.items()),
        tuple(
            margin if isinstance(margin, Margin) else Margin(f"g{k}", margin, smooth=smooth)
            for k, margin in enumerate(margins)
        ),
        correlations=correlations or {},
    )


def difference(x):
    return x["R"] - x["S"]


def base_case(margin=difference, scale=1.0, **options):
    """Two lognormal variables, for which β = 2.4744 exactly."""
    laws = {"R": lognormal(1000 * scale, 0.15), "S": lognormal(500 * scale, 0.25)}
    return problem(margin, **laws, **options)
