import pytest

from reliability.model.checks import Check, Step
from reliability.presentation.formulas import step_runs
from reliability.text import Text
from reliability.units.amounts import AREA, FORCE, LENGTH, NUMBER, STRESS, quantity
from reliability.units.display import Display

MARKS = {"text": "{}", "sub": "_{}", "sup": "^{}"}


def line(step, display):
    runs = step_runs(step, display)
    return "".join(MARKS[style].format(text) for style, text in runs).replace("\xa0", " ")


def test_a_step_shows_symbols_then_numbers_then_the_result():
    step = Step("A_s", "{n} * pi * {d_b}^2 / 4", {"n": NUMBER(9), "d_b": LENGTH(25)}, AREA(4417.86))
    assert line(step, Display()) == "= n · π · d_b^2 / 4 = 9 × π × (25 mm)^2 / 4 = 4418 mm²"


def test_decimal_commas_turn_argument_commas_into_semicolons():
    step = Step("k", "min(0.85, {x})", {"x": NUMBER(0.5)}, NUMBER(0.5))
    assert line(step, Display(decimal=",")) == "= min(0,85; x) = min(0,85; 0,5) = 0,5"


def test_an_empirical_formula_keeps_its_own_units_in_a_us_case():
    step = Step("f_r", "0.62 * sqrt({f_c})", {"f_c": STRESS(25)}, STRESS(3.1), empirical=True)
    assert line(step, Display(us=True)).endswith("√(25 MPa) = 3.1 MPa = 0.4496 ksi")


def test_results_follow_the_units_of_the_case():
    typed = [("27 ft", LENGTH), ("18 in", LENGTH), ("4000 psi", STRESS)]
    display = Display.following(quantity(*entry) for entry in typed)
    sentence = Text("{w}, {s}, {f}", w=LENGTH(254), s=STRESS(6.894757), f=FORCE(4448.2216))
    assert display.text(sentence) == "10 in, 1000 psi, 1 kip"


def test_only_our_own_sentences_are_translated():
    display = Display(translations={"Tie {name}": "Tirante {name}", "left": "esquerda"})
    assert display.text(Text("Tie {name}", name="left")) == "Tirante left"


@pytest.mark.parametrize("capacity", [0.0, -5.0, float("nan")])
def test_a_check_with_no_capacity_never_passes(capacity):
    assert not Check("x", "", "", FORCE(0), FORCE(capacity)).passes
