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
    """Refuse now, before any analysis, a report that could not be written."""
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
    """Write one self-contained HTML file or a PDF, by the extension of ``path``."""
    ensure_report_path(path, language)
    chosen = language_named(language)
    display = chosen.display(display)
    if Path(path).suffix.lower() == ".pdf":
        content = pdf(document, display, chosen.tag)
    else:
        content = html_page(document, display, chosen.tag).encode()
    write_atomically(Path(path), content)
