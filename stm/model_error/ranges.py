"""The range of the tests behind the best estimate and the fitted model errors."""

from collections.abc import Callable

from reliability.text import Text
from reliability.units.amounts import LENGTH, NUMBER, STRESS, Measure
from stm.model_error.span import Member, ShearSpan

PARAMETERS: dict[str, tuple[Text, Measure, Callable[[ShearSpan], float]]] = {
    "a/d": (Text("shear span over depth"), NUMBER, lambda s: s.length / s.depth),
    "d": (Text("effective depth"), LENGTH, lambda s: s.depth),
    "b": (Text("thickness"), LENGTH, lambda s: s.thickness),
    "fc": (Text("concrete strength"), STRESS, lambda s: s.fc),
    "rho": (Text("ratio of the main tie"), NUMBER, lambda s: s.rho),
    "fy": (Text("yield strength"), STRESS, lambda s: s.fy),
    "rho_v": (Text("vertical web ratio"), NUMBER, lambda s: s.rho_v),
    "rho_h": (Text("horizontal web ratio"), NUMBER, lambda s: s.rho_h),
    "plate/d": (
        Text("mean bearing length over depth"),
        NUMBER,
        lambda s: (s.load_plate + s.support_plate) / (2 * s.depth),
    ),
    "column/h": (Text("column width over height"), NUMBER, lambda s: (s.column or 0) / s.height),
    "H/V": (Text("horizontal over vertical force"), NUMBER, lambda s: s.friction),
}

# The extremes of the unflagged tests, rounded outwards. Each holds alone: the tests do not fill
# the corners of the box. From `python -m benchmarks.model_error FOLDER`.
TESTED: dict[Member, dict[str, tuple[float, float]]] = {
    "deep beam": {
        "a/d": (0.26, 2.6),
        "d": (150, 2000),
        "b": (51, 410),
        "fc": (13, 120),
        "rho": (0.0027, 0.06),
        "fy": (280, 1400),
        "rho_v": (0, 0.029),
        "rho_h": (0, 0.032),
        "plate/d": (0.096, 1.3),
    },
    "corbel": {
        "a/d": (0.11, 1.7),
        "d": (92, 1100),
        "b": (110, 600),
        "fc": (15, 110),
        "rho": (0.0021, 0.05),
        "fy": (290, 1500),
        "rho_v": (0, 0.013),
        "rho_h": (0, 0.024),
        "column/h": (0.26, 1.3),
        "H/V": (0, 1.2),
    },
}


def beyond_the_tests(span: ShearSpan) -> tuple[Text, ...]:
    """A phrase for each parameter of one span that lies outside the range of the tests."""
    found = []
    for key, (lower, upper) in TESTED[span.member].items():
        name, measure, read = PARAMETERS[key]
        if not lower <= (value := read(span)) <= upper:
            found.append(
                Text(
                    "{name} {value} (tests: {lower} to {upper})",
                    name=name,
                    value=measure(value),
                    lower=measure(lower),
                    upper=measure(upper),
                )
            )
    return tuple(found)
