"""The same flow on other solvers. Each peer gives the best volume for some capacities of the road arcs."""

import networkx as nx
import numpy as np
import pylmcf
from ortools.graph.python import min_cost_flow

from geoflowloc.solver.graph import Graph
from geoflowloc.support.arrays import Ints


class Peer:
    """The whole graph with its terminals merged. A surplus may bypass the roads at the cost of the horizon."""

    def __init__(self, graph: Graph, capacity: Ints, horizon: int) -> None:
        node = np.arange(graph.junctions) + 2
        node[graph.sources], node[graph.sinks] = 0, 1
        tail, head = node[graph.tail], node[graph.head]
        arcs = np.flatnonzero((tail != head) & (head != 0) & (tail != 1) & (capacity > 0))
        self.arcs = arcs[np.lexsort((head[arcs], tail[arcs]))]
        self.surplus, self.horizon = int(capacity[self.arcs][tail[self.arcs] == 0].sum()), horizon
        # LEMON's binding wants the arcs in order, and the bypass comes first in it.
        self.tail, self.head = np.append(0, tail[self.arcs]), np.append(1, head[self.arcs])
        self.cost = np.append(horizon, graph.time[self.arcs])
        self.supply = np.zeros(graph.junctions + 2, dtype=np.int64)
        self.supply[:2] = self.surplus, -self.surplus

    def volume(self, capacity: Ints) -> int:
        return self.surplus * self.horizon - self.least_cost(np.append(self.surplus, capacity[self.arcs]))

    def least_cost(self, capacity: Ints) -> int:
        raise NotImplementedError


class Lemon(Peer):
    """One solver is kept, so each solve after the first restarts from the last basis."""

    solver = None

    def least_cost(self, capacity: Ints) -> int:
        if self.solver is None:
            self.solver = pylmcf.Graph(len(self.supply), self.tail, self.head)
            self.solver.set_node_supply(self.supply)
            self.solver.set_edge_costs(self.cost)
        self.solver.set_edge_capacities(capacity)
        self.solver.solve()
        return int(self.solver.result() @ self.cost)


class TunedLemon(Lemon):
    """With the quickest of pylmcf's repair strategies on these roads, and no falling back on a cold start."""

    def least_cost(self, capacity: Ints) -> int:
        if self.solver is not None:
            self.solver.set_warm_repair("dual_greedy")
            self.solver.set_warm_repair_budget(1e4)
        return super().least_cost(capacity)


class OrTools(Peer):
    def least_cost(self, capacity: Ints) -> int:
        solver = min_cost_flow.SimpleMinCostFlow()
        solver.add_arcs_with_capacity_and_unit_cost(self.tail, self.head, capacity, self.cost)
        solver.set_nodes_supplies(np.arange(2), self.supply[:2])
        solver.solve()
        return solver.optimal_cost()


class NetworkX(Peer):
    def least_cost(self, capacity: Ints) -> int:
        graph = nx.MultiDiGraph()
        graph.add_nodes_from([(0, {"demand": -self.surplus}), (1, {"demand": self.surplus})])
        arcs = np.column_stack((self.tail, self.head, capacity, self.cost)).tolist()
        graph.add_edges_from((u, v, {"capacity": room, "weight": cost}) for u, v, room, cost in arcs)
        return nx.network_simplex(graph)[0]
