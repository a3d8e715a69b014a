"""The streets under some orders, as the simulation's network."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.planning.streets.capacities import DELAY_S, HAIRPIN, ORIGIN_CLAIM, YIELDING_CLAIM
from geoflowloc.planning.streets.network import Streets
from geoflowloc.planning.streets.priority import Conflicts, rights_of
from geoflowloc.scenario.road_classes import QUEUE_HEADWAY_S, QUEUE_SPACING_M
from geoflowloc.solver.lanes import LANE
from geoflowloc.solver.turns.limits import FREE, Setup
from geoflowloc.solver.turns.paths import Turns as PossibleTurns
from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of
from geoflowloc.traffic.network import SAFE, Links, Network, Turns

ORIGIN_RATE = 1000.0
"""In vehicles per second, so that only the roads limit how quickly an origin empties."""


class Stage(NamedTuple):
    """The streets during one part of a drive: before the orders take effect, or after."""

    setup: Setup
    capacity: Ints
    """Of each road arc, beside the facilities."""
    closed_turns: Ints


class Built(NamedTuple):
    networks: list[Network]
    links: Ints
    """The `Roadway`'s number of each link of the networks."""
    moves: Ints
    """The same for their turns."""


class Roadway:
    """Every link and move that some plan may have. Links are the road arcs, and after them the origins.

    A move leads from a `link` `to` another, or to safety at a `sink`. It may be a `turn` of the streets.
    """

    def __init__(self, streets: Streets, sets_off_at: Ints) -> None:
        """`sets_off_at` is -1 for a junction with no vehicles, and else the junction at which they enter the roads."""
        origins = np.unique(sets_off_at[sets_off_at >= 0])
        self.streets, self.origins, self.arcs = streets, origins, len(streets.built)
        roads, turns, ports = streets.roads, streets.turns, streets.whole_ports
        origin_link = np.full(roads.junctions, -1)
        origin_link[origins] = self.arcs + np.arange(len(origins))
        self.origin_link: Ints = np.append(origin_link, -1)[sets_off_at]
        shelters = [each for each in streets.model.problem.shelters if np.isfinite(each.capacity)]
        self.room = np.array([each.capacity for each in shelters], dtype=float)
        shelter = np.full(roads.junctions + 1, -1)
        for number, each in enumerate(shelters):
            shelter[each.junctions] = number

        starts = ports.starts[origin_link[roads.tail[ports.starts]] >= 0]
        doors = ports.ends[(shelter[roads.head[ports.ends]] >= 0) & ports.kept[ports.ends ^ 1]]
        at_home = np.intersect1d(origins, roads.sinks)
        parts = (  # link, to, sink, turn, veh/s
            (turns.arc[ports.turns], turns.on[ports.turns], -1, ports.turns, FREE),
            (origin_link[roads.tail[starts]], starts, -1, -1, FREE),
            (ports.ends, SAFE, roads.head[ports.ends], -1, FREE),
            (origin_link[at_home], SAFE, at_home, -1, FREE),
            (doors, doors ^ 1, -1, -1, HAIRPIN / 3600),  # A driver turns back at a shelter that is full.
        )
        columns = [np.concatenate(each) for each in zip(*(np.broadcast_arrays(*part) for part in parts), strict=True)]
        order = np.argsort(columns[0], kind="stable")
        self.link, self.to, self.sink, self.turn, self.rate = (each[order] for each in columns)
        self.shelter: Ints = shelter[self.sink]
        self.conflicts = Conflicts(streets, self.turn)
        self.in_zone = _in_zone(streets)

    def built(self, stages: list[Stage], within: Mask) -> Built:
        """A network for each stage. They have the same links and turns: those `within` that are open in some stage."""
        is_open = np.any([each.capacity > 0 for each in stages], axis=0) & within
        usable = np.append(is_open, np.ones(len(self.origins) + 1, dtype=bool))
        links, moves = np.flatnonzero(usable[:-1]), np.flatnonzero(usable[self.link] & usable[self.to])
        networks = [self._network(each, links, moves) for each in stages]
        for network in networks:  # A link that is closed lets out those who are on it as it does when open.
            closed = network.links.rate == 0
            network.links.rate[closed] = np.max([each.links.rate[closed] for each in networks], axis=0)
        if len(networks) > 1:
            networks[1] = _with_stragglers_let_out(*networks)
        return Built(networks, links, moves)

    def _network(self, stage: Stage, links: Ints, moves: Ints) -> Network:
        streets, arcs = self.streets, links[links < self.arcs]
        per_second, is_open = 3600 * streets.model.scale, stage.capacity > 0
        left = stage.capacity / np.maximum(streets.limits.on_roads(stage.setup), 1)
        lanes = np.maximum(streets.limits.half_lanes(stage.setup) / LANE * left, 1)
        rights = rights_of(streets, stage.setup.directed, is_open & streets.whole_ports.kept, lanes)
        link, to, turn, rate = self.link[moves], self.to[moves], self.turn[moves], self.rate[moves].astype(float)
        approach, turning = streets.limits.of(stage.setup, arcs, turn[turn >= 0])
        rate[turn >= 0] = np.maximum(turning, 1) / per_second
        rate[np.isin(turn, stage.closed_turns) | ((to >= 0) & ~is_open[to])] = 0

        places = np.maximum(streets.model.streets.length[arcs], 1) / QUEUE_SPACING_M
        # Those who take turns fill a full road for as long as they have green, however many lanes they have.
        claim = np.where(rights.junction >= 0, 1, lanes * np.where(rights.waits, YIELDING_CLAIM, 1))
        hazard = streets.model.problem.hazard
        at_risk = hazard.junctions[self.origins] if hazard else np.inf
        columns: dict[str, tuple[Any, Any]] = {  # for the roads, and for the origins
            "time": (streets.roads.time[arcs] / TICKS_PER_SECOND + DELAY_S[rights.control[arcs]], 0.0),
            "rate": (np.minimum(approach, stage.capacity[arcs]) / per_second, ORIGIN_RATE),
            "storage": (places * lanes[arcs], 0.0),
            "wave": (places * QUEUE_HEADWAY_S, 0.0),
            "claim": (claim[arcs], ORIGIN_CLAIM),
            "deadline": (
                hazard.roads[arcs >> 1] if hazard else np.inf,
                np.where(np.isin(self.origins, streets.roads.sinks), np.inf, at_risk),
            ),
            "junction": (rights.junction[arcs], -1),
            "phase": (rights.phase[arcs], 0),
            "green": (rights.green[arcs], 1.0),
            "in_zone": (self.in_zone[arcs], True),
        }
        joined = {
            name: np.append(np.broadcast_to(of_roads, arcs.shape), np.broadcast_to(of_origins, self.origins.shape))
            for name, (of_roads, of_origins) in columns.items()
        }
        link_number, move_number = _numbers(links, self.arcs + len(self.origins)), _numbers(moves, len(self.link))
        yielding = move_number[self.conflicts.yielding(rights, lanes)]
        gap: Floats = rights.gap[np.minimum(link, self.arcs - 1)]
        return Network(
            Links(**joined),
            Turns(link_number[link], link_number[to], rate, self.sink[moves], self.shelter[moves], gap),
            yielding[(yielding[:, 0] >= 0) & (yielding[:, 1] >= 0)],
            self.room,
        )


