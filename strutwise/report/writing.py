"""Writing a document to an HTML or PDF file."""

from os import PathLike
from pathlib import Path

from reliability.base.errors import FileError, InputError
from reliability.base.files import ensure_writable, write_atomically
from reliability.presentation.document import Document
from reliability.presentation.html import html_page
from reliability.units.display import Display
from strutwise.report.languages import language_named
from strutwise.report.pdf import pdf


def ensure_report_path(path: str | PathLike[str], language: str = "en") -> None:
    """Refuse a report that could not be written, before any time is spent on the analysis.

    Args:
        path: The file, which must end in .html, .htm or .pdf and lie in a writable folder.
        language: "en" or "pt".

    Raises:
        InputError: If either is not valid.
    """
    file = Path(path)
    try:
        language_named(language)
    except InputError as error:
        raise FileError(str(file), error.path, error.problem) from None
    if file.suffix.lower() not in (".html", ".htm", ".pdf"):
        raise FileError(str(file), "", "a report is HTML or PDF. End its name in .html or .pdf.")
    ensure_writable(file)


def write_document(
    document: Document, path: str | PathLike[str], *, display: Display, language: str = "en"
) -> None:
    """Write a document as one self-contained HTML file, or as a PDF.

    Args:
        document: What to write, such as a proposal's or a comparison's ``document()``.
        path: The file, ending in .html, .htm or .pdf. One that exists is replaced.
        display: The units in which quantities are shown.
        language: "en" or "pt".

    Raises:
        InputError: If the file cannot be written, or the language is not known.
    """
    ensure_report_path(path, language)
    chosen = language_named(language)
    display = chosen.display(display)
    if Path(path).suffix.lower() == ".pdf":
        content = pdf(document, display, chosen.tag)
    else:
        content = html_page(document, display, chosen.tag).encode()
    write_atomically(Path(path), content)
