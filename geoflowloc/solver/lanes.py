"""Capacities as lanes are reversed and facilities take their room (steps 4 and 5 of Algorithms 3 to 6).

Lanes are counted in halves, because a single lane shared by both directions gives each of them half.
"""

from dataclasses import dataclass

import numpy as np

from geoflowloc.support.arrays import Ints, Mask

from .graph import opposite

LANE = 2
"""Half lanes in a lane."""

PER_MILLE = 1000


@dataclass(frozen=True)
class Lanes:
    """One value per arc. An array named `gained` holds the half lanes that each arc takes from its opposite."""

    capacity: Ints
    half_lanes: Ints
    reversible: Mask
    """The road's lanes already run either way, one at a time, so that both arcs list all of them."""
    share: int = PER_MILLE
    """What a reversed lane carries, in thousandths of a normal one."""

    @property
    def opposing(self) -> Ints:
        """The most half lanes that each arc can gain."""
        return np.where(self.reversible, 0, opposite(self.half_lanes))

    @property
    def per_lane(self) -> Ints:
        """What one lane of each arc carries; an arc without lanes has its opposite's."""
        own = self.capacity * LANE // np.maximum(self.half_lanes, 1)
        return np.where(self.half_lanes > 0, own, opposite(own))

    def added(self, gained: Ints) -> Ints:
        """What the gained lanes carry, rounded down."""
        added, arcs = np.zeros_like(gained), np.flatnonzero(gained)
        added[arcs] = self.capacity[arcs ^ 1] * gained[arcs] // self.half_lanes[arcs ^ 1] * self.share // PER_MILLE
        return added

    def widest(self, gained: Ints) -> Ints:
        """The auxiliary network: either direction may gain lanes, since a flow uses only one of them."""
        return self.capacity + self.added(gained)

    def kept(self, gained: Ints) -> Ints:
        """What each arc's own lanes carry, less those that it gave away."""
        kept, arcs = self.capacity.copy(), np.flatnonzero(gained)
        kept[arcs ^ 1] = kept[arcs ^ 1] * (self.half_lanes[arcs ^ 1] - gained[arcs]) // self.half_lanes[arcs ^ 1]
        return kept

    def fixed(self, gained: Ints) -> Ints:
        """The capacities once the lanes are reversed."""
        return self.kept(gained) + self.added(gained)

    def width(self, capacity: Ints) -> Ints:
        """For each road, the room that both directions have together."""
        return np.where(self.reversible[::2], capacity[::2], capacity[::2] + capacity[1::2])

    def needed(self, flow: Ints) -> Ints:
        """The fewest whole lanes, or else all there are, that each arc must gain to carry the flow."""
        gained = np.zeros_like(flow)
        short = np.flatnonzero(flow > self.capacity)
        lacking = -((self.capacity[short] - flow[short]) * PER_MILLE // self.share)
        lanes = -(-lacking * self.half_lanes[short ^ 1] // (self.capacity[short ^ 1] * LANE))
        gained[short] = np.minimum(lanes * LANE, self.half_lanes[short ^ 1])
        return gained


def room_taken(size: int, capacity: Ints, flow: Ints, spare: Ints) -> tuple[int, Ints]:
    """Step 5, on one road: the side that a facility stands on, and what it takes of each direction.

    It stands opposite the flow, and spills over where that side has less than its size to `spare`.
    `capacity` is the road's as built: a one-way road has only one side.
    """
    side = int(flow[0] > 0) if flow.any() else int(capacity[1] > capacity[0])
    taken = np.empty(2, dtype=np.int64)
    taken[side] = min(size, spare[side])
    taken[1 - side] = size - taken[side]
    return side if capacity[side] else 1 - side, taken
