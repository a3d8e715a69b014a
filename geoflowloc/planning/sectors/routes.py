"""The routes of those who are bound for one exit.

Where the plan's traffic leads there, they split as that part of it does. Elsewhere they take the quickest way to it.
"""

from functools import cached_property

import numpy as np
from scipy.sparse import csc_array, identity
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import splu

from geoflowloc.planning.driving.roadway import Course, Roadway
from geoflowloc.planning.street.streets import Streets
from geoflowloc.solver.graph import matrix_of
from geoflowloc.support.arrays import Floats, Ints, mask_of

OFF_PLAN = 3
"""A road that the plan does not use counts as so many times as slow."""
RARE = 1e-3
"""A link from which a smaller share goes to an exit is not on the way there."""


class ExitRoutes:
    def __init__(self, streets: Streets, course: Course, found: Roadway) -> None:
        roads, self.turns, self.time = streets.roads, found.network.turns, found.network.links.time
        self.links, self.planned = len(self.time), self.turns.planned[0]
        self.origins = len(found.arcs) + np.arange(len(found.origins))
        door = np.arange(roads.junctions)
        for shelter in (each for each in streets.model.problem.shelters if np.isfinite(each.capacity)):
            door[shelter.junctions] = shelter.junctions[0]
        self.safe_at = np.where(
            self.turns.to < 0, door[np.append(roads.head[found.arcs], found.origins)][self.turns.link], -1
        )
        """For each turn, the junction that stands for its exit, or -1."""
        self.exits = np.unique(self.safe_at[(self.safe_at >= 0) & (self.planned > 0)])
        self.passing = np.bincount(self.turns.link, self.planned, self.links)
        # No officer stands where the plan does not enter a corridor.
        on_corridor = mask_of(roads.head[course.setup.gained > 0], roads.junctions)[roads.head[found.arcs]]
        self.closed = np.append(on_corridor, np.zeros(len(found.origins), dtype=bool)) & (self.passing == 0)
        self._ways: dict[int, tuple[Floats, Ints]] = {}

    @cached_property
    def bound_for(self) -> Floats:
        """[exit, link]: the share of the plan's vehicles on a link that end there."""
        used = np.flatnonzero(self.planned > 0)
        link, to = self.turns.link[used], self.turns.to[used]
        share, ending = self.planned[used] / self.passing[link], to < 0
        links, row = np.unique(link, return_inverse=True)
        ends = np.zeros((len(links), len(self.exits)))
        np.add.at(ends, (row[ending], np.searchsorted(self.exits, self.safe_at[used[ending]])), share[ending])
        onward = share[~ending], (row[~ending], np.searchsorted(links, to[~ending]))
        found = np.zeros((len(self.exits), self.links))
        found[:, links] = _through(onward, len(links)).solve(ends).T
        return found * (found >= RARE)

    def way_to(self, exit: int) -> tuple[Floats, Ints]:
        """From each link, the cost of the quickest way and its next link."""
        if exit not in self._ways:
            last = self.turns.link[self.safe_at == self.exits[exit]]
            cost, following, _ = dijkstra(self._backwards, indices=last, return_predecessors=True, min_only=True)
            self._ways[exit] = cost.astype(np.float32), following
        return self._ways[exit]

    @cached_property
    def _backwards(self) -> csc_array:
        turns = np.flatnonzero((self.turns.to >= 0) & ~self.closed[self.turns.to])
        turns = turns[np.argsort(self.turns.to[turns], kind="stable")]
        to = self.turns.to[turns]
        cost = (self.time[to] + 0.01) * np.where(self.planned[turns] > 0, 1, OFF_PLAN)
        return matrix_of(self.links, to, self.turns.link[turns], cost)

    def shares(self, exit: int) -> Floats:
        """Of each turn, among the turns of its link."""
        link, to = self.turns.link, self.turns.to
        ahead = np.where(to < 0, self.safe_at == self.exits[exit], self.bound_for[exit][to])
        weight = self.planned * ahead
        following = self.way_to(exit)[1]
        quickest = np.where(to < 0, self.safe_at == self.exits[exit], to == following[link])
        weight = np.where(np.bincount(link, weight, self.links)[link] > 0, weight, quickest)
        return np.asarray(weight / np.maximum(np.bincount(link, weight, self.links), 1e-30)[link])

    def loads(self, shares: Floats, starting: Floats) -> Floats:
        """The vehicles on each turn, from those that start on each link."""
        turns = np.flatnonzero((shares > 0) & (self.turns.to >= 0))
        link, to = self.turns.link[turns], self.turns.to[turns]
        forwards = matrix_of(self.links, link, to, shares[turns])
        reached = np.isfinite(dijkstra(forwards, indices=np.flatnonzero(starting), min_only=True))
        row, kept, on_links = np.cumsum(reached) - 1, reached[link], np.zeros(self.links)
        onward = shares[turns[kept]], (row[to[kept]], row[link[kept]])
        on_links[reached] = _through(onward, int(reached.sum())).solve(starting[reached])
        return np.asarray(on_links[self.turns.link] * shares)


def _through(steps: tuple[Floats, tuple[Ints, Ints]], size: int) -> "splu":
    """Solves for the sum over any number of steps."""
    return splu(csc_array(identity(size) - csc_array(steps, shape=(size, size))))
