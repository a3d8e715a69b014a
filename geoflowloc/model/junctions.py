"""What drivers meet at junctions. Road `r` has the arc `2r` from `u` to `v`, and `2r + 1` back."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask

ALL_WAY_STOP = 900
"""The vehicles per hour that one lane brings through an all-way stop when it is alone. This is an assumption."""


class Control(IntEnum):
    """What holds traffic up at the end of an arc. The `ctrl_fwd` and `ctrl_bwd` columns use these names."""

    free = 0
    crossing = 1
    """A signal between junctions, mostly for people on foot."""
    give_way = 2
    roundabout = 3
    stop = 4
    all_way_stop = 5
    signal = 6


@dataclass(frozen=True)
class JunctionRules:
    bearings: Floats
    """[arc, reach]: the compass degrees in which each arc leaves its junction, seen over several distances."""
    control: Ints
    """Of each arc, mapped or inferred."""
    group: Ints
    """Of each junction: the first of the nodes that make up one crossing, as on a dual carriageway."""
    turn_lanes: Ints
    """[arc, left | through | right]: the lanes marked for each; all zero where none are marked."""
    bans: list[tuple[int, ...]]
    """Arcs that may not be driven one after another. More than two are a restriction via a way."""
    crossovers: dict[int, tuple[float, float]]
    """The junctions that are gaps in a median, with the longitude and latitude of each gap."""
    left_hand: bool
    surveyed: Mask
    """The roads whose source could have held signals, signs and bans."""


def turn_angles(bearings: Floats, arc: Ints, on: Ints) -> Floats:
    """The degrees by which a driver turns from one arc into another: to the right, or below zero to the left."""
    return np.asarray((bearings[on] - bearings[arc ^ 1]) % 360 - 180)
