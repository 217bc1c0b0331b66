"""The languages of a report."""

import tomllib
from dataclasses import dataclass, replace
from importlib import resources

from reliability.inputs import choose
from reliability.units.display import Display


@dataclass(frozen=True)
class Language:
    """A language's tag, its decimal mark, and the folder that translates the English templates."""

    tag: str
    decimal: str
    catalogue: str | None = None

    def translations(self) -> dict[str, str]:
        if self.catalogue is None:
            return {}
        folder = resources.files("strutwise.report") / "translations" / self.catalogue
        files = (path for path in folder.iterdir() if path.name.endswith(".toml"))
        # Read as one document, so that a template translated in two files is an error.
        return tomllib.loads("\n".join(path.read_text(encoding="utf-8") for path in files))

    def display(self, units: Display) -> Display:
        """The same units, in this language."""
        return replace(units, translations=self.translations(), decimal=self.decimal)


_PORTUGUESE = Language("pt-BR", ",", "pt")
_LANGUAGES = {"en": Language("en", "."), "pt": _PORTUGUESE, "pt-BR": _PORTUGUESE}


def language_named(name: str) -> Language:
    return _LANGUAGES[choose(name, tuple(_LANGUAGES), "--lang")]
