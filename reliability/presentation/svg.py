"""Figures as SVG, drawn the same way for every medium."""

import io
import re
import warnings
from typing import Any

from reliability.model.blocks import Figure
from reliability.presentation import style
from reliability.units.display import Display

_PAGE_WIDTH = 170 / 25.4  # inches
_TALLEST = 190 / 25.4
_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "strutwise",
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.linewidth": 0.6,
    "axes.edgecolor": style.INK,
    "legend.fontsize": 7.5,
    "lines.linewidth": 1.3,
    "savefig.dpi": 150,
}


def to_svg(figure: Figure, display: Display, prefix: str) -> str:
    """An ``<svg>`` element whose ids start with ``prefix``, so that several can share a page."""
    import matplotlib
    from matplotlib.figure import Figure as Canvas

    width = _PAGE_WIDTH / 2 if figure.half else _PAGE_WIDTH
    stream = io.StringIO()
    # The user's own Matplotlib settings, such as usetex, must not reach a report.
    settings: Any = {k: v for k, v in matplotlib.rcParamsDefault.items() if "backend" not in k}
    with matplotlib.rc_context(settings | _SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # The viewer's fonts draw the text.
        canvas = Canvas((width, min(width * figure.aspect, _TALLEST)), layout="constrained")
        figure.draw(canvas.add_subplot(), display)
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        canvas.savefig(stream, format="svg", metadata=metadata)
    svg = stream.getvalue()
    svg = re.sub(r"[\x00-\x08\x0b-\x1f]", "", svg[svg.index("<svg") :])
    svg = svg.replace("*{stroke-linejoin", "svg *{stroke-linejoin", 1)

    def own_ids(tag: re.Match[str]) -> str:
        return re.sub(r'( id="|url\(#|href="#)', rf"\g<1>{prefix}", tag[0])

    return re.sub(r"<[^<>]+>", own_ids, re.sub(r">\n +<", "><", svg))
