"""A minimum-cost flow on a graph of turns, at little more than the cost of one on its junctions.

A node for each end of each road makes a graph several times as large. So the simplex solves it with each
junction whole. Those duals are feasible for the turns as well, and most of that flow fits them. What does
not is moved along shortest residual paths, which keeps the flow optimal. The caller certifies the result.
"""

import numpy as np

from geoflowloc.solver.graph import opposite
from geoflowloc.support.arrays import Ints
from geoflowloc.support.compiled import kernel

from .core import Core
from .residual import Residual, Search, new_residual, new_search, rebalance
from .simplex import imbalance, min_cost_flow


def cheapest_flow(core: Core, supply: Ints, capacity: Ints, cost: Ints) -> tuple[Ints, Ints]:
    """The net flow on each arc, and the potentials. Costs are at least zero, and the supplies must be feasible."""
    if core.group is None:
        flow, potential = min_cost_flow(supply, core.tail, core.head, capacity, cost)
        return flow - opposite(flow), potential
    between, inner = core.between_junctions, core.within_junctions
    together = np.bincount(core.group, supply).astype(np.int64)
    tail, head = core.group[core.tail[between]], core.group[core.head[between]]
    flow = np.zeros_like(capacity)
    flow[between], potential = min_cost_flow(together, tail, head, capacity[between], cost[between])
    surplus = supply - imbalance(core.nodes, core.tail, core.head, flow)
    _turn(inner, core.tail, core.head, capacity, cost, flow, surplus)
    net = new_residual(core.adjacency, capacity, cost, flow - opposite(flow), potential[core.group])
    search, uneven = new_search(core.adjacency), np.flatnonzero(surplus)
    _mend_junctions(net, search, surplus, uneven[np.argsort(core.group[uneven], kind="stable")], core.group)
    rebalance(net, search, surplus, uneven)
    return net.flow, net.potential


@kernel
def _turn(turns: Ints, tail: Ints, head: Ints, capacity: Ints, cost: Ints, flow: Ints, surplus: Ints) -> None:
    """Pass on what arrives at each junction, as far as single turns can."""
    for arc in turns:
        amount = min(surplus[tail[arc]], -surplus[head[arc]], capacity[arc])
        if amount > 0 and not cost[arc]:
            flow[arc] += amount
            surplus[tail[arc]] -= amount
            surplus[head[arc]] += amount


@kernel
def _mend_junctions(net: Residual, search: Search, surplus: Ints, uneven: Ints, group: Ints) -> None:
    """Send each surplus to the ports of its own junction that lack flow. Such searches mostly stay near it."""
    begin = 0
    for end in range(1, len(uneven) + 1):
        if end == len(uneven) or group[uneven[end]] != group[uneven[begin]]:
            rebalance(net, search, surplus, uneven[begin:end])
            begin = end
