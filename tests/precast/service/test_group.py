import numpy as np
import pytest
from pytest import approx

from precast.service.group import SHEAR_TERM, GroupWall, equivalent_inertia, share_out
from reliability.base.errors import InputError
from tests.support.panels import plain

TWIN = {"along": "x", "position": "10 m", "length": "6 m"}
GROUP = {"along": "x", "position": "0 m", "force_position": "2.5 m", "walls": {"twin": TWIN}}


@pytest.mark.parametrize("along", ["x", "y"])
def test_shares_against_a_rigid_floor(along):
    random = np.random.default_rng(1)
    walls = {
        n: GroupWall("xy"[n % 2], random.uniform(-9, 9), random.uniform(1, 5)) for n in range(7)
    }

    def movement(direction, position):
        return np.array([1, 0, -position] if direction == "x" else [0, 1, position])

    rows = np.array([movement(wall.along, wall.position) for wall in walls.values()])
    springs = rows.T * [wall.inertia for wall in walls.values()]
    forces = np.linalg.solve(springs @ rows, movement(along, 4.0)) @ springs
    assert [wall.share for wall in share_out(walls, along, 4.0).values()] == approx(forces)


@pytest.mark.parametrize(
    ("case", "bending", "shear"),
    [("top-force", 3, 2.78), ("uniform", 8, 1.39), ("fixed-ends", 12, 2.78)],
)
def test_deflections_add(case, bending, shear):
    inertia = equivalent_inertia(4.0, 0.2, 3.0, SHEAR_TERM[case])
    assert 27 / (bending * inertia) == approx(27 / (bending * 0.2 * 64 / 12) + shear * 3 / 0.8)


def test_the_group_feeds_the_wall():
    """Two walls carry the force by the lever rule."""
    service = {"wind": "1 kPa", "shear": "400 kN", "group": GROUP}
    shared, alone = plain(service=service), plain(service={"wind": "1 kPa", "shear": "300 kN"})
    assert [c.utilisation for c in shared.check().checks] == approx(
        [c.utilisation for c in alone.check().checks]
    )
    assert shared.analyse(method="form").beta == approx(alone.analyse(method="form").beta, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"force_along": "y"}, "no wall"), ({"walls": {"a": TWIN | {"along": "y"}}}, "turning")],
)
def test_a_plan_that_cannot_stand_is_refused(changes, words):
    with pytest.raises(InputError, match=f"service.group.*{words}"):
        plain(service={"wind": "1 kPa", "shear": "400 kN", "group": GROUP | changes})
