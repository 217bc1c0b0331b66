"""Sentences that can be shown again in another language and other units."""

from typing import Any

from reliability.units.display import Display, Sentence

_ENGLISH = Display()


class Text(Sentence):
    """An English sentence that keeps its template and its values.

    The template is a string literal with ``{name}`` fields, and is the key of its translations.
    Amounts are shown with their units; a plain number takes a format, as in ``{beta:.2f}``. A
    value that is itself a `Text` is translated; any other string is the user's and stays.

    >>> Text("Tie {name} has β = {beta:.2f}.", name="AB", beta=4.3069)
    'Tie AB has β = 4.31.'
    """

    def __new__(cls, template: str, /, **values: Any) -> "Text":
        self = super().__new__(cls, _ENGLISH.fill(template, values))
        self.template, self.values = template, values
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.template, self.values)


def _restore(template: str, values: dict[str, Any]) -> Text:
    return Text(template, **values)
