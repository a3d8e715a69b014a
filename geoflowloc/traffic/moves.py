"""Move vehicles from link to link: a link transmission model (Yperman 2007) with single vehicles.

The first vehicle of a link leaves when it has had the free-flow time, the link's and its turn's headways have passed,
and a gap has reached the start of the next link. Links that wait for the same full link are served by weighted fair
queueing. A turn that gives way slows with the traffic that it must cross or join.

Times are exact, but the events of one second are taken in any order. The cost is linear in the number of moves.
"""

import math
from typing import Any

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.compiled import inlined, kernel, tight_kernel

from .state import BUCKETS, NONE, State

MEMORY_S = 60.0
"""Over which the traffic that has priority is averaged."""
JAM_S = 30.0
"""A link is jammed while its first vehicle has been held up this long, or its queue fills it."""
POCKET = 3
"""So many vehicles can wait for a narrow turn without holding up the others."""
FULL_ROAD_S = 45.0
"""The detour that a driver accepts to avoid a road that is full, besides the wait that they see on it."""


@inlined
def _schedule(bucket: Any, later: Any, event: int, time: float, second: int) -> None:
    index = min(max(int(time), second), second + BUCKETS - 1) % BUCKETS
    later[event], bucket[index] = bucket[index], event


@inlined
def _as_planned(quotas: Any, routes: int, first: int, end: int) -> int:
    """The turn that is furthest behind its share."""
    best, least = NONE, np.inf
    for index in range(first, end):
        quota = quotas[routes, index]
        if quota.planned > 0 and (quota.served + 0.5) / quota.planned < least:
            best, least = index, (quota.served + 0.5) / quota.planned
    if best != NONE:
        quotas[routes, best].served += 1
    return best


@inlined
def _quickest(links: Any, turns: Any, slots: Any, room: Floats, link: Any, time: float, aversion: float) -> int:
    best, least = NONE, np.inf
    for index in range(link.first_turn, link.end_turn):
        turn = turns[index]
        if turn.to < 0:
            cost = 0.0 if turn.shelter < 0 or room[turn.shelter] > 0 else np.inf
        else:
            on = links[turn.to]
            cost = on.to_go if time < on.deadline else np.inf
            if on.waiter != NONE or on.count == on.slots or slots[on.base + on.back].time > time:
                cost += aversion + max(time - slots[on.base + on.front].time, 0) * (on.count > 0)
        if cost < least:
            best, least = index, cost
    return best


@inlined
def _choose(links: Any, turns: Any, slots: Any, quotas: Any, room: Floats, link: Any, slot: Any, time: float) -> int:
    """A driver whose planned way is barred goes on as those without a plan do."""
    best = _as_planned(quotas, slot.follows, link.first_turn, link.end_turn) if slot.follows >= 0 else NONE
    if best != NONE:
        turn = turns[best]
        if (turn.shelter >= 0 and room[turn.shelter] <= 0) or (turn.to >= 0 and time >= links[turn.to].deadline):
            best = NONE
    if best == NONE:
        slot.follows = NONE
        best = _quickest(links, turns, slots, room, link, time, FULL_ROAD_S)
    if best != NONE and turns[best].shelter >= 0:
        room[turns[best].shelter] -= 1
    return best


@inlined
def _headway(turns: Any, majors: Any, link: Any, turn: Any, time: float) -> float:
    if turn.watched:
        turn.load, turn.load_at = turn.load / (1 + max(time - turn.load_at, 0) / MEMORY_S) + 1 / MEMORY_S, time
    if turn.first_major == turn.end_major:
        return float(link.headway)
    rate = 0.0
    for index in range(turn.first_major, turn.end_major):
        major = turns[majors[index]]
        rate += major.load / (1 + max(time - major.load_at, 0) / MEMORY_S)
    return float(max(link.headway, turn.gap_headway * math.exp(min(turn.gap * rate, 4))))


