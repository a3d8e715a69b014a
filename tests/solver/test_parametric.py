"""The search for the least time, on a chain of cuts whose answer is known."""

import numpy as np
import pytest

from geoflowloc.solver.clearance.parametric import least_time

PRECISION = 1e-4


def search(needs, until=np.inf):
    """The narrowest cut is always the next to open, which is the worst for Newton's method."""
    probes = []

    def too_narrow(time):
        probes.append(time)
        return np.searchsorted(needs, [time], side="right") if time < needs[-1] else None

    time, cut = least_time(
        needs[0], np.array([0]), too_narrow, lambda cut: needs[cut[0]], precision=PRECISION, until=until
    )
    return time, needs[cut[0]], len(probes)


@pytest.mark.parametrize("seed", range(20))
def test_thousands_of_cuts_take_a_few_dozen_steps(seed):
    dice = np.random.default_rng(seed)
    needs = np.sort(dice.uniform(1000, dice.uniform(1100, 9000), 5000))
    time, of_cut, steps = search(needs)
    assert needs[-1] <= time <= needs[-1] * (1 + PRECISION) and of_cut >= time / (1 + 2 * PRECISION) and steps < 40


def test_a_time_past_the_limit_is_a_lower_bound():
    assert 2000 < search(np.arange(1000.0, 3000), until=2000)[0] <= 2999
