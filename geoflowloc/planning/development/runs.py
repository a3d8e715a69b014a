"""Drive one set of orders with several seeds, so that what a development adds can be told from chance."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from geoflowloc.planning.clearance.driving.drive import Conditions
from geoflowloc.planning.clearance.driving.fleet import Fleet
from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.orders import Orders
from geoflowloc.support.arrays import Floats, Mask, time_of_share
from geoflowloc.support.cores import in_parallel

STAGE = "Driving with and without the development"
MIN_SEEDS, MAX_SEEDS, MAX_TRIPS = 3, 8, 320_000
"""A large study has fewer seeds, so that together they make about `MAX_TRIPS` trips."""
FIRST_SEED = 20_000
"""Neither the search nor the forecast gets as far as this trial number."""
CONFIDENCE = 0.95


class Difference(NamedTuple):
    """Between two sets of drives on the same seeds. After a gridlock, neither value is finite."""

    mean: float
    noise: float
    """Half the width of the confidence interval of the mean."""


def difference(after: Floats, before: Floats) -> Difference:
    if not np.isfinite([after, before]).all():
        return Difference(np.nan, np.nan)
    steps = after - before
    standard_error = steps.std(ddof=1) / np.sqrt(len(steps))
    return Difference(float(steps.mean()), float(stdtrit(len(steps) - 1, (1 + CONFIDENCE) / 2) * standard_error))


@dataclass(frozen=True)
class Runs:
    fleet: Fleet
    arrival: Floats
    """[seed, vehicle]. It is NaN for a vehicle that was stopped, and infinite for one in a gridlock."""
    passed: Floats
    """For each road arc, the mean number of vehicles. The next two are means for each arc too."""
    busy: Floats
    """The time that its end took to let them out."""
    cleared: Floats

    @property
    def residents(self) -> Mask:
        return self.fleet.counted & ~self.fleet.is_new

    def times(self, chosen: Mask, share: float = 0.9) -> Floats:
        """For each seed, as in the headline: of those who get out, and infinite after a gridlock."""
        rows = (row[~np.isnan(row)] for row in self.arrival[:, chosen])
        return np.array(
            [np.inf if np.isinf(row).any() else time_of_share(row, share) if len(row) else np.nan for row in rows]
        )

    def lost(self, chosen: Mask) -> Floats:
        """For each seed, how many do not get out."""
        return np.asarray(np.count_nonzero(~np.isfinite(self.arrival[:, chosen]), axis=1), dtype=float)

    def not_safe(self, chosen: Mask) -> int:
        return round(float(self.lost(chosen).mean()))

    @property
    def t90_of_all(self) -> float:
        """What a target is held against. Those who are stopped count as never out, or more of them would help."""
        rows = np.where(np.isnan(self.arrival), np.inf, self.arrival)[:, self.fleet.counted]
        return float(np.mean([time_of_share(row, 0.9) for row in rows]))


def seeds_of(study: Study) -> list[Conditions]:
    """The headline's comes first."""
    count = int(np.clip(MAX_TRIPS // len(study.origin), MIN_SEEDS, MAX_SEEDS))
    return [study.headline, *(study.trial(FIRST_SEED + each)._replace(whole=True) for each in range(count - 1))]


def runs_of(study: Study, orders: Orders, fleet: Fleet, seeds: list[Conditions]) -> Runs:
    def driven(conditions: Conditions) -> tuple[Floats, ...]:
        drive = study.evaluate(orders, conditions, fleet=fleet)
        outcome = drive.outcome
        arrival = np.where(outcome.stopped_on >= 0, np.nan, outcome.arrival)
        return arrival, drive.passed, drive.on_arcs(outcome.busy), drive.on_arcs(outcome.cleared)

    found = in_parallel(driven, seeds, STAGE, study.engine.progress, study.engine.threads)
    arrival, *of_arcs = (np.array(each) for each in zip(*found, strict=True))
    return Runs(fleet, arrival, *(each.mean(axis=0) for each in of_arcs))
