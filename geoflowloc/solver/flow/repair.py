"""What is left of an optimal flow when one arc must carry less: for thousands of arcs, from one solve.

This replaces the loop of the paper's Algorithms 1 and 2, which solve a flow for each location.

The excess on the arc is pushed from its tail to its head along shortest residual paths, the return link
included. Successive shortest paths keep a flow optimal, so the result is exact. It is then undone. A
repair takes about two searches, mostly local ones. Repairs are independent: they run on all cores, and
their results do not depend on how they are shared out.
"""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from geoflowloc.solver.graph import UNLIMITED, matrix_of
from geoflowloc.support.arrays import Ints
from geoflowloc.support.compiled import kernel
from geoflowloc.support.cores import usable_cores
from geoflowloc.support.errors import CertificateError
from geoflowloc.support.progress import Progress, report

from .circulation import Circulation
from .core import RETURN, SINK, SOURCE
from .residual import CLOSED, FORWARD, Residual, Search, find_path, new_residual, new_search, push, set_flow

BATCH = 48
"""Repairs between two chances to cancel."""

LANDMARKS = 3


class Quota(NamedTuple):
    """For the quickest flow: the volume to move, and a rate that no flow can pass. Zero otherwise."""

    volume: float = 0.0
    top_rate: int = 0


class _Base(NamedTuple):
    """What a repair starts from and goes back to."""

    flow: Ints
    potential: Ints
    travel: int
    quota: Quota


def repair(
    optimum: Circulation,
    narrowings: Ints,
    quota: Quota,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
) -> tuple[Ints, Ints]:
    """The rate and the summed cost of the best flow, after each narrowing alone.

    A row has a core arc and the excess that it sheds, then another arc (or -1) and the capacity that is left of it.
    """
    jobs, job_of = np.unique(narrowings, axis=0, return_inverse=True)
    results = np.empty((len(jobs), 2), dtype=np.int64)
    if len(jobs) > BATCH:
        optimum = centred(optimum)
    graph, flow = optimum.core.adjacency, optimum.net_flow
    base = _Base(flow, optimum.potential, int(optimum.flow[:RETURN] @ optimum.cost[:RETURN]), quota)
    own = threading.local()

    def work(span: tuple[int, int]) -> None:
        if not hasattr(own, "net"):
            own.net = new_residual(graph, optimum.capacity, optimum.cost, flow, optimum.potential)
            own.search = new_search(graph)
        _repair_each(own.net, own.search, base, jobs[slice(*span)], results[slice(*span)])

    first, *rest = pairwise([0, *range(1, len(jobs), BATCH), len(jobs)])
    work(first)  # any compilation happens here, where it can be announced and interrupted
    pool = ThreadPoolExecutor(threads or usable_cores())
    try:
        for done, _ in enumerate(pool.map(work, rest), 1):
            report(progress, "Finding the loss of every road", done / len(rest))
    finally:
        pool.shutdown(cancel_futures=True)
    if np.any(results[:, 0] < 0):
        raise CertificateError("A repair found no way to move its excess.")
    return results[job_of.ravel(), 0], results[job_of.ravel(), 1]


def centred(optimum: Circulation) -> Circulation:
    """The same flow with duals from the middle of their range.

    The simplex's duals are extreme: they leave plateaus of zero reduced cost, which every search floods.
    Distances from and to any node are valid duals too, and so is their mean, rounded down.
    """
    core = optimum.core
    net = new_residual(core.adjacency, optimum.capacity, optimum.cost, optimum.net_flow, optimum.potential)
    step = net.step[FORWARD, core.adjacency.slot]
    arcs = core.adjacency.arc[step[core.adjacency.arc] < CLOSED]
    tail, head = core.tail[arcs], core.head[arcs]
    matrix = matrix_of(core.nodes, tail, head, step[arcs] + optimum.potential[tail] - optimum.potential[head])
    busy = np.unique(core.tail[optimum.flow > 0])
    marks = busy[np.linspace(0, len(busy) - 1, LANDMARKS).astype(int)]
    far = int(optimum.cost[-1])
    outward = np.minimum(dijkstra(matrix, indices=marks), far).astype(np.int64)
    inward = np.minimum(dijkstra(matrix.T, indices=marks), far).astype(np.int64)
    potential = optimum.potential + (outward - inward).sum(axis=0) // (2 * LANDMARKS)
    if np.any(step[arcs] + potential[tail] < potential[head]):
        raise CertificateError("The centred duals are not feasible.")
    return replace(optimum, potential=potential)


