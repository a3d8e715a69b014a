"""A minimum cut of the core, by the first phase of push-relabel (Goldberg and Tarjan 1988).

A clearance needs many cuts of a graph with an arc to every origin. SciPy's maximum flow, which works
path length by path length, takes several times as long on such a graph.
"""

import numpy as np

from geoflowloc.solver.compiled import kernel
from geoflowloc.solver.graph import Adjacency
from geoflowloc.support.arrays import Ints, Mask

from .core import SINK, SOURCE


@kernel
def min_cut(graph: Adjacency, capacity: Ints) -> tuple[int, Mask]:
    """The cut's capacity, and the nodes on the side of SOURCE."""
    first, head, nodes = graph.first, graph.head, len(graph.first) - 1
    room, back = capacity[graph.arc], graph.slot[graph.arc ^ 1]
    excess, height, order = np.zeros((3, nodes), np.int64)
    for slot in range(first[SOURCE], first[SOURCE + 1]):
        excess[head[slot]] += room[slot]
        room[slot] = 0
    # Each round finds the true heights, and then sweeps the excess down them from the highest node.
    moved = True
    while moved:
        moved = False
        for index in range(_heights(graph, room, back, height, order) - 1, 0, -1):
            node = order[index]
            for slot in range(first[node], first[node + 1] if excess[node] else 0):
                if room[slot] and excess[node] and height[head[slot]] < height[node]:
                    amount = min(room[slot], excess[node])
                    room[slot] -= amount
                    room[back[slot]] += amount
                    excess[node] -= amount
                    excess[head[slot]] += amount
                    moved = True
    return excess[SINK], height == nodes


@kernel
def _heights(graph: Adjacency, room: Ints, back: Ints, height: Ints, order: Ints) -> int:
    """Breadth first from SINK, against the arcs with room. Give the count of nodes in `order`."""
    first, head, nodes = graph.first, graph.head, len(height)
    height[:] = nodes
    height[SINK], order[0], count, done = 0, SINK, 1, 0
    while done < count:
        node = order[done]
        done += 1
        for slot in range(first[node], first[node + 1]):
            other = head[slot]
            if height[other] == nodes and room[back[slot]] and other != SOURCE:
                height[other], order[count] = height[node] + 1, other
                count += 1
    return count
