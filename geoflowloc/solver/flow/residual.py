"""Kernels that push flow along shortest paths of the residual graph.

A link carries one net flow, kept on both arcs with opposite signs. A step along an arc first cancels
flow that runs against it, and only then adds its own, so the cost of a link is convex. Potentials keep
every reduced cost `step + potential[tail] - potential[head]` at zero or more. That is the certificate
of optimality, and it lets Dijkstra's algorithm search from both ends at once.
"""

from typing import NamedTuple

import numpy as np

from geoflowloc.solver.graph import Adjacency
from geoflowloc.support.arrays import Ints
from geoflowloc.support.compiled import inlined, inner, kernel, tight_kernel

CLOSED = 1 << 61
"""The cost of a step that has no room, and the distance of a node that was not reached."""

FORWARD, BACKWARD = 0, 1


class Residual(NamedTuple):
    """A flow that is being changed. Each thread has its own."""

    graph: Adjacency
    capacity: Ints
    cost: Ints
    flow: Ints
    potential: Ints
    step: Ints
    """[side, slot]: the cost of one more unit along the slot's arc (FORWARD) or against it."""


class Search(NamedTuple):
    """Scratch space. The first index of each table is the side."""

    distance: Ints
    via: Ints
    seen: Ints
    seen_count: Ints
    heap: Ints
    """Pairs of a distance and a node, in a binary heap."""
    level: Ints
    """A queue of the nodes at the current distance. Plateaus are common, and need no heap."""
    path: Ints
    counts: Ints


def new_residual(graph: Adjacency, capacity: Ints, cost: Ints, flow: Ints, potential: Ints) -> Residual:
    net = Residual(graph, capacity.copy(), cost, flow.copy(), potential.copy(), np.empty((2, len(flow)), np.int64))
    _set_steps(net)
    return net


def new_search(graph: Adjacency) -> Search:
    nodes = len(graph.first)

    def table(width: int) -> Ints:
        return np.empty((2, width), dtype=np.int64)

    return Search(
        distance=np.full((2, nodes), CLOSED),
        via=table(nodes),
        seen=table(nodes),
        seen_count=np.zeros(2, dtype=np.int64),
        heap=table(2 * (len(graph.arc) + nodes)),
        level=table(nodes),
        path=np.empty(2 * nodes, dtype=np.int64),
        counts=np.empty((4, 2), dtype=np.int64),
    )


@inner
def set_flow(net: Residual, arc: int, flow: int) -> None:
    """Set the flow of a link, and bring the cost of its steps up to date."""
    for one, along in ((arc, flow), (arc ^ 1, -flow)):
        net.flow[one] = along
        step = -net.cost[one ^ 1] if along < 0 else net.cost[one] if along < net.capacity[one] else CLOSED
        net.step[FORWARD, net.graph.slot[one]] = step
        net.step[BACKWARD, net.graph.slot[one ^ 1]] = step


@tight_kernel
def _set_steps(net: Residual) -> None:
    flow, capacity, cost, slot = net.flow, net.capacity, net.cost, net.graph.slot
    for arc in range(len(flow)):
        step = -cost[arc ^ 1] if flow[arc] < 0 else cost[arc] if flow[arc] < capacity[arc] else CLOSED
        net.step[FORWARD, slot[arc]] = net.step[BACKWARD, slot[arc ^ 1]] = step


@inlined
def _heap_push(heap: Ints, side: int, size: int, key: int, node: int) -> None:
    while size and heap[side, 2 * ((size - 1) >> 1)] > key:
        parent = (size - 1) >> 1
        heap[side, 2 * size], heap[side, 2 * size + 1] = heap[side, 2 * parent], heap[side, 2 * parent + 1]
        size = parent
    heap[side, 2 * size], heap[side, 2 * size + 1] = key, node


@inlined
def _heap_drop_top(heap: Ints, side: int, size: int) -> None:
    size -= 1
    key, node = heap[side, 2 * size], heap[side, 2 * size + 1]
    hole, child = 0, 1
    while child < size:
        child += heap[side, 2 * child + 2] < heap[side, 2 * child]
        if heap[side, 2 * child] >= key:
            break
        heap[side, 2 * hole], heap[side, 2 * hole + 1] = heap[side, 2 * child], heap[side, 2 * child + 1]
        hole, child = child, 2 * child + 1
    heap[side, 2 * hole], heap[side, 2 * hole + 1] = key, node


@inner
def _restart(search: Search, side: int, seeds: Ints) -> None:
    for index in range(search.seen_count[side]):
        search.distance[side, search.seen[side, index]] = CLOSED
    for index, node in enumerate(seeds):
        search.distance[side, node], search.via[side, node] = 0, -1
        search.seen[side, index] = search.level[side, index] = node
    search.seen_count[side] = len(seeds)


