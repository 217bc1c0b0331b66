"""From the text of a formula to its tree. Nothing here is ever handed to Python to run."""

import math
import re
import unicodedata
from dataclasses import dataclass

from reliability.base.errors import InputError, suggestion

MAX_FORMULA_LENGTH = 20_000
MAX_FORMULA_DEPTH = 100

# The least and the most arguments of each function.
FUNCTIONS: dict[str, tuple[int, float]] = {
    **dict.fromkeys(("sqrt", "exp", "log", "sin", "cos", "tan", "abs"), (1, 1)),
    "min": (2, math.inf),
    "max": (2, math.inf),
    "where": (3, 3),
}
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="}
    | {"\u200b": "", "\ufeff": ""}
)
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<name>[^\W\d]\w*(?:\.\w+)*)
    |(?P<mark>\*\*|[<>=!]=|[-+*/^(),<>])
    |(?P<other>\S)""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class SyntaxNode:
    """A number, a name, or an operation on ``arguments``, with the text that it came from.

    A "sum" or a "product" holds a whole chain, with one of ``signs`` before each argument, so a
    long chain is no deeper than a short one.
    """

    kind: str
    text: str
    arguments: tuple["SyntaxNode", ...] = ()
    signs: str = ""

    def names(self) -> list[str]:
        """The names that it uses, in order."""
        if self.kind == "name":
            return [self.text]
        return list(dict.fromkeys(name for node in self.arguments for name in node.names()))


def parse(text: str) -> SyntaxNode:
    """The tree of a formula. Powers bind tighter than a sign, and group from the right.

    >>> parse("R - 2 * S^2").names()
    ['R', 'S']
    """
    if len(text) > MAX_FORMULA_LENGTH:
        raise InputError(
            "", f"a formula may have at most {MAX_FORMULA_LENGTH} characters. Shorten it."
        )
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + unicodedata.normalize("NFKC", m[0]), text)
    parser = _Parser(unicodedata.normalize("NFC", text).translate(_SIGNS))
    tree = parser.comparison()
    if parser.ahead:
        raise parser.fault("an operator such as * or -")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = list(_TOKEN.finditer(text))
        self.position = self.depth = 0

    @property
    def ahead(self) -> str:
        return self.tokens[self.position][0] if self.position < len(self.tokens) else ""

    def fault(self, wanted: str) -> InputError:
        if not self.ahead:
            return InputError("", f"the formula ends where {wanted} should follow. Complete it.")
        start = self.tokens[self.position].start()
        hints = {
            ",": " Write decimals with a point.",
            "=": " Write the margin alone, such as R - S.",
        }
        return InputError(
            "",
            f"expected {wanted} at character {start + 1}, not `{self.text[start : start + 20]}`."
            + hints.get(self.ahead, " Correct the formula; put values with units in [constants]."),
        )

    def comparison(self) -> SyntaxNode:
        start, left = self.position, self._chain("sum")
        if self.ahead not in COMPARISONS:
            return left
        sign, right = self._take(), self._chain("sum")
        if self.ahead in COMPARISONS:
            raise InputError("", "comparisons cannot be chained. Write (a < b) * (b < c).")
        return self._node(sign, start, (left, right))

    def _chain(self, kind: str) -> SyntaxNode:
        marks = ("+", "-") if kind == "sum" else ("*", "/")
        start, signs, arguments = self.position, marks[0], []
        while True:
            arguments.append(self._chain("product") if kind == "sum" else self._factor())
            if self.ahead not in marks:
                break
            signs += self._take()
        return self._node(kind, start, tuple(arguments), signs) if signs[1:] else arguments[0]

    def _factor(self) -> SyntaxNode:
        self.depth += 1
        if self.depth > MAX_FORMULA_DEPTH:
            raise InputError(
                "", f"a formula may be nested at most {MAX_FORMULA_DEPTH} deep. Simplify it."
            )
        start = self.position
        if self.ahead in ("+", "-"):
            sign = self._take()
            node = self._node("sum", start, (self._factor(),), sign)
        else:
            node = self._atom()
            if self.ahead in ("^", "**"):
                self._take()
                node = self._node("power", start, (node, self._factor()))
        self.depth -= 1
        return node

    def _atom(self) -> SyntaxNode:
        start = self.position
        if self.ahead == "(":
            self._take()
            node = self.comparison()
            self._close()
            return node
        kind = self.tokens[start].lastgroup if self.ahead else None
        if kind not in ("number", "name"):
            raise self.fault("a number, a name or (")
        word = self._take()
        if kind == "number" or self.ahead != "(":
            return SyntaxNode(kind, word)
        if word not in FUNCTIONS:
            hint = 'Write "log".' if word == "ln" else suggestion(word[:40], FUNCTIONS)
            raise InputError("", f'"{word:.40}" is not a function. {hint}')
        arguments: list[SyntaxNode] = []
        marks = []
        while not arguments or self.ahead == ",":
            marks.append(self.position)
            self._take()
            arguments.append(self.comparison())
        self._close()
        least, most = FUNCTIONS[word]
        if len(arguments) > least:
            for position in marks[1:]:
                self._refuse_decimal_comma(position)
        if not least <= len(arguments) <= most:
            wanted = f"{least} or more" if most > least else least
            raise InputError("", f"{word}() has {len(arguments)} arguments. Give it {wanted}.")
        return self._node(word, start, tuple(arguments))

    def _refuse_decimal_comma(self, position: int) -> None:
        """Refuse a decimal comma: ``min(a, 1,5 * b)`` would be read as three arguments."""
        before, _, after = self.tokens[position - 1 : position + 2]
        if before.end() + 1 == after.start() and before[0].isdigit() and after[0][0].isdigit():
            raise InputError(
                "",
                f"`{before[0]:.20},{after[0]:.20}` is ambiguous. Write decimals with a point, "
                "and a space after a comma between arguments.",
            )

    def _take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1][0]

    def _close(self) -> None:
        if self.ahead != ")":
            raise self.fault("an operator or )")
        self._take()

    def _node(
        self, kind: str, start: int, arguments: tuple[SyntaxNode, ...], signs: str = ""
    ) -> SyntaxNode:
        text = self.text[self.tokens[start].start() : self.tokens[self.position - 1].end()]
        return SyntaxNode(kind, text, arguments, signs)
