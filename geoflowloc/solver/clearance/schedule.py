"""A feasible schedule that gets every vehicle from its origin to safety, in little time.

With lanes reversed once for the whole evacuation, the least such time is NP-hard to find (Rebennack and
others 2010). This heuristic repeats three steps and keeps its best schedule:

1. Balance the routes on the static model (`balance`).
2. Drive the vehicles down those routes through point queues (`queues`).
3. Move the slack of each arc towards the time that those routes really lose on it (`slack`).

The routes are acyclic, so each road is used in one direction only. `bound` says how far from
the optimum the schedule can be.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoflowloc.solver.flow.core import SOURCE
from geoflowloc.solver.graph import UNLIMITED, Graph
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.progress import Progress, report

from .balance import Balance, Shelter, Transshipment
from .queues import Loads, Passage, drive, trace
from .slack import quickest_ways_out, slack_of

STAGE = "Scheduling the clearance"

FEWEST_PACKETS = 20_000
"""A small demand is split into parts of vehicles, so that rounding cannot stretch its schedule."""
ROUNDS = 7
CLOSE_ENOUGH = 0.005
"""A schedule within this share of its static model's time leaves nothing to learn."""
DAMPING = 0.5
MOST_SLACK = 0.9


@dataclass(frozen=True)
class Schedule:
    """When each packet arrives. Packets are numbered by their first arc, then by their release."""

    problem: "ClearanceProblem"
    capacity: Ints
    slack: Floats
    balance: Balance
    arcs: Ints
    """The core arc of each row of `loads`."""
    loads: Loads
    origin: Ints
    release: Floats
    passage: Passage

    @property
    def horizon(self) -> float:
        return float(self.passage.arrival.max())

    @property
    def score(self) -> float:
        return -self.horizon

    def on_roads(self, on_core: Ints) -> Ints:
        return self.problem.net.core.spread(on_core)[: len(self.capacity)]

    @cached_property
    def packets(self) -> Ints:
        """On each road arc."""
        flow = np.zeros(len(self.slack), dtype=np.int64)
        flow[self.arcs] = self.loads.packets
        return self.on_roads(flow)

    @cached_property
    def on_arcs(self) -> Ints:
        """The rate that each road arc needs for its packets to be in time, rounded up."""
        window = np.maximum(self.balance.time - self.on_roads(self.slack.astype(np.int64)), 1)
        rate: Ints = np.ceil(self.packets * self.problem.packet_volume / window).astype(np.int64)
        return np.minimum(rate, self.capacity)

    @cached_property
    def price(self) -> Floats:
        """The time that a unit of capacity saves on each arc of the narrowest cut, to first order."""
        net = self.problem.net
        rate, in_cut = net.on_core(self.capacity, UNLIMITED), np.zeros(len(self.slack), dtype=np.int64)
        in_cut[self.balance.cut] = 1
        binding = (self.on_roads(in_cut) > 0) & (self.capacity == self.on_roads(rate)) & (self.packets > 0)
        ties = self.on_roads(net.core.total(np.append(binding, np.zeros_like(net.amounts))))
        share = binding / np.maximum(ties, 1)
        return np.asarray(share * self.horizon / max(float(share @ self.capacity), 1))

    def trace(self, packets: Mask) -> Floats:
        """The steps of some packets: rows of a packet, a row of `loads`, and the time it began to enter."""
        return trace(self.loads, self.release, self.passage, packets)


