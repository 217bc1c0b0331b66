"""Model errors fitted to the tests that Megahed (2024) compiled: statistics only, no data."""

from typing import NamedTuple

from stm.model_error.span import Member

BEST_ESTIMATE = "best-estimate"

# The least CoV of the best estimate's errors. On 189 further deep beams of Megahed's compilation,
# from series that the fit never saw, test over prediction was 1.07 with this CoV. The laws take
# that scatter, corbels' too, but no credit for the higher mean.
BEST_ESTIMATE_COV = 0.18


class Error(NamedTuple):
    """The moments of test over prediction."""

    mean: float
    cov: float


class FittedErrors(NamedTuple):
    """``overall`` describes the sample. The other two are lognormal laws of competing modes."""

    tests: int
    overall: Error
    tie: Error
    concrete: Error


# From `python -m benchmarks.model_error FOLDER`. Those of the best estimate are out of series.
FITTED: dict[tuple[str, Member], FittedErrors] = {
    (BEST_ESTIMATE, "deep beam"): FittedErrors(
        549, Error(0.990, 0.134), Error(1.042, 0.125), Error(1.000, 0.145)
    ),
    ("ACI 318-19", "deep beam"): FittedErrors(
        549, Error(1.637, 0.289), Error(1.071, 0.131), Error(1.891, 0.288)
    ),
    ("EN 1992-1-1:2004", "deep beam"): FittedErrors(
        549, Error(1.435, 0.220), Error(1.099, 0.124), Error(1.564, 0.245)
    ),
    ("NBR 6118:2023", "deep beam"): FittedErrors(
        549, Error(1.338, 0.230), Error(1.093, 0.123), Error(1.455, 0.267)
    ),
    (BEST_ESTIMATE, "corbel"): FittedErrors(
        340, Error(1.009, 0.149), Error(1.031, 0.121), Error(1.024, 0.169)
    ),
    ("ACI 318-19", "corbel"): FittedErrors(
        340, Error(1.539, 0.224), Error(1.122, 0.137), Error(1.534, 0.290)
    ),
    ("EN 1992-1-1:2004", "corbel"): FittedErrors(
        340, Error(1.456, 0.223), Error(1.132, 0.137), Error(1.409, 0.270)
    ),
    ("NBR 6118:2023", "corbel"): FittedErrors(
        340, Error(1.421, 0.225), Error(1.132, 0.138), Error(1.385, 0.269)
    ),
}
