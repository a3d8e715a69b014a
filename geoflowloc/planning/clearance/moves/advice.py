"""Tell a district to leave by one exit."""

from collections.abc import Iterator
from itertools import cycle, islice, product

import numpy as np
import pandas as pd

from geoflowloc.planning.clearance.driving.drive import Drive
from geoflowloc.planning.clearance.orders import Advice, Change, Orders
from geoflowloc.planning.flows.street.clearance_engine import StreetClearanceEngine
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.planning.streets.districts import districts_of
from geoflowloc.planning.streets.exits import exit_numbers, exits_of
from geoflowloc.solver.clearance.schedule import Schedule
from geoflowloc.support.arrays import Floats, Ints, time_of_share

from .hold_ups import HoldUps

MIN_EXIT_SHARE = 0.005
"""An exit is advised only if the flow model sends at least this share of the vehicles there, or the drivers do."""
AT_ONCE = (3, 1)
"""So many districts are moved in one change. One alone is often too few to be told from noise."""
MAX_PROPOSALS = 12
DETOUR_WEIGHT = 3
"""A second of detour weighs as much as so many by which a district is later than an exit."""


class Advisor:
    def __init__(self, engine: StreetClearanceEngine) -> None:
        self.engine, self.streets, roads = engine, engine.streets, engine.streets.roads
        vehicles = engine.counted_demand * (engine.moving > 0)
        origins = np.flatnonzero(vehicles)
        given = engine.model.problem.orders
        self.zones = [(each, np.intersect1d(each.junctions, origins)) for each in (given.zones if given else ())]
        """The user's own, with their origins. Each that has any is a district."""
        self.districts = [own for _, own in self.zones if len(own)]
        if len(others := np.setdiff1d(origins, np.concatenate([origins[:0], *self.districts]))):
            self.districts += districts_of(self.streets, others, vehicles[others])
        self.vehicles = np.array([vehicles[each].sum() for each in self.districts])
        self.exits = exits_of(self.streets)
        self.exit_of = exit_numbers(self.exits, roads.junctions)
        self.district_of = np.full(roads.junctions, -1)
        for number, each in enumerate(self.districts):
            self.district_of[each] = number
        self._advisable = np.zeros(len(self.exits), dtype=bool)
        self._scheduled: dict[int, list[Advice]] = {}
        self._free_flow: dict[int, Floats] = {}

    def advice(self, district: int, exit: int) -> Advice:
        return Advice(tuple(self.districts[district].tolist()), self.exits[exit].sinks)

    def loads(self, origin: Ints, sink: Ints) -> Floats:
        """[district, exit]: how many of some vehicles went from each to each."""
        district, exit = self.district_of[origin], self.exit_of[sink]
        found = np.zeros((len(self.districts), len(self.exits)))
        np.add.at(found, (district[(district >= 0) & (exit >= 0)], exit[(district >= 0) & (exit >= 0)]), 1)
        return found

    def on_lanes(self, capacity: Ints) -> list[Advice]:
        """Every district's exit in a quick schedule of the flow model, for a capacity of each of its links."""
        engine, key = self.engine, hash(capacity.tobytes())
        if key not in self._scheduled:
            is_as_built = engine.comparable and np.array_equal(capacity, engine.net.built)
            schedule = engine.as_built if is_as_built else engine.solver.solve(capacity, engine.near, rounds=1)
            self._scheduled[key] = self.as_scheduled(schedule) if schedule else []
        return self._scheduled[key]

    def as_scheduled(self, schedule: Schedule) -> list[Advice]:
        """An exit for each district, such that the exits get about what the flow model sends to them."""
        loads = self.loads(self.engine.net.junction[schedule.origin], self.engine.ends_of(schedule)[0])
        self._advisable |= loads.sum(axis=0) >= MIN_EXIT_SHARE * loads.sum()
        room, told = loads.sum(axis=0), dict[int, int]()
        share = loads / np.maximum(loads.sum(axis=1, keepdims=True), 1)
        for district, exit in zip(
            *np.unravel_index(np.argsort(-share, axis=None, kind="stable"), share.shape), strict=True
        ):
            if district not in told and share[district, exit] > 0 and room[exit] >= self.vehicles[district] / 2:
                told[int(district)] = int(exit)
                room[exit] -= self.vehicles[district]
        return [self.advice(district, exit) for district, exit in told.items()]

    def changes(self, orders: Orders, hold_ups: HoldUps) -> Iterator[Change]:
        """Move districts to other exits, in turn by the two signs that this may help."""
        drive = hold_ups.drive
        loads = self.loads(drive.origin, drive.sink)
        self._advisable |= loads.sum(axis=0) >= MIN_EXIT_SHARE * loads.sum()
        if np.count_nonzero(self._advisable) < 2:
            return
        exits = np.flatnonzero(self._advisable)
        share = loads[:, exits] / np.maximum(loads[:, exits].sum(axis=1, keepdims=True), 1)
        signs = self._lateness(drive, exits, share), self._queues_avoided(orders, hold_ups, exits, share)
        picks = [self._picks(each, exits, set(orders.of(Advice))) for each in signs]
        for count, each in islice(cycle(product(AT_ONCE, picks)), MAX_PROPOSALS):
            if advice := tuple(islice(each, count)):
                yield Change(advice)

    def _picks(self, promise: Floats, exits: Ints, given: set[Advice]) -> Iterator[Advice]:
        """The best of `promise`, which is [district, exit]. An exit promises less each time that it is picked."""
        promise = np.nan_to_num(promise, nan=0, neginf=0)
        while promise.max() > 0:
            district, column = divmod(int(promise.argmax()), len(exits))
            promise[district, column] = 0
            if (advice := self.advice(district, int(exits[column]))) not in given:
                promise[district] = 0
                promise[:, column] *= 0.6
                yield advice

    def _lateness(self, drive: Drive, exits: Ints, share: Floats) -> Floats:
        """How much later each district is than each exit's vehicles, less the detour."""
        arrival = pd.Series(np.minimum(drive.outcome.arrival, drive.times.max(initial=0)))
        of_districts = arrival.groupby(self.district_of[drive.origin]).quantile(0.8).reindex(range(len(share)))
        of_exits = arrival.groupby(self.exit_of[drive.sink]).quantile(0.9).reindex(exits, fill_value=0)
        free_flow = np.where(self.streets.built, self.streets.roads.time / TICKS_PER_SECOND + 0.01, np.inf)
        for exit in set(exits.tolist()) - self._free_flow.keys():
            self._free_flow[exit] = self._price(exit, free_flow)
        detour = _over_usual(np.column_stack([self._free_flow[exit] for exit in exits]), share)
        return np.asarray(of_districts.to_numpy()[:, None] - of_exits.to_numpy() - DETOUR_WEIGHT * detour.clip(0))

    def _queues_avoided(self, orders: Orders, hold_ups: HoldUps, exits: Ints, share: Floats) -> Floats:
        """What each district would save by each exit, if its drivers paid for the queues that they join."""
        weight = hold_ups.tolled_times(orders)
        return -_over_usual(np.column_stack([self._price(exit, weight) for exit in exits]), share)

    def _price(self, exit: int, weight: Floats) -> Floats:
        """The mean cost of the cheapest way from each district to an exit."""
        streets, roads, terminals = self.streets, self.streets.roads, self.streets.terminals
        distance = streets.ways_out(weight, sinks=np.array(self.exits[exit].sinks)).distance
        from_junction = np.full(roads.junctions, np.inf)
        np.minimum.at(from_junction, roads.tail[terminals.starts], distance[terminals.starts])
        from_junction[roads.sinks] = 0
        return np.array([from_junction[each].mean() for each in self.districts])


def earliest_first(advice: list[Advice], drive: Drive) -> list[Advice]:
    """By when 90% of each district's vehicles were safe."""

    def t90(each: Advice) -> float:
        return time_of_share(drive.outcome.arrival[np.isin(drive.origin, each.origins)], 0.9)

    return sorted(advice, key=t90)


def _over_usual(price: Floats, share: Floats) -> Floats:
    """[district, exit]: a price, less the mean of those that the district's vehicles pay now."""
    return np.asarray(price - (share * np.where(np.isfinite(price), price, 0)).sum(axis=1, keepdims=True))
