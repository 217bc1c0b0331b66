"""Rules that hold one value against a limit."""

from dataclasses import replace

from reliability.model.checks import UTILISATION_TOLERANCE, Rule
from reliability.text import Text
from reliability.units.amounts import Amount


def at_least(id: str, title: str, clause: str, value: Amount, limit: float) -> Rule:
    """Return a rule that passes if ``value`` reaches ``limit``.

    Args:
        id: The rule's name in results.
        title: Its name for a reader.
        clause: The clause that sets the limit.
        value: What the member has.
        limit: The limit, in N, mm and MPa. It is printed in the unit of ``value``.
    """
    detail = Text("{value}, against at least {limit}", value=value, limit=value.with_value(limit))
    return _judged(Rule(id, title, clause, "pass", detail), limit, value)


def at_most(id: str, title: str, clause: str, value: Amount, limit: float) -> Rule:
    """Return a rule that passes if ``value`` does not exceed ``limit``.

    Args:
        id: The rule's name in results.
        title: Its name for a reader.
        clause: The clause that sets the limit.
        value: What the member has.
        limit: The limit, in N, mm and MPa. It is printed in the unit of ``value``.
    """
    detail = Text("{value}, against at most {limit}", value=value, limit=value.with_value(limit))
    return _judged(Rule(id, title, clause, "pass", detail), value, limit)


def _judged(rule: Rule, smaller: float, larger: float) -> Rule:
    return rule if smaller <= larger * (1 + UTILISATION_TOLERANCE) else replace(rule, status="fail")
