"""What every plan must keep to: the scenario's budgets, everybody's way out, and the responders' way in."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from geoflowloc.planning.flows.responders import inbound_routes
from geoflowloc.planning.streets.bans import at_grade
from geoflowloc.support.arrays import Ints, Mask, mask_of

from .evaluate import Study
from .orders import NOTHING_GIVEN, Advice, Barrier, Change, Given, Officer, Order, Orders, Reversal, reversal_of

VEHICLES_PER_OFFICER, MIN_STAFF = 500, 10
"""The default staff. Both are assumptions."""


class Rules:
    def __init__(self, study: Study, given: Given = NOTHING_GIVEN) -> None:
        self.study, self.streets, self.settings = study, study.streets, study.scenario.contraflow
        by_size = max(MIN_STAFF, int(study.engine.counted_demand.sum()) // VEHICLES_PER_OFFICER)
        by_size += study.staffing.officers(given.orders)
        self.max_staff = by_size if self.settings.max_staff is None else self.settings.max_staff
        self.practical = self.streets.model.mode == "practical"
        self.given, self._used_by_given = given, self._amounts(given.orders)
        self.shut: Mask = self.streets.built & (study.stage(given.orders).capacity == 0)
        """The arcs that the user's own corridors close. No lane is kept there for responders."""
        self._served = self._served_junctions(self._with_way_out(Orders()))
        self._trapped = lru_cache(maxsize=256)(self._trapped_by)
        self._inbound = lru_cache(maxsize=256)(self._inbound_with)
        self._leading_to = lru_cache(maxsize=256)(self._junctions_leading_to)
        self._cut_off_by_given = {each: len(self.cut_off(each, given.orders)) for each in given.orders.of(Advice)}

    def allows(self, orders: Orders) -> bool:
        return self._within_budgets(orders) and self.can_be_carried_out(orders) and self._spares_given_exits(orders)

    def can_be_carried_out(self, orders: Orders) -> bool:
        return self._is_whole(orders) and not len(self.trapped(orders))

    def exceeded_by_given(self) -> list[str]:
        """The keys of `[contraflow]` whose limits the user's own orders pass."""
        return [key for key, amount in self._used_by_given.items() if amount > self._limit(key)]

    def with_way_in(self, orders: Orders) -> Orders:
        """With a lane kept wherever responders need one, and without the barriers that are in their way."""
        while self.practical and self.settings.responders:
            routes = [route for route in self.inbound(orders) if route is not None]
            used = mask_of(np.concatenate([np.zeros(0, dtype=np.int64), *routes]), len(self.streets.built))
            taken = {pair for route in routes for pair in pairwise(route.tolist())}
            turns, closed = self.streets.turns, self.streets.lanes.fixed(orders.gained(len(used))) == 0
            in_way = [each for each in orders.of(Barrier) if (turns.arc[each.turn], turns.on[each.turn]) in taken]
            in_way = [each for each in in_way if each not in self.given.orders.given]
            if not in_way and not closed[used].any():
                break
            orders = self.keeping_lanes(orders.changed(Change(drop=tuple(in_way))), used & closed)
        return orders

    def keeping_lanes(self, orders: Orders, reserved: Mask) -> Orders:
        """Each `reserved` arc keeps a lane. A corridor that then gains nothing on some road is dropped."""
        gained, given = np.minimum(orders.gained(len(reserved)), self.streets.held_back(reserved)), list[Order]()
        for order in orders.given:
            if not isinstance(order, Reversal) or order in self.given.orders.given:
                given.append(order)
            elif gained[list(order.arcs)].all():
                given.append(reversal_of(np.array(order.arcs), gained))
        return Orders(tuple(given), orders.sites)

    def inbound(self, orders: Orders) -> list[Ints | None]:
        """The responders' routes. They cross closed lanes only if they must, and then those that are not reversed."""
        return self._inbound(orders.only(Reversal, Barrier))

    def _inbound_with(self, orders: Orders) -> list[Ints | None]:
        gained = orders.gained(len(self.streets.built))
        roads = [each.road for each in orders.sites]
        capacity, price = self.streets.lanes.fixed(gained), gained.astype(float)
        return inbound_routes(self.study.engine, capacity, price, roads, orders.closed_turns, self.shut)

    def _within_budgets(self, orders: Orders) -> bool:
        """Where the user's own orders pass a limit already, the others may add nothing to that."""
        amounts = self._amounts(orders)
        return all(amounts[key] <= max(self._limit(key), self._used_by_given[key]) for key in amounts)

    def _limit(self, key: str) -> float:
        most = self.max_staff if key == "max_staff" else getattr(self.settings, key)
        return np.inf if most is None else float(most)

    def _amounts(self, orders: Orders) -> dict[str, float]:
        """By the key that limits each."""
        lane_km = self.streets.model.streets.lane_metres(orders.gained(len(self.streets.built))) / 1000
        amounts = {"max_staff": self.study.staffing.officers(orders), "max_officers": len(orders.of(Officer))}
        return amounts | ({"max_corridors": len(orders.of(Reversal)), "max_lane_km": lane_km} if self.practical else {})

    def _is_whole(self, orders: Orders) -> bool:
        """A corridor that branches off another needs that other one."""
        runs = [np.array(each.arcs) for each in orders.of(Reversal)]
        return not self.practical or len(self.streets.corridors.attached(runs)) == len(runs)

    def trapped(self, orders: Orders) -> Ints:
        """The junctions that lose their way out: also outside the zone, at a barrier, and on the reversed lanes."""
        return self._trapped(orders.only(Reversal, Barrier))

    def cut_off(self, advice: Advice, orders: Orders) -> Ints:
        """The junctions from which no open road leads to the exit that they are told."""
        origins: Ints = np.array(advice.origins)
        return np.compress(~self._leading_to(advice.sinks, orders.only(Reversal, Barrier))[origins], origins)

    def _spares_given_exits(self, orders: Orders) -> bool:
        """No addition may bar the way to an exit that the user's own plan tells people to take."""
        return all(len(self.cut_off(advice, orders)) <= most for advice, most in self._cut_off_by_given.items())

    def _junctions_leading_to(self, sinks: tuple[int, ...], orders: Orders) -> Mask:
        starts = self._with_way_out(orders, np.array(sinks)) & self.streets.terminals.starts
        return mask_of(np.append(self.streets.roads.tail[starts], sinks), self.streets.roads.junctions)

    def _trapped_by(self, orders: Orders) -> Ints:
        if not (orders.given or orders.sites):
            return np.zeros(0, dtype=np.int64)
        leads_out, gained = self._with_way_out(orders), orders.gained(len(self.streets.built))
        needed = np.append(self.streets.turns.arc[orders.closed_turns], np.flatnonzero(gained))
        unserved = np.flatnonzero(self._served & ~self._served_junctions(leads_out))
        return np.append(self.streets.roads.head[needed[~leads_out[needed]]], unserved)

    def _with_way_out(self, orders: Orders, sinks: Ints | None = None) -> Mask:
        weight = np.where(self.study.stage(orders).capacity > 0, 1.0, np.inf)
        return np.isfinite(self.streets.ways_out(weight, closed_turns=orders.closed_turns, sinks=sinks).distance)

    def _served_junctions(self, leads_out: Mask) -> Mask:
        """The junctions that are safe, have a way out, or lie on a motorway, where nobody lives."""
        streets, roads = self.streets, self.streets.roads
        is_home = mask_of(roads.sources, roads.junctions)
        can_start = np.where(is_home[roads.tail], streets.terminals.starts, True)
        served = mask_of(np.append(roads.tail[leads_out & can_start], roads.sinks), roads.junctions)
        return np.asarray(served | ~(is_home | at_grade(streets.model, streets.junctions)))