def _with_stragglers_let_out(before: Network, after: Network) -> Network:
    """Nobody enters a link that the orders leave with no way out. Those who are on it already drive on as before."""
    turns, size = after.turns, len(after.links.time)
    onward, at_exit = (turns.to >= 0) & (turns.rate > 0), mask_of(turns.link[turns.to < 0], size)
    ways = PossibleTurns(size, turns.link[onward], turns.to[onward]).paths(at_exit, np.ones(size), towards=True)
    trapped = np.isinf(ways.distance)
    into_trap = (turns.to >= 0) & trapped[turns.to]
    rate = np.select([trapped[turns.link], into_trap], [before.turns.rate, 0], turns.rate)
    return after._replace(turns=turns._replace(rate=rate))


def _numbers(kept: Ints, size: int) -> Ints:
    """The new number of each of `size` things. It is -1 for those that are not kept, and for the thing -1."""
    numbers = np.full(size + 1, -1)
    numbers[kept] = np.arange(len(kept))
    return numbers


def _in_zone(streets: Streets) -> Mask:
    """The arcs whose middle lies in the source area, or without one, those between two sources."""
    problem, roads = streets.model.problem, streets.roads
    if problem.source_area is None:
        source = mask_of(problem.sources, roads.junctions)
        return np.asarray(source[roads.tail] & source[roads.head])
    places = problem.network.junctions.to_numpy()
    return np.asarray(shapely.contains_xy(problem.source_area, *((places[roads.tail] + places[roads.head]) / 2).T))
