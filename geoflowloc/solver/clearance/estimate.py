"""The static model's time until a share of the vehicles is out, for many capacities that differ little.

It is the parametric cut of `balance`, but each maximum flow starts from the one before.
"""

from typing import NamedTuple

import numpy as np

from geoflowloc.solver.flow.core import SOURCE
from geoflowloc.solver.flow.min_cut import min_cut
from geoflowloc.support.arrays import Floats, Ints
from geoflowloc.support.compiled import inlined, kernel, tight_kernel

from .balance import Transshipment
from .parametric import least_time

NEVER = 1e15
PRECISION = 2e-4


class Estimate(NamedTuple):
    time: float
    """Infinite if so many cannot get out."""
    cut: Ints
    flow: Ints


def estimate(
    net: Transshipment, headway: Floats, slack: Floats, share: float, near: Estimate | None, span: tuple[float, float]
) -> Estimate:
    """The time is no earlier than the `span`. One that is later than the span is only a lower bound."""
    core, wanted = net.core, int(np.ceil(share * net.total))
    cut = np.flatnonzero(core.tail == SOURCE) if near is None else near.cut
    flow = np.zeros(len(slack), dtype=np.int64) if near is None else near.flow.copy()

    def time_of(cut: Ints) -> float:
        return _time_of(cut, headway, slack, net.room, wanted)

    def too_narrow(time: float) -> Ints | None:
        limits = _limits(headway, slack, net.room, time * (1 + PRECISION))
        behind = min_cut(core.adjacency, limits, flow)
        narrowest = np.flatnonzero(behind[core.tail] & ~behind[core.head])
        return narrowest if limits[narrowest].sum() < wanted else None

    start, until = max(time_of(cut), span[0]), min(span[1], NEVER)
    time, cut = least_time(start, cut, too_narrow, time_of, precision=PRECISION, until=until)
    return Estimate(time if time <= NEVER else np.inf, cut, flow)


@inlined
def _carried(headway: float, slack: float, room: int, time: float) -> int:
    return room if headway == 0 else int(min(max(time - slack, 0.0) / headway, room))


@kernel
def _limits(headway: Floats, slack: Floats, room: Ints, time: float) -> Ints:
    limits = np.empty(len(room), np.int64)
    for arc in range(len(room)):
        limits[arc] = _carried(headway[arc], slack[arc], room[arc], time)
    return limits


@tight_kernel
def _time_of(cut: Ints, headway: Floats, slack: Floats, room: Ints, wanted: int) -> float:
    low, high = 1.0, 2 * NEVER
    while high > low * (1 + 1e-6):
        middle, carried = (low * high) ** 0.5, 0
        for arc in cut:
            carried += _carried(headway[arc], slack[arc], room[arc], middle)
        low, high = (low, middle) if carried >= wanted else (middle, high)
    return high
