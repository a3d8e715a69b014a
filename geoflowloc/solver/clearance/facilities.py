"""Where facilities add the least to a clearance time. This is a heuristic, as the schedule itself is.

Facilities are placed one by one. A site that no vehicle passes leaves the schedule as it is, and so adds
nothing. Of the other sites, only those with the most room for their traffic are scheduled anew.
"""

import numpy as np

from geoflowloc.solver.placement.sites import Rules, Sites
from geoflowloc.support.arrays import Floats, Mask

from .schedule import Schedule

MOST_TRIALS = 12
TRIAL_STEPS = 40_000_000
"""A large study tries fewer sites: as many as have this many steps of a packet along an arc, together."""


def narrowed(schedule: Schedule, sites: Sites, site: int) -> Schedule | None:
    """The better of the same routes and new ones, with a facility on a site."""
    problem, capacity = schedule.problem, sites.narrowed(schedule.capacity, site)
    same = problem.rerun(capacity, schedule)
    if same is not None and same.cost <= schedule.cost:
        return same
    found = [each for each in (same, problem.solve(capacity, schedule)) if each is not None]
    return min(found, key=lambda each: each.cost, default=None)


def try_sites(schedule: Schedule, sites: Sites, free: Mask) -> tuple[Floats, dict[int, Schedule]]:
    """The time that each site adds, NaN where it was not tried; and the schedules of those that were."""
    arcs, left = sites.busiest(schedule.packets)
    untouched = (schedule.packets[arcs] == 0) | (left >= schedule.capacity[arcs])
    added, found = np.where(untouched & free, 0.0, np.nan), {}
    others = np.flatnonzero(free & ~untouched)
    trials = int(np.clip(TRIAL_STEPS // schedule.passage.steps.sum(), 2, MOST_TRIALS))
    few = len(others) <= trials
    strain = schedule.on_arcs[arcs[others]] / np.maximum(left[others], 1e-3)
    for site in others[np.argsort(strain, kind="stable")][:trials].tolist():
        if not few and (added == 0).any():
            break
        if (trial := narrowed(schedule, sites, site)) is not None:
            found[site] = trial
        added[site] = np.inf if trial is None else max(trial.horizon - schedule.horizon, 0)
    return added, found


def place(base: Schedule, facilities: list[Sites], rules: Rules) -> tuple[list[int], Schedule, list[Floats]] | None:
    """The site of each facility, the schedule, and what each site that was tried adds to the one before."""
    schedule, tried = base, {}
    chosen: dict[int, int] = {}
    # Those that must be passed go last, so that no later change of routes leaves them idle.
    for index in sorted(range(len(facilities)), key=lambda i: (facilities[i].on_route, len(facilities[i].road))):
        sites = facilities[index]
        free = rules.allowed(sites, [(facilities[other], site) for other, site in chosen.items()])
        tried[index], found = try_sites(
            schedule, sites, free & (sites.passed_by(schedule.packets) | (not sites.on_route))
        )
        for site in np.argsort(tried[index], kind="stable")[: np.isfinite(tried[index]).sum()].tolist():
            trial = found.get(site) or narrowed(schedule, sites, site)
            placed = [(facilities[other], at) for other, at in (chosen | {index: site}).items()]
            if trial and all(each.passed_by(trial.packets)[at] for each, at in placed if each.on_route):
                schedule, chosen[index] = trial, site
                break
        else:
            return None
    return [chosen[index] for index in sorted(chosen)], schedule, [tried[index] for index in sorted(tried)]
