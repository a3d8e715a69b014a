"""Capacities as lanes are reversed and facilities take their room (steps 4 and 5 of Algorithms 3 to 6).

Lanes are counted in halves, because a single lane shared by both directions gives each of them half.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Ints, Mask
from .graph import opposite

LANE = 2
"""Half lanes in a lane."""

PER_MILLE = 1000


@dataclass(frozen=True)
class Lanes:
    """One value per arc. An array named `gained` holds the half lanes that each arc takes from its opposite."""

    capacity: Ints
    halves: Ints
    tidal: Mask
    """The road's lanes already run either way, one at a time, so that both arcs list all of them."""
    share: int = PER_MILLE
    """What a reversed lane carries, in thousandths of a normal one."""

    @property
    def reversible(self) -> Ints:
        """The most half lanes that each arc can gain."""
        return np.where(self.tidal, 0, opposite(self.halves))

    def capacity_of(self, halves: Ints) -> Ints:
        """What so many of each arc's own half lanes carry, rounded down."""
        return self.capacity * halves // np.maximum(self.halves, 1)

    def added(self, gained: Ints) -> Ints:
        """What the gained lanes carry, rounded down."""
        return opposite(self.capacity_of(opposite(gained))) * self.share // PER_MILLE

    def widest(self, gained: Ints) -> Ints:
        """The auxiliary network: either direction may gain lanes, since a flow uses only one of them."""
        return self.capacity + self.added(gained)

    def fixed(self, gained: Ints) -> Ints:
        """The capacities once the lanes are reversed."""
        return self.capacity_of(self.halves - opposite(gained)) + self.added(gained)

    def width(self, capacity: Ints) -> Ints:
        """For each road, the room that both directions have together."""
        return np.where(self.tidal[::2], capacity[::2], capacity[::2] + capacity[1::2])

    def needed(self, flow: Ints) -> Ints:
        """The fewest whole lanes, or else all there are, that each arc must gain to carry the flow."""
        gained = np.zeros_like(flow)
        short = np.flatnonzero(flow > self.capacity)
        lacking = -((self.capacity[short] - flow[short]) * PER_MILLE // self.share)
        lanes = -(-lacking * self.halves[short ^ 1] // (self.capacity[short ^ 1] * LANE))
        gained[short] = np.minimum(lanes * LANE, self.halves[short ^ 1])
        return gained


def side_of(road: int, capacity: Ints, flow: Ints) -> int:
    """The direction that a facility stands on: opposite the flow, wherever that side has lanes."""
    forward, backward = capacity[2 * road : 2 * road + 2]
    if not (forward and backward):
        return int(backward > 0)
    if flow[2 * road] or flow[2 * road + 1]:
        return int(flow[2 * road] > 0)
    return int(backward > forward)
