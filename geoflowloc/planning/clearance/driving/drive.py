"""One drive: the conditions under which it is made, what happened, and its score."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geoflowloc.planning.flows.clearance_engine import CAUGHT_WEIGHT
from geoflowloc.support.arrays import Floats, Ints, Mask, time_of_share
from geoflowloc.traffic.simulation import Outcome

from .roadway import Built, Roadway

WEIGHTS = {"t90": 0.3, "t100": 0.1, "cubic mean": 0.6}
"""Of the times in a plan's cost. The cubic mean of all arrivals leans to the late ones as the 90% time does, but it
varies half as much from seed to seed, and it shows a gain that has not yet reached the 90% time."""


class Conditions(NamedTuple):
    seed: int
    compliance: float
    setup_s: float
    """Until then, lanes are as built, and officers and barriers are absent."""
    whole: bool = False
    """Every vehicle is driven, on every street. Otherwise a large study is sampled, and its network thinned."""
    demand: float = 1.0
    capacity: float = 1.0
    lane_seed: int | None = None
    """With one, the lane counts that are only defaults are drawn at random."""
    scatter: float = 0.0
    """Each street's capacity and speed are off by a random factor, whose logarithm has this standard deviation."""
    delays: tuple[float, ...] = ()
    """The seconds by which each group sets off later."""
    lenient: bool = False
    """The hazard stops nobody."""


class Score(NamedTuple):
    """Of the counted vehicles. The times leave out those that are stopped, and are infinite after a gridlock."""

    t90: float
    t100: float
    safe: int
    stopped: int
    """Caught by the hazard, or left with no way on."""
    gridlocked: int
    cost: float
    """What plans are compared by."""

    def is_no_slower(self, other: "Score") -> bool:
        """Getting more vehicles to safety comes before getting them there sooner."""
        if self.safe != other.safe:
            return self.safe > other.safe
        return self.t90 <= other.t90 and self.t100 <= other.t100


@dataclass(frozen=True)
class Drive:
    roadway: Roadway
    built: Built
    outcome: Outcome
    origin: Ints
    """The junction of each vehicle."""
    group: Ints
    counted: Mask
    weight: float
    """The real vehicles that each stands for."""

    @cached_property
    def times(self) -> Floats:
        """When each counted vehicle that got out was safe, in order."""
        arrival = self.outcome.arrival[self.counted]
        return np.sort(arrival[np.isfinite(arrival)])

    @cached_property
    def score(self) -> Score:
        stopped = int(np.count_nonzero(self.outcome.stopped_on[self.counted] >= 0))
        lost = int(self.counted.sum()) - len(self.times)
        times = {"t90": time_of_share(self.times, 0.9), "t100": time_of_share(self.times, 1)}
        times["cubic mean"] = float(np.cbrt((self.times**3).sum() / max(len(self.times), 1)))
        time = sum(weight * times[name] for name, weight in WEIGHTS.items())
        cost = max(time, 1) * (1 + CAUGHT_WEIGHT * lost / max(lost + len(self.times), 1))
        t90, t100 = (np.inf, np.inf) if lost > stopped else (times["t90"], times["t100"])
        safe, stopped, gridlocked = (round(each * self.weight) for each in (len(self.times), stopped, lost - stopped))
        return Score(t90, t100, safe, stopped, gridlocked, cost)

    def on_arcs(self, of_links: Floats | Ints) -> Floats:
        """A value for each road arc, from one for each of the simulation's links."""
        found = np.zeros(self.roadway.arcs + len(self.roadway.origins))
        found[self.built.links] = of_links
        return found[: self.roadway.arcs]

    @cached_property
    def passed(self) -> Floats:
        """The vehicles that drove each road arc."""
        return self.on_arcs(self.outcome.passed) * self.weight

    @cached_property
    def turned(self) -> Floats:
        """The vehicles that took each turn of the streets."""
        found = np.zeros(len(self.roadway.streets.turns.arc) + 1)
        found[self.roadway.turn[self.built.moves]] = self.outcome.turned * self.weight
        return found[:-1]

    @cached_property
    def sink(self) -> Ints:
        """The junction at which each vehicle was safe, or -1."""
        return np.append(self.roadway.sink[self.built.moves], -1)[self.outcome.last_turn]
