"""Does a concrete member meet its design code, and how likely is it to fail?

This package is the application: case files, studies and reports for every kind of structure. The
models themselves live in `stm`, `precast`, `concrete_models` and `reliability`.
"""

from typing import TYPE_CHECKING

from reliability.base.exports import on_demand

if TYPE_CHECKING:
    from strutwise.calibrations import calibrate
    from strutwise.cases import load
    from strutwise.io.to_toml import case_text
    from strutwise.layouts import load_layout
    from strutwise.report import write_report
    from strutwise.sizing import design
    from strutwise.studies import study
    from strutwise.validation import validate

__all__ = [
    "calibrate",
    "case_text",
    "design",
    "load",
    "load_layout",
    "study",
    "validate",
    "write_report",
]

__getattr__ = on_demand(
    __name__,
    {
        "calibrations": ("calibrate",),
        "cases": ("load",),
        "layouts": ("load_layout",),
        "report": ("write_report",),
        "sizing": ("design",),
        "studies": ("study",),
        "io.to_toml": ("case_text",),
        "validation": ("validate",),
    },
)


def __dir__() -> list[str]:
    return __all__
