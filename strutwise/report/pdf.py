"""A document as PDF, set by Typst."""

import json
from importlib import resources
from pathlib import Path
from typing import Any

from reliability.presentation.document import Document
from reliability.presentation.typeset import typeset
from reliability.units.display import Display

_BEYOND_DEJAVU = "\u2e80"


def pdf(document: Document, display: Display, language: str) -> bytes:
    """A4, or US Letter for a case in US units, in the fonts that Matplotlib ships."""
    import matplotlib
    import typst

    data = typeset(document, display)
    data |= {"language": language[:2], "paper": "us-letter" if display.us else "a4"}
    text = json.dumps(data, ensure_ascii=False)
    fonts: Any = [str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")]
    content: bytes = typst.compile(
        (resources.files("strutwise.report") / "report.typ").read_bytes(),
        font_paths=fonts,
        # The machine's fonts are slow to list, so they are asked only for scripts such as Chinese.
        ignore_system_fonts=max(text) < _BEYOND_DEJAVU,
        pdf_tags=False,  # Tagging every cell doubles the time and the size.
        sys_inputs={"data": text},
    )
    return content
