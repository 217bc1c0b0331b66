"""What a design does not meet, as studies, sizing and `expand` all list it."""

from reliability.model.checks import CodeCheck


def unmet(check: CodeCheck) -> list[str]:
    """Return the ids of the checks that fail, worst first, and then of the rules that fail."""
    over = sorted((c for c in check.checks if not c.passes), key=lambda c: -c.utilisation)
    return [c.id for c in over] + [rule.id for rule in check.rules if not rule.passes]
