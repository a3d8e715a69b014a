"""What a drive says about where time is lost. The moves choose their proposals by it."""

from functools import cached_property

import numpy as np

from geoflowloc.planning.clearance.driving.drive import Drive
from geoflowloc.planning.clearance.orders import Orders
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.solver.turns.ports import Streams
from geoflowloc.support.arrays import Floats, Ints

TOLL_SHARE = 0.3
"""An arc that works at capacity throughout has this share of the evacuation as its toll."""
MIN_STREAM_SHARE = 0.3
"""A stream is followed for as long as it keeps this share of its vehicles."""


class HoldUps:
    """One value per road arc."""

    def __init__(self, drive: Drive) -> None:
        self.drive, self.streets, outcome = drive, drive.roadway.streets, drive.outcome
        self.duration = max(float(drive.times.max(initial=0)), 1)
        self.cleared = drive.on_arcs(outcome.cleared)
        self.busy = drive.on_arcs(outcome.busy)
        self.unhindered = drive.on_arcs(outcome.passed / drive.built.networks[-1].links.rate)
        """The time that its vehicles would have needed with no other stream in their way."""
        self.blocked = drive.on_arcs(outcome.blocked)
        self.strain: Floats = self.busy / self.duration
        """The share of the whole evacuation for which it worked at capacity."""

    @cached_property
    def streams(self) -> Streams:
        nothing = np.zeros(len(self.busy))
        return Streams(self.drive.passed, self.drive.turned, nothing, nothing)

    @cached_property
    def bottlenecks(self) -> list[Ints]:
        """The heaviest stream through each arc that holds many up, the worst first. No arc leads two of them."""
        harm = self.strain**2 * self.drive.passed
        found: list[Ints] = []
        while len(found) < 12 and harm.max() > 0:
            found.append(self.stream_through(int(harm.argmax())))
            harm[found[-1]] = 0
        return found

    def tolled_times(self, orders: Orders) -> Floats:
        """The free-flow time of each arc, plus a toll for what one more vehicle would cost the others there."""
        is_open = self.streets.lanes.fixed(orders.gained(len(self.busy))) > 0
        toll = TOLL_SHARE * self.duration * self.strain**4
        return np.where(is_open, self.streets.roads.time / TICKS_PER_SECOND + toll + 0.01, np.inf)

    def stream_through(self, arc: int) -> Ints:
        """The arcs by which most of an arc's vehicles come and go, in driving order."""
        turns, turned, least = self.streets.turns, self.drive.turned, MIN_STREAM_SHARE * self.drive.passed[arc]
        path, seen = [arc], {arc >> 1}
        for step, far in ((turns.into, turns.arc), (turns.out_of, turns.on)):
            path.reverse()
            while len(options := step(path[-1])) and turned[best := options[turned[options].argmax()]] >= least:
                if far[best] >> 1 in seen:
                    break
                path.append(int(far[best]))
                seen.add(path[-1] >> 1)
        return np.array(path)
