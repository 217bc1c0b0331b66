"""The calculation report of one case."""

from importlib.metadata import version
from os import PathLike

from reliability.base.errors import InputError
from reliability.model.checks import CodeCheck
from reliability.model.structure import Assessment
from reliability.presentation.document import Document, Facts, Fields, Heading, Listing
from reliability.presentation.sections.whole import result_blocks
from reliability.text import Text
from strutwise.io.to_toml import case_text
from strutwise.report.writing import write_document


def write_report(
    assessment: Assessment | CodeCheck,
    path: str | PathLike[str],
    *,
    language: str = "en",
    source: str | None = None,
) -> None:
    """Write a calculation report to check and sign.

    Args:
        assessment: The result of a model's ``analyse``, ``assess_code`` or ``check``.
        path: The file, ending in .html, .htm or .pdf. One that exists is replaced.
        language: "en" or "pt".
        source: The case file's text, with which the report ends. By default it is written from the
            model.

    Raises:
        InputError: If the file cannot be written, or the language is not known.
    """
    if isinstance(assessment, CodeCheck) and assessment.model is not None:
        assessment = assessment.model.assess_code()
    if not isinstance(assessment, Assessment):
        raise InputError("assessment", "give the result of a model's analyse() or check().")
    document = _report(assessment, case_text(assessment.model) if source is None else source)
    write_document(document, path, display=assessment.model.display(), language=language)


def _report(assessment: Assessment, source: str) -> Document:
    model = assessment.model
    fields = Fields(
        (
            (Text("Project"), model.project),
            (Text("Author"), model.author),
            (Text("Checker"), model.checker),
            (Text("Date and signature"), ""),
        )
    )
    libraries = ", ".join(f"{name} {version(name)}" for name in ("OpenTURNS", "NumPy", "SciPy"))
    run: list[tuple[str, object]] = [
        (Text("Version"), f"Strutwise {version('strutwise')} ({libraries})")
    ]
    if assessment.why_no_beta:
        options = " --code-only" if assessment.check.checks else ""
    else:
        options = f" --method {model.reliability.method} --seed {assessment.seed}"
        run.append((Text("Seed"), assessment.seed))
    run.append((Text("Command"), f"strutwise check case.toml{options}"))
    subtitle = Text("Calculation report")
    if assessment.check.code:
        subtitle = Text("Calculation report to {code}", code=assessment.check.code)
    closing = (Heading(Text("To repeat this run"), 2), Facts(tuple(run)), Listing(source))
    return Document(
        model.title or model.kind, (fields, *result_blocks(assessment), *closing), subtitle
    )
