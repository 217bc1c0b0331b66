"""How far a β can be trusted: when it is refused, and which warnings go with it."""

from collections.abc import Iterator
from dataclasses import replace

from reliability.base.errors import ConvergenceError
from reliability.methods import thresholds
from reliability.methods.invalid import InvalidRange, causes
from reliability.methods.sampling.estimates import Estimate
from reliability.methods.sampling.simulation import Simulation
from reliability.methods.space import Space
from reliability.probability.results import SystemResult
from reliability.text import Text


def sampled_system(first: SystemResult, estimate: Estimate, simulation: Simulation) -> SystemResult:
    most = thresholds.MAX_INVALID_PROBABILITY
    if estimate.invalid_probability > most or (
        estimate.survival and estimate.invalid > most * estimate.samples
    ):
        centre, space = estimate.invalid_centre, simulation.limits.space
        raise mostly_invalid(causes(space, simulation.invalid, centre, 1.0))
    system = replace(
        first, interval=estimate.interval, samples=estimate.samples, invalid=estimate.invalid
    )
    if estimate.crude and estimate.pf == 0:
        return replace(system, status="no failures", beta=None, pf=None)
    if estimate.crude and estimate.pf == 1:
        return replace(system, status="always fails", beta=None, pf=1.0)
    if estimate.crude:
        tolerated = thresholds.MAX_CRUDE_COV
    else:
        tolerated = (
            thresholds.MAX_LIMITED_COV if simulation.samples else thresholds.MAX_WEIGHTED_COV
        )
    if estimate.cov > max(tolerated, simulation.cov or 0):
        low, high = estimate.interval
        known = f": pf lies between {low:.2g} and {high:.2g}" if estimate.crude else ""
        raise ConvergenceError(
            f"Sampling did not converge in {estimate.samples} samples{known}. "
            "Raise reliability.samples, or try another method."
        )
    cov = estimate.error / estimate.pf
    return replace(system, status="estimated", beta=estimate.beta, pf=estimate.pf, cov=cov)


def sampling_warnings(
    system: SystemResult, estimate: Estimate, simulation: Simulation
) -> Iterator[str]:
    wanted_cov = simulation.cov or thresholds.DEFAULT_COV
    if system.status == "no failures":
        yield Text(
            "No failures in {samples} samples: pf < {bound:.1e} at 95 % confidence.",
            samples=estimate.samples,
            bound=estimate.interval[1],
        )
    elif system.status == "always fails":
        yield Text("Every one of {samples} samples failed.", samples=estimate.samples)
    elif system.cov is not None and system.cov > thresholds.COV_WARNING_FACTOR * wanted_cov:
        yield Text(
            "Sampling stopped after {samples} samples, with a coefficient of variation of "
            "{cov:.1f} % on pf.",
            samples=estimate.samples,
            cov=100 * system.cov,
        )
    first = system.first_order_beta
    if first is not None and system.beta is not None and disagree(first, estimate):
        yield Text(
            "The sampled β of {beta:.2f} differs from the first-order {first:.2f}: a margin is "
            "strongly curved or has several design points, so the modes' values are rough.",
            beta=system.beta,
            first=first,
        )


def beta_error(estimate: Estimate) -> float:
    """Return about the standard error of a sampled β."""
    return min(estimate.cov, 1.0) / max(1.0, abs(estimate.beta))


def disagree(beta: float, estimate: Estimate) -> bool:
    noise = thresholds.DISAGREEMENT_ERRORS * beta_error(estimate)
    return abs(beta - estimate.beta) > thresholds.DISAGREEMENT + noise


def could_turn(beta: float, estimate: Estimate, target: float) -> bool:
    """Tell whether the true β may lie on the other side of the target from ``beta``."""
    if not 0 < estimate.p < 1:
        return (beta >= target) == (estimate.pf > 0)
    reach = thresholds.DOUBT_ERRORS * beta_error(estimate) + thresholds.DOUBT_GAP
    if beta < target:
        return estimate.beta + reach > target
    # Samples that scatter this much have missed the likeliest failures.
    return estimate.beta - reach < target or estimate.cov > thresholds.POOR_PILOT_COV


def invalid_left_out(space: Space, ranges: list[InvalidRange], pf: float) -> Iterator[Text]:
    """Warn of invalid points that matter beside a pf which was found without samples."""
    invalid = sum(each.probability for each in ranges)
    if invalid > thresholds.INVALID_SHARE * pf:
        yield Text(
            "A margin has no value with a probability of {invalid:.1e}, because of {inputs}. This "
            "method leaves those points out. Truncate such a law with lower or upper.",
            invalid=invalid,
            inputs=causes(space, ranges, None, invalid),
        )


def untested(beta: float | None, target: float | None) -> Iterator[Text]:
    if beta is not None and target is not None and 0 <= beta - target < thresholds.UNTESTED_DOUBT:
        yield Text(
            "No sample tests this β. A curved margin can lower it by 0.3, which would miss the "
            'target. The method "importance" would test it.'
        )


def too_remote() -> Text:
    return Text("Sampling did not converge this far into the tail, so β is the first-order one.")


def mostly_invalid(names: list[str]) -> ConvergenceError:
    return ConvergenceError(
        "The margins have no value at most of the samples. Look for a root or a logarithm of a "
        f"negative number, or for runs that fail{''.join(f', at {name}' for name in names[:1])}."
    )
