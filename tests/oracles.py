"""Slow, plain solvers that share no code with the package. An arc is (tail, head, capacity, time)."""

from itertools import count

import networkx as nx
import numpy as np
from ortools.graph.python import max_flow, min_cost_flow


def arcs_of(roads, contraflow):
    """Arcs `2r` and `2r + 1` belong to road `r`. With contraflow, this is the paper's auxiliary network."""
    arcs = []
    for u, v, forward, backward, time_fwd, time_bwd in roads:
        arcs += [(u, v, forward + backward * contraflow, time_fwd), (v, u, backward + forward * contraflow, time_bwd)]
    return arcs


def narrowed(arcs, which, size):
    return [(u, v, capacity - size * (index in which), time) for index, (u, v, capacity, time) in enumerate(arcs)]


def locations(arcs, size, contraflow):
    """The arcs that each extended location narrows: a road's two with contraflow, else one."""
    inner = [index for index, (u, v, capacity, _) in enumerate(arcs) if capacity >= size and not (u == v and u in "st")]
    return sorted({(index & ~1, index | 1) if contraflow else (index,) for index in inner})


def repeated_flow(arcs, horizon=None):
    """The maximum static flow, or Ford and Fulkerson's dynamic one in continuous time, on NetworkX."""
    graph = nx.MultiDiGraph()
    for u, v, capacity, time in arcs:
        graph.add_edge(u, v, capacity=capacity, weight=time if horizon else 0)
    graph.add_edge("t", "s", capacity=10**6, weight=-(horizon or 1))
    return -nx.network_simplex(graph)[0]


def papers_loop(roads, size, contraflow, horizon=None):
    """Algorithms 1 to 6 as printed: a flow for each location."""
    arcs = arcs_of(roads, contraflow)
    return {which: repeated_flow(narrowed(arcs, which, size), horizon) for which in locations(arcs, size, contraflow)}


def time_expanded(arcs, steps, supplies=None, rooms=None, release_steps=1):
    """The most that arrives in steps 0 to `steps` - 1. Without supplies, `s` has no limit."""
    solver, ids, plenty = max_flow.SimpleMaxFlow(), {}, 10**12

    def add(tail, head, capacity):
        solver.add_arc_with_capacity(ids.setdefault(tail, len(ids)), ids.setdefault(head, len(ids)), capacity)

    add("source", "sink", 0)
    rooms = rooms or {"t": plenty}
    for node, supply in (supplies or {"s": plenty}).items():
        for step in range(release_steps):
            add("source", (node, step), supply // release_steps)
    for node, room in rooms.items():
        add(("haven", node), "sink", room)
    for step in range(steps):
        for node in {end for arc in arcs for end in arc[:2]}:
            add((node, step), (node, step + 1), plenty)
        for node in rooms:
            add((node, step), ("haven", node), plenty)
        for u, v, capacity, time in arcs:
            add((u, step), (v, step + time), capacity)
    assert solver.solve(0, 1) == solver.OPTIMAL
    return solver.optimal_flow()


def fewest_steps(arcs, amount, **more):
    top = next(2**power for power in count() if time_expanded(arcs, 2**power, **more) >= amount or power > 12)
    low = top // 2
    while top - low > 1:
        middle = (low + top) // 2
        low, top = (low, middle) if time_expanded(arcs, middle, **more) >= amount else (middle, top)
    return top


def city_flow(tail, head, capacity, seconds, sources, sinks, horizon):
    """Vehicles out within the horizon, by OR-Tools, from arrays of junction numbers, veh/h and seconds."""
    start, end = max(tail.max(), head.max()) + np.array([1, 2])
    links = len(sources) + len(sinks) + 1
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(
        np.concatenate((tail, np.full(len(sources), start), sinks, [end])),
        np.concatenate((head, sources, np.full(len(sinks), end), [start])),
        np.append(capacity, np.full(links, 10**7)).astype(np.int64),
        np.concatenate((np.round(seconds * 1000), np.zeros(links - 1), [-horizon * 1000])).astype(np.int64),
    )
    assert solver.solve() == solver.OPTIMAL
    return -solver.optimal_cost() / 3_600_000
