"""Where a facility may stand, and the rules between several."""

from typing import NamedTuple

import numpy as np

from geoflowloc.support.arrays import Ints, Mask


class Sites(NamedTuple):
    """Where one facility may stand, in the order that breaks ties."""

    road: Ints
    left: Ints
    """[site, direction]: the capacity that the facility leaves."""
    side: Ints
    """The direction it takes its room from, or -1 where it may use the whole width."""
    position: Ints
    """[site, axis], in the unit of `Rules.spacing`."""
    on_route: bool

    def select(self, keep: Mask | Ints) -> "Sites":
        return Sites(self.road[keep], self.left[keep], self.side[keep], self.position[keep], self.on_route)

    def busiest(self, flow: Ints) -> tuple[Ints, Ints]:
        """For each site, the arc of its road that carries the flow, and the capacity left on it."""
        direction = (flow[2 * self.road + 1] > 0).astype(np.int64)
        return 2 * self.road + direction, self.left[np.arange(len(direction)), direction]

    def passed_by(self, flow: Ints) -> Mask:
        """Which sites have traffic passing on their side, and leave room for some of it."""
        arcs, left = self.busiest(flow)
        passed: Mask = (flow[arcs] > 0) & (left > 0) & ((self.side < 0) | (self.side == arcs & 1))
        return passed

    def narrowed(self, capacity: Ints, site: int) -> Ints:
        narrowed = capacity.copy().reshape(-1, 2)
        narrowed[self.road[site]] = np.minimum(narrowed[self.road[site]], self.left[site])
        return narrowed.ravel()

    def same_as(self, other: "Sites") -> bool:
        return all(np.array_equal(mine, theirs) for mine, theirs in zip(self, other, strict=True))  # type: ignore[arg-type]


class Rules(NamedTuple):
    per_road: int = 1
    spacing: int = 0
    seconds: float = 30.0

    def allowed(self, sites: Sites, placed: list[tuple[Sites, int]]) -> Mask:
        """Which sites are still free, given the facilities placed so far."""
        sharing = np.zeros(len(sites.road), dtype=np.int64)
        free = np.ones(len(sites.road), dtype=bool)
        for others, site in placed:
            sharing += sites.road == others.road[site]
            if self.spacing:
                free &= np.hypot(*(sites.position - others.position[site]).T) >= self.spacing
        return free & (sharing < self.per_road)
