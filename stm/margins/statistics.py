"""The named sets of random variables of strut-and-tie models."""

from functools import lru_cache
from typing import Any

from reliability.probability.load_statistics import ELLINGWOOD, LIVE, PERMANENT, YEARS
from reliability.probability.variables import Random
from reliability.text import Text


@lru_cache(maxsize=64)
def statistics(laboratory: bool, years: float) -> dict[str, Random]:
    """Entries by what they describe. In a laboratory, strengths are measured means."""
    centre: dict[str, Any] = {"bias": 1.0} if laboratory else {"fractile": 0.05}
    strength = (
        Text("Assumed: the stated strength is the measured mean")
        if laboratory
        else Text("Assumed: the specified strength is the 5 % fractile")
    )
    assumed = Text("Assumed")
    entries = {
        "concrete": Random(distribution="lognormal", cov=0.15, source=strength, **centre),
        "steel": Random(distribution="lognormal", cov=0.05, source=strength, **centre),
        "model.tensile": Random(distribution="lognormal", bias=1, cov=0.20, source=assumed),
        "cover": Random(distribution="normal", bias=1, std="5 mm", source=assumed),
        "width": Random(distribution="normal", bias=1, cov=0.05, source=assumed),
        "bearing": Random(distribution="normal", bias=1, cov=0.02, source=assumed),
        "model.resistance": Random(
            distribution="lognormal", mean=1.32, cov=0.18, source="Park, Kuchma (2007)"
        ),
    }
    if laboratory:
        return entries
    period = Text("Assumed: CoV 0.25 over 50 years, taken to {years:g} years", years=years)
    variable = LIVE.random(ELLINGWOOD if years == YEARS else period)
    return entries | {
        "loads.permanent": PERMANENT.random(ELLINGWOOD),
        "loads.variable": variable.over_period(years / YEARS),
        "model.load": Random(distribution="lognormal", mean=1, cov=0.05, source=assumed),
    }
