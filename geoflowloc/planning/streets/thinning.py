"""The thinner network on which a large study's trials are driven: its main roads, and its busiest side streets.

Its vehicles set off from fewer junctions, since each origin breaks a chain of roads that is otherwise driven as one.
"""

import numpy as np

from geoflowloc.solver.turns.paths import NO_TURNS, trees_of
from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of

from .network import Streets

SIDE_STREETS, SIDE_TO_MAIN = 8000, 1 / 3
"""A trial keeps this many arcs of side streets, or this many for each arc of a main road if that is more."""
SIDE_STREETS_PER_ORIGIN = 4
OFF_NETWORK = 5
"""In finding ways on and off the thinner network, time on any other street counts so many times."""


def side_streets_to_keep(streets: Streets) -> int | None:
    """None if the network is small enough to be driven whole."""
    kept = streets.whole_ports.kept & streets.built
    count = max(SIDE_STREETS, int(SIDE_TO_MAIN * np.count_nonzero(kept & streets.main)))
    return count if np.count_nonzero(kept & ~streets.main) > count else None


class Thinned:
    """`vehicles` set off from each junction, and `passed` drove each arc of the whole network."""

    def __init__(self, streets: Streets, vehicles: Ints, passed: Floats, side_streets: int) -> None:
        self.streets = streets
        self.sets_off_at = _gathered(streets, vehicles, side_streets // SIDE_STREETS_PER_ORIGIN)
        """For each junction with vehicles, the one from which they set off in a trial."""
        starts = streets.whole_ports.starts
        self._starts = starts[np.isin(streets.roads.tail[starts], self.sets_off_at)]
        on_side = passed * ~streets.main
        busiest = np.argsort(-on_side, kind="stable")[: min(side_streets, np.count_nonzero(on_side))]
        self._kept = streets.main | mask_of(busiest, len(passed))
        to_exits = streets.turns.paths(streets.terminals.starts, self._weight(streets.built))
        ends = streets.whole_ports.ends
        self._kept |= trees_of(to_exits, ends[np.isfinite(to_exits.distance[ends])])
        self._kept = streets.ports(self._with_ways_out(streets.built, NO_TURNS)).kept

    def arcs(self, is_open: Mask, closed_turns: Ints) -> Mask:
        """With a way out from each origin and from each barrier, over the arcs that are open."""
        if is_open[self.streets.built].all() and not len(closed_turns):
            return self._kept
        return self._with_ways_out(is_open, closed_turns)

    def _with_ways_out(self, is_open: Mask, closed_turns: Ints) -> Mask:
        streets = self.streets
        paths = streets.ways_out(self._weight(is_open), closed_turns=closed_turns, sinks=streets.roads.sinks)
        starts = self._starts[np.argsort(paths.distance[self._starts], kind="stable")]
        best_starts = starts[np.unique(streets.roads.tail[starts], return_index=True)[1]]
        needed = np.append(best_starts, streets.turns.arc[closed_turns])
        return np.asarray(self._kept | trees_of(paths, needed[np.isfinite(paths.distance[needed])]))

    def _weight(self, is_open: Mask) -> Floats:
        time = np.maximum(self.streets.roads.time, 1) * np.where(self._kept, 1, OFF_NETWORK)
        return np.where(is_open & self.streets.whole_ports.kept, time, np.inf)


def _gathered(streets: Streets, vehicles: Ints, most: int) -> Ints:
    """For each junction with vehicles, the nearest by road of about `most` such junctions. For the others, -1."""
    roads, origins = streets.roads, np.flatnonzero(vehicles)
    gathered = np.where(vehicles > 0, np.arange(roads.junctions), -1)
    if len(origins) > most:
        running = np.cumsum(vehicles[origins])
        chosen = origins[np.searchsorted(running, (np.arange(most) + 0.5) * running[-1] / most)]
        nearest = roads.nearest(np.unique(chosen), streets.built, roads.time + 1, towards=True)[origins]
        gathered[origins] = np.where(nearest >= 0, nearest, origins)
    return gathered
