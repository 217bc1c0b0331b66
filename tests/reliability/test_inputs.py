import pickle
from functools import cached_property
from typing import Literal

import pytest

from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.units.fields import Count, Length, Position


class Bar(Inputs):
    count: Count
    diameter: Length
    end: Literal["hook", "end-plate"] = "hook"
    at: tuple[Position, Position] | None = None


class Cage(Inputs):
    bars: dict[str, Bar]
    spare: Bar | None = None

    @cached_property
    def unpicklable(self):
        return lambda: None


CAGE = Cage(bars={"A.1": {"count": 2, "diameter": "20 mm", "at": ["1 m", "2 m"]}})


def test_every_number_has_one_path():
    assert CAGE.numbers() == {
        "bars.A.1.count": 2,
        "bars.A.1.diameter": 20,
        "bars.A.1.at.0": 1000,
        "bars.A.1.at.1": 2000,
    }
    assert all(CAGE.get(path) == value for path, value in CAGE.numbers().items())
    assert CAGE.get("spare.count") is None


def test_replace_changes_only_what_it_names():
    changed = CAGE.replace({"bars.A.1.at.1": "3 m", "bars.A.1.end": "End Plate"})
    assert changed.numbers() == CAGE.numbers() | {"bars.A.1.at.1": 3000}
    assert changed.bars["A.1"].end == "end-plate"
    assert CAGE.get("bars.A.1.at.1") == 2000


@pytest.mark.parametrize(
    ("path", "value", "fault", "message"),
    [
        ("bars.A.1.diamter", "8 mm", "bars.A.1.diamter", 'Did you mean "diameter"'),
        ("bars.A.1.diameter", "0 mm", "bars.A.1.diameter", "greater than zero"),
        ("bars.A.1.count", 2.5, "bars.A.1.count", "whole number"),
        ("bars.A.1.count", True, "bars.A.1.count", "expected one value"),
        ("bars.A.1.end", "hok", "bars.A.1.end", 'Did you mean "hook"'),
        ("bars.A.1.at.2", "1 m", "bars.A.1.at.2", "from 0 to 1"),
        ("bars.A.1.count.x", 1, "bars.A.1.count.x", "single value"),
        ("spare.count", 1, "spare.diameter", "required"),
        ("bars", 3, "bars", "a table"),
    ],
)
def test_a_fault_names_its_path_and_its_fix(path, value, fault, message):
    with pytest.raises(InputError, match=message) as caught:
        CAGE.replace({path: value})
    assert pickle.loads(pickle.dumps(caught.value)).path == fault


def test_a_model_pickles_whatever_it_has_cached():
    assert callable(CAGE.unpicklable)
    assert pickle.loads(pickle.dumps(CAGE)) == CAGE
