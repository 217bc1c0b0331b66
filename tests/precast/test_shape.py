import numpy as np
import pint
import pytest
import shapely
from pytest import approx

from precast import from_shapely
from precast.model.shape import Shape
from reliability.base.errors import InputError
from tests.support.panels import DOOR, WINDOW, plain

GABLE = [(0, 0), (6, 0), (6, 2), (2.5, 3.5), (0, 2.4)]


def metres(corners):
    return [[f"{value} m" for value in corner] for corner in corners]


@pytest.mark.parametrize(
    ("length", "height", "thickness", "density"),
    [
        ("6 m", "2400 mm", "15 cm", "25 kN/m3"),
        (f"{6 / 0.3048} ft", f"{2.4 / 0.3048} ft", f"{150 / 25.4} in", "159.14701 pcf"),
        (pint.Quantity(6, "m"), "2,4 m", pint.Quantity(0.15, "m"), f"{25e3 / 9.81} kg/m^3"),
    ],
)
def test_the_weight_is_the_same_in_any_units(length, height, thickness, density):
    panel = plain(
        panel={"length": length, "height": height, "thickness": thickness},
        concrete={"fc": "30 MPa", "density": density},
        storage={},
    )
    assert panel.weight.to("kN") == approx(54.0, rel=1e-6)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("axis", [0, 1])
def test_the_profile_agrees_with_shapely(order, axis):
    diamond = {"outline": metres([(2.5, 2), (3, 2.4), (2.5, 2.9), (2.1, 2.4)][::order])}
    openings = {"door": DOOR, "window": WINDOW, "diamond": diamond}
    shape = Shape(outline=metres(GABLE[::order]), thickness="15 cm", openings=openings)
    profile = shape.profile({f"panel.{k}": v for k, v in shape.numbers().items()}, axis)
    assert profile.area == approx(shape.net.area)
    assert profile.centre == approx(shape.net.centroid.coords[0][axis])
    for at in np.linspace(1, shape.size[axis] - 1, 23):
        part = shape.net & shapely.box(0, 0, *((at, 1e4), (1e4, at))[axis])
        moment = part.area * (at - part.centroid.coords[0][axis])
        assert profile.before(at) == approx((part.area, moment))
        assert profile.width(at) == approx(sum(b - a for a, b in shape.cut(axis, at)))


def test_a_shapely_polygon_gives_the_same_panel_as_its_rectangles():
    drawn = shapely.box(10, 5, 16, 7.4) - shapely.box(11, 5, 12, 6.8)
    drawn -= shapely.box(13.4, 5.9, 14.6, 6.7)
    stages = {"storage": {"supports": [0.15, 0.8]}, "service": {"dead": "100 kN/m"}}
    traced = plain(panel={**from_shapely(drawn, "m"), "thickness": "15 cm"}, **stages)
    typed = plain(openings={"door": DOOR, "window": WINDOW}, **stages)
    assert traced.weight == approx(3.75e3 * (14.4 - 1.8 - 0.96))
    assert {c.id: c.utilisation for c in traced.check().checks} == approx(
        {c.id: c.utilisation for c in typed.check().checks}
    )


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"length": None}, "length", "required"),
        ({"outline": metres(GABLE)}, "length", "Remove one"),
        ({"thickness": "0 mm"}, "thickness", "greater than zero"),
        ({"thickness": "0.9 m"}, "thickness", "block"),
        ({"length": "6 mm"}, "length", "out of range"),
        ({"openings": {"a": DOOR | {"x": "5.5 m"}}}, "openings.a", "beyond the panel"),
        ({"openings": {"a": DOOR, "b": DOOR}}, "openings.b", 'overlaps "a"'),
        ({"openings": {"a": DOOR | {"height": "2.4 m"}}}, "openings", "cut the panel apart"),
        ({"openings": {"a.b": DOOR}}, "openings", "no dot"),
    ],
)
def test_a_faulty_rectangle_is_refused(changes, path, words):
    with pytest.raises(InputError, match=words) as caught:
        Shape(**{"length": "6 m", "height": "2.4 m", "thickness": "15 cm"} | changes)
    assert caught.value.path == path


@pytest.mark.parametrize(
    ("corners", "words"),
    [([(0, 0), (4, 3), (4, 0), (0, 3)], "cross"), ([(1, 0), (4, 0), (4, 3)], "origin")],
)
def test_a_faulty_outline_is_refused(corners, words):
    with pytest.raises(InputError, match=words):
        Shape(outline=metres(corners), thickness="15 cm")
