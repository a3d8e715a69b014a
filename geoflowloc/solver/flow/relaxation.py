"""A minimum-cost flow on a graph of turns, at little more than the cost of one on its junctions.

A node for each end of each road makes a graph several times as large. So the simplex solves it with each
junction whole. Those duals are feasible for the turns as well, and most of that flow fits them. What does
not is moved along shortest residual paths, which keeps the flow optimal. The caller certifies the result.
"""

import numpy as np

from geoflowloc.solver.compiled import kernel
from geoflowloc.solver.graph import opposite
from geoflowloc.support.arrays import Ints

from .core import Core
from .residual import new_residual, new_search, rebalance
from .simplex import imbalance, min_cost_flow


def cheapest_flow(core: Core, supply: Ints, capacity: Ints, cost: Ints) -> tuple[Ints, Ints]:
    """The net flow on each arc, and the potentials. Costs are at least zero, and the supplies must be feasible."""
    if core.group is None:
        flow, potential = min_cost_flow(supply, core.tail, core.head, capacity, cost)
        return flow - opposite(flow), potential
    tail, head = core.group[core.tail], core.group[core.head]
    inner = tail == head
    together = np.bincount(core.group, supply).astype(np.int64)
    flow, potential = min_cost_flow(together, tail, head, np.where(inner, 0, capacity), cost)
    surplus = supply - imbalance(core.nodes, core.tail, core.head, flow)
    turns = np.flatnonzero(inner & (capacity > 0) & (cost == 0))
    _turn(turns, core.tail, core.head, capacity, flow, surplus)
    net = new_residual(core.adjacency, capacity, cost, flow - opposite(flow), potential[core.group])
    rebalance(net, new_search(core.adjacency), surplus)
    return net.flow, net.potential


@kernel
def _turn(turns: Ints, tail: Ints, head: Ints, capacity: Ints, flow: Ints, surplus: Ints) -> None:
    """Pass on what arrives at each junction, as far as single turns can."""
    for arc in turns:
        amount = min(surplus[tail[arc]], -surplus[head[arc]], capacity[arc])
        if amount > 0:
            flow[arc] += amount
            surplus[tail[arc]] -= amount
            surplus[head[arc]] += amount
