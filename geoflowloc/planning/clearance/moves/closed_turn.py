"""Close a turn. Unlike advice, this also works on drivers who do not listen."""

from collections.abc import Iterator
from itertools import chain, zip_longest

import numpy as np

from geoflowloc.planning.clearance.orders import Barrier, Change, Orders
from geoflowloc.scenario.road_classes import rank_of
from geoflowloc.support.arrays import Floats, Ints

from .hold_ups import HoldUps

MAX_PROPOSALS = 12
"""Of each of the two kinds."""


def closed_turn_changes(orders: Orders, hold_ups: HoldUps) -> Iterator[Change]:
    streets = hold_ups.streets
    # A barrier cannot close a motorway's own lanes.
    closable = streets.rank[streets.turns.on] > rank_of("motorway")
    closable |= streets.rank[streets.turns.arc] > rank_of("motorway_link")
    kinds = (_best(each * closable) for each in (_toward_a_queue(orders, hold_ups), _cutting_in(hold_ups)))
    for turn in chain.from_iterable(zip_longest(*kinds)):
        if turn is not None:
            yield Change((Barrier(turn),))


def _best(promise: Floats) -> list[int]:
    best: Ints = np.argsort(-promise, kind="stable")[: min(np.count_nonzero(promise > 0), MAX_PROPOSALS)]
    return list(best.tolist())


def _toward_a_queue(orders: Orders, hold_ups: HoldUps) -> Floats:
    """For each turn: its vehicles, times what they would gain by another, if each paid for the queues it joins."""
    streets, turns = hold_ups.streets, hold_ups.streets.turns
    to_go = streets.ways_out(hold_ups.tolled_times(orders), closed_turns=orders.closed_turns).distance[turns.on]
    to_go[orders.closed_turns] = np.inf
    least = np.full(turns.arcs, np.inf)
    np.minimum.at(least, turns.arc, to_go)
    taken = hold_ups.drive.turned > 0
    promise = np.zeros(len(taken))
    promise[taken] = hold_ups.drive.turned[taken] * np.nan_to_num(to_go[taken] - least[turns.arc[taken]], posinf=0)
    return promise


def _cutting_in(hold_ups: HoldUps) -> Floats:
    """For each turn: its vehicles, times the time that a heavier stream loses to others at the same crossing."""
    streets, drive = hold_ups.streets, hold_ups.drive
    crossing, arc = streets.limits.crossing, streets.turns.arc
    lost = (hold_ups.busy - hold_ups.unhindered) * hold_ups.strain**2
    of_others = np.bincount(crossing, lost)[crossing] - lost
    return np.asarray(drive.turned * np.maximum(of_others[arc], 0))
