"""Facilities in a clearance on the graph of turns, one by one. This is a heuristic, as the schedule is.

A site with room to spare for its traffic adds nothing. Of the others, the least strained for each amount of
passing traffic are tried on the static model.
"""

from collections.abc import Callable

import numpy as np

from geoflowloc.solver.placement.sites import Preference, Rules, Sites
from geoflowloc.support.arrays import Floats, Ints, Mask

from .schedule import Schedule

SPARE = 1.15
"""Traffic comes in bursts, so a site needs this much more room than its mean rate."""
BANDS, TRIALS_PER_BAND = 8, 2
NEGLIGIBLE = 5e-4


def place_by_estimate(
    base: Schedule, facilities: list[Sites], rules: Rules, prefer: Preference, time_of: Callable[[Ints], float]
) -> tuple[list[int], Schedule, list[Floats]] | None:
    """The site of each facility, the schedule, and what each site that was tried adds."""
    capacity, added = base.capacity, {}
    chosen: dict[int, int] = {}
    for index in sorted(range(len(facilities)), key=lambda each: len(facilities[each].road)):
        sites, placed = facilities[index], [(facilities[other], site) for other, site in chosen.items()]
        added[index] = _added(base, capacity, sites, rules.allowed(sites, placed), time_of)
        order = prefer(sites, placed)
        site = int(order[np.argmin(np.nan_to_num(added[index], nan=np.inf, posinf=np.inf)[order])])
        if not np.isfinite(added[index][site]):
            return None
        chosen[index], capacity = site, sites.narrowed(capacity, site)
    problem = base.problem
    schedule = problem.rerun(capacity, base)
    if schedule is None or schedule.cost > (base.caught, base.horizon * (1 + NEGLIGIBLE)):
        anew = problem.solve(capacity, base)
        passed = anew and all(
            facilities[i].passed_by(anew.packets)[at] for i, at in chosen.items() if facilities[i].on_route
        )
        if anew and passed and (schedule is None or anew.cost < schedule.cost):
            schedule = anew
    if schedule is None:
        return None
    return [chosen[index] for index in sorted(chosen)], schedule, [added[index] for index in sorted(added)]


def _added(base: Schedule, capacity: Ints, sites: Sites, free: Mask, time_of: Callable[[Ints], float]) -> Floats:
    strain = np.where(sites.left < capacity[sites.arcs], base.on_arcs[sites.arcs] / np.maximum(sites.left, 1e-3), 0)
    strain = strain.max(axis=1)
    added = np.where(free & (strain * SPARE <= 1), 0.0, np.nan)
    others = np.flatnonzero(free & np.isnan(added))
    if not len(others):
        return added
    others = others[np.argsort(strain[others], kind="stable")]
    passing = base.packets[sites.arcs[others, sites.side[others]]]
    band, before = passing * BANDS // (passing.max() + 1), time_of(capacity)
    few = len(others) <= BANDS * TRIALS_PER_BAND
    for site in others if few else np.concatenate([others[band == each][:TRIALS_PER_BAND] for each in range(BANDS)]):
        # A site with next to no room to spare costs a little, which the static model cannot see.
        added[site] = max(time_of(sites.narrowed(capacity, int(site))) - before, NEGLIGIBLE * before)
    return added
