"""The forms in which structures, code checks and assessments show themselves through `render`.

Rich is imported only by the text forms, so that a plot does not load it.
"""

from typing import TYPE_CHECKING

from reliability.base.errors import InputError
from reliability.model.blocks import Figure
from reliability.model.checks import CodeCheck
from reliability.model.structure import Assessment, Structure
from reliability.presentation import style
from reliability.presentation.html import html_fragment
from reliability.presentation.sections.summary import summary
from reliability.presentation.sections.whole import check_document, model_document, result_document

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def check_text(check: CodeCheck) -> str:
    """Return a code check's tables as plain text."""
    from reliability.presentation.console import plain_text

    return plain_text(check_document(check), check.display)


def check_html(check: CodeCheck) -> str:
    """Return a code check's tables as HTML, for a notebook."""
    return html_fragment(check_document(check), check.display)


def assessment_text(assessment: Assessment) -> str:
    """Return the summary of a result and its warnings as plain text."""
    from reliability.presentation.console import plain_text

    display = assessment.model.display()
    warnings = (f"Warning: {display.text(warning)}" for warning in assessment.warnings)
    return "\n".join((plain_text(summary(assessment), display), *warnings))


def assessment_html(assessment: Assessment) -> str:
    """Return a whole result as HTML, for a notebook."""
    return html_fragment(result_document(assessment), assessment.model.display())


def structure_html(model: Structure) -> str:
    """Return a structure's drawing and its stated inputs as HTML, for a notebook."""
    return html_fragment(model_document(model), model.display())


def first_figure(model: Structure, figures: tuple[Figure, ...], ax: "Axes | None") -> "Axes":
    """Draw the first of a structure's figures, which shows the structure itself."""
    if not figures:
        raise InputError("", f"a {model.kind} case has no drawing. Use plot_modes instead.")
    ax = style.axes(ax, model.display())
    figures[0].draw(ax, model.display())
    return ax
