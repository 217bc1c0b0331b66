"""The beam's named sets of default random variables."""

from typing import TYPE_CHECKING

from concrete_models.materials.fibre_action import fibre_statistics
from reliability.probability.variables import Law, Random
from reliability.text import Text

if TYPE_CHECKING:
    from concrete_models.beams.model import Beam

TITELLO = "Titello 2020"
_SOURCE = "Titello (2020)"


def default_statistics(beam: "Beam") -> dict[str, Random]:
    """The set that the beam names."""
    published = beam.statistics == TITELLO
    law: Law = "normal" if published else "lognormal"
    scatter = _SOURCE if published else Text("Scatter from Titello (2020); lognormal law assumed")
    steel = Random(distribution=law, fractile=0.05, cov=0.05, source=scatter)
    error = Random(distribution="lognormal", bias=1.0, cov=0.05, source=_SOURCE)
    entries = {
        "concrete.fc": Random(distribution=law, fractile=0.05, cov=0.15, source=scatter),
        "steel.fy": steel,
        beam.stirrup_strength_path: steel,
        **_loads(beam, published),
        **fibre_statistics(beam.fibres),
        "model.resistance": error,
        "model.load": error,
    }
    if published:
        entries.pop("fibres.efficiency", None)
    else:
        entries |= _shear_errors(beam)
    return entries


def _loads(beam: "Beam", published: bool) -> dict[str, Random]:
    permanent = Random(distribution="normal", bias=1.05, cov=0.10, source=_SOURCE)
    years = beam.reliability.years
    source = Text("Assumed 50-year maximum, taken to {years:g} years", years=years)
    if published:
        source = Text(
            "Titello (2020), read as a 50-year maximum and taken to {years:g} years", years=years
        )
    variable = Random(
        distribution="gumbel", bias=1 / 1.0875 if published else 1.0, cov=0.25, source=source
    )
    entries = {}
    if beam.loads.self_weight:
        like = Text("Assumed: as a permanent load")
        entries["concrete.density"] = Random(distribution="normal", bias=1.05, cov=0.1, source=like)
    if beam.loads.permanent:
        entries["loads.permanent"] = permanent
    if beam.loads.variable:
        entries["loads.variable"] = variable.over_period(years / 50)
    return entries


def _shear_errors(beam: "Beam") -> dict[str, Random]:
    source = Text("Foster et al. (2018): 184 tests of fibre concrete beams")
    errors = {"model.shear": Random(distribution="lognormal", bias=1.07, cov=0.16, source=source)}
    if beam.fibres is not None and beam.fibres.present and beam.fibres.measured:
        # With the linear law, test over model is 0.92 with a CoV of 0.26. Mending that on the
        # fibres' term alone leaves the concrete and the stirrups as they are without fibres.
        source = Text("Fitted to 43 tests compiled by Cuenca et al. (2018)")
        errors["model.fibre_shear"] = Random(
            distribution="lognormal", bias=0.67, cov=0.40, source=source
        )
    return errors
