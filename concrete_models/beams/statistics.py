"""The beam's named sets of default random variables."""

from concrete_models.beams.parts import BeamParts
from concrete_models.materials.fibre_action import fibre_statistics
from reliability.probability.load_statistics import LIVE, PERMANENT, YEARS
from reliability.probability.variables import Family, Random
from reliability.text import Text

TITELLO = "Titello 2020"
_SOURCE = "Titello (2020)"
_TITELLO_LIVE = LIVE._replace(bias=1 / 1.0875)


def default_statistics(beam: BeamParts, name: str, years: float) -> dict[str, Random]:
    """Return the set of statistics with this ``name``, over a reference period in ``years``."""
    published = name == TITELLO
    law: Family = "normal" if published else "lognormal"
    scatter = _SOURCE if published else Text("Scatter from Titello (2020); lognormal law assumed")
    steel = Random(distribution=law, fractile=0.05, cov=0.05, source=scatter)
    error = Random(distribution="lognormal", bias=1.0, cov=0.05, source=_SOURCE)
    entries = {
        "concrete.fc": Random(distribution=law, fractile=0.05, cov=0.15, source=scatter),
        "steel.fy": steel,
        beam.stirrup_strength_path: steel,
        **_loads(beam, published, years),
        **fibre_statistics(beam.fibres),
        "model.resistance": error,
        "model.load": error,
    }
    if published:
        entries.pop("fibres.efficiency", None)
    else:
        entries |= _shear_errors(beam)
    return entries


def _loads(beam: BeamParts, published: bool, years: float) -> dict[str, Random]:
    source = Text("Assumed 50-year maximum, taken to {years:g} years", years=years)
    if published:
        source = Text(
            "Titello (2020), read as a 50-year maximum and taken to {years:g} years", years=years
        )
    variable = (_TITELLO_LIVE if published else LIVE).random(source)
    entries = {}
    if beam.loads.self_weight:
        like = Text("Assumed: as a permanent load")
        entries["concrete.density"] = PERMANENT.random(like)
    if beam.loads.permanent:
        entries["loads.permanent"] = PERMANENT.random(_SOURCE)
    if beam.loads.variable:
        entries["loads.variable"] = variable.over_period(years / YEARS)
    return entries


def _shear_errors(beam: BeamParts) -> dict[str, Random]:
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