@tight_kernel
def advance(state: State, start: int, end: int, pace: float) -> int:
    """Run from one second to another, and give the count of moves. `pace` stretches every headway."""
    links, turns, slots, quotas, majors, room, bucket, later, spare, arrival, last_turn = state
    moves = 0
    for second in range(start, end):
        while bucket[second % BUCKETS] != NONE:
            event = bucket[second % BUCKETS]
            bucket[second % BUCKETS] = later[event]
            index, admitted = event >> 1, -1.0
            if event & 1:  # the start of a full link lets one of those in that wait for it
                gate = links[index]
                if gate.waiter == NONE or gate.count == gate.slots:
                    gate.gate_open = False
                    continue
                admitted = slots[gate.base + gate.back].time
                _schedule(bucket, later, event, admitted, second)
                if admitted >= second + 1:
                    continue
                index = _next_waiter(links, turns, gate)

            link = links[index]
            while link.count:
                slot = slots[link.base + link.front]
                time = max(slot.time, link.free_at)
                if link.chosen != NONE:
                    turn = turns[link.chosen]
                    time = max(time, turn.free_at - POCKET * turn.headway * pace, link.ready_at)
                if min(time, link.deadline) >= second + 1:
                    _schedule(bucket, later, 2 * index, min(time, link.deadline), second)
                    break
                if link.chosen == NONE and time <= link.deadline:
                    link.chosen = _choose(links, turns, slots, quotas, room, link, slot, time)
                    if link.chosen != NONE:
                        continue
                if link.chosen == NONE or max(time, admitted) > link.deadline:
                    last_turn[slot.vehicle], time = -2 - index, min(time, link.deadline)
                else:
                    turn = turns[link.chosen]
                    if turn.to < 0:
                        arrival[slot.vehicle], last_turn[slot.vehicle] = time, link.chosen
                    else:
                        on = links[turn.to]
                        gap = slots[on.base + on.back]
                        if admitted < 0 and (on.waiter != NONE or on.count == on.slots or gap.time >= second + 1):
                            link.ready_at, link.next_waiter, on.waiter = time, on.waiter, index
                            turn.tag = max(turn.tag, on.clock) + 1 / link.claim
                            if not on.gate_open:
                                on.gate_open = True
                                _schedule(bucket, later, 2 * turn.to + 1, time, second)
                            break
                        link.blocked += max(gap.time - time, 0)
                        time = max(time, gap.time)
                        gap.time, gap.vehicle, gap.follows = time + on.time, slot.vehicle, slot.follows
                        on.back, on.count = on.back + 1 if on.back + 1 < on.slots else 0, on.count + 1
                        if on.count == 1:
                            _schedule(bucket, later, 2 * turn.to, gap.time, second)
                    headway = _headway(turns, majors, link, turn, time) * pace
                    link.free_at, turn.free_at = time + headway, max(turn.free_at, time) + turn.headway * pace
                    link.busy += headway
                    link.passed += 1
                if link.due < np.inf:
                    spare[slot.vehicle] = min(spare[slot.vehicle], link.due - time)
                slot.time, admitted, moves = time + link.wave, -1.0, moves + 1
                link.front, link.count = link.front + 1 if link.front + 1 < link.slots else 0, link.count - 1
                link.chosen = NONE
                if link.waiter != NONE and not link.gate_open:
                    link.gate_open = True
                    _schedule(bucket, later, 2 * index + 1, slot.time, second)
    return moves


@inlined
def _next_waiter(links: Any, turns: Any, gate: Any) -> int:
    """Take the link with the earliest tag off the list of those that wait."""
    best, before_best, before, index = gate.waiter, NONE, gate.waiter, links[gate.waiter].next_waiter
    while index != NONE:
        if turns[links[index].chosen].tag <= turns[links[best].chosen].tag:
            best, before_best = index, before
        before, index = index, links[index].next_waiter
    if before_best == NONE:
        gate.waiter = links[best].next_waiter
    else:
        links[before_best].next_waiter = links[best].next_waiter
    gate.clock = turns[links[best].chosen].tag
    return int(best)


@tight_kernel
def reconsider(state: State, second: int, patience: float) -> None:
    """Drivers who have waited too long for a full road take another, if they have no plan or the road has closed."""
    links, turns = state.links, state.turns
    for at in range(len(links)):
        gate = links[at]
        index, gate.waiter = gate.waiter, NONE
        while index != NONE:
            link = links[index]
            following, other = link.next_waiter, link.chosen
            free = state.slots[link.base + link.front].follows < 0 and second - link.ready_at > patience
            if second >= min(gate.deadline, link.deadline):
                other = NONE
            elif free:
                other = _quickest(links, turns, state.slots, state.room, link, second, 1e6)
            if other == link.chosen or (other != NONE and turns[other].to < 0):
                link.next_waiter, gate.waiter = gate.waiter, index
            else:
                link.blocked += second - link.ready_at
                link.chosen, link.free_at = other, second
                _schedule(state.bucket, state.later, 2 * index, second, second)
            index = following


@kernel
def waits(state: State, second: int) -> Floats:
    """How long the first vehicle of each link has been held up."""
    found = np.zeros(len(state.links))
    for index in range(len(state.links)):
        link = state.links[index]
        if link.count:
            found[index] = max(second - state.slots[link.base + link.front].time, 0)
    return found


@kernel
def jams(state: State, on_road: Mask, second: int) -> tuple[Ints, Floats]:
    """The roads that are jammed, and how much of each its queue covers."""
    found, share, count = np.empty(len(on_road), np.int64), np.empty(len(on_road)), 0
    for index in range(len(on_road)):
        link = state.links[index]
        wait = second - state.slots[link.base + link.front].time if link.count and on_road[index] else 0.0
        if wait >= JAM_S or (wait > 0 and link.waiter != NONE):
            queued = _until(state.slots, link, link.front, link.count, second)
            gaps = _until(state.slots, link, link.back, link.slots - link.count, second)
            found[count], share[count] = index, queued / (queued + gaps)
            count += wait >= JAM_S or not gaps
    return found[:count], share[:count]


@inlined
def _until(slots: Any, link: Any, start: int, count: int, time: float) -> int:
    """How many of some slots in a row have a time that has passed."""
    low, high = 0, count
    while low < high:
        middle = (low + high) // 2
        low, high = (
            (middle + 1, high) if slots[link.base + (start + middle) % link.slots].time <= time else (low, middle)
        )
    return low
