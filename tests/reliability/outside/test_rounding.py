"""Rounded inputs and outputs must not take a variable out of the analysis."""

import math

import numpy as np
import pytest

from reliability.base.errors import ConvergenceError, InputError
from reliability.outside import Function, OutsideModel, Program
from reliability.outside.fields import corners, last_digit

RANDOM = {
    "P": {"distribution": "lognormal", "mean": "10 kN", "cov": 0.20},
    "h": {"distribution": "lognormal", "mean": "200 mm", "cov": 0.05},
}
UNITS = {"P": "kN", "h": "m"}
_P, _H = math.log1p(0.2**2), math.log1p(0.05**2)
BETA = (math.log(1.95) + _P / 2 - 3 * _H / 2) / math.sqrt(_P + 9 * _H)  # P/h³ is lognormal.


def deflection(P, h):
    return P / 10 * (0.2 / h) ** 3


def analysed(source, **more):
    tables = {"random": RANDOM, "reliability": {"target_beta": 3.0, "method": "form"}} | more
    return OutsideModel(margins={"g": source}, **tables).analyse()


def program(template, **options):
    def parse(text):
        return 1.95 - deflection(*map(float, text.split()[:2]))

    return Program(command=["cat"], template=template, parse=parse, **{"units": UNITS} | options)


@pytest.mark.parametrize(
    "template", ["{{P}} {{h:.3f}}", "{{P:.1f}} {{h:8.2e}}", "{{P:.3}} {{h:.4f}} {{h:.3f}}"]
)
def test_a_field_that_is_coarser_than_the_step_keeps_its_variable(template):
    result = analysed(program(template))
    assert (result.beta, result.verdict) == (pytest.approx(BETA, abs=2e-3), "fail")
    assert result["g"].importance["h"] == pytest.approx(9 * _H / (_P + 9 * _H), abs=0.02)


def test_a_field_that_hides_the_scatter_or_changes_a_constant_is_refused():
    with pytest.raises(InputError, match=r'margins.g.template: "h".*\{\{h:.6e\}\}'):
        analysed(program("{{P}} {{h:.2f}}"))
    with pytest.raises(InputError, match='"h" is changed'):
        analysed(program("{{P}} {{h:.2f}}"), random={"P": RANDOM["P"]}, constants={"h": "196 mm"})


@pytest.mark.parametrize("costly", [False, True])
def test_a_function_that_rounds_an_input_itself_gets_a_longer_step(costly):
    def margin(P, h):
        return 1.95 - deflection(P, round(h, 4))

    result = analysed(Function(margin=margin, units=UNITS, costly=costly))
    assert result.beta == pytest.approx(BETA, abs=0.01)
    assert "lengthened" in result.warnings[-1]


@pytest.mark.parametrize("seed", range(12))
def test_a_coarse_output_gives_the_right_index_or_none(seed):
    """The load is printed by a solver, and the resistance is smooth."""
    digit = 10 ** np.random.default_rng(seed).uniform(-3, 1.3)

    def margin(P, h):
        return 19.5 * (h / 0.2) ** 3 - digit * round(P / digit)

    try:
        beta = analysed(Function(margin=margin, units=UNITS, costly=True)).beta
    except (InputError, ConvergenceError):
        assert digit > 0.05
    else:
        assert beta == pytest.approx(BETA, abs=0.05)


def test_an_output_that_never_changes_nearby_is_refused_by_name():
    def margin(P, h):
        return 19.5 * (h / 0.2) ** 3 - round(P, -1)

    with pytest.raises(InputError, match=r"margins.g: .*effect of P,.*more digits"):
        analysed(Function(margin=margin, units=UNITS, costly=True))


def test_a_variable_that_acts_only_past_a_corner_is_not_taken_for_rounding():
    def margin(P, h):
        return min(20 - P, 1000 * (h - 0.17) * 3)

    result = analysed(Function(margin=margin, units=UNITS, costly=True))
    assert not any("lengthened" in warning for warning in result.warnings)


@pytest.mark.parametrize("seed", range(5))
def test_the_corners_are_written_exactly_and_average_to_the_point(seed):
    rng = np.random.default_rng(seed)
    forms = {"a": ".2f", "b": "10.3E", "c": ".3g", "d": "e", "e": ".2"}
    point = {name: rng.normal() * 10 ** rng.uniform(-3, 3) for name in forms}
    found = corners(point, {name: last_digit(point[name], forms[name]) for name in forms})
    assert min(weight for weight, _ in found) > 0
    for name, form in forms.items():
        written = [(weight, float(format(at[name], form))) for weight, at in found]
        assert sum(w * value for w, value in written) == pytest.approx(point[name], rel=1e-12)
