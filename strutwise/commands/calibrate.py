"""``strutwise calibrate``."""

from pathlib import Path
from typing import Annotated

import typer

from strutwise.commands import options
from strutwise.commands.terminal import print_result, progress_bar, refusals


def calibrate(
    case: Annotated[
        Path, typer.Argument(help="A calibration file; see strutwise new calibration.")
    ],
    json: options.Json = False,
    report: options.Report = None,
    lang: options.Language = "en",
) -> None:
    """Find the partial factors that come closest to a target β."""
    with refusals():
        from reliability.calibration.presentation import document, summary
        from reliability.units.display import Display
        from strutwise import calibrations
        from strutwise.report import write_document

        options.ensure_report(report, lang, case)
        with progress_bar():
            result = calibrations.calibrate(case)
        print_result(
            as_json=json,
            data=lambda: calibrations.calibration_data(result),
            summary=lambda: summary(result),
            display=Display(),
            warnings=result.warnings,
        )
        if report is not None:
            write_document(document(result), report, display=Display(), language=lang)
