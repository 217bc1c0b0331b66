"""What a workbook's number format shows beside a number: a unit, a name or a scale."""

import re

from strutwise.tables.cells import Cell, Stored, Unreadable, clean

_PART = re.compile(
    r"""(?P<skipped>[_*].|\[(?!\$[^\]-])[^\]]*\])"""
    r"""|"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<symbol>[^\]-]+)[^\]]*\]"""
    r"""|(?P<number>General|@|\.?[0#?][0#?,.]*(?:E[+-]0+|(?: [0#?]+)?/[0-9#?]+)?)"""
    r"""|(?P<percent>%)|(?P<end>;)|(?P<plain>.)""",
    re.IGNORECASE,
)
_UNCLEAR = Unreadable(
    "the format of this cell shows something other than its number. Format it as a plain number, "
    "and put the unit in the heading."
)


class _Section:
    """One part of a format: the text round its number, and the factor by which it scales it."""

    def __init__(self) -> None:
        self.texts, self.factor = [""], 1.0

    @property
    def shown(self) -> tuple[tuple[str, ...], float]:
        return tuple(text.strip(" ()+-−\xa0") for text in self.texts), self.factor


def shown_number(value: float, code: str) -> Cell:
    """Return a number as the format ``code`` shows it, though without its rounding."""
    sections = _sections(code)[:3]
    if re.search(r"\[[<>=]", code) and len({section.shown for section in sections}) > 1:
        return _UNCLEAR
    section = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    texts, factor = section.shown
    if len(texts) != 2:
        return _UNCLEAR
    number = float(f"{value * factor:.15g}") if factor != 1 else float(value)
    return f"{texts[0]}{number:.15g} {texts[1]}".strip() if texts[0] else Stored(number, texts[1])


def shown_text(value: str, code: str) -> str:
    """Return a text with whatever the format ``code`` adds to it."""
    if "@" not in code or not (text := clean(value)):
        return clean(value)
    return text.join(_sections(code)[-1].texts).strip() or text


def _sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for part in _PART.finditer(code):
        section, kind = sections[-1], part.lastgroup or ""
        if kind == "end":
            sections.append(_Section())
        elif kind == "number":
            section.texts.append("")
            section.factor /= 1000 ** (len(part[0]) - len(part[0].rstrip(",")))
        elif kind != "skipped":
            section.texts[-1] += part[kind]
            section.factor *= 100 if kind == "percent" else 1
    return sections
