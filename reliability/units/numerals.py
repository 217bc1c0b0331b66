"""Numbers as people type them."""

import math
import re
import unicodedata

from reliability.base.errors import InputError

MAX_QUANTITY_LENGTH = 200

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "⁄": "/", "º": "°", "’": "'", "′": "'", "”": '"', "″": '"'}
)
_FRACTION = re.compile(r"([+-]?)(?:(\d+)[ -])?(\d+)/(\d+)(?![\d.,])")
_DECIMAL = re.compile(r"([+-]?) ?((?:\d{1,3}(?: \d{3})+(?!\d)|[.,]?\d)[\d.,]*)([eE][+-]?\d+)?")


def tidy(text: str) -> str:
    """Plain spaces, signs and exponents in place of their typographic forms."""
    if len(text) > MAX_QUANTITY_LENGTH:
        raise InputError("", f"a quantity may have at most {MAX_QUANTITY_LENGTH} characters.")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("\u200b", "").replace("\ufeff", "").split())


def split_number(text: str) -> tuple[float, str]:
    """The number that opens ``text``, and whatever follows it.

    >>> split_number("1,5 m")
    (1.5, 'm')
    """
    text = tidy(text)
    if (match := _FRACTION.match(text)) and int(match[4]):
        value = int(match[2] or 0) + int(match[3]) / int(match[4])
    elif match := _DECIMAL.match(text):
        value = float(_with_decimal_point(match[2].replace(" ", "")) + (match[3] or ""))
    else:
        raise InputError("", f'"{text}" does not start with a number.')
    if not math.isfinite(value):
        raise InputError("", f'"{text}" is too large to be a number.')
    return -value if match[1] == "-" else value, text[match.end() :].strip()


def _with_decimal_point(digits: str) -> str:
    if re.fullmatch(r"\d+\.?\d*|\.\d+", digits):
        return digits
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            "",
            f'"{digits}" is ambiguous: the comma may mark thousands or decimals. '
            f"Write {digits.replace(',', '')} or {digits.replace(',', '.')}.",
        )
    if re.fullmatch(r"\d*,\d+", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise InputError("", f'"{digits}" is not a number. Write it like 1234.5.')
