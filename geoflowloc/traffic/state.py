"""The simulation's state, as arrays of records, so that one move touches little memory.

Each link keeps its vehicles in a ring of slots, one for each vehicle that it can hold. A slot's time is when its
vehicle can reach the end or, once that has left, when the gap has reached the start.
"""

from typing import Any, NamedTuple

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of
from geoflowloc.support.compiled import CACHE_LINE, inlined

from .network import Drivers, Network

NONE, UNTRACED = -1, -2
BUCKETS = 1024
"""Events wait in a ring of lists, one for each second."""
STEP_S = 60
"""Signals and news are brought up to date once in this time."""
BATCH = 32
"""The records of so many events are fetched from memory together."""
LOOKS = 5
"""A driver looks at the news once in so many steps. This is an assumption."""


def _record(**names_by_type: str) -> np.dtype[np.void]:
    return np.dtype([(name, kind) for kind, names in names_by_type.items() for name in names.split()], align=True)


LINK = _record(
    float64="time headway free_at ready_at clock deadline blocked busy",
    float32="stretch wave claim",
    uint32="base slots front back count first_turn end_turn",
    int32="chosen waiter next_waiter last_turn last_to",
    bool="waits gate_open in_zone",
)
"""It fills two cache lines, and a turn fills one. `last_turn` and `last_to` tell where its latest vehicle went."""
TURN = _record(
    float64="headway free_at tag load_at",
    float32="gap load",
    uint32="first_major end_major",
    int32="to shelter passed watched",
)
SLOT = _record(float64="time", uint32="vehicle way")
VEHICLE = _record(float64="arrival spare left_zone", int64="route", int32="last_turn last_step goal")
"""`last_turn` is the turn by which it was safe. For one that was caught or has no way on, it is -2 less its link.
`spare` is the least time that it had until a deadline, and `last_step` its latest row of `State.steps`, or
UNTRACED. `route` is a hash of the turns that it took."""


class State(NamedTuple):
    links: Any
    turns: Any
    slots: Any
    vehicles: Any
    left: Ints
    """The vehicles of each goal that are neither safe nor stopped."""
    majors: Any
    """The turns that others give way to, in runs from a turn's `first_major` to its `end_major`."""
    room: Floats
    due: Floats
    """The deadline of each link, even where it is not enforced. It is empty if there is none."""
    awake: Mask
    """The links that may hold a vehicle or a delay. The work of each step skips the others."""
    bucket: Any
    later: Any
    """The next event in the same bucket. Event `2a` is the end of link `a`, and `2a + 1` its start."""
    batch: Any
    """Room for the events that are taken together."""
    ways: Any
    """[goal * LOOKS + look, link]: which of its turns such a driver takes, if not negative. A slot names its row."""
    to_go: Any
    """From the start of each link to the nearest exit, by the latest news."""
    steps: Any
    """A row for each move of a traced vehicle: its row before, and the turn. Only a recorded drive has rows."""
    steps_made: Ints
    """One number: the rows that are filled."""


@inlined
def schedule(bucket: Any, later: Any, event: int, time: float, second: int) -> None:
    """Put an event on the list of its second. One that lies beyond the ring must be put back when it comes up."""
    index = min(max(int(time), second), second + BUCKETS - 1) % BUCKETS
    later[event], bucket[index] = bucket[index], event


def _on_cache_lines(count: int, record: np.dtype[np.void]) -> Any:
    """Zeroed records, of which the first starts a line of the processor's cache."""
    memory = np.zeros(count * record.itemsize + CACHE_LINE, dtype=np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start : start + count * record.itemsize].view(record)


def new_state(networks: list[Network], drivers: Drivers, *, lenient: bool) -> State:
    """Each link gets the most room that one of the networks gives it. With `lenient`, nobody is caught."""
    network = networks[0]
    given, size = network.links, len(network.links.time)
    waiting = np.bincount(drivers.origin, minlength=size)
    links = _on_cache_lines(size, LINK)
    # A short link must not pass less than its rate for want of room.
    room = [np.maximum(each.storage.round(), np.ceil(each.rate * each.time) + 1) for each, *_ in networks]
    links["slots"] = np.where(given.storage > 0, np.max(room, axis=0), np.maximum(waiting, 1))
    links["deadline"] = np.inf if lenient else given.deadline
    links["count"], links["in_zone"] = waiting, given.in_zone
    base, first = offsets_of(links["slots"]), offsets_of(np.bincount(network.turns.link, minlength=size))
    links["base"], links["first_turn"], links["end_turn"] = base[:-1], first[:-1], first[1:]
    links["chosen"] = links["waiter"] = NONE

    turns = _on_cache_lines(len(network.turns.link), TURN)
    turns["to"], turns["shelter"] = network.turns.to, network.turns.shelter

    slots, order = np.zeros(base[-1], dtype=SLOT), np.lexsort((drivers.departure, drivers.origin))
    at = base[drivers.origin[order]] + np.arange(len(order)) - offsets_of(waiting)[drivers.origin[order]]
    slots["time"][at], slots["vehicle"][at] = drivers.departure[order], order
    slots["way"][at] = (drivers.goal * LOOKS + drivers.look % LOOKS)[order]

    vehicles = np.zeros(len(order), dtype=VEHICLE)
    vehicles["arrival"] = vehicles["spare"] = np.inf
    vehicles["last_turn"] = vehicles["last_step"] = NONE
    vehicles["goal"] = drivers.goal

    origins = 2 * np.flatnonzero(waiting)
    later, bucket = np.full(2 * size, NONE, dtype=np.int32), np.full(BUCKETS, NONE, dtype=np.int32)
    if len(origins):
        bucket[0], later[origins[:-1]] = origins[0], origins[1:]
    return State(
        links=links,
        turns=turns,
        slots=slots,
        vehicles=vehicles,
        left=np.bincount(drivers.goal, minlength=len(drivers.exits)),
        majors=np.zeros(0, dtype=np.uint32),
        room=network.room.astype(float),
        due=given.deadline.astype(float) if np.isfinite(given.deadline).any() else np.zeros(0),
        awake=waiting > 0,
        bucket=bucket,
        later=later,
        batch=np.zeros(BATCH, dtype=np.int32),
        ways=np.full((len(drivers.exits) * LOOKS, size), NONE, dtype=np.int8),
        to_go=np.zeros(size, dtype=np.float32),
        steps=np.zeros((0, 2), dtype=np.int32),
        steps_made=np.zeros(1, dtype=np.int64),
    )


def under(state: State, network: Network) -> State:
    """The state with the rates and the rights of way of a network. Its vehicles stay where they are."""
    links, turns, given = state.links, state.turns, network.links
    links["time"], links["headway"], links["claim"], links["stretch"] = given.time, 1 / given.rate, given.claim, 1
    links["wave"] = np.clip((links["slots"] - 0.5) / given.rate - given.time, 0, given.wave)
    with np.errstate(divide="ignore"):
        turns["headway"] = 1 / network.turns.rate
    first = offsets_of(np.bincount(network.yielding[:, 0], minlength=len(turns)))
    turns["first_major"], turns["end_major"], turns["gap"] = first[:-1], first[1:], network.turns.gap
    turns["watched"][network.yielding[:, 1]] = True
    return state._replace(majors=network.yielding[:, 1].astype(np.uint32))
