"""A validation for people: the same blocks serve the terminal and the report."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial

from reliability.model.blocks import Figure, Table
from reliability.presentation.cells import fixed, percent
from reliability.presentation.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Heading,
    Listing,
    Paragraph,
)
from reliability.text import Text
from reliability.units.amounts import Measure
from reliability.units.display import Display
from strutwise.io.to_toml import typed_form
from strutwise.validation import plots
from strutwise.validation.models import models
from strutwise.validation.results import Validation
from strutwise.validation.statistics import Lognormal, ParameterRange, Summary

_MEMBERS = {
    "deep beam": Text("deep beams"),
    "corbel": Text("corbels"),
    "fibre beam": Text("fibre beams"),
}
_MOMENTS = (Text("Tests"), Text("Mean"), Text("CoV"), Text("Below 1"))


def text(result: Validation) -> str:
    """Return the document as plain text."""
    from reliability.presentation.console import plain_text

    return plain_text(document(result), Display())


def document(result: Validation) -> Document:
    """Everything but the ``[random]`` table, which a terminal must print unwrapped."""
    title = Text(
        "{model} against tests of {members}", model=result.model, members=_MEMBERS[result.member]
    )
    blocks = (
        _counts(result),
        *_laws(result),
        *_figures(result),
        _split(Text("By predicted mode"), Text("Mode"), result.by_mode),
        _trends(result),
        *_series(result),
        *_omissions(result),
        Bullets(result.notes),
    )
    return Document(title, blocks, result.file)


def report(result: Validation) -> Document:
    """The document, closed by the warnings and the ``[random]`` table."""
    whole = document(result)
    ending: list[Block] = [Paragraph(warning) for warning in result.warnings]
    if result.random:
        ending += [Heading(Text("Model error for a case file")), Listing(random_table(result))]
    return Document(whole.title, (*whole.blocks, *ending), whole.subtitle)


def random_table(result: Validation) -> str:
    """The fitted model error as TOML, ready to paste."""
    advice = f'# This holds only in a case whose margins use the model "{result.model}".'
    if not models()[result.model].built_in:
        advice += " No beam does: use it in a formula."
    lines = ["[random]", advice]
    for path, entry in typed_form(result.random).items():
        keys = (f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in entry.items())
        lines.append(f'"{path}" = {{ {", ".join(keys)} }}')
    return "\n".join(lines)


def _moments(summary: Summary) -> tuple[object, ...]:
    return summary.n, fixed(summary.mean, 3), fixed(summary.cov, 3), percent(summary.share_below_1)


def _counts(result: Validation) -> Facts:
    summary = result.summary
    facts: list[tuple[str, object]] = [
        (Text("Tests predicted"), summary.n),
        (Text("Flagged rows skipped"), len(result.flagged)),
        (Text("Rows that cannot be modelled"), len(result.unmodelled)),
    ]
    if result.seed is not None:
        facts.append((Text("Outside the sample (seed {seed})", seed=result.seed), result.unsampled))
    facts += [
        (Text("Mean of test / prediction"), fixed(summary.mean, 3)),
        (Text("Coefficient of variation"), fixed(summary.cov, 3)),
        (Text("Share below 1"), Text("{value:.1f} %", value=100 * summary.share_below_1)),
    ]
    return Facts(tuple(facts))


def _law(name: str, law: Lognormal) -> tuple[object, ...]:
    mean, cov = (
        Text("{lower:.3f} to {upper:.3f}", lower=lower, upper=upper)
        for lower, upper in (law.mean_interval, law.cov_interval)
    )
    return name, fixed(law.mean, 3), mean, fixed(law.cov, 3), cov, fixed(law.fractile_5, 3)


def _laws(result: Validation) -> Iterator[Block]:
    if result.lognormal is None:
        yield Paragraph(Text("A lognormal law needs three tests or more."))
        return
    rows, note = [_law(Text("Whole member"), result.lognormal)], ""
    if (modes := result.mode_errors) is not None:
        rows += [_law(Text("Tie alone"), modes.tie), _law(Text("Concrete alone"), modes.concrete)]
        note = Text(
            "The last two allow for each test showing only the mode that came first. The fit puts "
            "about {n:.0f} failures down to the tie, whose strength is here no less than the "
            "plastic moment with the horizontal web steel.",
            n=modes.tie_failures,
        )
    interval = Text("95 % interval")
    headings = (Text("Error of"), Text("Mean"), interval, Text("CoV"), interval)
    yield Table(Text("Fitted lognormal"), (*headings, Text("5 % fractile")), tuple(rows), note)


def _figures(result: Validation) -> Iterator[Figure]:
    drawings = [
        (Text("Test against prediction"), partial(plots.plot_predictions, result)),
        (Text("Test over prediction, with its lognormal law"), partial(plots.plot_scatter, result)),
        *(
            (
                Text("{parameter}: the line joins the means of the bands", parameter=trend.title),
                partial(plots.plot_trend, result, key),
            )
            for key, trend in result.trends.items()
        ),
    ]
    for caption, plot in drawings:
        yield Figure(caption, lambda ax, to, plot=plot: plot(ax, display=to), 0.8, half=True)  # type: ignore[misc]


def _split(title: str, name: str, parts: Mapping[str, Summary], note: str = "") -> Table:
    rows = tuple((key or None, *_moments(summary)) for key, summary in parts.items())
    return Table(title, (name, *_MOMENTS), rows, note)


def _band(band: ParameterRange, measure: Measure) -> object:
    lower, upper = (measure(float(f"{end:.3g}")) for end in (band.lower, band.upper))
    return lower if lower == upper else Text("{lower} to {upper}", lower=lower, upper=upper)


def _trends(result: Validation) -> Table:
    rows = tuple(
        (
            "" if index else trend.title,
            _band(band, trend.measure),
            *_moments(band.summary),
            "" if index else fixed(trend.correlation),
        )
        for trend in result.trends.values()
        for index, band in enumerate(trend.bands)
    )
    note = Text("r is the correlation of the parameter with the logarithm of test / prediction.")
    return Table(Text("Trends"), (Text("Parameter"), Text("Band"), *_MOMENTS, "r"), rows, note)


def _series(result: Validation) -> Iterator[Block]:
    if result.series == "none":
        yield Paragraph(
            Text("The table names no series, so the intervals take the tests as independent.")
        )
        return
    derived = Text(
        "The table names no series. These groups link tests that share their sizes or their steel."
    )
    note = derived if result.series == "derived" else ""
    yield _split(Text("By series"), Text("Series"), result.by_series, note)


def _omissions(result: Validation) -> Iterator[Table]:
    if result.flagged:
        counts = Counter(omission.reason for omission in result.flagged).most_common()
        yield Table(Text("Flagged rows"), (Text("Flag"), Text("Rows")), tuple(counts))
    if result.unmodelled:
        rows = tuple((o.row, o.name or None, o.reason) for o in result.unmodelled)
        headings = (Text("Row"), Text("Specimen"), Text("Why"))
        yield Table(Text("Rows that cannot be modelled"), headings, rows)
