"""One minimum-cost flow with its duals, by LEMON's network simplex, and the check of such a flow."""

import numpy as np
import pylmcf

from geoflowloc.support.arrays import Ints
from geoflowloc.support.errors import CertificateError


def min_cost_flow(supply: Ints, tail: Ints, head: Ints, capacity: Ints, cost: Ints) -> tuple[Ints, Ints]:
    """A certified flow and node potentials. Costs are at least zero, and the supplies must be feasible."""
    arcs = np.flatnonzero(capacity > 0)
    arcs = arcs[np.argsort(tail[arcs] * len(supply) + head[arcs], kind="stable")]
    lemon = pylmcf.Graph(len(supply), tail[arcs], head[arcs])
    lemon.set_node_supply(supply)
    lemon.set_edge_capacities(capacity[arcs])
    lemon.set_edge_costs(cost[arcs])
    lemon.solve()
    flow = np.zeros(len(tail), dtype=np.int64)
    flow[arcs] = lemon.result()
    potential = lemon.potentials()
    certify(supply, tail, head, capacity, cost + potential[tail] - potential[head], flow)
    return flow, potential


def imbalance(nodes: int, tail: Ints, head: Ints, flow: Ints) -> Ints:
    """What each node sends, less what it receives."""
    used = np.flatnonzero(flow)
    sent = np.zeros(nodes, dtype=np.int64)
    np.add.at(sent, tail[used], flow[used])
    np.subtract.at(sent, head[used], flow[used])
    return sent


def certify(supply: Ints, tail: Ints, head: Ints, capacity: Ints, reduced_cost: Ints, flow: Ints) -> None:
    """Prove a flow optimal: it is feasible, and complementary to the reduced costs."""
    if np.any((flow < 0) | (flow > capacity)):
        raise CertificateError("A flow lies outside its capacity.")
    if np.any(imbalance(len(supply), tail, head, flow) != supply):
        raise CertificateError("A flow is not conserved.")
    if np.any(((reduced_cost > 0) & (flow > 0)) | ((reduced_cost < 0) & (flow < capacity))):
        raise CertificateError("A flow is not optimal: its duals show a cheaper one.")
