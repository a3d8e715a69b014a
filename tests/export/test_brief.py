"""The first page owns up to a plan that does not help."""

import pytest

from geoflowloc.export.brief import verdict

OWN_WAY = " Drivers who choose their own way are out sooner, so do not adopt these routes as they stand."


@pytest.mark.parametrize(
    ("t90", "t100", "stopped", "more"),
    [
        (4000, 8000, 0, ""),
        (3550, 7100, 0, ""),
        (None, None, 0, ""),
        (1800, 3600, 50, ""),
        (4000, 5400, 0, " Without it, the last is out sooner, after about 1 h 30 min."),
        (1800, 3600, 0, OWN_WAY),
    ],
)
def test_a_plan_that_is_slower_than_none_is_said_to_be(t90, t100, stopped, more):
    simulation = {"t90": 3600, "t100": 7200, "stopped": 0, "as_built": {"t90": t90, "t100": t100, "stopped": stopped}}
    assert verdict(simulation) == f"With the plan, the last vehicle is out after about 2 h.{more}"
