"""Move vehicles from link to link: a link transmission model (Yperman 2007) with single vehicles.

The first vehicle of a link leaves when it has had the free-flow time, the link's and its turn's headways have passed,
and a gap has reached the start of the next link. Links that wait for the same full link are served by weighted fair
queueing. A turn that gives way slows with the traffic that it must cross or join.

Times are exact, but the events of one second are taken in any order. The cost is linear in the number of moves.
"""

import math
from typing import Any

import numpy as np

from geoflowloc.support.compiled import inlined, inner, prefetch, tight_kernel

from .state import BUCKETS, LOOKS, NONE, UNTRACED, State, schedule

MEMORY_S = 60.0
"""The traffic that has priority is averaged over this time. This and the next three are assumptions."""
POCKET = 3
"""So many vehicles can wait for a narrow turn without holding up the others."""
PATIENCE_S = 600.0
"""A driver who has stood this long at the head of a queue gives up the advice, and makes for any exit."""
LONGEST_YIELD = 4.0
"""The exponent of the gap formula stops here, so that some vehicles always force their way in."""
HASH_FACTOR = 0x5851F42D4C957F2D


@inlined
def _is_open(state: State, index: int, time: float) -> bool:
    turn = state.turns[index]
    if turn.to < 0:
        return bool(turn.shelter < 0 or state.room[turn.shelter] > 0)
    return bool(time < state.links[turn.to].deadline and turn.headway < np.inf)


@inlined
def _choose(state: State, index: int, way: int, time: float) -> int:
    """The turn on a driver's own way, else on the way to any exit, else the best that is open. NONE if none is."""
    link = state.links[index]
    offset = state.ways[way, index]
    if offset < 0:
        offset = state.ways[way % LOOKS, index]
    if offset >= 0 and _is_open(state, link.first_turn + offset, time):
        return int(link.first_turn + offset)
    best, least = NONE, np.inf
    for turn in range(link.first_turn, link.end_turn):
        to = state.turns[turn].to
        cost = 0.0 if to < 0 else state.to_go[to]
        if cost < least and _is_open(state, turn, time):
            best, least = turn, cost
    return best


@inlined
def _headway(turns: Any, majors: Any, link: Any, turn: Any, time: float, pace: float) -> float:
    """The time for which a vehicle that takes a turn holds up its link. It is counted for those who give way to it."""
    if turn.watched:
        turn.load, turn.load_at = turn.load / (1 + max(time - turn.load_at, 0) / MEMORY_S) + 1 / MEMORY_S, time
    rate = 0.0
    for index in range(turn.first_major, turn.end_major):
        major = turns[majors[index]]
        if major.load:
            rate += major.load / (1 + max(time - major.load_at, 0) / MEMORY_S)
    if not rate:
        return float(link.headway)
    # The background traffic, which sets the pace, has priority too.
    waiting = math.exp(min(turn.gap * rate * pace, LONGEST_YIELD)) - 1
    return float(link.headway + max(link.headway, turn.headway) * waiting)


@tight_kernel
def advance(state: State, start: int, end: int, pace: float, moves: int) -> int:
    """Run from one second to another, and count on from the `moves` made so far. `pace` stretches every headway."""
    links, turns, slots, vehicles, bucket, later = (
        state.links, state.turns, state.slots, state.vehicles, state.bucket, state.later
    )  # fmt: skip
    recording = len(state.steps) > 0
    for second in range(start, end):
        at = size = 0
        while at < size or bucket[second % BUCKETS] != NONE:
            if at == size:
                at, size = 0, _next_batch(state, second)
            event = state.batch[at]
            at += 1
            index, admitted = event >> 1, -1.0
            if event & 1:  # The start of a full link lets in one of the links that wait for it.
                gate = links[index]
                admitted = slots[gate.base + gate.back].time
                if gate.waiter == NONE or gate.count == gate.slots or admitted >= second + 1:
                    gate.gate_open = False
                    _open_gate(state, index, second)
                    continue
                index = _next_waiter(links, turns, gate)

            link = links[index]
            stretch = pace * link.stretch
            while link.count:
                slot = slots[link.base + link.front]
                time = max(slot.time, link.free_at)
                if link.chosen != NONE:
                    turn = turns[link.chosen]
                    time = max(time, turn.free_at - POCKET * turn.headway * stretch, link.ready_at)
                if min(time, link.deadline) >= second + 1:
                    schedule(bucket, later, 2 * index, min(time, link.deadline), second)
                    break
                if link.chosen == NONE and time <= link.deadline:
                    link.chosen = _choose(state, index, slot.way, time)
                    if link.chosen != NONE:
                        if turns[link.chosen].shelter >= 0:
                            state.room[turns[link.chosen].shelter] -= 1
                        continue
                if link.chosen == NONE or max(time, admitted) > link.deadline:
                    vehicles[slot.vehicle].last_turn, time = -2 - index, min(time, link.deadline)
                    state.left[vehicles[slot.vehicle].goal] -= 1
                else:
                    turn = turns[link.chosen]
                    if turn.to < 0:
                        vehicles[slot.vehicle].arrival, vehicles[slot.vehicle].last_turn = time, link.chosen
                        state.left[vehicles[slot.vehicle].goal] -= 1
                    else:
                        on = links[turn.to]
                        gap = slots[on.base + on.back]
                        if admitted < 0 and (on.waiter != NONE or on.count == on.slots or gap.time >= second + 1):
                            link.ready_at, link.next_waiter, on.waiter = time, on.waiter, index
                            link.waits = True
                            turn.tag = max(turn.tag, on.clock) + 1 / link.claim
                            _open_gate(state, turn.to, second)
                            break
                        if gap.time > time:
                            link.blocked += gap.time - time
                            time = gap.time
                        gap.time, gap.vehicle, gap.way = time + on.time, slot.vehicle, slot.way
                        on.back, on.count = on.back + 1 if on.back + 1 < on.slots else 0, on.count + 1
                        if on.count == 1:
                            state.awake[turn.to] = True
                            schedule(bucket, later, 2 * turn.to, gap.time, second)
                    headway = _headway(turns, state.majors, link, turn, time, pace) * stretch
                    link.free_at, turn.free_at = time + headway, max(turn.free_at, time) + turn.headway * stretch
                    link.busy += headway
                    turn.passed += 1
                    link.last_turn, link.last_to = link.chosen, turn.to
                    if recording:
                        _note_move(state, vehicles[slot.vehicle], link, time)
                if len(state.due):
                    vehicles[slot.vehicle].spare = min(vehicles[slot.vehicle].spare, state.due[index] - time)
                slot.time, admitted, moves = time + link.wave, -1.0, moves + 1
                link.front, link.count = link.front + 1 if link.front + 1 < link.slots else 0, link.count - 1
                link.chosen = NONE
                _open_gate(state, index, second)
            if event & 1:
                links[event >> 1].gate_open = False
                _open_gate(state, event >> 1, second)
    return moves


