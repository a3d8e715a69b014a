"""Signals and signs on OSM's nodes, and the approach that each one controls."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from geoflowloc.model.junctions import Control
from geoflowloc.support.arrays import Floats, Ints, Mask

APPROACH_M = 50.0
"""A signal or sign this near the end of its road belongs to that junction."""

KINDS = {
    "traffic_signals": Control.signal,
    "stop": Control.stop,
    "give_way": Control.give_way,
    "mini_roundabout": Control.roundabout,
}
_SELDOM_RED = ("emergency", "blinker", "blink_mode", "ramp_meter", "level_crossing", "bridge", "continuous_green")


class Sign(NamedTuple):
    control: Control
    side: int | None
    """0 if it faces traffic along the way, 1 against it, and None if that is not tagged."""
    minor_only: bool


def sign_of(tags: Mapping[str, Any]) -> Sign | None:
    control, kind = KINDS.get(str(tags.get("highway"))), str(tags.get("traffic_signals", ""))
    if control is None or kind in _SELDOM_RED:
        return None
    if control == Control.signal and "crossing" in kind:
        control = Control.crossing
    if control == Control.stop and tags.get("stop") == "all":
        control = Control.all_way_stop
    side = {"forward": 0, "backward": 1}.get(str(tags.get("traffic_signals:direction") or tags.get("direction")))
    return Sign(control, side, control == Control.give_way or tags.get("stop") == "minor")


def controls_of(signs: Mapping[int, Sign], node: Ints, metres: Floats, ends: Ints, is_open: Mask) -> list[str]:
    """The control at the end of each arc, or "".

    `node` and `metres` (along all ways) belong to vertices. Road `r` runs from vertex `ends[r, 0]` to `ends[r, 1]`.
    """
    control = np.zeros(ends.shape, dtype=np.int64)
    junctions, degree = np.unique(node[ends], return_counts=True)
    branching = set(junctions[degree > 2].tolist())
    for vertex in np.flatnonzero(np.isin(node, list(signs))).tolist():
        sign = signs[node[vertex]]
        for road in range(np.searchsorted(ends[:, 1], vertex), np.searchsorted(ends[:, 0], vertex, side="right")):
            ahead = np.abs(metres[ends[road, ::-1]] - metres[vertex])
            if node[vertex] in branching:
                found = _at_junction(sign) * (ends[road, ::-1] == vertex)
            else:
                found = _on_approach(sign, ahead, is_open[road] & (ends[road, ::-1] != vertex))
            control[road] = np.maximum(control[road], found * is_open[road])
    names = ["", *(each.name for each in Control if each)]
    return [names[each] for each in control.ravel().tolist()]


def _at_junction(sign: Sign) -> Control:
    """A sign on the junction's own node holds for every approach, or leaves it to the classes which must wait."""
    if sign.minor_only:
        return Control.free
    return Control.all_way_stop if sign.control == Control.stop else sign.control


def _on_approach(sign: Sign, ahead: Floats, passing: Mask) -> Ints:
    """For both directions of one road. `ahead` is how far each has still to go to its end."""
    found, sides = np.zeros(2, dtype=np.int64), [side for side in (0, 1) if passing[side] and sign.side in (side, None)]
    if not sides:
        return found
    side = min(sides, key=ahead.__getitem__)
    if sign.control == Control.crossing or (sign.control == Control.signal and ahead[side] > APPROACH_M):
        found[sides] = Control.crossing
    elif ahead[side] <= APPROACH_M or sign.control in (Control.stop, Control.all_way_stop):
        found[side] = sign.control
    return found
