"""Where the queues stand, for the maps."""

from typing import Any

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.compiled import inlined, kernel

from .state import NONE, State

JAM_S = 30.0
"""A link is jammed while its first vehicle has been held up this long, or its queue fills it."""


@kernel
def jams(state: State, on_road: Mask, second: int) -> tuple[Ints, Floats]:
    """The roads that are jammed, and how much of each its queue covers."""
    found, share, count = np.empty(len(on_road), np.int64), np.empty(len(on_road)), 0
    for index in range(len(on_road)):
        link = state.links[index]
        wait = second - state.slots[link.base + link.front].time if link.count and on_road[index] else 0.0
        if wait >= JAM_S or (wait > 0 and link.waiter != NONE):
            queued = _until(state.slots, link, link.front, link.count, second)
            gaps = _until(state.slots, link, link.back, link.slots - link.count, second)
            found[count], share[count] = index, queued / (queued + gaps)
            count += wait >= JAM_S or not gaps
    return found[:count], share[:count]


@inlined
def _until(slots: Any, link: Any, start: int, count: int, time: float) -> int:
    """How many of some slots in a row have a time that has passed."""
    low, high = 0, np.int64(count).item()  # Numba makes a float of signed and unsigned integers together.
    while low < high:
        middle = (low + high) // 2
        low, high = (
            (middle + 1, high) if slots[link.base + (start + middle) % link.slots].time <= time else (low, middle)
        )
    return low