@inlined
def _next_batch(state: State, second: int) -> int:
    """Take some events of a second off its list, and give their number.

    A large network does not fit the processor's cache, and a move would wait for memory six times in a row. So the
    records that the events will probably need are asked for together, one step of that chain after the other.
    """
    links, turns, slots, batch = state.links, state.turns, state.slots, state.batch
    size, event = 0, state.bucket[second % BUCKETS]
    while event != NONE and size < len(batch):
        prefetch(links, event >> 1)
        batch[size], event = event, state.later[event]
        size += 1
    state.bucket[second % BUCKETS] = event
    for event in batch[:size]:
        link = links[event >> 1]
        prefetch(slots, link.base + (link.back if event & 1 else link.front))
        prefetch(links, link.waiter if event & 1 else link.last_to)
        prefetch(turns, link.last_turn)
    for event in batch[:size]:
        link = links[event >> 1]
        if event & 1:
            waiter = links[link.waiter]
            prefetch(slots, waiter.base + waiter.front)
            prefetch(turns, waiter.chosen)
        else:
            on = links[link.last_to]
            prefetch(slots, on.base + on.back)
            slot = slots[link.base + link.front]
            prefetch(state.ways[slot.way], event >> 1)
            prefetch(state.majors, turns[link.last_turn].first_major)
            if len(state.steps):
                prefetch(state.vehicles, slot.vehicle)
    return size


@inlined
def _open_gate(state: State, index: int, second: int) -> None:
    """If some wait for a link that has room, let the next one in when a gap reaches its start."""
    link = state.links[index]
    if link.waiter != NONE and not link.gate_open and link.count < link.slots:
        link.gate_open = True
        schedule(state.bucket, state.later, 2 * index + 1, state.slots[link.base + link.back].time, second)


@inlined
def _note_move(state: State, vehicle: Any, link: Any, time: float) -> None:
    vehicle.route = vehicle.route * HASH_FACTOR + link.chosen + 1
    if link.in_zone:
        vehicle.left_zone = time
    if vehicle.last_step != UNTRACED:
        row = state.steps_made[0]
        state.steps[row, 0], state.steps[row, 1] = vehicle.last_step, link.chosen
        vehicle.last_step, state.steps_made[0] = row, row + 1


@inlined
def _next_waiter(links: Any, turns: Any, gate: Any) -> int:
    """Take the link with the earliest tag off the list of those that wait."""
    best, index = gate.waiter, links[gate.waiter].next_waiter
    while index != NONE:
        if turns[links[index].chosen].tag <= turns[links[best].chosen].tag:
            best = index
        index = links[index].next_waiter
    gate.clock = turns[links[best].chosen].tag
    _stop_waiting(links, gate, best)
    return int(best)


@inlined
def _stop_waiting(links: Any, gate: Any, index: int) -> None:
    before, link = gate.waiter, links[index]
    link.waits = False
    if before == index:
        gate.waiter = link.next_waiter
    else:
        while links[before].next_waiter != index:
            before = links[before].next_waiter
        links[before].next_waiter = link.next_waiter


@inner
def reconsider(state: State, second: int) -> None:
    """Drivers who wait for a full road turn away from it, if their latest look or a closure says so."""
    links = state.links
    for index in range(len(links)):
        if state.awake[index] and links[index].waits:
            link = links[index]
            slot = state.slots[link.base + link.front]
            if second - link.ready_at > PATIENCE_S:
                slot.way %= LOOKS
            if second >= link.deadline or _choose(state, index, slot.way, second) != link.chosen:
                _stop_waiting(links, links[state.turns[link.chosen].to], index)
                link.blocked += second - link.ready_at
                link.chosen, link.free_at = NONE, second
                schedule(state.bucket, state.later, 2 * index, second, second)
