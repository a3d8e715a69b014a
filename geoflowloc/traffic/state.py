"""The simulation's state, as arrays of records, so that one move touches little memory.

Each link keeps its vehicles in a ring of slots, one for each vehicle that it can hold. A slot's time is when its
vehicle can reach the end or, once that has left, when the gap has reached the start.
"""

from typing import Any, NamedTuple

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of

from .network import Drivers, Network

NONE = -1
BUCKETS = 1024
"""Events wait in a ring of lists, one for each second."""


def _record(floats: str, integers: str) -> np.dtype[np.void]:
    return np.dtype(
        [*((name, "f8") for name in floats.split()), *((name, "i4") for name in integers.split())], align=True
    )


LINK = _record(
    "time headway wave free_at ready_at clock to_go claim deadline due blocked busy",
    "base slots front back count first_turn end_turn chosen waiter next_waiter gate_open passed",
)
TURN = _record("headway free_at tag gap_headway gap load load_at", "to shelter first_major end_major watched")
SLOT = _record("time", "vehicle follows")
QUOTA = np.dtype([("planned", "f4"), ("served", "f4")])


class State(NamedTuple):
    links: Any
    turns: Any
    slots: Any
    quotas: Any
    """[set of routes, turn]."""
    majors: Ints
    room: Floats
    bucket: Ints
    later: Ints
    """The next event in the same bucket. Event `2a` is the end of link `a`, and `2a + 1` its start."""
    spare: Floats
    """The least time that each vehicle had until a deadline."""
    arrival: Floats
    last_turn: Ints
    """By which each vehicle was safe. For one that was caught or has no way on, -2 less its link."""


def new_state(network: Network, drivers: Drivers, *, lenient: bool = False) -> State:
    """With `lenient`, nobody is caught."""
    given, size = network.links, len(network.links.time)
    waiting = np.bincount(drivers.origin, minlength=size)
    links = np.zeros(size, dtype=LINK)
    # A short link must not pass less than its rate for want of room.
    least = np.ceil(given.rate * given.time) + 1
    links["slots"] = np.where(given.storage > 0, np.maximum(np.round(given.storage), least), np.maximum(waiting, 1))
    links["wave"] = np.clip((links["slots"] - 0.5) / given.rate - given.time, 0, given.wave)
    links["time"], links["headway"], links["claim"] = given.time, 1 / given.rate, given.claim
    links["deadline"], links["due"], links["count"] = np.inf if lenient else given.deadline, given.deadline, waiting
    base, first = offsets_of(links["slots"]), offsets_of(np.bincount(network.turns.link, minlength=size))
    links["base"], links["first_turn"], links["end_turn"] = base[:-1], first[:-1], first[1:]
    links["chosen"] = links["waiter"] = NONE
    links["to_go"] = np.inf

    slots, order = np.zeros(base[-1], dtype=SLOT), np.lexsort((drivers.departure, drivers.origin))
    at = base[drivers.origin[order]] + np.arange(len(order)) - offsets_of(waiting)[drivers.origin[order]]
    slots["time"][at], slots["vehicle"][at] = drivers.departure[order], order
    slots["follows"][at] = drivers.follows[order]
    quotas = np.zeros(network.turns.planned.shape, dtype=QUOTA)
    quotas["planned"] = network.turns.planned

    origins, later, bucket = 2 * np.flatnonzero(waiting), np.full(2 * size, NONE), np.full(BUCKETS, NONE)
    if len(origins):
        bucket[0], later[origins[:-1]] = origins[0], origins[1:]
    ends = np.full(len(order), np.inf), np.full(len(order), np.inf), np.full(len(order), NONE)
    majors = np.ascontiguousarray(network.yielding[:, 1])
    return State(links, _turns(network), slots, quotas, majors, network.room.astype(float), bucket, later, *ends)


def _turns(network: Network) -> Any:
    given = network.turns
    turns = np.zeros(len(given.link), dtype=TURN)
    turns["headway"], turns["gap_headway"] = 1 / given.rate, 1 / given.gap_rate
    turns["gap"] = given.gap
    turns["to"], turns["shelter"] = given.to, given.shelter
    first = offsets_of(np.bincount(network.yielding[:, 0], minlength=len(turns)))
    turns["first_major"], turns["end_major"] = first[:-1], first[1:]
    turns["watched"][network.yielding[:, 1]] = True
    return turns


def is_origin(network: Network) -> Mask:
    return np.asarray(network.links.storage == 0)