@kernel
def _repair_each(net: Residual, search: Search, base: _Base, jobs: Ints, results: Ints) -> None:
    """Jobs are sorted, so a larger excess on an arc goes on from a smaller one."""
    changed, travel = [RETURN % len(net.flow)], base.travel
    for job in range(len(jobs)):
        arc, excess, other, left = jobs[job, 0], jobs[job, 1], jobs[job, 2], jobs[job, 3]
        capacity, other_capacity = net.capacity[arc], net.capacity[other]
        travel = _narrow(net, search, arc, base.flow[arc] - excess, travel, changed)
        if other >= 0 and travel >= 0:
            travel = _narrow(net, search, other, min(left, net.capacity[other]), travel, changed)
        if travel < 0:
            results[job, 0] = -1
            return
        results[job, 0], results[job, 1] = net.flow[RETURN], travel
        if base.quota.volume:
            results[job, 0], results[job, 1] = _extend_horizon(net, search, base.quota, travel, changed)
        net.capacity[other], net.capacity[arc] = other_capacity, capacity
        if base.quota.volume or other >= 0 or job + 1 == len(jobs) or jobs[job + 1, 0] != arc:
            _undo(net, base, changed)
            travel = base.travel


@kernel
def _narrow(net: Residual, search: Search, arc: int, left: int, travel: int, changed: list[int]) -> int:
    """Push what no longer fits around the arc. Give the new summed cost, or -1 if there is no way."""
    ends, excess = np.empty(2, np.int64), max(net.flow[arc] - left, 0)
    ends[0], ends[1] = net.graph.head[net.graph.slot[arc ^ 1]], net.graph.head[net.graph.slot[arc]]
    net.capacity[arc] = left
    set_flow(net, arc, net.flow[arc] - excess)
    changed.append(arc)
    travel -= excess * net.cost[arc]
    while excess:
        rate = net.flow[RETURN]
        amount, cost = _send(net, search, ends, excess, CLOSED, changed)
        if not amount:
            return -1
        excess -= amount
        travel += amount * cost - (net.flow[RETURN] - rate) * net.cost[RETURN]
    return int(travel)


@kernel
def _send(net: Residual, search: Search, ends: Ints, most: int, limit: int, changed: list[int]) -> tuple[int, int]:
    first, last = find_path(net, search, ends[:1], ends[1:], limit)
    path = search.path[first:last]
    changed.extend(path)
    return push(net, path, most) if len(path) else (0, 0)


@kernel
def _extend_horizon(net: Residual, search: Search, quota: Quota, travel: int, changed: list[int]) -> tuple[int, int]:
    """A slower flow needs more time, and in more time longer routes pay. Add those that do."""
    rate, back = net.flow[RETURN], len(net.flow) + RETURN
    ends = np.arange(2)  # SOURCE and SINK
    capacity, net.capacity[back] = net.capacity[back], 0
    set_flow(net, back, 0)
    while rate < quota.top_rate:
        limit = CLOSED
        if rate:
            limit = int((quota.volume + travel) / rate) + 1 + net.potential[SOURCE] - net.potential[SINK]
        amount, cost = _send(net, search, ends, UNLIMITED, limit, changed)
        if not amount:
            break
        rate, travel = rate + amount, travel + amount * cost
    net.capacity[back] = capacity
    set_flow(net, back, rate)
    return rate, travel


@kernel
def _undo(net: Residual, base: _Base, changed: list[int]) -> None:
    """The return link stays on the list of changed arcs."""
    for arc in changed:
        set_flow(net, arc, base.flow[arc])
    del changed[1:]
    potential, before = net.potential, base.potential
    for node in range(len(potential)):
        potential[node] = before[node]
