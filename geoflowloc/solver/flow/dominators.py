"""The arcs that a junction cannot do without on its way to a sink.

They are its dominators in the graph turned round, with a node on each arc. If both arcs of a road together cut a
junction off, one of them does so alone, since a path could switch where it meets the other. The method is that of
Cooper, Harvey and Kennedy (2001).
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import depth_first_order

from geoflowloc.solver.graph import Graph, matrix_of
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.compiled import kernel


class Dependence(NamedTuple):
    cut_off: Floats
    """For each arc, the weight of the junctions that need it."""
    last: Ints
    """For each junction, the last arc that it needs, or -1."""


def dependence(graph: Graph, usable: Mask, weight: Floats) -> Dependence:
    arcs, size = np.flatnonzero(usable), graph.junctions
    root, own = size + len(usable), size + arcs
    near = np.concatenate((np.full(len(graph.sinks), root), graph.head[arcs], own))
    far = np.concatenate((graph.sinks, own, graph.tail[arcs]))
    order = np.argsort(near, kind="stable")
    outwards = matrix_of(root + 1, near[order], far[order], np.ones(len(near)))
    visited, parent = depth_first_order(outwards, root)
    inwards = outwards.T.tocsr()
    total = np.append(weight, np.zeros(len(usable) + 1))
    visited, parent, first, before = (
        each.astype(np.int64) for each in (visited, parent, inwards.indptr, inwards.indices)
    )
    last = _needed(visited, parent, first, before, total, size)
    return Dependence(total[size:-1], last[:size])


@kernel
def _needed(visited: Ints, dominator: Ints, first: Ints, before: Ints, total: Floats, size: int) -> Ints:
    """`dominator` starts as the tree of the search. `total` is summed up the final tree."""
    rank = np.full(len(dominator), -1)
    for index in range(len(visited)):
        rank[visited[index]] = index
    changed = True
    while changed:
        changed = False
        for node in visited[1:]:
            common = dominator[node]
            for other in before[first[node] : first[node + 1]]:
                while rank[other] >= 0 and other != common:
                    if rank[other] > rank[common]:
                        other = dominator[other]
                    else:
                        common = dominator[common]
            changed |= common != dominator[node]
            dominator[node] = common
    last = np.full(len(dominator), -1)
    for node in visited[1:]:
        last[node] = last[dominator[node]] if last[dominator[node]] >= 0 or node < size else node - size
    for node in visited[:0:-1]:
        total[dominator[node]] += total[node]
    return last
