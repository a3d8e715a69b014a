"""A clearance on the graph of turns: whole vehicles, on routes that are fit to be driven.

The routes differ from those of `schedule` in three ways. Where a few vehicles behind one narrow way out set the
time, the others do not dawdle until then. Residential streets bear a toll. Streams are paired so as not to cross.
"""

from collections.abc import Callable
from graphlib import CycleError, TopologicalSorter

import numpy as np

from geoflowloc.solver.flow.core import Core
from geoflowloc.solver.flow.residential import MOST_COST
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.errors import CertificateError

from .parametric import Balance
from .schedule import ClearanceProblem
from .slack import slack_of

PACE_SHARE = 0.9
"""The share of the vehicles that sets the pace for the roads that the rest do not need."""
TIME_STEPS = 6
SWEPT_VEHICLES = 200_000
"""The limit on a schedule's vehicles times its sweeps, and times its rounds. Where there are many, queues outlast
the drive, and it hardly matters who takes the longer routes. Under a hazard that decides who is caught."""


class StreetClearance(ClearanceProblem):
    fewest_packets, rounds = 1, 3
    toll: Ints
    """On each core arc, for choosing routes."""
    rearranged: Callable[[Core, Ints, Ints], Ints]

    def prepare(self, toll: Ints, rearranged: Callable[[Core, Ints, Ints], Ints]) -> "StreetClearance":
        self.toll = self.net.core.total(np.append(toll, np.zeros_like(self.net.amounts)))
        self.rearranged = rearranged
        if not self.deadlines:
            self.sweeps = int(np.clip(SWEPT_VEHICLES // self.net.total, 1, self.sweeps))
            self.rounds = int(np.clip(SWEPT_VEHICLES // self.net.total, 1, self.rounds))
        return self

    def arcs_in_use(self, capacity: Ints) -> Mask:
        """The arcs of the graph that one set of routes takes. If shelters are out of reach, for those who get out."""
        net, headway = self.net, self.headway(capacity)
        slack = slack_of(net, np.isfinite(headway))
        limits = net.limits(headway, slack, self.parametric.solve(headway, slack).time)
        flow, _ = net.route(limits, net.time + self.toll, partly=True)
        return np.asarray(net.core.spread(flow)[: len(capacity)] > 0)

    def time_for_all(self, capacity: Ints) -> float:
        """What the narrowest cut needs to pass everybody, at free flow and with nobody slow to set off."""
        headway = self.headway(capacity)
        return self.parametric.solve(headway, slack_of(self.net, np.isfinite(headway)), remember=False).time

    def _routes(self, limits: Ints) -> tuple[Ints, Ints]:
        net, core = self.net, self.net.core
        flow = self.rearranged(core, net.route(limits, net.time + self.toll)[0], limits)
        used, order = np.flatnonzero(flow), TopologicalSorter[int]()
        for tail, head in zip(core.tail[used].tolist(), core.head[used].tolist(), strict=True):
            order.add(head, tail)
        try:
            nodes = list(order.static_order())
        except CycleError:
            raise CertificateError("The routes of a clearance run in a circle.") from None
        rank = np.zeros(core.nodes, dtype=np.int64)
        rank[nodes] = np.arange(len(nodes))
        return flow, rank

    def _limits(self, headway: Floats, slack: Floats, balance: Balance) -> Ints:
        """What each arc may carry, if each part of the network has only the time that its own cut needs."""
        net, core, spare = self.net, self.net.core, 1 + MOST_COST * 0.8 * self.toll.any()
        most = self.parametric.solve(headway, slack, share=PACE_SHARE)
        soonest = min(max(most.time, self.departures.window), balance.time)
        times = np.geomspace(max(soonest, 1), max(balance.time, 1), TIME_STEPS) * spare
        table = np.array([net.limits(headway, slack, time) for time in times])
        step, flow, every = np.zeros(core.nodes, dtype=np.int64), most.flow.copy(), np.arange(len(slack))
        while True:
            limits = table[step[core.tail], every]
            behind, cut, packets = net.narrowest_cut(limits, flow)
            if packets >= net.total:
                return np.asarray(limits)
            growing = cut[limits[cut] < table[-1, cut]]
            step[behind] = np.maximum(step[behind], step[core.tail[growing]].min() + 1)
