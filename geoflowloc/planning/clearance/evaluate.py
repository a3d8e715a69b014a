"""What happens when some orders are given. This is the only score of a simulated clearance."""

from collections.abc import Iterable
from concurrent.futures import Future
from functools import cached_property, partial
from typing import Any

import numpy as np

from geoflowloc.planning.flows.street.clearance_engine import StreetClearanceEngine
from geoflowloc.planning.streets.thinning import Thinned, side_streets_to_keep
from geoflowloc.planning.streets.uncertainty import drawn_lanes, scattered
from geoflowloc.support.arrays import Ints, Mask
from geoflowloc.support.cores import Workers
from geoflowloc.support.progress import report
from geoflowloc.traffic.network import Drivers, Network
from geoflowloc.traffic.simulation import simulate

from .driving.drive import Conditions, Drive, Score
from .driving.fleet import Fleet, fleet_of
from .driving.roadway import Built, Roadway, Stage
from .orders import Advice, Orders
from .posts import Staffing

STAGE = "Simulating the traffic"
WHOLE_SAMPLE = 4000
"""A trial drives every vehicle of a study up to this size. Beyond it, the sample grows with the square root."""
MOST_TRACED = 20_000
"""Routes are kept turn by turn for at most so many vehicles, unless all routes are asked for."""

Run = tuple[Orders, Conditions]
_Key = tuple[frozenset[object], Conditions]


