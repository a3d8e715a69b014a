"""The core of a graph: the part that can carry flow, at a fraction of its size.

Three exact reductions, each in linear time and independent of capacities:

1. All sources become the node SOURCE and all sinks the node SINK.
2. A road lies on a simple source-sink path only if it shares a biconnected block with a link from
   SINK back to SOURCE. The other roads (dead ends, estates with one gate, islands) are left out.
3. A chain of roads with no branch becomes one link, with their summed time and least capacity.

Links have paired arcs just as roads do. The return link is the last one.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoflowloc.solver.graph import UNLIMITED, Adjacency, Graph, adjacency, opposite
from geoflowloc.support.arrays import Ints, Mask, parts_of
from geoflowloc.support.compiled import kernel

SOURCE, SINK = 0, 1
RETURN = -2
"""The index of the arc from SINK to SOURCE, whose flow is the rate of evacuation."""


@dataclass(frozen=True)
class Core:
    """Core arc `a` runs along the road arcs `members[first[a]:first[a + 1]]`, in driving order."""

    nodes: int
    tail: Ints
    members: Ints
    first: Ints
    arc_of: Ints
    """The core arc of each road arc, or -1."""
    group: Ints | None = None
    """Equal for the ports of one junction that its turns join. SOURCE and SINK are in groups of their own number."""

    @cached_property
    def head(self) -> Ints:
        return opposite(self.tail)

    @cached_property
    def adjacency(self) -> Adjacency:
        return adjacency(self.nodes, self.tail)

    @cached_property
    def _useless(self) -> Ints:
        return np.flatnonzero((self.head == SOURCE) | (self.tail == SINK))

    @cached_property
    def within_junctions(self) -> Ints:
        assert self.group is not None
        return np.flatnonzero(self.group[self.tail] == self.group[self.head])

    @cached_property
    def between_junctions(self) -> Ints:
        return np.delete(np.arange(len(self.tail)), self.within_junctions)

    def total(self, values: Ints) -> Ints:
        """Sum a value per road arc along each core arc. The return link gets zero."""
        return np.append(np.add.reduceat(values[self.members], self.first[:-1]), (0, 0))

    def capacity(self, capacity: Ints) -> Ints:
        """The capacity of each core arc. No flow needs to enter the source or leave the sink."""
        least = np.append(np.minimum.reduceat(capacity[self.members], self.first[:-1]), (0, 0))
        least[self._useless] = 0
        least[RETURN] = UNLIMITED
        return least

    def spread(self, values: Ints) -> Ints:
        """Give each road arc the value of its core arc, and zero outside the core."""
        return np.append(values, 0)[self.arc_of]

    def road_arcs(self, arc: int) -> Ints:
        return self.members[self.first[arc] : self.first[arc + 1]]


def build_core(graph: Graph) -> Core:
    """Reduce a graph to its core."""
    node = np.arange(graph.junctions) + 2
    node[graph.sources] = SOURCE
    node[graph.sinks] = SINK
    tail = np.append(node[graph.tail], (SINK, SOURCE))
    whole = adjacency(graph.junctions + 2, tail)
    visit = _block_order(whole, len(tail) - 1)
    inside = visit >= 0
    usable = inside[tail] & inside[opposite(tail)]
    usable &= np.repeat(tail[::2] != tail[1::2], 2)
    usable[RETURN:] = False
    branches = inside & (np.bincount(tail[usable], minlength=len(inside)) != 2)
    branches[[SOURCE, SINK]] = True
    # Numbering the nodes in the order of the search keeps neighbours close in memory.
    kept = np.flatnonzero(branches)
    kept = kept[np.argsort(visit[kept])]
    number = np.empty(len(inside), dtype=np.int64)
    number[kept] = np.arange(len(kept))
    members, first = _chains(whole, kept, branches, usable)
    ends = number[tail[members[first[:-1]]]]
    arc_of = np.full(len(graph.tail), -1)
    arc_of[members] = np.repeat(np.arange(len(ends)), np.diff(first))
    group = None if graph.group is None else _joined_ports(np.append((-2, -1), graph.group)[kept], ends)
    return Core(len(kept), np.append(ends, (SINK, SOURCE)), members, first, arc_of, group)


def _joined_ports(junction: Ints, ends: Ints) -> Ints:
    """No turn joins the two ways along a motorway's carriageway, so one junction may hold several groups."""
    tail, head = ends[::2], ends[1::2]
    inside = junction[tail] == junction[head]
    return parts_of(tail[inside], head[inside], len(junction))


@kernel
def _block_order(graph: Adjacency, entry: int) -> Ints:
    """Depth-first numbers of the block that holds the arc `entry`, SOURCE to SINK; -1 outside it."""
    nodes = len(graph.first) - 1
    visit = np.full(nodes, -1)
    low = np.zeros(nodes, np.int64)
    via = np.zeros(nodes, np.int64)
    cursor = graph.first.copy()
    path = np.empty(nodes, np.int64)
    block = np.empty(nodes, np.int64)
    visit[SOURCE], visit[SINK], low[SINK], via[SINK] = 0, 1, 1, entry
    path[0], block[0] = SINK, SINK
    depth, size, count = 1, 1, 2
    while depth:
        node = path[depth - 1]
        if cursor[node] < graph.first[node + 1]:
            arc, other = graph.arc[cursor[node]], graph.head[cursor[node]]
            cursor[node] += 1
            if visit[other] < 0:
                visit[other], low[other], via[other] = count, count, arc
                path[depth], block[size] = other, other
                depth, size, count = depth + 1, size + 1, count + 1
            elif arc != via[node] ^ 1:
                low[node] = min(low[node], visit[other])
            continue
        depth -= 1
        if depth:
            parent = path[depth - 1]
            low[parent] = min(low[parent], low[node])
            # All that hangs on the parent alone belongs to another block.
            while low[node] >= visit[parent] and visit[block[size - 1]] >= visit[node]:
                size -= 1
    order = np.full(nodes, -1)
    order[SOURCE] = 0
    for index in range(size):
        order[block[index]] = index + 1
    return order


@kernel
def _chains(graph: Adjacency, starts: Ints, branches: Mask, usable: Mask) -> tuple[Ints, Ints]:
    """Walk from branch to branch. Each chain is listed forwards and then backwards."""
    free = usable.copy()
    members = np.empty(len(free), np.int64)
    first = np.zeros(len(free) + 1, np.int64)
    size, chains = 0, 0
    for start in starts:
        for opening in range(graph.first[start], graph.first[start + 1]):
            if not free[graph.arc[opening]]:
                continue
            slot, begin = opening, size
            while True:
                arc, node = graph.arc[slot], graph.head[slot]
                free[arc] = free[arc ^ 1] = False
                members[size] = arc
                size += 1
                if branches[node]:
                    break
                slot = graph.first[node]
                while not free[graph.arc[slot]]:
                    slot += 1
            for index in range(size - begin):
                members[size + index] = members[size - 1 - index] ^ 1
            first[chains + 1], first[chains + 2] = size, 2 * size - begin
            size, chains = 2 * size - begin, chains + 2
    return members[:size], first[: chains + 1]
