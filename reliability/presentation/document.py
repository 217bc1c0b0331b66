"""A document as a list of blocks, which the terminal, HTML and PDF all render."""

from dataclasses import dataclass
from typing import TypeAlias

from reliability.model.blocks import Figure, Table
from reliability.model.checks import Check


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]


@dataclass(frozen=True)
class Facts:
    """Labelled values, one to a line."""

    items: tuple[tuple[str, object], ...]


@dataclass(frozen=True)
class Fields:
    """Labelled boxes side by side. An empty one is left to be filled in by hand."""

    items: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Banner:
    """The verdict, and the reasons for it."""

    passes: bool
    word: str
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class Listing:
    """A file, shown as it is."""

    text: str


@dataclass(frozen=True)
class PageBreak:
    pass


Block: TypeAlias = (
    Heading
    | Paragraph
    | Bullets
    | Facts
    | Fields
    | Banner
    | Listing
    | PageBreak
    | Table
    | Figure
    | Check
)


@dataclass(frozen=True)
class Document:
    title: str
    blocks: tuple[Block, ...]
    subtitle: str = ""