class Study:
    """A clearance that is ready to be driven under any orders."""

    def __init__(self, engine: StreetClearanceEngine, workers: Workers | None = None) -> None:
        self.workers = workers or Workers(engine.threads, engine.progress)
        self.engine, self.streets, self.scenario = engine, engine.streets, engine.model.problem.scenario
        at_home = np.where(engine.moving > 0, np.arange(len(engine.moving)), -1)
        self.roadway, self.staffing = Roadway(engine.streets, at_home), Staffing(engine.streets)
        self.fleet = fleet_of(engine)
        self.origin, self.departure, self.group, self.counted, _ = self.fleet
        settings = self.scenario.simulation
        self.headline = Conditions(settings.seed, settings.compliance, self.scenario.contraflow.setup, True)
        """The conditions of every time in the report."""
        self.sampled = self.headline._replace(whole=False)
        """The same, for figures that are only a difference between two drives."""
        self._side_streets = side_streets_to_keep(engine.streets)
        self._runs: dict[_Key, Future[Score] | Future[Drive]] = {}
        self._no_plan: Future[Drive] | None = None
        self._recorded: tuple[_Key, Future[Drive]] | None = None
        self.drives = 0
        """How many runs were started for their score."""

    @property
    def no_plan(self) -> Drive:
        """Under the headline's conditions."""
        return self.workers.wait([self.start_no_plan()], STAGE)[0]

    @cached_property
    def _thinned(self) -> tuple[Thinned, Roadway]:
        assert self._side_streets is not None
        thinned = Thinned(self.streets, self.engine.moving, self.no_plan.passed, self._side_streets)
        return thinned, Roadway(self.streets, thinned.sets_off_at)

    def _built(self, stages: list[Stage], conditions: Conditions) -> tuple[Roadway, Built]:
        if conditions.whole or self._side_streets is None:
            return self.roadway, self.roadway.built(stages, self.streets.whole_ports.kept)
        thinned, roadway = self._thinned
        return roadway, roadway.built(stages, thinned.arcs(stages[-1].capacity > 0, stages[-1].closed_turns))

    def trial(self, number: int) -> Conditions:
        """Conditions for choosing between plans. Each number has a seed of its own, which is not the headline's."""
        return self.headline._replace(seed=self.headline.seed + 1 + number, whole=False)

    def stage(self, orders: Orders) -> Stage:
        setup = self.staffing.setup(orders)
        capacity = self.streets.limits.on_roads(setup)
        left = capacity.copy()
        for road, _, taken in orders.sites:  # Of several facilities on a road, the largest counts.
            arcs = slice(2 * road, 2 * road + 2)
            left[arcs] = np.minimum(left[arcs], np.maximum(capacity[arcs] - taken, 0))
        return Stage(setup, left, orders.closed_turns)

    def evaluate(
        self, orders: Orders, conditions: Conditions, *, recorded: bool = False, fleet: Fleet | None = None
    ) -> Drive:
        """A `recorded` drive also keeps its queues and routes. A `fleet` takes the place of the study's own."""
        fleet = fleet or self.fleet
        stages = [self.stage(orders)]
        if conditions.setup_s and orders.only(Advice) != orders:
            stages.insert(0, self.stage(orders.only()))
        roadway, built = self._built(stages, conditions)
        dice = np.random.default_rng(conditions.seed)
        vehicles = len(fleet.origin) * conditions.demand
        count = max(round(vehicles if conditions.whole else min(vehicles, np.sqrt(vehicles * WHOLE_SAMPLE))), 1)
        weight = vehicles / count if round(vehicles) != count else 1.0
        chosen = fleet.select(_sample(len(fleet.origin), count, dice))
        origin, group, counted = chosen.origin, chosen.group, chosen.counted
        goal_of, exits = self._goals(orders)
        heeds, look = chosen.habits(conditions.compliance, dice)
        drivers = Drivers(
            origin=roadway.origin_link[origin] + len(built.links) - roadway.arcs - len(roadway.origins),
            departure=chosen.departure + (np.array(conditions.delays)[group] if conditions.delays else 0),
            goal=goal_of[origin] * heeds,
            look=look,
            exits=exits,
        )
        networks = [
            self._varied(network, stage, built.links, conditions, weight)
            for network, stage in zip(built.networks, stages, strict=True)
        ]
        outcome = simulate(
            networks[0],
            drivers,
            change=(conditions.setup_s, networks[1]) if len(networks) > 1 else None,
            background=(float(self.scenario.conditions.background_until), self.scenario.conditions.background),
            lenient=conditions.lenient,
            recorded=recorded,
            most_traced=None if self.scenario.report.all_routes else MOST_TRACED,
            on_step=lambda done: report(self.engine.progress, STAGE, done),
        )
        return Drive(roadway, built, outcome, origin, group, counted, weight)

    def start(self, runs: Iterable[Run]) -> list[Future[Score] | Future[Drive]]:
        """Have the other cores drive those runs that are new."""
        if self._side_streets is not None:
            self.start_no_plan()  # The trials wait for it, since it tells which side streets they need.
        started = []
        for run in runs:
            if (key := self._key(*run)) not in self._runs:
                self._runs[key] = self.workers.start(partial(self._score, *run))
                self.drives += 1
            started.append(self._runs[key])
        return started

    def scores(self, runs: Iterable[Run], stage: str = STAGE) -> list[Score]:
        started: list[Future[Any]] = self.start(runs)
        return [each.score if isinstance(each, Drive) else each for each in self.workers.wait(started, stage)]

    def _score(self, orders: Orders, conditions: Conditions) -> Score:
        return self.evaluate(orders, conditions).score

    def start_no_plan(self) -> Future[Drive]:
        if self._no_plan is None:
            self._no_plan = self.workers.start(partial(self.evaluate, Orders(), self.headline))
            self._runs[self._key(Orders(), self.headline)] = self._no_plan
        return self._no_plan

    def start_recording(self, orders: Orders) -> Future[Drive]:
        """Under the headline's conditions. A record is large, so only the latest is kept."""
        key = self._key(orders, self.headline)
        if self._recorded is None or self._recorded[0] != key:
            if self._recorded:
                del self._runs[self._recorded[0]]
            self._recorded = key, self.workers.start(partial(self.evaluate, orders, self.headline, recorded=True))
            self._runs[key] = self._recorded[1]
        return self._recorded[1]

    def recorded(self, orders: Orders, stage: str = STAGE) -> Drive:
        return self.workers.wait([self.start_recording(orders)], stage)[0]

    def _key(self, orders: Orders, conditions: Conditions) -> _Key:
        """A run, without the differences that cannot change its drive."""
        if not orders.of(Advice):
            conditions = conditions._replace(compliance=0)
        if orders.only(Advice) == orders:
            conditions = conditions._replace(setup_s=0)
        if len(self.origin) * conditions.demand <= WHOLE_SAMPLE and self._side_streets is None:
            conditions = conditions._replace(whole=True)
        return frozenset((*orders.given, *orders.sites)), conditions

    def _goals(self, orders: Orders) -> tuple[Ints, Mask]:
        """The goal of each junction's drivers, and the sinks of each goal."""
        advice, junctions = orders.of(Advice), self.streets.roads.junctions
        goals = sorted({each.sinks for each in advice})
        goal_of, exits = np.zeros(junctions, dtype=np.int64), np.zeros((len(goals) + 1, junctions), dtype=bool)
        exits[0] = True
        for each in advice:
            goal_of[list(each.origins)] = goal = goals.index(each.sinks) + 1
            exits[goal, list(each.sinks)] = True
        return goal_of, exits

    def _varied(self, network: Network, stage: Stage, links: Ints, conditions: Conditions, weight: float) -> Network:
        """With the conditions' capacity and lanes, for vehicles that each stand for `weight` real ones."""
        lanes = np.ones(len(links))
        if conditions.lane_seed is not None:
            arcs = links[links < self.roadway.arcs]
            lanes[: len(arcs)] = drawn_lanes(self.streets, stage.setup, conditions.lane_seed)[arcs]
        given, turns, rate = network.links, network.turns, conditions.capacity / weight
        if conditions.scatter:
            capacity, time = scattered(self.streets, links, conditions.scatter, conditions.seed)
            given = given._replace(rate=given.rate * capacity, time=given.time * time)
            turns = turns._replace(rate=turns.rate * capacity[turns.link])
        return network._replace(
            links=given._replace(rate=given.rate * lanes * rate, storage=given.storage * lanes / weight),
            turns=turns._replace(rate=turns.rate * rate, gap=turns.gap / rate),
            room=np.ceil(network.room * conditions.demand / weight),
        )


def _sample(size: int, count: int, dice: np.random.Generator) -> Ints:
    """One from each of `count` equal stretches, so that every origin keeps its share."""
    if count == size:
        return np.arange(size)
    return np.asarray((np.arange(count) + dice.random(count)) * size / count, dtype=np.int64)
