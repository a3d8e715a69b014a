"""Send packets of vehicles down acyclic routes through point queues. The result is a feasible schedule.

A packet enters an arc at the arc's full rate, as soon as the one before it is in and its own head and
tail have come. So no arc ever takes more than its capacity, and nothing leaves a node before it arrives.
Nodes are taken in topological order, each with all its packets, so a sweep costs one step per packet and arc.

What remains to choose is which way each packet turns. A sweep backwards in time, from the sinks, tells
in what order the exits of each node are due. The next sweep forwards serves them in that order, and tells
in what order its entries deliver. A few such sweeps send the early packets on the long routes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Ints, Mask, offsets_of
from .compiled import inlined, kernel
from .core import SINK, SOURCE

SWEEP_PAIRS = 2

Turns = NDArray[np.uint16]
"""For each node in turn and each of its packets, the last one first: which of the node's arcs it takes."""


class Loads(NamedTuple):
    """The arcs that carry packets, grouped by their tail, with the tails in topological order."""

    tail: Ints
    head: Ints
    packets: Ints
    headway: Floats
    """The ticks that one packet takes to enter."""
    time: Floats


class Passage(NamedTuple):
    """What a sweep found."""

    arrival: Floats
    route: Ints
    """Equal for packets that took the same arcs."""
    exit: Ints
    """The last arc of each packet."""
    steps: Ints
    trace: Floats
    """Rows of a traced packet, an arc, and the time at which the packet began to enter it."""
    turns: Turns
    """For a sweep the other way."""


class _Course(NamedTuple):
    """The loads as one direction of sweep sees them."""

    loads: Loads
    start: int
    end: int
    turn: Ints
    """The place of each arc among those of its head, in the other direction's order."""
    offset: Ints
    """Where each node's turns begin."""


def drive(loads: Loads, release: Floats, traced: Mask | None = None) -> Passage:
    """The arcs that leave SOURCE come first, and get the packets in the order of `release`."""
    rank = np.full(loads.tail.max(initial=SINK) + 1, len(loads.tail))
    rank[loads.tail] = np.arange(len(loads.tail))
    order = np.argsort(-rank[loads.head], kind="stable")
    against = Loads(*(each[order] for each in (loads.head, loads.tail, *loads[2:])))
    offset = offsets_of(np.bincount(loads.tail, loads.packets, len(rank)).astype(np.int64))
    place = np.empty_like(order)
    place[order] = _places(against.tail)
    forwards = _Course(loads, SOURCE, SINK, place, offset)
    backwards = _Course(against, SINK, SOURCE, _places(loads.tail)[order], offset)
    nobody, turns = np.zeros(len(release), dtype=bool), np.zeros(0, dtype=np.uint16)
    for _ in range(SWEEP_PAIRS):
        due = _sweep(backwards, turns, np.zeros_like(release), nobody, 0)
        passage = _sweep(forwards, due.turns, release, nobody, 0)
        turns = passage.turns
    if traced is not None:
        passage = _sweep(forwards, due.turns, release, traced, int(passage.steps[traced].sum()))
    return passage._replace(turns=turns[:0].copy())


def _places(tail: Ints) -> Ints:
    index = np.arange(len(tail))
    return index - np.maximum.accumulate(np.where(np.diff(tail, prepend=-1) != 0, index, 0))


@inlined
def _merged(following: Ints, finish: Floats, one: int, other: int) -> int:
    """Merge two linked lists of packets by time. The last entry of `following` is scratch space."""
    last = len(following) - 1
    while one >= 0 and other >= 0:
        if finish[other] < finish[one]:
            one, other = other, one
        following[last] = one
        last, one = one, following[one]
    following[last] = max(one, other)
    return int(following[-1])


@inlined
def _least_served(packets: Ints, sent: Ints, begin: int, end: int) -> int:
    best = begin
    for arc in range(begin + 1, end):
        if (2 * sent[arc] + 1) * packets[best] < (2 * sent[best] + 1) * packets[arc]:
            best = arc
    return best


@kernel
def _sweep(course: _Course, turns: Turns, release: Floats, traced: Mask, trace_rows: int) -> Passage:
    """Without `turns`, each node shares its packets out in proportion."""
    tail, head, packets, headway, time = course.loads
    count, arcs, offset, turn = len(release), len(tail), course.offset, course.turn
    start, finish = release.copy(), release.copy()
    route, taken, steps = np.zeros((3, count), np.int64)
    following, waiting = np.arange(1, count + 2), np.full(len(offset), -1)
    following[count - 1], waiting[course.start] = -1, 0
    first, last, sent = np.zeros((3, arcs), np.int64)
    free = np.zeros(arcs)
    came, trace, rows, begin = np.empty(offset[-1], np.uint16), np.empty((trace_rows, 3)), 0, 0
    while begin < arcs:
        node, end = tail[begin], begin
        while end < arcs and tail[end] == node:
            end += 1
        packet, arc, served = waiting[node], begin, 0
        while packet >= 0:
            if node == course.start:
                arc += sent[arc] == packets[arc]
            else:
                came[offset[node + 1] - 1 - served] = turn[taken[packet]]
                arc = (
                    begin + turns[offset[node] + served]
                    if len(turns)
                    else _least_served(packets, sent, begin, end)
                )
                served += 1
            entered = max(finish[packet], max(start[packet], free[arc]) + headway[arc])
            free[arc] = entered
            start[packet], finish[packet] = entered - headway[arc] + time[arc], entered + time[arc]
            route[packet], taken[packet] = route[packet] * 1_000_003 + arc + 1, arc
            steps[packet] += 1
            if traced[packet]:
                trace[rows, 0], trace[rows, 1], trace[rows, 2] = packet, arc, entered - headway[arc]
                rows += 1
            if sent[arc]:
                following[last[arc]] = packet
            else:
                first[arc] = packet
            last[arc], packet = packet, following[packet]
            sent[arc] += 1
        for arc in range(begin, end):
            following[last[arc]] = -1
            if head[arc] != course.end:
                waiting[head[arc]] = _merged(following, finish, waiting[head[arc]], first[arc])
        begin = end
    return Passage(finish, route, taken, steps, trace[:rows], came)
