"""Who gives way to whom, and who takes turns with whom, in the simulation."""

from typing import NamedTuple

import numpy as np

from geoflowloc.model.junctions import Control, turn_angles
from geoflowloc.scenario.road_classes import rank_of
from geoflowloc.solver.corridors.rules import STRAIGHT_DEGREES
from geoflowloc.solver.turns.uncrossing import ports_of
from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of, ranges
from geoflowloc.traffic.signals import MAX_PHASES

from .capacities import GAP_S, MERGING_SHARE, OFFICER_GREEN, SIGNAL_GREEN
from .network import Streets


class Rights(NamedTuple):
    """One value per road arc."""

    control: Ints
    """It is `free` where an officer stands."""
    waits: Mask
    """It gives way."""
    gap: Floats
    junction: Ints
    """The crossing at which it takes turns with others, or -1."""
    phase: Ints
    green: Floats


def rights_of(streets: Streets, directed: Mask, usable: Mask, lanes: Floats) -> Rights:
    """`directed` has the crossings with an officer. An arc whose capacity the user gave waits for nobody."""
    roads, crossing = streets.roads, streets.limits.crossing
    by_hand = directed[crossing]
    control = np.where(by_hand | streets.given, Control.free, streets.junctions.control)
    ramp = _merging(streets, usable, lanes) & (control == Control.free) & ~by_hand & ~streets.given
    waits = np.isin(control, (Control.give_way, Control.roundabout, Control.stop)) | ramp
    from_outside = streets.junctions.group[roads.tail] != crossing
    in_turn = usable & ~streets.given & ((by_hand & from_outside) | (control >= Control.all_way_stop))
    green = np.select([by_hand, control == Control.signal], [OFFICER_GREEN, SIGNAL_GREEN], 1.0)
    # Conditions that stretch every headway also stretch the gap that a driver needs.
    gap = GAP_S * np.where(ramp, MERGING_SHARE, 1) / streets.model.problem.scenario.conditions.factors()[0]
    return Rights(control, waits, gap, np.where(in_turn, crossing, -1), _phases(streets, in_turn, lanes), green)


def _merging(streets: Streets, usable: Mask, lanes: Floats) -> Mask:
    """The ramps that join a higher road and get no lane of their own."""
    roads, rank = streets.roads, streets.rank
    highest = np.full(roads.junctions, np.inf)
    np.minimum.at(highest, roads.head[usable], rank[usable])
    arriving, leaving = (np.bincount(end, lanes * usable, roads.junctions) for end in (roads.head, roads.tail))
    return np.asarray((rank < rank_of("primary")) & (rank > highest[roads.head]) & (arriving > leaving)[roads.head])


def _phases(streets: Streets, in_turn: Mask, lanes: Floats) -> Ints:
    """The main approach of a crossing goes with those that face it. Then the main one of the rest, and so on."""
    crossing, bearings = streets.limits.crossing, streets.junctions.bearings[:, 0]
    phase, leader = np.zeros(len(in_turn), dtype=np.int64), np.zeros(streets.roads.junctions, dtype=np.int64)
    left = np.flatnonzero(in_turn)
    left = left[np.lexsort((lanes[left], -streets.rank[left]))]
    for number in range(1, MAX_PHASES):
        leader[crossing[left]] = left  # The last of a crossing's arcs stays, and it is the main one.
        first = leader[crossing[left]]
        angle = np.abs(turn_angles(bearings, left, first ^ 1))
        alongside = (angle > 180 - STRAIGHT_DEGREES) & (streets.roads.head[left] != streets.roads.head[first])
        left = left[(left != first) & (angle >= STRAIGHT_DEGREES) & ~alongside]
        phase[left] = number
    return phase


class Conflicts:
    """The pairs of turns at one junction whose paths cross or join."""

    def __init__(self, streets: Streets, turn: Ints) -> None:
        """`turn` lists turns of the streets, or -1. The pairs are places in it."""
        turns, rules = streets.turns, streets.junctions
        real = np.flatnonzero(turn >= 0)
        at = streets.roads.head[turns.arc[turn[real]]]
        count = np.bincount(at, minlength=1)
        by_junction = real[np.argsort(at, kind="stable")]
        one, other = np.repeat(real, count[at]), by_junction[ranges(offsets_of(count)[at], count[at])]
        (a, b), (c, d) = ((turns.arc[turn[each]], turns.on[turn[each]]) for each in (one, other))
        bearings = rules.bearings[:, 0]
        entry, exit = ports_of(bearings, rules.left_hand)
        low, high = np.minimum(entry[a], exit[b]), np.maximum(entry[a], exit[b])
        crosses = (b != d) & (((low < entry[c]) & (entry[c] < high)) != ((low < exit[d]) & (exit[d] < high)))
        sharper = np.abs(turn_angles(bearings, a, b)) > np.abs(turn_angles(bearings, c, d))
        kept = (crosses | (b == d)) & (a != c) & ~streets.given[a]
        self.pairs = np.column_stack((one, other))[kept].astype(np.int32)
        self.joins = np.where(b == d, b, -1)[kept].astype(np.int32)
        """The arc into which both turns lead, or -1."""
        self.own_arc, self.other_arc = a[kept].astype(np.int32), c[kept].astype(np.int32)
        self.cuts_across = (crosses & sharper)[kept]

    def yielding(self, rights: Rights, lanes: Floats) -> Ints:
        """The pairs in which the first turn gives way to the second, sorted by the first.

        Who must wait does so for all whom they cross or join, unless the road that they join has a lane to spare.
        Among equals that go at the same time, the sharper of two crossing turns waits.
        """
        own, other = self.own_arc, self.other_arc
        stage = np.where(rights.junction < 0, -1, rights.phase)
        among_equals = self.cuts_across & (stage[own] == stage[other])
        waits = rights.waits[own]
        own_lane = (self.joins >= 0) & (lanes[self.joins] >= lanes[other] + 1)
        return np.asarray(self.pairs[np.where(waits == rights.waits[other], among_equals, waits & ~own_lane)])
