"""Which model error of resistance each mode of a case takes, and its default statistics."""

from typing import TYPE_CHECKING

from reliability.base.errors import InputError
from reliability.probability.variables import Random
from reliability.text import Text
from stm.mechanics.modes import Mode
from stm.model_error.fitted import BEST_ESTIMATE, BEST_ESTIMATE_COV, FITTED, Fit
from stm.model_error.members import MOST_LOADS, MOST_UNIFORM, member_of, shear_spans

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure

CONCRETE, TIE, DETAILS = "model.resistance", "model.tie", "model.details"


def uses_best_estimate(structure: "TrussStructure") -> bool:
    return structure.reliability.resistance == BEST_ESTIMATE


def chosen_fit(structure: "TrussStructure") -> Fit | None:
    """The shipped statistics that a case takes as its defaults, if any."""
    if structure.statistics == "none":
        return None
    if uses_best_estimate(structure):
        return FITTED[BEST_ESTIMATE, member_of(structure)]
    if structure.reliability.model_error == "fitted":
        return FITTED[structure.code, member_of(structure)]
    return None


def ensure_consistent(structure: "TrussStructure") -> None:
    """Refuse a choice in ``[reliability]`` that would be ignored, or that no test supports."""
    if structure.reliability.resistance == "nonlinear" and structure.kind != "deep-beam":
        raise InputError(
            "reliability.resistance",
            'the nonlinear model covers the kinds "deep-beam" and "beam". Use "strut-and-tie".',
        )
    chosen = structure.reliability.model_error
    if chosen is not None and structure.statistics == "none":
        raise InputError(
            "reliability.model_error",
            'statistics = "none" leaves only [random], so this would be ignored. Remove either.',
        )
    if chosen == "fitted" and {CONCRETE, TIE} <= structure.random.keys():
        raise InputError(
            "reliability.model_error",
            f"[random] replaces both {CONCRETE} and {TIE}, so this would be ignored. Remove it.",
        )
    if chosen not in (None, "fitted") and uses_best_estimate(structure):
        raise InputError("reliability.model_error", "the best estimate has its own. Remove this.")
    if chosen is not None and structure.reliability.resistance not in _WITH_A_CHOICE:
        raise InputError("reliability.model_error", "this resistance has its own. Remove this.")


def ensure_resembles_the_tests(structure: "TrussStructure") -> None:
    """Refuse the best estimate for a structure that it does not describe."""
    if structure.fibres is not None and structure.fibres.present:
        problem = "the best estimate takes no account of fibres"
    elif not shear_spans(structure):
        problem = (
            f"the best estimate covers a corbel, or a deep-beam with 1 to {MOST_LOADS} point loads "
            f"that make up at least {100 * (1 - MOST_UNIFORM):.0f} % of its load"
        )
    else:
        return
    raise InputError("reliability.resistance", f'{problem}. Use "strut-and-tie".')


def error_path(structure: "TrussStructure", mode: Mode) -> str:
    """One θ_R serves every mode of the truss, unless the case tells the tie's error apart.

    Anchorages, concrete ties and reversed members then keep the usual default: no test had them.
    """
    if structure.reliability.resistance != "strut-and-tie":
        return DETAILS
    if structure.reliability.model_error != "fitted" and TIE not in structure.random:
        return CONCRETE
    if mode.ductile:
        return TIE
    breaks = mode.family == "G3" and any(tie.name == mode.member for tie in structure.truss.ties)
    untested = breaks or mode.family == "G5" or mode.id.endswith(":reversed")
    return DETAILS if untested else CONCRETE


def error_statistics(structure: "TrussStructure", usual: Random) -> dict[str, Random]:
    """The default of every θ_R. ``usual`` is Park and Kuchma's."""
    fit = chosen_fit(structure)
    if fit is None:
        return {CONCRETE: usual, DETAILS: usual}
    source, least = Text("Fitted to {n} tests compiled by Megahed (2024)", n=fit.tests), 0.0
    if uses_best_estimate(structure):
        source = Text("{fitted}, and widened to the scatter of 189 more", fitted=source)
        least = BEST_ESTIMATE_COV
    fitted = {
        path: Random(distribution="lognormal", mean=mean, cov=max(cov, least), source=source)
        for path, (mean, cov) in ((CONCRETE, fit.concrete), (TIE, fit.tie))
    }
    return fitted | {DETAILS: usual}


_WITH_A_CHOICE = ("strut-and-tie", BEST_ESTIMATE)
