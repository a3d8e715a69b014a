"""The least time at which no cut is too narrow, where every cut widens with time.

Newton's method jumps to the time that the narrowest cut needs, and mostly ends within three steps. Where the drive
outlasts the queues, wide roads open one just after another and it crawls. Strides and bisection then take over.
"""

from collections.abc import Callable
from itertools import count

import numpy as np

from geoflowloc.support.arrays import Ints

NEWTON_STEPS = 8
FIRST_STRIDE = 0.01


def least_time(
    time: float,
    cut: Ints,
    too_narrow: Callable[[float], Ints | None],
    time_of: Callable[[Ints], float],
    *,
    precision: float,
    until: float,
) -> tuple[float, Ints]:
    """From `time` on, with the cut that sets it. A result later than `until` is only a lower bound."""
    enough, steps = np.inf, count(-NEWTON_STEPS)
    while time <= until:
        probe, step = time, next(steps)
        if step >= 0 and enough > time * (1 + precision):
            probe = min(time * (1 + FIRST_STRIDE * 2**step), (time + enough) / 2, until)
        if (narrower := too_narrow(probe)) is not None:
            time, cut = max(time_of(narrower), probe * (1 + precision)), narrower
        elif probe > time:
            enough = probe
        else:
            break
    return time, cut
