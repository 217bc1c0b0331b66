"""The line on which each key of a TOML text stands, which no TOML reader tells."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r'''(?P<text>"""(?:[^\\]|\\[\s\S])*?"{3,5}|\'\'\'[\s\S]*?\'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')'''
    r"""|(?P<comment>\#[^\n]*)|(?P<mark>[\[\]{},=.\n])|(?P<word>[^\s\[\]{},=.\#"']+)"""
)


class Token(NamedTuple):
    """A quoted text, a bare word or a mark, and its line."""

    text: str
    line: int
    is_mark: bool


def tokens(text: str) -> Iterator[Token]:
    """Yield the parts of any text, without its comments and spaces."""
    line = 1
    for found in _TOKEN.finditer(text):
        if found.lastgroup != "comment":
            yield Token(found[0], line, found.lastgroup == "mark")
        line += found[0].count("\n")


def key_lines(text: str) -> dict[str, int]:
    """Return the first line of each table, key and list item of valid TOML, by dotted path."""
    lines: dict[str, int] = {}
    repeats: Counter[str] = Counter()  # How often each [[table]] has stood so far.
    table: list[str] = []
    holders: list[tuple[list[str], int | None]] = []  # Open brackets; a list counts its items.
    key: list[str] = []
    expects, brackets = "key", 0

    def note(path: list[str], line: int) -> None:
        for size in range(1, len(path) + 1):
            lines.setdefault(".".join(path[:size]), line)

    for word, line, is_mark in tokens(text):
        if word == "\n":
            if not holders:
                key, expects, brackets = [], "key", 0
        elif expects == "key" and not is_mark:
            key.append(next(iter(tomllib.loads(f"{word}=0"))))
        elif expects == "key" and word == "[":
            brackets += 1
        elif expects == "key" and word == "]":
            table, expects = _table_path(key, repeats, is_list=brackets == 2), "nothing"
            note(table, line)
        elif word == "=":
            key, expects = [*(holders[-1][0] if holders else table), *key], "value"
            note(key, line)
        elif word in ("]", "}"):
            holders, expects = holders[:-1], "nothing"
        elif word == ",":
            path, index = holders[-1]
            holders[-1] = (path, None if index is None else index + 1)
            key, expects = ([], "key") if index is None else ([*path, str(index + 1)], "value")
        elif expects == "value":
            note(key, line)
            if word in ("[", "{"):
                holders.append((key, 0 if word == "[" else None))
                key, expects = ([*key, "0"], "value") if word == "[" else ([], "key")
    return lines


def line_of(path: str, lines: dict[str, int]) -> int | None:
    """Return the line of an input, or else of the nearest table round it that the text has."""
    while path and path not in lines:
        path = path.rpartition(".")[0]
    return lines.get(path)


def _table_path(key: list[str], repeats: Counter[str], *, is_list: bool) -> list[str]:
    path: list[str] = []
    for count, name in enumerate(key, 1):
        path.append(name)
        repeats[".".join(path)] += is_list and count == len(key)
        if seen := repeats[".".join(path)]:
            path.append(str(seen - 1))
    return path
