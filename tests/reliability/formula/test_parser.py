import contextlib
import math
import random

import numpy as np
import pytest

from reliability.base.errors import InputError
from reliability.formula import Formula
from reliability.formula.evaluation import Expression
from reliability.formula.parser import MAX_FORMULA_DEPTH, parse
from tests.support.problems import normal


def value(text, **values):
    return float(Expression(parse(text), {name: name for name in values})(values))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2 * 3^2 + 1", 19),
        ("2**-1", 0.5),
        ("8 / 4 / 2 - 1 - 1", -1),
        ("1.5e1 − 2 × 3² + .5", -2.5),
        ("10⁻¹", 0.1),
        ("cos(pi) + tan(0) + sin(0) + log(exp(2)) + sqrt(abs(-9))", 4),
        ("min(3, 1, 2) + max(1, 5)", 6),
        ("where(1 + 1 >= 2, 7, sqrt(-1))", 7),
        ("where(0,1,2) + max(0,1)", 3),
        ("(1 < 2) - (2 != 2) + (1 == 1)", 2),
        ("9^9^9^9", math.inf),
    ],
)
def test_values(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["min(1, x)", "max(x, 1)", "where(x < 0, 1, 2)", "(x > 0) + 1"])
def test_a_missing_value_is_never_hidden(text):
    assert math.isnan(value(text, x=math.nan))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "ends where"),
        ("(a - b", "ends where"),
        ("2 a", "character 3"),
        ("1,5 * a", "decimals with a point"),
        ("min(a, 1,5 * b)", "ambiguous"),
        ("g = a - b", "margin alone"),
        ("a < b < c", "chained"),
        ("ln(a)", 'Write "log"'),
        ("sqrt(a, b)", "Give it 1"),
        ("a[0]", "character 2"),
        ("open('file')", "not a function"),
        ("(" * 5000 + "a" + ")" * 5000, "nested at most"),
        ("-" * 5000 + "a", "nested at most"),
        ("a^" * 5000 + "a", "nested at most"),
        ("a+" * 50_000 + "a", "at most 20000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


def test_the_longest_and_deepest_formulas_run():
    assert value("+".join(["x"] * 9000), x=1.0) == 9000
    depth = MAX_FORMULA_DEPTH - 1
    for opening in ("0 + 1 * abs(", "min(9, "):
        text = opening * depth + "x" + ")" * depth
        model = Formula(random={"x": normal(3)}, margins={"m": f"{text} - 1"})
        assert model.analyse(method="form")["m"].beta == pytest.approx(2)


def test_random_arithmetic_agrees_with_its_own_tree():
    rng = random.Random(0)

    def grown(depth):
        """The text, its value, and how tightly its last operation binds."""
        if not depth:
            return str(number := rng.randint(1, 9)), np.float64(number), 3
        (left, a, p), (right, b, q) = grown(rng.randrange(depth)), grown(depth - 1)
        with np.errstate(all="ignore"):
            options = [("+", a + b, 0), ("-", a - b, 0), ("*", a * b, 1), ("/", a / b, 1)]
            sign, result, binding = rng.choice([*options, ("^", a**b, 2)])
        left = f"({left})" if p < binding + (sign == "^") else left
        right = f"({right})" if q < binding + (sign != "^") else right
        return f"{left} {sign} {right}", result, binding

    for _ in range(500):
        text, expected, _ = grown(4)
        assert value(text) == pytest.approx(expected, nan_ok=True), text


def test_any_text_is_either_read_or_refused():
    rng = random.Random(1)
    words = "x x x F 0 2 1e999 .5 pi + - * / ^ ** ( ( ) ) , < == min( where( sqrt( exp( ² ٣ é ' \0"
    laws = {"x": normal(), "F": normal("1 kN", "1 kN")}
    read = 0
    for _ in range(3000):
        text = "".join(rng.choices(words.split(), k=rng.randint(1, 7)))
        with contextlib.suppress(InputError):
            parse(text)
            model = Formula(random=laws, margins={"m": text, "uses both": "x * F"})
            read += model.problems()[0][1].paths_read() == {"x", "F"}
    assert read > 50
