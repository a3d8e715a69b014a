"""The vehicles of a drive: where and when each sets off, and how its driver behaves.

Those who live there now depart and behave the same with a proposed development of any size, and with none. So two
drives with one seed differ only by the development.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geoflowloc.planning.flows.street.clearance_engine import StreetClearanceEngine
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.support.arrays import Floats, Ints, Mask


class Fleet(NamedTuple):
    """A value for each vehicle. They are sorted by origin, and then by departure."""

    origin: Ints
    """A junction."""
    departure: Floats
    group: Ints
    counted: Mask
    is_new: Mask
    """It belongs to a proposed development."""

    def select(self, chosen: Ints | Mask) -> "Fleet":
        return Fleet._make(each[chosen] for each in self)

    def habits(self, compliance: float, dice: np.random.Generator) -> tuple[Mask, Ints]:
        """Whether each driver heeds advice, and when each looks at the news. The development draws last."""
        heeds, look = np.zeros_like(self.counted), np.zeros_like(self.group)
        for own in (~self.is_new, self.is_new):
            count = np.count_nonzero(own)
            heeds[own] = dice.permutation(count) < round(compliance * count)
            look[own] = dice.permutation(count)
        return heeds & self.counted, look


def fleet_of(engine: StreetClearanceEngine, *, new_vehicles: int | None = None) -> Fleet:
    """All who have a way out. With `new_vehicles`, the development has that many, in the same places."""
    is_new = np.array([each.new for each in engine.model.problem.scenario.leaving()])
    vehicles = engine.solver.departures.vehicles
    proposed = vehicles * is_new[:, None]
    if new_vehicles is not None:
        running = np.round(proposed.cumsum() * new_vehicles / max(proposed.sum(), 1)).astype(np.int64)
        proposed = np.diff(running, prepend=0).reshape(proposed.shape)
    parts = [_released(engine, each) for each in (vehicles * ~is_new[:, None], proposed)]
    origin, departure, group, turn = (np.concatenate(each) for each in zip(*parts, strict=True))
    fleet = Fleet(origin, departure, group, engine.counted[group], is_new[group])
    return fleet.select(np.lexsort((turn, departure, origin)))


def _released(engine: StreetClearanceEngine, vehicles: Ints) -> tuple[Ints, Floats, Ints, Floats]:
    """The origin, departure and group of some `vehicles`, which are [group, node], and the turn of each.

    A turn runs from 0 to 1 at each origin. It mixes old and new vehicles evenly where they set off at the same moment.
    """
    moving = np.flatnonzero(engine.moving)
    at_moving = vehicles.sum(axis=0)[engine.net.start_of[moving]]
    origins, counts = moving[at_moving > 0], at_moving[at_moving > 0]
    ticks, group = replace(engine.solver.departures, vehicles=vehicles).release(engine.net.start_of[origins], 1)
    place = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    turn = (place + 0.5) / np.repeat(counts, counts)
    return np.repeat(origins, counts), (ticks / TICKS_PER_SECOND).round(2), group, turn
