"""Which keys of a ``[random]`` entry go together, for each family of laws."""

from collections.abc import Mapping
from typing import Any

from reliability.base.errors import InputError
from reliability.probability.families import BOUNDED, SHIFTED, WITH_SHAPE

MAX_COV = 10.0

CENTRE = ("mean", "bias", "fractile")
SCATTER = ("cov", "std")
BOUNDS = ("lower", "upper")

_ALWAYS = ("distribution", "source", "maximum_of", *BOUNDS)
_FROM_ZERO = (*SHIFTED, "rayleigh", "exponential")  # Their location may be left out.


def ensure_meaningful(family: str, given: Mapping[str, Any]) -> None:
    """Refuse keys that leave a law undefined, or that define it twice.

    Args:
        family: The law's name, or "given" for a caller's own distribution.
        given: The stated keys, with their values.
    """
    for keys in (CENTRE, SCATTER):
        if len(both := [key for key in keys if key in given]) > 1:
            raise InputError("", f"give only one of {' and '.join(both)}.")
    if given.get("cov", 0) > MAX_COV:
        raise InputError("cov", f"{given['cov']} is too large. Write 15 % as 0.15, or give std.")
    if family == "constant":
        extra = [key for key in ("fractile", *SCATTER, *BOUNDS) if given.get(key)]
        if extra:
            raise InputError(extra[0], "a constant has no scatter. Remove it, or name another law.")
    required, optional, reason = _form(family, given)
    for key in (key for key in required if key not in given):
        both_bounds = "both lower and upper" if key in BOUNDS else "this too"
        raise InputError(key, f"a {family} law needs {both_bounds}. Add it.")
    for key in (key for key in given if key not in (*_ALWAYS, *required, *optional)):
        raise InputError(key, f"{reason} Remove it.")
    if family != "gev" and given.get("shape", 1) <= 0:
        raise InputError("shape", "give a value greater than zero.")


def _form(family: str, given: Mapping[str, Any]) -> tuple[tuple[str, ...], tuple[str, ...], str]:
    """Return the keys that this way of stating a law needs and allows, and why no others."""
    shape = ("shape",) if family in WITH_SHAPE else ()
    if family == "given":
        return (), ("unit",), "the distribution already has its parameters."
    if "tests" in given:
        if family not in ("normal", "lognormal"):
            raise InputError("tests", 'only a "normal" or "lognormal" law is fitted. Name one.')
        return (), ("tests", "unit", "cov"), "the tests settle this law."
    if family == "beta" and given.keys() & {"shape", "second_shape"}:
        return (*BOUNDS, "shape", "second_shape"), (), "its bounds and shapes settle this law."
    if family in ("uniform", "triangular") and given.keys() & {*BOUNDS, "mode"}:
        peak = ("mode",) if family == "triangular" else ()
        return BOUNDS, peak, f"{', '.join((*peak, 'lower'))} and upper settle a {family} law."
    if "scale" in given and family not in (*BOUNDED, "constant"):
        start = () if family in _FROM_ZERO else ("location",)
        return (*shape, *start), ("scale", "location"), "the native parameters settle this law."
    if not given.keys() & {*SCATTER} and family not in ("rayleigh", "exponential", "constant"):
        other = ", or lower and upper" if family in ("uniform", "triangular") else ""
        other = other if family in BOUNDED else ", or its native scale"
        raise InputError("", f"a {family} law needs its scatter. Add cov or std{other}.")
    shifted = family in SHIFTED and "location" in given
    if "fractile" in given and (family == "beta" or shifted):
        raise InputError("fractile", f"this {family} law is placed by its mean. Give mean or bias.")
    required = BOUNDS if family == "beta" else () if family in SHIFTED else shape
    optional = (*CENTRE, *SCATTER, *(("location",) if shifted else ()))
    return required, optional, f"a {family} law that is given by its moments does not take this."