class ClearanceProblem:
    """Vehicles at junctions, to be scheduled for many capacities. Shelters count whole vehicles."""

    fewest_packets, rounds = FEWEST_PACKETS, ROUNDS

    def __init__(
        self,
        graph: Graph,
        vehicles: Ints,
        shelters: list[Shelter],
        *,
        vehicle_volume: int,
        mobilisation: int,
        progress: Progress | None = None,
    ) -> None:
        self.graph, self.mobilisation, self.progress = graph, mobilisation, progress
        self.split = -(-self.fewest_packets // int(vehicles.sum()))
        self.packet_volume = vehicle_volume / self.split
        self.packets = vehicles * self.split
        self.shelters = [Shelter(shelter.junctions, shelter.room * self.split) for shelter in shelters]
        self.net = Transshipment(graph, self.packets, self.shelters)

    def solve(self, capacity: Ints, near: Schedule | None = None) -> Schedule | None:
        """The best schedule found, or None if some vehicle has no way out."""
        headway, best = self.headway(capacity), None
        usable, released = np.isfinite(headway), self.released(capacity)
        least, ways_out = slack_of(self.net, usable), quickest_ways_out(self.net, usable)
        slack = least if near is None else near.slack
        for done in range(self.rounds):
            report(self.progress, STAGE, done / self.rounds)
            balance = self._balance(headway, slack, released)
            if not np.isfinite(balance.time):
                return None
            schedule = self._drive(capacity, headway, slack, balance)
            best = schedule if best is None or schedule.horizon < best.horizon else best
            if best.horizon <= balance.time * (1 + CLOSE_ENOUGH):
                break
            share = DAMPING if done or near else 1
            slack = slack + share * (slack_of(self.net, usable, schedule.loads) - slack)
            # A stray long route must not close an origin's only street, and so set the time for all.
            slack[ways_out] = np.minimum(slack, np.maximum(least, MOST_SLACK * balance.time))[ways_out]
        return best

    def estimate(self, capacity: Ints, near: Schedule) -> float:
        """The score by the static model alone, with the slack that `near` has learnt."""
        return -self.net.balance(self.headway(capacity), near.slack, self.released(capacity)).time

    def rerun(self, capacity: Ints, schedule: Schedule) -> Schedule | None:
        """The same routes on other capacities, or None if one of them is closed."""
        loads = schedule.loads._replace(headway=self.headway(capacity)[schedule.arcs])
        if np.isinf(loads.headway).any():
            return None
        same = np.array_equal(loads.headway, schedule.loads.headway)
        passage = schedule.passage if same else drive(loads, schedule.release)
        return replace(schedule, capacity=capacity, loads=loads, passage=passage)

    def sheltered(self, capacity: Ints) -> int:
        """The most vehicles that can reach a sink with room for them, given time."""
        limits = np.where(np.isfinite(self.headway(capacity)), self.net.room, 0)
        flow, _ = self.net.route(limits, self.net.time, partly=True)
        return int(flow[self.net.core.tail == SOURCE].sum()) // self.split

    def headway(self, capacity: Ints) -> Floats:
        rate = self.net.on_core(capacity, UNLIMITED)
        with np.errstate(divide="ignore"):
            return np.where(rate == UNLIMITED, 0.0, self.packet_volume / rate)

    def released(self, capacity: Ints) -> float:
        """When the last vehicle to set off can be safe. Routes need not be balanced for an earlier time."""
        if not self.mobilisation:
            return 0.0
        distance = self.graph.paths(self.graph.sinks, capacity > 0, towards=True).distance
        return float(self.mobilisation + distance[self.net.origins].max())

    def _balance(self, headway: Floats, slack: Floats, earliest: float) -> Balance:
        return self.net.balance(headway, slack, earliest)

    def _routes(self, headway: Floats, slack: Floats, balance: Balance) -> tuple[Ints, Ints]:
        """The packets on each core arc, and a number for each node that rises along the routes."""
        return self.net.route(balance.limits, self.net.time)

    def _drive(
        self, capacity: Ints, headway: Floats, slack: Floats, balance: Balance, counted_on: Floats | None = None
    ) -> Schedule:
        """The routes may have been balanced for other headways, which were `counted_on`."""
        net, core = self.net, self.net.core
        flow, rank = self._routes(headway if counted_on is None else counted_on, slack, balance)
        arcs = np.flatnonzero(flow)
        tail = core.tail[arcs]
        arcs = arcs[np.lexsort((tail, rank[tail], tail != SOURCE))]
        tail, head, time = core.tail[arcs], core.head[arcs], net.time[arcs].astype(float)
        loads = Loads(tail, head, flow[arcs], headway[arcs], time)
        first = arcs[tail == SOURCE]
        origin = np.repeat(net.graph.head[core.members[core.first[first]]], flow[first])
        release = self._release(flow[first])
        return Schedule(self, capacity, slack, balance, arcs, loads, origin, release, drive(loads, release))

    def _release(self, counts: Ints) -> Floats:
        """Each origin's packets set off evenly. Origins are staggered, or all their last would leave at once."""
        phase = 1 - np.arange(len(counts)) * 0.618033988749895 % 1
        place = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - phase, counts)
        return np.asarray(place / np.repeat(counts, counts) * self.mobilisation)
