"""What was read from a drawing. It is one of the model's inputs, so it goes wherever they go."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NoReturn

from pydantic import AfterValidator, BeforeValidator, WithJsonSchema

from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.text import Text
from reliability.units.amounts import LENGTH, Amount, Measure, quantity

FACE_AREA = Measure("area of a face", "m^2", "ft^2")


def _refuse(_: object) -> NoReturn:
    raise InputError(
        "",
        "a drawing is read only when its case file is loaded. Name it there with dxf, or give "
        "the outline itself.",
    )


def _text_of(measure: Measure) -> AfterValidator:
    """Keep a quantity as text, so that it is not taken for a number that the analysis reads."""

    def readable(text: str) -> str:
        quantity(text, measure)
        return text

    return AfterValidator(readable)


# The keys that name a drawing. Loading a case file replaces them, so no model holds a value.
DrawingKey = Annotated[str | None, BeforeValidator(_refuse)]
LayersKey = Annotated[
    DrawingKey, WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}})
]
Doubt = Literal["border", "layers"]


class LeftOut(Inputs):
    """Entities of one layer that were not read, although they may lie in the concrete."""

    layer: str | None = None
    """Their layer; not known for damaged entities."""
    entities: tuple[str, ...]
    """How many there are of each type."""
    hidden: bool = False
    """Whether a CAD program hides them, or does not print them."""
    places: tuple[tuple[str, str], ...] = ()
    """Two opposite corners of each group, in the drawing's coordinates; none if not known."""

    def warning(self, file: str, table: str) -> Text:
        """Return a sentence that names them, for a drawing that ``table`` of the case names."""
        if self.layer is None:
            return Text(
                "{file}: damaged entities were left out ({entities}). If one is an opening, "
                "draw it again.",
                file=file,
                entities=self.entities,
            )
        layer = Text("{layer} (hidden)", layer=self.layer) if self.hidden else self.layer
        if not self.places:
            return Text(
                "{file}: layer {layer} holds external references, solids or other entities whose "
                "shape cannot be read ({entities}). If one holds an opening, explode it into "
                "lines.",
                file=file,
                layer=layer,
                entities=self.entities,
            )
        return Text(
            "{file}: geometry in the outline was left out on layer {layer} ({entities}), {places}. "
            "If it is an opening, draw it with lines on a layer that {key} lists.",
            file=file,
            layer=layer,
            entities=self.entities,
            places=[
                Text("at {point}", point=low)
                if low == high
                else Text("from {low} to {high}", low=low, high=high)
                for low, high in self.places
            ],
            key=f"{table}.layer",
        )


class DrawingRecord(Inputs):
    """What was read from a drawing, and what was left out. Strutwise writes this table."""

    file: str
    """The drawing's name. The file is not read again."""
    layers: tuple[str, ...]
    """The layers that were read."""
    width: Annotated[str, _text_of(LENGTH)]
    """The overall size along x."""
    height: Annotated[str, _text_of(LENGTH)]
    """The overall size along y."""
    area: Annotated[str, _text_of(FACE_AREA)]
    """The area of the concrete, without its openings."""
    openings: tuple[str, ...] = ()
    """The lower left corner of each opening, in the drawing's coordinates."""
    left_out: tuple[LeftOut, ...] = ()
    """The geometry that was not read."""
    doubts: tuple[Doubt, ...] = ()
    """Whether the outline may be a sheet border, or mixes layers that were not named."""

    @property
    def sizes(self) -> dict[str, Amount]:
        """The width, the height and the net area."""
        measures = {"width": LENGTH, "height": LENGTH, "area": FACE_AREA}
        return {key: quantity(getattr(self, key), measure) for key, measure in measures.items()}

    def summary(self) -> Text:
        """Return what was read, in one line."""
        return Text(
            "{file} (layers: {layers}): {width:.7g} × {height:.7g}, net area {area}, openings: "
            "{count}",
            file=self.file,
            layers=self.layers,
            count=len(self.openings),
            **self.sizes,
        )

    def assumptions(self, area: float) -> Iterator[Text]:
        """Say what was read, and whether the model's net ``area``, in mm², has changed since."""
        yield Text("The outline was read from {summary}.", summary=self.summary())
        if not math.isclose(area, self.sizes["area"], rel_tol=1e-5):
            yield Text(
                "The case changes what was drawn: the net area is now {area}.", area=FACE_AREA(area)
            )

    def warnings(self, table: str) -> Iterator[Text]:
        """Name all that may have been misread, for a drawing that ``table`` of the case names."""
        if "border" in self.doubts:
            yield Text(
                "{file}: the outline of {width:.7g} × {height:.7g} may be a sheet border, with the "
                "concrete read as an opening. If so, put the concrete on a layer of its own and "
                "name that as {key}.",
                file=self.file,
                width=self.sizes["width"],
                height=self.sizes["height"],
                key=f"{table}.layer",
            )
        if "layers" in self.doubts:
            yield Text(
                "{file}: the shape is read from several layers ({layers}). If one holds a border "
                "or bars, name the others as {key}.",
                file=self.file,
                layers=self.layers,
                key=f"{table}.layer",
            )
        for group in self.left_out:
            yield group.warning(self.file, table)
