"""``strutwise validate``."""

from pathlib import Path
from typing import Annotated

import typer

from strutwise.commands.options import Json, Language, Report, ensure_report
from strutwise.commands.terminal import print_result, progress_bar, refusals


def validate(
    tests: Annotated[Path, typer.Argument(help="A CSV or XLSX table of laboratory tests.")],
    model: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help='A code, such as "ACI 318-19"; best-estimate; nonlinear; or, for fibre beams, '
            "sectional, sectional-measured, MC2010 or nonlinear-measured.",
        ),
    ],
    json: Json = False,
    report: Report = None,
    lang: Language = "en",
    sample: Annotated[
        int | None, typer.Option(metavar="N", help="Take only N tests, at random.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Seed of that sample.")] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Processes; by default as many as will help.")
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")
    ] = None,
) -> None:
    """Hold a resistance model against laboratory tests, and measure its error."""
    with refusals():
        from reliability.units.display import Display
        from strutwise import validation
        from strutwise.validation import document
        from strutwise.validation.data import validation_data

        ensure_report(report, lang)
        with progress_bar():
            result = validation.validate(
                tests, model, sample=sample, seed=seed, jobs=jobs, sheet=sheet
            )
        print_result(
            as_json=json,
            data=lambda: validation_data(result),
            summary=lambda: document.document(result),
            display=Display(),
            warnings=result.warnings,
            footer=document.random_table(result) if result.random else "",
        )
        if report is not None:
            from strutwise.report import write_document

            write_document(document.report(result), report, display=Display(), language=lang)
