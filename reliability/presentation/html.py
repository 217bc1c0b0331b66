"""A document as HTML: a whole page, or a fragment for a notebook."""

import uuid

from reliability.presentation.document import Document
from reliability.presentation.typeset import typeset
from reliability.units.display import Display


def html_page(document: Document, display: Display, language: str = "en") -> str:
    """One self-contained page, which loads nothing and runs nothing."""
    return _render("page.html", language=language, **typeset(document, display))


def html_fragment(document: Document, display: Display) -> str:
    """The same content for a notebook cell, whose figures share a page with other cells'."""
    return _render("content.html", **typeset(document, display, f"f{uuid.uuid4().hex[:8]}-"))


def _render(template: str, **data: object) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("reliability.presentation"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(template).render(**data)
