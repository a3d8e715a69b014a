"""Carry a study's orders and vehicles over to the roads as a remedy leaves them."""

from dataclasses import replace

import numpy as np

from geoflowloc.model.problem import Remedied
from geoflowloc.planning.clearance.driving.fleet import Fleet
from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.orders import Advice, Barrier, Officer, Order, Orders, Reversal
from geoflowloc.planning.flows.street.clearance_engine import StreetClearanceEngine
from geoflowloc.planning.model import build_model
from geoflowloc.planning.streets.network import Streets


class RemediedStudy:
    def __init__(self, before: Study, remedy: Remedied) -> None:
        self.before, self.remedy, engine = before.streets, remedy, before.engine
        self.after = Streets(build_model(remedy.problem))
        self.study = Study(StreetClearanceEngine(self.after, engine.progress, engine.threads))

    def fleet(self, fleet: Fleet) -> Fleet:
        """The same vehicles in the same order, so that each keeps its draws."""
        return fleet._replace(origin=self.remedy.junction[fleet.origin])

    def orders(self, orders: Orders) -> Orders:
        return replace(orders, given=tuple(new for old in orders.given for new in self._carried(old)))

    def _carried(self, order: Order) -> list[Order]:
        junction = self.remedy.junction
        if isinstance(order, Advice):
            return [Advice(*(tuple(junction[list(each)].tolist()) for each in (order.origins, order.sinks)))]
        if isinstance(order, Officer):
            members = junction[self.before.junctions.group == order.crossing]
            return [Officer(each) for each in np.unique(self.after.junctions.group[members]).tolist()]
        if isinstance(order, Barrier):
            old, new = self.before.turns, self.after.turns
            turns = new.out_of(self._parts(int(old.arc[order.turn]))[-1])
            onto = self._parts(int(old.on[order.turn]))[0]
            return [Barrier(each) for each in turns[new.on[turns] == onto].tolist()]
        arcs, half_lanes = [], []
        for arc, taken in zip(order.arcs, order.half_lanes, strict=True):
            for part in self._parts(arc):
                arcs.append(part)
                # The opposite direction keeps the lanes that it kept before, so the corridor gets the added ones.
                half_lanes.append(taken + int(self.after.allowed[part] - self.before.allowed[arc]))
        return [Reversal(tuple(arcs), tuple(half_lanes))]

    def _parts(self, arc: int) -> list[int]:
        """The arcs that an arc has become, in driving order. There are several where a new road joins it."""
        roads, unordered = self.after.roads, 2 * np.flatnonzero(self.remedy.parent == arc >> 1) + (arc & 1)
        leaving = dict(zip(roads.tail[unordered].tolist(), unordered.tolist(), strict=True))
        parts = [leaving[self.remedy.junction[self.before.roads.tail[arc]]]]
        while len(parts) < len(unordered):
            parts.append(leaving[roads.head[parts[-1]]])
        return parts
