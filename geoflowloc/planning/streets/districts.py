"""The districts that can each be told an exit: compact parts of the zone, with about equal numbers of vehicles."""

import numpy as np

from geoflowloc.model.roads import places_apart
from geoflowloc.support.arrays import Floats, Ints

from .network import Streets

MAX_DISTRICTS = 40
MIN_VEHICLES = 300
"""A district is not made smaller than this on average."""
ROUNDS = 10


def districts_of(streets: Streets, origins: Ints, vehicles: Ints) -> list[Ints]:
    """The origins of each. An origin joins the centre that is nearest by road, so no district spans a river."""
    places = places_apart(streets.model.problem.network)[origins]
    count = int(np.clip(vehicles.sum() // MIN_VEHICLES, 1, min(MAX_DISTRICTS, len(origins))))
    part = _halved(places, vehicles, count)
    for _ in range(ROUNDS):  # This is Lloyd's algorithm.
        middles = _middles(places, vehicles, part)
        part = np.linalg.norm(places[:, None] - middles, axis=2).argmin(axis=1)
    centres = np.unique(np.linalg.norm(places[:, None] - _middles(places, vehicles, part), axis=2).argmin(axis=0))
    # People do not live along motorways, so those do not join two places.
    metres: Floats = (streets.model.streets.length + 1.0) * np.where(streets.rank < 1, 10, 1)
    everywhere = np.ones(len(metres), dtype=bool)
    nearest = streets.roads.nearest(origins[centres], everywhere, metres)[origins]
    as_flown = np.linalg.norm(places[centres, None] - places, axis=2)
    part = np.where(nearest >= 0, nearest, origins[centres[as_flown.argmin(axis=0)]])
    return [origins[part == each] for each in np.unique(part)]


def _halved(places: Floats, vehicles: Ints, count: int) -> Ints:
    """Cut the heaviest part across its longer side, until there are `count` parts."""
    part = np.zeros(len(places), dtype=np.int64)
    for number in range(1, count):
        members = np.flatnonzero(part == (np.bincount(part, vehicles) * (np.bincount(part) > 1)).argmax())
        members = members[np.argsort(places[members, np.ptp(places[members], axis=0).argmax()], kind="stable")]
        half = np.searchsorted(vehicles[members].cumsum(), vehicles[members].sum() / 2) + 1
        part[members[min(half, len(members) - 1) :]] = number
    return part


def _middles(places: Floats, vehicles: Ints, part: Ints) -> Floats:
    return np.array([np.average(places[part == each], 0, vehicles[part == each]) for each in np.unique(part)])
