"""The best temporally repeated flow, as a minimum-cost circulation on the core.

Problem: maximise `horizon * rate - sum(cost * flow)` (Ford and Fulkerson 1958). The return arc costs
`-horizon`, so this is the cheapest circulation. Each result has passed its certificate.

A first solve runs the network simplex. A solve near an earlier one mends only the arcs that changed,
with a few local searches.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoflowloc.solver.graph import UNLIMITED, opposite
from geoflowloc.support.arrays import Ints

from .core import RETURN, SINK, SOURCE, Core
from .relaxation import cheapest_flow
from .residual import new_residual, new_search, rebalance
from .simplex import certify, imbalance

MOST_NODES_TO_MEND = 120
"""With more nodes out of balance than this, starting afresh is quicker."""


@dataclass(frozen=True)
class Circulation:
    """An optimal flow on the arcs of a core. A link carries flow in one direction only."""

    core: Core
    capacity: Ints
    cost: Ints
    flow: Ints
    potential: Ints

    @property
    def rate(self) -> int:
        return int(self.flow[RETURN])

    @cached_property
    def reduced_cost(self) -> Ints:
        return self.cost + self.potential[self.core.tail] - self.potential[self.core.head]

    @property
    def net_flow(self) -> Ints:
        return self.flow - opposite(self.flow)


def circulate(core: Core, capacity: Ints, cost: Ints, horizon: int, near: Circulation | None = None) -> Circulation:
    """Solve for a capacity and a cost per core arc, starting from `near` where that is quicker."""
    cost = np.append(cost[:RETURN], (-horizon, horizon))
    found = None if near is None else _mend(near, capacity, cost)
    net_flow, potential = found or _solve_afresh(core, capacity, cost)
    result = Circulation(core, capacity, cost, np.maximum(net_flow, 0), potential)
    certify(np.zeros_like(potential), core.tail, core.head, capacity, result.reduced_cost, result.flow)
    return result


def _solve_afresh(core: Core, capacity: Ints, cost: Ints) -> tuple[Ints, Ints]:
    # LEMON takes no negative cost. So send a surplus, and let it bypass the roads at the horizon's cost.
    surplus = int(capacity[core.tail == SOURCE].sum()) + 1
    supply = np.zeros(core.nodes, dtype=np.int64)
    supply[SOURCE], supply[SINK] = surplus, -surplus
    bypassed = np.append(capacity[:RETURN], (0, UNLIMITED))
    flow, potential = cheapest_flow(core, supply, bypassed, np.abs(cost))
    flow[RETURN:] = surplus - flow[-1], flow[-1] - surplus
    return flow, potential


def _mend(near: Circulation, capacity: Ints, cost: Ints) -> tuple[Ints, Ints] | None:
    core = near.core
    reduced = cost + near.potential[core.tail] - near.potential[core.head]
    flow = np.where(reduced < 0, capacity, np.where(reduced > 0, 0, np.minimum(near.flow, capacity)))
    surplus = -imbalance(core.nodes, core.tail, core.head, flow)
    if np.count_nonzero(surplus) > MOST_NODES_TO_MEND * (1 if core.group is None else 4):
        return None
    if not surplus.any():
        return flow - opposite(flow), near.potential
    net = new_residual(core.adjacency, capacity, cost, flow - opposite(flow), near.potential)
    rebalance(net, new_search(core.adjacency), surplus, np.flatnonzero(surplus))
    return net.flow, net.potential
