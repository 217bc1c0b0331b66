"""The code check: its tables, its rules and each calculation in full."""

from reliability.model.blocks import Table
from reliability.model.checks import CodeCheck, Rule
from reliability.presentation.cells import fixed
from reliability.presentation.document import Block, Heading
from reliability.text import Text


def check_tables(check: CodeCheck) -> list[Table]:
    """One line for each check, the worst first, and one for each rule."""
    tables = []
    if check.checks:
        headings = (
            Text("Check"),
            Text("Description"),
            Text("Demand"),
            Text("Capacity"),
            Text("Utilisation"),
            Text("Result"),
        )
        rows = tuple(
            (
                item.id,
                item.title,
                item.demand,
                item.capacity,
                fixed(item.utilisation, 3, limit=1),
                Text("OK") if item.passes else Text("FAILS"),
            )
            for item in sorted(check.checks, key=lambda item: -item.utilisation)
        )
        tables.append(Table(Text("Checks, the most utilised first"), headings, rows))
    if check.rules:
        columns = (Text("Rule"), Text("Clause"), Text("Finding"), Text("Result"))
        lines = tuple(
            (r.title, r.clause or None, r.detail or None, _status(r)) for r in check.rules
        )
        tables.append(Table(Text("Geometry and detailing rules"), columns, lines))
    return tables


def code_check(check: CodeCheck) -> list[Block]:
    if not (check.checks or check.rules or check.tables):
        return []
    title = Text("Code check to {code}", code=check.code) if check.code else Text("Checks")
    blocks: list[Block] = [Heading(title), *check.tables, *check_tables(check)]
    if worked := [item for item in check.checks if item.steps]:
        blocks += [Heading(Text("Calculations"), 2), *worked]
    return blocks


def _status(rule: Rule) -> Text:
    if rule.status == "not checked":
        return Text("not checked")
    if rule.status == "pass":
        return Text("OK")
    return Text("FAILS") if rule.binding else Text("warning")
