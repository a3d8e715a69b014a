"""The road graph as the solver sees it, and shortest paths on it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of

UNLIMITED = 1 << 44
"""A capacity that no flow reaches."""

Value = TypeVar("Value", bound=np.generic)


def opposite(values: NDArray[Value]) -> NDArray[Value]:
    """For each arc, the value of the arc that runs the other way."""
    return values.reshape(-1, 2)[:, ::-1].ravel()


def by_arc(forward: Ints, backward: Ints) -> Ints:
    """Interleave two values per road into one value per arc."""
    return np.column_stack((forward, backward)).ravel()


@dataclass(frozen=True)
class Graph:
    """Junctions, arcs with their times, and the terminals. Capacities vary, so they travel apart."""

    junctions: int
    tail: Ints
    time: Ints
    sources: Ints
    sinks: Ints
    group: Ints | None = None
    """Where the nodes are the ports of junctions: the junction of each. Turns join the ports of one in no time."""

    @cached_property
    def head(self) -> Ints:
        return opposite(self.tail)

    def paths(self, starts: Ints, usable: Mask, *, weight: Floats | None = None, towards: bool = False) -> "Paths":
        """Shortest paths over the usable arcs, from the nearest start or, with `towards`, to it."""
        arcs = np.flatnonzero(usable)
        near, far = (self.head, self.tail) if towards else (self.tail, self.head)
        cost = (self.time if weight is None else weight)[arcs]
        matrix, kept = cheapest_arcs(self.junctions, near[arcs], far[arcs], cost)
        distance, before, _ = dijkstra(matrix, indices=starts, min_only=True, return_predecessors=True)
        arcs = arcs[kept]
        arcs = arcs[before[far[arcs]] == near[arcs]]
        via = np.full(self.junctions, -1)
        via[far[arcs]] = arcs
        return Paths(distance, via, near)

    def nearest(self, starts: Ints, usable: Mask, weight: Ints | Floats, *, towards: bool = False) -> Ints:
        """The start that is nearest to each junction, as in `paths`. It is negative where no path leads."""
        near, far = (self.head, self.tail) if towards else (self.tail, self.head)
        matrix, _ = cheapest_arcs(self.junctions, near[usable], far[usable], weight[usable])
        return np.asarray(dijkstra(matrix, indices=starts, min_only=True, return_predecessors=True)[2], dtype=np.int64)


class Paths(NamedTuple):
    """A forest of shortest paths. `distance` is infinite where no path leads."""

    distance: Floats
    via: Ints
    near: Ints

    def arcs_to(self, junction: int) -> Ints:
        """The arcs between the nearest start and a junction, those at the start first."""
        arcs = []
        while (arc := self.via[junction]) >= 0:
            arcs.append(arc)
            junction = self.near[arc]
        return np.array(arcs[::-1], dtype=np.int64)

    def tree_to(self, junctions: Ints) -> Ints:
        """The arcs on the path of any of the junctions, sorted."""
        reached = np.zeros(len(self.via), dtype=bool)
        while len(junctions := junctions[(self.via[junctions] >= 0) & ~reached[junctions]]):
            reached[junctions] = True
            junctions = np.unique(self.near[self.via[junctions]])
        return np.sort(self.via[reached])


def cheapest_arcs(nodes: int, tail: Ints, head: Ints, cost: Ints | Floats) -> tuple[csr_array, Ints]:
    """A matrix with the cheapest of each bundle of parallel arcs, and the indices of those arcs."""
    pair = tail * nodes + head
    order = np.lexsort((cost, pair))
    kept = order[np.diff(pair[order], prepend=-1) != 0]
    return matrix_of(nodes, tail[kept], head[kept], cost[kept]), kept


def matrix_of(nodes: int, tail: Ints, head: Ints, cost: Ints | Floats) -> csr_array:
    """For arcs that are sorted by their tail. Parallel arcs stay separate entries."""
    first = offsets_of(np.bincount(tail, minlength=nodes))
    return csr_array((cost.astype(float), head.astype(np.int32), first.astype(np.int32)), shape=(nodes, nodes))


class Adjacency(NamedTuple):
    """The arcs that leave node `n` lie in the slots `first[n]` up to `first[n + 1]`."""

    first: Ints
    arc: Ints
    head: Ints
    slot: Ints
    """The slot of each arc."""


def adjacency(nodes: int, tail: Ints) -> Adjacency:
    """Group paired arcs by their tail."""
    by_tail = csr_array((np.ones(len(tail), dtype=np.int8), (tail, np.arange(len(tail)))), shape=(nodes, len(tail)))
    arc = by_tail.indices.astype(np.int64)  # a counting sort
    slot = np.empty_like(arc)
    slot[arc] = np.arange(len(arc))
    return Adjacency(by_tail.indptr.astype(np.int64), arc, tail[arc ^ 1], slot)
