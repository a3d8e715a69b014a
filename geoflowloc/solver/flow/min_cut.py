"""A minimum cut of the core, by the first phase of push-relabel (Goldberg and Tarjan 1988).

A clearance needs many cuts of a graph with an arc to every origin. SciPy's maximum flow, which works
path length by path length, takes several times as long on such a graph.
"""

import numpy as np

from geoflowloc.solver.graph import UNLIMITED, Adjacency
from geoflowloc.support.arrays import Ints, Mask
from geoflowloc.support.compiled import inner, kernel

from .core import SINK, SOURCE

RELABELS_APART = 2
"""The true heights are found anew when one node in this many has been raised."""


@kernel
def min_cut(graph: Adjacency, capacity: Ints, flow: Ints) -> Mask:
    """The nodes on the side of SOURCE. `flow` is any net flow to start from, and is left as a start for the next.

    It need not be conserved or fit: a node that lacks flow draws it as SINK does.
    """
    first, head, nodes = graph.first, graph.head, len(graph.first) - 1
    room, back = np.empty(len(head), np.int64), np.empty(len(head), np.int64)
    excess, height, order, queue = np.zeros((4, nodes), np.int64)
    for node in range(nodes):
        for slot in range(first[node], first[node + 1]):
            arc = graph.arc[slot]
            along = max(min(flow[arc], capacity[arc]), -capacity[arc ^ 1])
            if node == SOURCE or head[slot] == SOURCE:
                along = capacity[arc] if node == SOURCE else -capacity[arc ^ 1]
            room[slot], back[slot] = capacity[arc] - along, graph.slot[arc ^ 1]
            excess[node] -= along
    excess[SOURCE], excess[SINK] = 0, -UNLIMITED
    while True:
        count = _heights(graph, room, back, excess, height, order)
        if not _discharge(graph, room, back, excess, height, order[:count], queue):
            break
    for slot in range(len(head)):
        flow[graph.arc[slot]] = capacity[graph.arc[slot]] - room[slot]
    source_side = np.empty(nodes, np.bool_)
    for node in range(nodes):
        source_side[node] = height[node] == nodes
    return source_side


@inner
def _discharge(graph: Adjacency, room: Ints, back: Ints, excess: Ints, height: Ints, order: Ints, queue: Ints) -> bool:
    """Push excess down, from the highest node first, until the heights are stale. Say whether there was any."""
    first, head, nodes = graph.first, graph.head, len(height)
    count, front, size = len(order), 0, 0
    for index in range(count - 1, -1, -1):
        if excess[order[index]] > 0:
            queue[size] = order[index]
            size += 1
    found, relabels = size > 0, count // RELABELS_APART + 1
    while size and relabels > 0:
        node, front, size = queue[front], front + 1 if front + 1 < nodes else 0, size - 1
        while excess[node] > 0 and height[node] < nodes:
            lowest = nodes
            for slot in range(first[node], first[node + 1]):
                if not room[slot]:
                    continue
                other = head[slot]
                if height[other] >= height[node]:
                    lowest = min(lowest, height[other] + 1)
                    continue
                amount = min(room[slot], excess[node])
                if -amount < excess[other] <= 0:
                    queue[front + size - nodes if front + size >= nodes else front + size] = other
                    size += 1
                room[slot] -= amount
                room[back[slot]] += amount
                excess[node] -= amount
                excess[other] += amount
                if not excess[node]:
                    break
            if excess[node] > 0:
                height[node], relabels = lowest, relabels - 1
    return found


@inner
def _heights(graph: Adjacency, room: Ints, back: Ints, excess: Ints, height: Ints, order: Ints) -> int:
    """Breadth first from the nodes that lack flow, against the arcs with room. Give the count of nodes in `order`."""
    first, head, nodes = graph.first, graph.head, len(height)
    count, done = 0, 0
    for node in range(nodes):
        height[node] = nodes
        if excess[node] < 0:
            height[node], order[count] = 0, node
            count += 1
    while done < count:
        node = order[done]
        done += 1
        for slot in range(first[node], first[node + 1]):
            other = head[slot]
            if height[other] == nodes and room[back[slot]] and other != SOURCE:
                height[other], order[count] = height[node] + 1, other
                count += 1
    return count