@inner
def _meet(net: Residual, search: Search, limit: int) -> tuple[int, int, int]:
    """Grow both sides until no path can beat the best. Give its middle node, length and forward radius."""
    first, head, steps, potential = net.graph.first, net.graph.head, net.step, net.potential
    distance, via, seen, seen_count, heap, level, _, counts = search
    radius, size, taken, queued = counts[0], counts[1], counts[2], counts[3]
    for side in range(2):
        radius[side], size[side], taken[side], queued[side] = 0, 0, 0, seen_count[side]
    best, middle = limit, -1
    while True:
        side = FORWARD if seen_count[FORWARD] <= seen_count[BACKWARD] else BACKWARD
        if taken[side] < queued[side]:
            node = level[side, taken[side]]
            taken[side] += 1
        elif size[side]:
            radius[side], node = heap[side, 0], heap[side, 1]
            _heap_drop_top(heap, side, size[side])
            size[side] -= 1
            if distance[side, node] < radius[side]:
                continue
        else:
            node, radius[side] = -1, best
        if radius[FORWARD] + radius[BACKWARD] >= best:
            # Nodes from this distance on were left off the heap, so their labels are not final.
            radius[side] = max(best - radius[1 - side], 0)
            break
        here, sign = radius[side], 1 - 2 * side
        base = here + sign * potential[node]
        for slot in range(first[node], first[node + 1]):
            other = head[slot]
            reached = base + steps[side, slot] - sign * potential[other]
            if steps[side, slot] == CLOSED or reached >= distance[side, other]:
                continue
            if distance[side, other] == CLOSED:
                seen[side, seen_count[side]] = other
                seen_count[side] += 1
            distance[side, other], via[side, other] = reached, slot
            if reached + distance[1 - side, other] < best:
                best, middle = reached + distance[1 - side, other], other
            if reached == here:
                level[side, queued[side]] = other
                queued[side] += 1
            elif reached + radius[1 - side] < best:
                _heap_push(heap, side, size[side], reached, other)
                size[side] += 1
    return middle, best, min(radius[FORWARD], best)


@inner
def find_path(net: Residual, search: Search, starts: Ints, ends: Ints, limit: int) -> tuple[int, int]:
    """Where in `search.path` a shortest path from any start to any end lies, if its reduced cost is under the limit.

    The potentials move so that the path costs nothing, and stay valid once flow is pushed along it.
    """
    _restart(search, FORWARD, starts)
    _restart(search, BACKWARD, ends)
    middle, length, forward = _meet(net, search, limit)
    if middle < 0:
        return 0, 0
    graph, potential, distance, path = net.graph, net.potential, search.distance, search.path
    begin = end = len(graph.first)
    for side in range(2):
        radius, sign = (forward, 1) if side == FORWARD else (length - forward, -1)
        for node in search.seen[side, : search.seen_count[side]]:
            potential[node] -= sign * max(radius - distance[side, node], 0)
        node = middle
        while search.via[side, node] >= 0:
            arc = graph.arc[search.via[side, node]]
            node = graph.head[graph.slot[arc ^ 1]]
            if side == FORWARD:
                begin -= 1
                path[begin] = arc
            else:
                path[end] = arc ^ 1
                end += 1
    return begin, end


@inner
def push(net: Residual, path: Ints, most: int) -> tuple[int, int]:
    """Send as much along a path as fits at one price. Give the amount, and the cost of a unit."""
    amount, cost = most, 0
    for arc in path:
        amount = min(amount, -net.flow[arc] if net.flow[arc] < 0 else net.capacity[arc] - net.flow[arc])
        cost += net.step[FORWARD, net.graph.slot[arc]]
    for arc in path:
        set_flow(net, arc, net.flow[arc] + amount)
    return amount, cost


@kernel
def rebalance(net: Residual, search: Search, surplus: Ints, nodes: Ints) -> None:
    """Among some nodes, move each surplus to those that lack flow, at the least cost."""
    graph = net.graph
    starts, ends = np.empty(len(nodes), np.int64), np.empty(len(nodes), np.int64)
    sending, lacking = _uneven(nodes, surplus, 1, starts), _uneven(nodes, surplus, -1, ends)
    while sending:
        first, last = find_path(net, search, starts[:sending], ends[:lacking], CLOSED)
        if first == last:
            return  # the caller's certificate will refuse the flow
        path = search.path[first:last]
        start, end = graph.head[graph.slot[path[0] ^ 1]], graph.head[graph.slot[path[-1]]]
        amount, _ = push(net, path, min(surplus[start], -surplus[end]))
        surplus[start] -= amount
        surplus[end] += amount
        sending, lacking = _uneven(starts[:sending], surplus, 1, starts), _uneven(ends[:lacking], surplus, -1, ends)


@inlined
def _uneven(nodes: Ints, surplus: Ints, sign: int, found: Ints) -> int:
    """List those whose surplus has that sign, and count them."""
    count = 0
    for node in nodes:
        if sign * surplus[node] > 0:
            found[count] = node
            count += 1
    return count
