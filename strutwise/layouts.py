"""Layout files: from TOML to a `Layout`, and what the search offers as JSON."""

import warnings
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from reliability.base.errors import InputError
from reliability.inputs import choose
from stm import StrutAndTie
from stm.layout import Layout, Proposal
from strutwise.cases import read_case
from strutwise.io.reading import faults_in
from strutwise.io.to_json import RESULT_FORMAT, rival_data
from strutwise.io.to_toml import case_text

_DRAWN = ("dxf", "layer")


def load_layout(
    path: str | PathLike[str], *, warn: Callable[[str], None] = warnings.warn
) -> Layout:
    """Read a layout file. A strut-and-tie case that has no members is accepted too.

    Args:
        path: A TOML file. Its ``[region]`` may name a ``dxf`` file, and a ``layer`` of it, in place
            of an outline.
        warn: Is called with a message for anything in that drawing which may have been misread.

    Raises:
        InputError: If a file cannot be read, or an input is not valid.
    """
    with faults_in(path):
        data = read_case(Path(path))
        try:
            choose(str(data.pop("kind", "")), (Layout.kind, StrutAndTie.kind), "kind")
        except InputError:
            raise InputError(
                "kind", 'layout reads the kind "layout". Start from "strutwise new layout".'
            ) from None
        for key in ("struts", "ties"):
            if data.pop(key, None):
                raise InputError(
                    key, "layout draws the members. Remove them, or run strutwise check instead."
                )
        region = data.get("region")
        if isinstance(region, dict) and region.keys() & _DRAWN:
            data["region"] = _drawn(region, Path(path).parent, warn)
        return Layout(**data)


def _drawn(region: dict[str, Any], folder: Path, warn: Callable[[str], None]) -> dict[str, Any]:
    from strutwise.io.dxf import read_outline

    for key in (key for key in ("dxf", "unit") if not isinstance(region.get(key, ""), str)):
        raise InputError(f"region.{key}", "give a name, in quotes.")
    layer = region.get("layer")
    names = layer if isinstance(layer, list) else [layer]
    if layer is not None and not (names and all(isinstance(n, str) and n for n in names)):
        raise InputError("region.layer", "give a name in quotes, or a list of them.")
    if "dxf" not in region:
        raise InputError("region.layer", "this is a layer of a drawing. Add dxf, or remove it.")
    if "outline" in region:
        raise InputError("region.outline", "give outline or dxf, not both.")
    if not isinstance(more := region.get("openings", []), list):
        raise InputError("region.openings", "expected a list in square brackets.")
    drawn = read_outline(folder / region["dxf"], unit=region.get("unit"), layer=layer, warn=warn)
    if more:
        drawn["openings"] = [*drawn.get("openings", ()), *more]
    return {key: value for key, value in region.items() if key not in _DRAWN} | drawn


def proposal_data(proposal: Proposal, rank: int) -> dict[str, Any]:
    """Everything that ``layout --json`` prints. Each ``case`` is the text of a case file."""
    models = [
        {
            "rank": number,
            "members": len(proposal.candidate(number).truss.members),
            **rival_data(rival),
            "notes": notes,
            "case": case_text(proposal.candidate(number)),
        }
        for number, (rival, notes) in enumerate(
            zip(proposal.rivals, proposal.notes, strict=True), 1
        )
    ]
    chosen = proposal.candidate_assessment(rank)
    return {
        "format": RESULT_FORMAT,
        "verdict": chosen.verdict,
        "chosen": rank,
        "models": models,
        "warnings": chosen.warnings,
    }
