"""Quantities as drawings have them: whatever is accepted has the value that it shows."""

import math
import pickle
import random

import pint
import pytest
from pytest import approx

from reliability import InputError
from reliability.units.amounts import (
    AREA,
    BAR_SIZE,
    CONCRETE_STRENGTH,
    FORCE,
    LENGTH,
    NUMBER,
    STEEL_STRENGTH,
    STRESS,
    bar_area,
    quantity,
)

INCH, KSI = 25.4, 6.894757293


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *((text, 180) for text in ("15'-0\"", "15'0\"", "15’-0”", "15′-0″", "15 ft-0 in", "15'-0")),
        *(
            (text, 270)
            for text in ("22'-6\"", "22 ft 6 in", "22' - 6''", "22 FT. 6 IN.", "22ft6in")
        ),
        ("4'-0 1/2\"", 48.5),
        ("4'–6½\"", 54.5),
        ("4'-6-3/4\"", 54.75),
        ("0'-1/2\"", 0.5),
        ("-1'-6\"", -18),
        ('12" o.c.', 12),
        ("11/16 in", 0.6875),
    ],
)
def test_feet_and_inches(text, inches):
    assert quantity(text, LENGTH) == approx(inches * INCH)
    assert quantity(text) == approx(inches * INCH)


@pytest.mark.parametrize(
    "text",
    [
        *("15 ft-0", "15 ft1", "15'2", "15'-13\"", "15.5'-6\"", "15 ft 6", "1m50", "2 m 50 cm"),
        *("15 ft in", "15 ft^0 in", "300 m m", "5 m %", "5 m pi", "3 dozen mm", "5 m x/x", "5 pm"),
        *("400 kN-", "200/300 kN", "11/2 in", "1 3/2 in", "10 mt", "6 pin", "15-20 ft", "2 * m"),
        *("#12", "Grade 65", "C35/40", "CA-55", "No. 1"),
    ],
)
def test_what_no_engineer_means_as_a_unit_is_refused(text):
    with pytest.raises(InputError):
        quantity(text)


def test_whatever_is_accepted_has_the_value_that_it_shows():
    """Two lengths in a row are their sum or are refused, and junk never scales a value."""
    rng, accepted = random.Random(1), 0
    feet = dict.fromkeys(("'", "’", "′", " ft", "ft.", " feet"), 304.8)
    inches = dict.fromkeys(('"', "”", "″", "''", " in", "in.", " inches"), INCH)
    units = feet | inches | {" m": 1000, "m": 1000, " cm": 10, " mm": 1}
    numbers = {str(n): n for n in range(13)} | {"1/2": 0.5, "3 1/4": 3.25, "2.5": 2.5, "½": 0.5}
    junk = ["", "", "", " %", " deg", " rad", " pi", " typ", " min", " ea", " k", " c", " e", " g"]
    for _ in range(4000):
        (a, first), (u, size) = rng.choice([*numbers.items()]), rng.choice([*units.items()])
        text, shown = a + u, first * size
        if rng.random() < 0.7:
            b, second = rng.choice([*numbers.items()])
            v, other = rng.choice([*units.items(), ("", INCH if u in feet else math.nan)])
            text, shown = text + rng.choice(["", " ", "-", " - "]) + b + v, shown + second * other
        text += rng.choice(junk)
        try:
            value = quantity(text, LENGTH)
        except InputError as error:
            assert "kN" not in error.problem, text
            continue
        assert value == approx(shown), text
        accepted += 1
    assert accepted > 200


@pytest.mark.parametrize(
    ("text", "diameter", "area"),
    [  # ASTM A615, A615M and CSA G30.18.
        ("#4", 0.5 * INCH, 0.20 * INCH**2),
        ("#9", 1.128 * INCH, 1.00 * INCH**2),
        ("No. 11", 1.41 * INCH, 1.56 * INCH**2),
        ("no.25", 25.4, 510),
        ("25M", 25.2, 500),
        ("10M", 11.3, 100),
        *((text, 25, 490.874) for text in ("Ø25", "ø 25", "⌀25 mm", "φ25", "H25", "25 mm")),
        ("Ø12,5", 12.5, 122.718),
    ],
)
def test_bars_take_their_nominal_areas(text, diameter, area):
    bar = pickle.loads(pickle.dumps(quantity(text, BAR_SIZE)))
    assert (bar, bar_area(bar), str(bar)) == (approx(diameter), approx(area, rel=1e-5), text)


@pytest.mark.parametrize(
    "name",
    [
        *(f"#{n}" for n in (2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18)),
        *(f"No. {n}" for n in (13, 16, 19, 22, 25, 29, 32, 36, 43, 57)),
        *(f"{n}M" for n in (10, 15, 20, 25, 30, 35, 45, 55)),
    ],
)
def test_each_nominal_area_is_nearly_that_of_its_circle(name):
    bar = quantity(name, BAR_SIZE)
    assert bar_area(bar) == approx(math.pi / 4 * bar**2, rel=0.02)


@pytest.mark.parametrize(
    ("text", "measure", "value"),
    [
        ("Grade 60", STEEL_STRENGTH, 60 * KSI),
        ("ASTM A706 Gr. 80", STEEL_STRENGTH, 80 * KSI),
        ("grade 420", STEEL_STRENGTH, 420),
        ("CA-50", STEEL_STRENGTH, 500),
        ("B500B", STEEL_STRENGTH, 500),
        ("C40", CONCRETE_STRENGTH, 40),
        ("C35/45", CONCRETE_STRENGTH, 35),
        ("6,000 psi", CONCRETE_STRENGTH, 6 * KSI),
        ("25M", LENGTH, 25000),
        ("1/250", NUMBER, 0.004),
    ],
)
def test_grades_and_classes(text, measure, value):
    assert quantity(text, measure) == approx(value)


@pytest.mark.parametrize(
    ("text", "measure", "advice"),
    [
        ("#9", LENGTH, "names a bar.*15 ft 6 in"),
        ("C40", STEEL_STRENGTH, "names a concrete class.*Grade 60"),
        ("Grade 60", STRESS, "names a steel grade.*MPa"),
        ("nine", BAR_SIZE, "#9"),
        ("400 kN typ", FORCE, "kN.*kip"),
        ("5 sq in", AREA, r"in\^2"),
    ],
)
def test_a_refusal_suggests_a_form_of_the_right_dimension(text, measure, advice):
    with pytest.raises(InputError, match=advice):
        quantity(text, measure)


def test_an_amount_formats_in_its_unit_and_compares_with_quantities():
    u, span = pint.get_application_registry(), quantity("22.5 ft", LENGTH)
    assert (f"{span:.1f}", repr(span / 2), repr(2 * span)) == ("22.5 ft", "11.25 ft", "45 ft")
    assert span > 6.8 * u.m and span < "23 ft" and span == 270 * u.inch and span >= 7.5 * u.yard
    assert span != 270 * u.kip and not span > 270 * u.inch
    assert type(span * span) is float and f"{span / 2} mm" == "3429.0 mm"
    with pytest.raises(InputError, match="length"):
        _ = span > 900 * u.kip
