"""A feasible schedule that gets every vehicle from its origin to safety, in little time.

With lanes reversed once for the whole evacuation, the least such time is NP-hard to find (Rebennack and
others 2010). This heuristic repeats three steps and keeps its best schedule:

1. Balance the routes on the static model (`transshipment`, `parametric`).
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
from geoflowloc.solver.turns.limits import FREE
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.progress import Progress, report

from .departures import Departures
from .hazard import Deadlines
from .parametric import Balance, ParametricCut
from .queues import SWEEPS, Clock, Loads, Passage, drive, trace
from .slack import quickest_ways_out, slack_of
from .transshipment import Shelter, Transshipment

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
    group: Ints

    @cached_property
    def passage(self) -> Passage:
        return drive(self.loads, self.release, self.problem.clock(self.arcs))

    @cached_property
    def counted(self) -> Mask:
        return np.asarray(self.problem.departures.counted[self.group])

    @cached_property
    def saved(self) -> Mask:
        """The counted packets that are not caught."""
        return np.asarray(self.counted & (self.passage.caught < 0))

    @cached_property
    def caught(self) -> int:
        return int(np.count_nonzero(self.counted) - np.count_nonzero(self.saved))

    @property
    def cost(self) -> tuple[int, float]:
        return self.caught, self.horizon

    @cached_property
    def horizon(self) -> float:
        return float(self.passage.arrival[self.saved].max(initial=0))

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
        return trace(self.loads, self.release, self.problem.clock(self.arcs), self.passage, packets)

    def spare(self) -> Floats:
        """For each packet, if nobody is stopped: the ticks by which the hazard could come sooner."""
        if (self.passage.caught < 0).all():
            return self.passage.spare
        return drive(self.loads, self.release, self.problem.clock(self.arcs)._replace(removes=False)).spare

    def delayed(self, delays: Floats) -> "Schedule":
        """The same routes, with each group setting off so many ticks later."""
        release = self.release + delays[self.group]
        order = np.lexsort((release, np.cumsum(np.diff(self.origin, prepend=-1) != 0)))
        return replace(self, release=release[order], group=self.group[order])


class ClearanceProblem:
    """Vehicles at junctions, to be scheduled for many capacities. Shelters count whole vehicles."""

    fewest_packets, rounds, sweeps = FEWEST_PACKETS, ROUNDS, SWEEPS

    def __init__(
        self,
        graph: Graph,
        departures: Departures,
        shelters: list[Shelter],
        *,
        vehicle_volume: int,
        deadline: Floats | None = None,
        background: tuple[float, float] = (0.0, 0.0),
        progress: Progress | None = None,
    ) -> None:
        """Each arc must be left by its `deadline`. `background` is a tick, and the share that is taken until then."""
        self.graph, self.departures, self.background, self.progress = graph, departures, background, progress
        vehicles = departures.vehicles.sum(axis=0)
        self.split = -(-self.fewest_packets // int(vehicles.sum()))
        self.packet_volume = vehicle_volume / self.split
        self.packets = vehicles * self.split
        self.shelters = [Shelter(shelter.junctions, shelter.room * self.split) for shelter in shelters]
        self.net = Transshipment(graph, self.packets, self.shelters)
        self.parametric = ParametricCut(self.net)
        self.deadlines = None if deadline is None else Deadlines(self.net, deadline, departures.first)

    def clock(self, arcs: Ints) -> Clock:
        until, share = self.background
        return Clock(
            self.deadlines.latest[arcs] if self.deadlines else np.zeros(0),
            True,
            float(until),
            1 / (1 - share),
            self.sweeps,
        )

    def doomed(self, capacity: Ints) -> int:
        """So many packets are caught under any schedule."""
        if not self.deadlines:
            return 0
        # A slightly shorter headway keeps the rounding of floating point from costing an arc its last packet.
        return self.net.total - self.deadlines.saved(self.deadlines.rooms(self.headway(capacity) * (1 - 1e-9)))

    def solve(self, capacity: Ints, near: Schedule | None = None, *, rounds: int | None = None) -> Schedule | None:
        """The best schedule found, or None if some vehicle has no way out."""
        headway, best = self.headway(capacity), None
        usable, released = np.isfinite(headway), self.released(capacity)
        least, ways_out = slack_of(self.net, usable), quickest_ways_out(self.net, usable)
        slack, rooms = least if near is None else near.slack, None
        rounds = rounds or self.rounds
        for done in range(rounds):
            report(self.progress, STAGE, done / rounds)
            balance = self.parametric.solve(headway, slack, earliest=released)
            if not np.isfinite(balance.time):
                return None
            schedule = self._drive(capacity, headway, slack, balance, rooms)
            best = schedule if best is None or schedule.cost < best.cost else best
            if done == rounds - 1 or (best.horizon <= balance.time * (1 + CLOSE_ENOUGH) and not best.caught):
                break
            rooms = self._rooms_after(schedule, headway, rooms)
            share = DAMPING if done or near else 1
            slack = slack + share * (slack_of(self.net, usable, schedule.loads) - slack)
            # A stray long route must not close an origin's only street, and so set the time for all.
            slack[ways_out] = np.minimum(slack, np.maximum(least, MOST_SLACK * balance.time))[ways_out]
        return best

    def estimate(self, capacity: Ints, near: Schedule) -> float:
        """The score by the static model alone, with the slack that `near` has learnt."""
        return -self.parametric.solve(self.headway(capacity), near.slack, earliest=self.released(capacity)).time

    def rerun(self, capacity: Ints, schedule: Schedule) -> Schedule | None:
        """The same routes on other capacities, or None if one of them is closed."""
        loads = schedule.loads._replace(headway=self.headway(capacity)[schedule.arcs])
        if np.isinf(loads.headway).any():
            return None
        found = replace(schedule, capacity=capacity, loads=loads)
        if "passage" in vars(schedule) and np.array_equal(loads.headway, schedule.loads.headway):
            vars(found)["passage"] = schedule.passage
        return found

    def sheltered(self, capacity: Ints) -> int:
        """The most vehicles that can reach a sink with room for them, given time."""
        limits = np.where(np.isfinite(self.headway(capacity)), self.net.room, 0)
        flow, _ = self.net.route(limits, self.net.time, partly=True)
        return int(flow[self.net.core.tail == SOURCE].sum()) // self.split

    def headway(self, capacity: Ints) -> Floats:
        rate = self.net.on_core(capacity, UNLIMITED)
        with np.errstate(divide="ignore"):
            return np.where(rate >= FREE, 0.0, self.packet_volume / rate)

    def released(self, capacity: Ints) -> float:
        """When the last vehicle to set off can be safe. Routes need not be balanced for an earlier time."""
        if not self.departures.window:
            return 0.0
        distance = self.graph.paths(self.graph.sinks, capacity > 0, towards=True).distance
        return float(self.departures.window + distance[self.net.origins].max())

    def _rooms_after(self, schedule: Schedule, headway: Floats, rooms: Ints | None) -> Ints | None:
        """An arc for which packets came too late is given fewer."""
        if not self.deadlines:
            return None
        rooms = self.deadlines.rooms(headway) if rooms is None else rooms.copy()
        late = np.bincount(schedule.passage.caught + 1, minlength=len(schedule.arcs) + 1)[1:]
        arcs = schedule.arcs[late > 0]
        rooms[arcs] = np.minimum(rooms[arcs], (schedule.loads.packets - late)[late > 0])
        return rooms

    def _limits(self, headway: Floats, slack: Floats, balance: Balance) -> Ints:
        return self.net.limits(headway, slack, balance.time)

    def _routes(self, limits: Ints) -> tuple[Ints, Ints]:
        """The packets on each core arc, and a number for each node that rises along the routes."""
        return self.net.route(limits, self.net.time)

    def _drive(self, capacity: Ints, headway: Floats, slack: Floats, balance: Balance, rooms: Ints | None) -> Schedule:
        net, core, limits = self.net, self.net.core, self._limits(headway, slack, balance)
        if self.deadlines:
            rooms = self.deadlines.rooms(headway) if rooms is None else rooms
            limits = self.deadlines.limits(limits, rooms, headway, slack, balance.time)
        flow, rank = self._routes(limits)
        arcs = np.flatnonzero(flow)
        tail = core.tail[arcs]
        arcs = arcs[np.lexsort((tail, rank[tail], tail != SOURCE))]
        tail, head, time = core.tail[arcs], core.head[arcs], net.time[arcs].astype(float)
        loads = Loads(tail, head, flow[arcs], headway[arcs], time)
        first = arcs[tail == SOURCE]
        origins = net.graph.head[core.members[core.first[first]]]
        release, group = self.departures.release(origins, self.split)
        return Schedule(self, capacity, slack, balance, arcs, loads, np.repeat(origins, flow[first]), release, group)
