"""Which arc may follow which, and shortest paths that keep to that."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import dijkstra

from geoflowloc.solver.graph import Paths, matrix_of
from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of

NO_TURNS = np.zeros(0, dtype=np.int64)


@dataclass(frozen=True)
class Turns:
    """Turn `t` leads from `arc[t]` into `on[t]`. They are sorted by `arc`."""

    arcs: int
    arc: Ints
    on: Ints

    @cached_property
    def first(self) -> Ints:
        """The turns out of arc `a` are `first[a]` up to `first[a + 1]`."""
        return offsets_of(np.bincount(self.arc, minlength=self.arcs))

    @cached_property
    def _by_on(self) -> Ints:
        return np.argsort(self.on, kind="stable")

    @cached_property
    def _first_into(self) -> Ints:
        return offsets_of(np.bincount(self.on, minlength=self.arcs))

    def out_of(self, arc: int) -> Ints:
        return np.arange(self.first[arc], self.first[arc + 1])

    def into(self, arc: int) -> Ints:
        return self._by_on[self._first_into[arc] : self._first_into[arc + 1]]

    def select(self, keep: Mask) -> "Turns":
        return Turns(self.arcs, self.arc[keep], self.on[keep])

    def paths(self, starts: Mask, weight: Floats, *, towards: bool = False, penalty: Floats | None = None) -> Paths:
        """Shortest paths of arcs from the nearest start or, with `towards`, to it. Both end arcs count in full.

        An arc or a turn whose weight is infinite is closed.
        """
        order = self._by_on if towards else np.arange(len(self.arc))
        near, far = (self.on[order], self.arc[order]) if towards else (self.arc, self.on)
        cost = weight[far] if penalty is None else weight[far] + penalty[order]
        usable, seeds = np.isfinite(cost), np.flatnonzero(starts & np.isfinite(weight))
        tail = np.append(near[usable], np.full(len(seeds), self.arcs))
        matrix = matrix_of(self.arcs + 1, tail, np.append(far[usable], seeds), np.append(cost[usable], weight[seeds]))
        distance, before = dijkstra(matrix, indices=self.arcs, return_predecessors=True)
        before = np.where(before == self.arcs, -1, before).astype(np.int64)
        return Paths(distance[:-1], np.where(np.isfinite(distance), np.arange(self.arcs + 1), -1)[:-1], before[:-1])


def path_of(paths: Paths, arc: int) -> Ints:
    """The arcs from an arc to its nearest start, in that order."""
    arcs = []
    while arc >= 0:
        arcs.append(arc)
        arc = paths.near[arc]
    return np.array(arcs, dtype=np.int64)


def trees_of(paths: Paths, arcs: Ints) -> Mask:
    """The arcs on the path of any of the arcs."""
    found = np.zeros(len(paths.near), dtype=bool)
    while len(arcs):
        found[arcs] = True
        arcs = np.unique(paths.near[arcs])
        arcs = arcs[arcs >= 0]
        arcs = arcs[~found[arcs]]
    return found
