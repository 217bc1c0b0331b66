"""``strutwise compare``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from strutwise.commands import options
from strutwise.commands.terminal import (
    Status,
    print_result,
    progress_bar,
    refusals,
)

if TYPE_CHECKING:
    from stm import Comparison


def compare(
    cases: Annotated[list[Path], typer.Argument(help="Rival strut-and-tie cases or templates.")],
    vary: Annotated[
        str | None, typer.Option(metavar="PATH=A..B:N", help="Also compare along one input.")
    ] = None,
    json: options.Json = False,
    report: options.Report = None,
    lang: options.Language = "en",
) -> None:
    """Rank rival trusses by global β, ductility and steel. Exits with 0 if any passes."""
    with refusals():
        import stm
        from strutwise.cases import load
        from strutwise.io.reading import faults_in
        from strutwise.report import write_document
        from strutwise.studies.paths import slot_named, slots
        from strutwise.studies.ranges import assignments, values_of

        options.ensure_report(report, lang, *cases)
        distinct = len({case.name for case in cases}) == len(cases)
        models = {case.name if distinct else str(case): load(case) for case in cases}
        varied = None
        for path, text in assignments([vary] if vary else []).items():
            with faults_in(cases[0]):
                slot = slot_named(path, slots(next(iter(models.values()))))
                varied = (slot.path, values_of(slot, text))
        with progress_bar():
            result = stm.compare(models, vary=varied)
        display = result.display()
        print_result(
            as_json=json,
            data=lambda: _data(result),
            summary=result.summary,
            display=display,
            warnings=(
                f"{rival.name}: {display.text(warning)}"
                for rival in result.rivals
                for warning in rival.assessment.warnings
            ),
        )
        if report is not None:
            write_document(result.document(), report, display=display, language=lang)
    passes = any(rival.assessment.verdict == "pass" for rival in result.rivals)
    raise typer.Exit(Status.PASS if passes else Status.FAIL)


def _data(result: "Comparison") -> dict[str, Any]:
    from strutwise.io.to_json import RESULT_FORMAT, drawing_data, rival_data

    models = [
        {
            "case": rival.name,
            **rival_data(rival),
            **drawing_data(rival.assessment.model),
            "curve": [limit.system.beta for limit in rival.curve],
        }
        for rival in result.rivals
    ]
    varied = {result.path: result.values} if result.path else {}
    return {"format": RESULT_FORMAT, "models": models, "varied": varied}
