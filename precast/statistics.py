"""The named sets of default random variables."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from precast.handling.statics import Anchor
from reliability.base.errors import InputError
from reliability.probability.variables import Random
from reliability.text import Text
from reliability.units.amounts import STRESS, Amount

ELLINGWOOD = "ellingwood-1980"
ELLINGWOOD_RANGE = (20.0, 35.0)  # MPa: 3000 to 5000 psi, to the nearest metric classes.

_CAST_IN_PLACE = Text("Ellingwood et al. (1980), as used by Cordeiro (2016)")
_CLASSES = (20.7, 27.6, 34.5)
_COMPRESSION_BIAS, _COMPRESSION_COV = (0.920, 0.848, 0.806), (0.18, 0.18, 0.15)
_TENSION_OVER_FC = (0.102, 0.084, 0.073)

# The law, bias and CoV of each load, in both sets. Maxima are over 50 years.
_WIND = Text("Wind in south-central Brazil, as used by Cordeiro (2016)")
_LOADS = {
    "service.dead": ("normal", 1.05, 0.10, _CAST_IN_PLACE),
    "storage.load": ("normal", 1.05, 0.10, _CAST_IN_PLACE),
    "transport.load": ("normal", 1.05, 0.10, _CAST_IN_PLACE),
    "service.live": ("gumbel", 1.00, 0.25, _CAST_IN_PLACE),
    "service.live_companion": ("gamma", 0.25, 0.55, _CAST_IN_PLACE),
    "service.wind": ("gumbel", 0.90, 0.34, _WIND),
    "service.wind_companion": ("gumbel", 0.33, 0.47, _WIND),
}


def default_statistics(
    name: str,
    nominal: Mapping[str, Amount],
    anchors: Iterable[Anchor],
    years: float,
    stated: Iterable[str],
) -> dict[str, Random]:
    """One set, for the inputs that this panel has. ``stated`` are the paths in ``[random]``."""
    entries = {
        path: _entry(law, source, bias=bias, cov=cov)
        for path, (law, bias, cov, source) in _LOADS.items()
        if nominal.get(path)
    }
    for path in entries.keys() & {"service.live", "service.wind"} - set(stated):
        if years != 50:
            entries[path] = _over_period(path, entries[path], years)
    margin = Text("Assumed: a safe working load holds a safety factor of at least 2.5")
    for stage in ("stripping", "lifting"):
        entries[f"{stage}.insert_capacity"] = _entry("lognormal", margin, bias=2.5, cov=0.20)
    entries |= (_ellingwood if name == ELLINGWOOD else _plant_made)(nominal, anchors)
    return {path: entry for path, entry in entries.items() if path in nominal}


def _over_period(path: str, maxima: Random, years: float) -> Random:
    source = Text("{source}, over {years:g} years", source=_LOADS[path][-1], years=years)
    if path == "service.live":
        return maxima.over_period(years / 50).replace({"source": source})
    # The wind's scatter grows with its mean, so both follow ln(years) from the annual values.
    annual, lifetime = (
        np.array([bias, bias * cov])
        for _, bias, cov, _ in (_LOADS[f"{path}_companion"], _LOADS[path])
    )
    mean, std = annual + (lifetime - annual) * np.log(years) / np.log(50)
    return _entry("gumbel", source, bias=mean, cov=std / mean)


def require_range(fc: Amount) -> None:
    """Refuse a class that Ellingwood's data do not reach."""
    lower, upper = ELLINGWOOD_RANGE
    if not lower <= fc <= upper:
        raise InputError(
            "concrete.fc",
            f'{fc} is outside the range of the statistics "{ELLINGWOOD}", which cover {lower:g} to '
            f'{upper:g} MPa (3000 to 5000 psi). Set reliability.statistics = "default", or state '
            "concrete.fct (for handling) and concrete.fc (for service) in [random].",
        )


def _ellingwood(nominal: Mapping[str, Amount], anchors: Iterable[Anchor]) -> dict[str, Random]:
    fc, source = nominal["concrete.fc"], _CAST_IN_PLACE
    bias, cov, tension = (
        float(np.interp(fc, _CLASSES, row))
        for row in (_COMPRESSION_BIAS, _COMPRESSION_COV, _TENSION_OVER_FC)
    )
    sizes = {"panel.length": (2.54, 3.81), "panel.height": (2.54, 3.81)}
    sizes["panel.thickness"] = (0.76, 11.94)
    return (
        {
            "concrete.fc": _entry("normal", source, bias=bias, cov=cov),
            "concrete.fct": _entry("normal", source, mean=STRESS(tension * fc), cov=0.18),
            "concrete.density": _entry("normal", source, bias=2322.9 / 2400, cov=0.03),
            "steel.fy": _entry("normal", source, bias=1.125, cov=0.10),
            "mesh.area": _entry("normal", source, bias=1.0, cov=0.05),
        }
        | {p: _size(nominal[p], *sizes[p], source) for p in sizes if p in nominal}
        | {a.path: _size(nominal[a.path], 0, 3.81 / a.scale, source) for a in anchors}
    )


def _plant_made(nominal: Mapping[str, Amount], anchors: Iterable[Anchor]) -> dict[str, Random]:
    strength = Text("Assumed: the specified strength is the 5 % fractile")
    tolerance = Text("Assumed: half of a usual plant tolerance")
    by_hand = Text("Assumed: bearers and spacers are placed by hand")
    flexural = Text("Assumed: the mean flexural strength is 0.69 √f_c, in MPa")
    model = Text("Assumed: not calibrated to tests of panels")
    entries = {
        "concrete.fc": _entry("lognormal", strength, fractile=0.05, cov=0.12),
        "concrete.density": _entry("normal", _CAST_IN_PLACE, bias=1.0, cov=0.03),
        "steel.fy": _entry("lognormal", strength, fractile=0.05, cov=0.05),
        "panel.thickness": _size(nominal["panel.thickness"], 0, 3.0, tolerance),
        "model.tensile": _entry("lognormal", flexural, bias=1.15, cov=0.20),
        "model.resistance": _entry("lognormal", model, bias=1.0, cov=0.10),
        "model.load": _entry("lognormal", model, bias=1.0, cov=0.05),
    }
    if "mesh.offset" in nominal:
        entries["mesh.offset"] = _size(nominal["mesh.offset"], 0, 5.0, tolerance)
    for path, scale, _ in anchors:
        on_bearers = path.startswith(("storage", "transport"))
        std, source = (15.0, by_hand) if on_bearers else (12.0, tolerance)
        entries[path] = _size(nominal[path], 0, std / scale, source)
    return entries


def _size(specified: Amount, offset: float, std: float, source: str) -> Random:
    mean = specified.with_value(specified + offset)
    return _entry("normal", source, mean=mean, std=specified.with_value(std))


def _entry(law: str, source: str, **moments: Any) -> Random:
    return Random(distribution=law, source=source, **moments)
