import random

from strutwise.sizing.search_1d import first_passing, is_demand, passing_edge
from strutwise.sizing.trials import Trial


def window(low, high, faults=("weak", "crowded")):
    def judge(index):
        if low <= index <= high:
            return Trial("pass")
        return Trial("code", (faults[index > high],), max(low - index, index - high))

    return judge


def test_any_window_is_found_from_either_end_whatever_fails_around_it():
    rng = random.Random(0)
    scan = list(range(0, 1001, 50))
    for _ in range(200):
        low = rng.randrange(1000)
        high = min(low + rng.choice([0, 3, 400]), 1000)
        judge = window(low, high, rng.choice([("weak", "crowded"), ("bending", "bending")]))
        assert first_passing(judge, scan) == low
        assert first_passing(judge, scan[::-1]) == high
    assert first_passing(window(2000, 2001), scan) is None


def test_a_guess_settles_on_the_edge_from_either_side():
    for guess in (0, 36, 37, 38, 41):
        assert passing_edge(window(37, 41), guess, range(100)) == 37
        assert passing_edge(window(0, 37), guess, range(100)[::-1]) == 37
    assert passing_edge(window(200, 201), 5, range(100)) is None


def test_a_thickness_that_adds_weight_is_still_no_demand():
    before = {"bending": 0.4, "insert": 0.9}
    assert is_demand(before, {"bending": 0.4 / 1.1, "insert": 0.9 * 1.1}) is False
    assert is_demand(before, {"bending": 0.4 * 1.21, "insert": 0.9 * 1.1}) is True
    assert is_demand(before, {"bending": 0.404, "insert": 0.909}, by_weight=0.024) is False
    assert is_demand(before, before) is None
