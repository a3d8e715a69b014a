"""The static model of a clearance: in time T an arc carries `capacity * (T - slack)` packets.

Its slack is the time that an arc loses: before traffic reaches it, and while its last vehicle drives on
to safety. The least T at which all packets get out is found by parametric maximum flow: each cut that
is too narrow says how long T must at least be. The cheapest such flow gives acyclic routes.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from geoflowloc.solver.flow.core import RETURN, SINK, SOURCE, build_core
from geoflowloc.solver.flow.min_cut import min_cut
from geoflowloc.solver.flow.relaxation import cheapest_flow
from geoflowloc.solver.flow.simplex import certify
from geoflowloc.solver.graph import Graph, by_arc
from geoflowloc.support.arrays import Floats, Ints

from .parametric import least_time


class Shelter(NamedTuple):
    """Sink junctions that together take a limited number of vehicles."""

    junctions: Ints
    room: int


@dataclass(frozen=True)
class Balance:
    time: float
    """Infinite if the packets cannot all get out."""
    limits: Ints
    cut: Ints
    """The core arcs that set the time."""


class Transshipment:
    """The roads, with an arc from one new source to each origin, and arcs through each shelter to a new sink."""

    def __init__(self, roads: Graph, packets: Ints, shelters: list[Shelter]) -> None:
        self.origins = np.flatnonzero(packets)
        self.total = int(packets.sum())
        source, sink = roads.junctions, roads.junctions + 1
        self.shelter_nodes = sink + 1 + np.arange(len(shelters))
        doors = np.concatenate([np.zeros(0, dtype=np.int64), *(shelter.junctions for shelter in shelters)])
        sizes = [len(shelter.junctions) for shelter in shelters]
        tail = np.concatenate((np.full(len(self.origins), source), doors, self.shelter_nodes))
        head = np.concatenate((self.origins, np.repeat(self.shelter_nodes, sizes), np.full(len(shelters), sink)))
        room = np.array([min(shelter.room, self.total) for shelter in shelters], dtype=np.int64)
        amounts = np.concatenate((packets[self.origins], np.full(len(doors), self.total), room))
        self.amounts = by_arc(amounts, np.zeros_like(amounts))
        """The packets that each new arc may carry."""
        self.graph = Graph(
            sink + 1 + len(shelters),
            np.append(roads.tail, by_arc(tail, head)),
            np.append(roads.time, np.zeros(2 * len(tail), dtype=np.int64)),
            np.array([source]),
            np.append(np.setdiff1d(roads.sinks, doors), sink),
            None if roads.group is None else np.append(roads.group, roads.group.max() + 1 + np.arange(2 + len(room))),
        )
        self.road_arcs = len(roads.tail)
        self.core = build_core(self.graph)
        self.time = self.core.total(self.graph.time)
        self.room = np.minimum(self.on_core(np.full(self.road_arcs, self.total), self.amounts), self.total)
        self.room[RETURN] = 0
        self.cuts = [np.flatnonzero(self.core.tail == SOURCE)]

    def on_core(self, on_roads: Ints, on_new_arcs: Ints | int) -> Ints:
        """The least value along each core arc."""
        return self.core.capacity(np.append(on_roads, np.broadcast_to(on_new_arcs, self.amounts.shape)))

    def limits(self, headway: Floats, slack: Floats, time: float, arcs: Ints | slice = slice(None)) -> Ints:
        """The packets that core arcs can carry by a time. `headway` is the ticks that one takes to enter."""
        window, gap = np.maximum(time - slack[arcs], 0), headway[arcs]
        carried = np.divide(window, gap, out=np.full(len(gap), np.inf), where=gap > 0)
        return np.asarray(np.minimum(carried, self.room[arcs]), dtype=np.int64)

    def balance(self, headway: Floats, slack: Floats, earliest: float = 0.0) -> Balance:
        """The least time from `earliest` on, to a part in ten thousand."""

        def too_narrow(time: float) -> Ints | None:
            if (cut := self.cut(self.limits(headway, slack, time))) is not None:
                self.cuts = [self.cuts[0], *self.cuts[1:][-30:], cut]
            return cut

        time_of = partial(self._time_of, headway=headway, slack=slack)
        times = [time_of(cut) for cut in self.cuts]
        start, cut = max(*times, earliest), self.cuts[int(np.argmax(times))]
        time, cut = least_time(start, cut, too_narrow, time_of, precision=1e-4, until=1e19)
        return Balance(time, self.limits(headway, slack, min(time, 1e18)), cut)

    def _time_of(self, cut: Ints, headway: Floats, slack: Floats) -> float:
        def passes(time: float) -> bool:
            return bool(self.limits(headway, slack, time, cut).sum() >= self.total)

        low, high = 0.0, 1e18
        if not passes(high):
            return np.inf
        while high - low > 1e-6 * high + 0.5:
            middle = (max(low, 0.25) * high) ** 0.5
            low, high = (low, middle) if passes(middle) else (middle, high)
        return high

    def cut(self, limits: Ints) -> Ints | None:
        """A cut that lets fewer than all packets through, if there is one."""
        core = self.core
        behind = min_cut(core.adjacency, limits, np.zeros_like(limits))
        cut = np.flatnonzero(behind[core.tail] & ~behind[core.head])
        return None if limits[cut].sum() == self.total else cut

    def route(self, limits: Ints, cost: Ints, *, partly: bool = False) -> tuple[Ints, Ints]:
        """The cheapest flow of all packets or, `partly`, of as many as fit; and potentials that rise along it."""
        supply = np.zeros(self.core.nodes, dtype=np.int64)
        supply[SOURCE], supply[SINK] = self.total, -self.total
        # With no free arc, no cycle carries flow. A cycle of turns has roads too, so turns may stay free.
        limits, cost = limits.copy(), cost + (self.core.group is None)
        limits[-1], cost[-1] = self.total * partly, cost.sum()
        flow, potential = cheapest_flow(self.core, supply, limits, cost)
        flow = np.maximum(flow, 0)
        certify(
            supply,
            self.core.tail,
            self.core.head,
            limits,
            cost + potential[self.core.tail] - potential[self.core.head],
            flow,
        )
        flow[-1] = 0
        return flow, potential
