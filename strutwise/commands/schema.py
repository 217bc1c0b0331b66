"""``strutwise schema``."""

import json


def schema() -> None:
    """Print the JSON Schema of case files, for an editor."""
    from strutwise.io.schema import case_schema

    print(json.dumps(case_schema(), indent=1, ensure_ascii=False))
