"""A proven lower bound on the clearance time.

Take any set of origins, and any set of havens. All of those vehicles that the havens cannot hold must
reach the other sinks. That takes at least the quickest time with the origins pooled into one source and
the roads to themselves, which `flows` solves exactly. So every pair of sets gives a bound. The sets
tried are those behind the narrowest cut, and that without its origins nearest to safety.

On capacities that let either direction use a road's lanes, the bound holds for every way to reverse them.
"""

from dataclasses import replace

import numpy as np

from ..arrays import Ints
from ..progress import report
from .clearance import ClearanceProblem, Schedule
from .flows import FlowProblem, Goal

TRIMS = (0.0, 0.01, 0.03, 0.08)
"""Shares of the vehicles behind the cut that are left out in turn."""


def lower_bound(problem: ClearanceProblem, schedule: Schedule, capacity: Ints) -> float:
    """In ticks, for `capacity`. The schedule only suggests the sets, and gives the release times."""
    net, graph = problem.net, problem.graph
    distance = graph.paths(graph.sinks, capacity > 0, towards=True).distance
    bound = float((schedule.release + distance[schedule.origin]).max())

    # An origin or a haven is behind the cut unless the cut runs through its own arc. That arc may be part
    # of a chain with roads, which is cut at a road if it cannot pass its whole amount a moment earlier.
    headway = problem.headway(capacity)
    balance = net.balance(headway, schedule.slack)
    arcs = balance.cut
    at_own = arcs[net.limits(headway, schedule.slack, min(balance.time, 1e18) * 0.9999, arcs) == net.room[arcs]]
    own = net.core.arc_of[net.road_arcs :: 2]
    origins = net.origins[~np.isin(own[: len(net.origins)], at_own)]
    full = np.isin(own[len(own) - len(problem.havens) :], at_own)
    havens = [haven for haven, is_full in zip(problem.havens, full, strict=True) if is_full]
    others = [haven.junctions for haven, is_full in zip(problem.havens, full, strict=True) if not is_full]
    closed = np.concatenate([np.zeros(0, dtype=np.int64), *(haven.junctions for haven in havens)])
    sinks = np.unique(np.concatenate([np.setdiff1d(graph.sinks, closed), *others]))
    origins = np.setdiff1d(origins, sinks)
    origins = origins[np.argsort(distance[origins], kind="stable")]
    running = np.cumsum(problem.packets[origins])
    for skipped in np.unique([np.searchsorted(running, trim * running[-1]) for trim in TRIMS if len(origins)]):
        report(problem.progress, "Bounding the clearance time")
        pooled = origins[skipped:]
        packets = int(problem.packets[pooled].sum()) - sum(haven.room for haven in havens)
        if packets > 0:
            goal = Goal("quickest", volume=int(packets * problem.packet_volume))
            bound = max(bound, FlowProblem(replace(graph, sources=pooled, sinks=sinks), goal).solve(capacity).horizon)
    return bound
