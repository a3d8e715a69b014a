"""A model's roads as a driver meets them: the turns, their limits, and where a corridor may start and end."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from geoflowloc.planning.model import Model
from geoflowloc.planning.net import Net
from geoflowloc.scenario.road_classes import RESIDENTIAL_CLASSES, rank_of
from geoflowloc.solver.corridors.rules import STRAIGHT_DEGREES, CorridorRules
from geoflowloc.solver.graph import Paths, opposite
from geoflowloc.solver.lanes import LANE, Lanes
from geoflowloc.solver.turns.limits import FREE, Setup
from geoflowloc.solver.turns.paths import NO_TURNS
from geoflowloc.solver.turns.ports import Terminals, TurnGraph
from geoflowloc.solver.turns.uncrossing import ports_of, uncrossed
from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of

from .bans import all_turns, at_grade
from .capacities import TURN, limits_of


class Streets:
    def __init__(self, model: Model) -> None:
        assert model.problem.junctions is not None
        self.model, self.junctions, demand = model, model.problem.junctions, model.problem.demand
        self.roads = model.graph if demand is None else replace(model.graph, sources=np.flatnonzero(demand.vehicles))
        self.lanes = self._one_way_at_a_time(model.lanes)
        self.built: Mask = self.lanes.capacity > 0
        self.rank = np.repeat(model.roads["highway"].map(rank_of).to_numpy(dtype=float), 2)
        self.residential = np.repeat(model.roads["highway"].isin((*RESIDENTIAL_CLASSES, "service")).to_numpy(), 2)
        self.given: Mask = np.repeat(model.roads["cap_given"].to_numpy(), 2)
        self.allowed = self._allowed()
        self.main: Mask = (self.rank < rank_of("unclassified")) | (self.allowed > 0) | opposite(self.allowed > 0)
        self.against: Mask = (self.allowed > 0) & ~self.built
        self.every = every = all_turns(model, self.junctions, self.roads, self.lanes, self.against)
        self.turns, self.lifted = every.turns.select(every.permitted), every.lifted[every.permitted]
        angle, self.across = every.angle[every.permitted], every.across[every.permitted]
        self.limits = limits_of(model, self.junctions, self.lanes, self.turns, angle, self.across)
        self.corridors = self._corridor_rules(angle)
        self.terminals = self._terminals()
        self.as_built = Setup(np.zeros_like(self.allowed), np.zeros(self.roads.junctions, dtype=bool))

    def _one_way_at_a_time(self, lanes: Lanes) -> Lanes:
        """Lanes that run either way by design are set to run the way that leads out sooner."""
        if not lanes.reversible.any():
            return lanes
        roads, is_open = self.roads, lanes.capacity > 0
        before, after = roads.paths(roads.sources, is_open), roads.paths(roads.sinks, is_open, towards=True)
        through = np.nan_to_num(before.distance[roads.tail] + after.distance[roads.head]) + np.arange(len(is_open)) % 2
        kept = (
            ~lanes.reversible
            | (through < opposite(through))
            | ((through == opposite(through)) & (np.arange(len(is_open)) % 2 == 0))
        )
        return replace(lanes, capacity=lanes.capacity * kept, half_lanes=lanes.half_lanes * kept)

    def _allowed(self) -> Ints:
        """Nobody is sent the wrong way round or into a roundabout, or more lanes up to a shelter's door."""
        model, tail, head = self.model, self.roads.tail, self.roads.head
        if model.mode == "all":
            return np.where(np.repeat(model.roads["roundabout"].to_numpy(), 2), 0, model.allowed)
        on_ring = mask_of(tail[np.repeat(model.roads["roundabout"].to_numpy(), 2)], self.roads.junctions)
        listed = model.problem.scenario.evacuation.sinks.path is not None or len(model.problem.shelters) > 1
        doors = [each.junctions[0] for each in model.problem.shelters if each.is_point and listed]
        return np.asarray(model.allowed * (self.built | ~(on_ring[tail] | on_ring[head])) * ~np.isin(head, doors))

    def _corridor_rules(self, angle: np.ndarray) -> CorridorRules:
        model, turns, tail, head = self.model, self.turns, self.roads.tail, self.roads.head
        degree = np.bincount(tail, self.built | opposite(self.built))
        corner = mask_of(head[turns.arc[np.abs(angle) > STRAIGHT_DEGREES]], len(degree))
        named = np.concatenate(
            [
                np.zeros(0, dtype=np.int64),
                *(each.junctions for each in model.problem.shelters if len(each.junctions) == 1),
            ]
        )
        door = (degree == 1) | mask_of(named, len(degree))
        crossing = at_grade(model, self.junctions) & ((degree > 2) | corner) | door
        if model.problem.source_area is None:
            crossing[self.roads.sources] = True
        entered = mask_of(turns.on[self.built[turns.arc]], len(tail))
        left = mask_of(turns.arc[self.built[turns.on]], len(tail))
        two_way = self.built & opposite(self.built)
        return CorridorRules(
            turns=turns,
            angle=angle,
            length=model.streets.length,
            street=model.streets.street,
            ramp=model.streets.ramp,
            against=self.against,
            can_start=np.where(two_way, crossing[tail], entered),
            can_end=np.where(two_way, crossing[head], left),
            to_door=door[head],
        )

    def _terminals(self) -> Terminals:
        """On the wrong side of a divided road, vehicles are not safe until they can get off it."""
        roads, rules, clearance = self.roads, self.corridors, self.model.objective == "clearance"
        source, sink = (mask_of(each, roads.junctions) for each in (roads.sources, roads.sinks))
        filling = np.zeros_like(sink)
        for shelter in self.model.problem.shelters:
            filling[shelter.junctions] |= np.isfinite(shelter.capacity)
        at_home = at_grade(self.model, self.junctions)[roads.tail] & (self.rank >= rank_of("primary"))
        at_home &= ~np.isin(roads.tail, list(self.junctions.crossovers))
        starts = source[roads.tail] & (self.built | at_home & (clearance | rules.can_start))
        ends = sink[roads.head] & (self.built | rules.can_end)
        # A source has no limit, so only a vehicle that wants the wrong side has reason to pass one.
        feeds_corridor = mask_of(self.turns.arc[self.against[self.turns.on]], len(starts))
        onward = (~ends | filling[roads.head]) & (~source[roads.head] | clearance | feeds_corridor | self.against)
        return Terminals(starts, ends, onward)

    def widest(self) -> Setup:
        """Every lane and officer that some plan may have."""
        crossing, contraflow = self.limits.crossing, self.model.problem.scenario.contraflow
        staffed = (self.allowed > 0) | opposite(self.allowed > 0)
        directed = mask_of(crossing[staffed & (self.model.mode == "practical")], self.roads.junctions)
        return Setup(
            self.allowed, directed | (contraflow.max_officers != 0 and self.model.mode != "all"), either_way=True
        )

    @cached_property
    def whole_ports(self) -> TurnGraph:
        return self.ports(np.ones_like(self.built))

    def ports(self, within: Mask | None = None) -> TurnGraph:
        if within is None:
            return self.whole_ports
        usable = (self.built | self.against) & within
        return TurnGraph(self.roads, self.limits, self.terminals, usable, self.every.aisles)

    def net(self, ports: TurnGraph) -> Net:
        owner = ports.road_arc.copy()
        for part, arcs in enumerate((self.turns.arc[ports.turns], ports.starts, ports.ends), 1):
            owner[ports.part(part)] = arcs
        owner[ports.part(5)] = np.tile(ports.arcs[ports.in_aisle], 2)
        approach = np.minimum(self.lanes.per_lane, self.limits.per_lane[0])
        per_lane = ports.on_links(
            approach, np.minimum(TURN * self.model.scale, approach[self.turns.arc]) * (self.limits.turn < FREE)
        )
        circle = ports_of(self.junctions.bearings[:, 0], self.junctions.left_hand)
        built, widest = ports.capacity(self.as_built), ports.capacity(self.widest())
        ends = ports.junction, ports.start_of, ports.end_of
        return Net(
            ports.graph, built, widest, per_lane, ports.road_arc, owner, *ends, partial(uncrossed, ports, circle)
        )

    def ways_out(self, weight: Floats, *, closed_turns: Ints = NO_TURNS, sinks: Ints | None = None) -> Paths:
        """The cheapest way from each arc to any sink, or to one of some `sinks` without passing another exit."""
        ends, barred = self.terminals.ends, mask_of(closed_turns, len(self.turns.arc))
        if sinks is not None:
            ends = ends & mask_of(sinks, self.roads.junctions)[self.roads.head]
            barred |= ~self.terminals.onward[self.turns.arc]
        return self.turns.paths(ends, weight, towards=True, penalty=np.where(barred, np.inf, 0))

    def held_back(self, reserved: Mask) -> Ints:
        """What may be gained if each reserved arc keeps a lane. A one-way road is reversed whole or not at all."""
        return np.where(opposite(reserved), np.maximum(self.allowed - LANE, 0) * self.built, self.allowed)
