"""Give each origin an exit, so that the origins of an exit lie together and it gets its share. This is a heuristic.

Each origin owns the land that is nearest to it. A sector is a connected set of these cells with one exit.
"""

from functools import cached_property
from typing import Any

import numpy as np
import shapely

from geoflowloc.solver.flow.simplex import min_cost_flow
from geoflowloc.support.arrays import Floats, Ints, parts_of

MOST_SECTORS = 48
SMALLEST_SHARE = 0.005
"""A sector with less of the vehicles joins a neighbour."""
MARGIN_M = 150
CHOICES = 6
"""An origin is offered so many exits."""


class Cells:
    def __init__(self, places: Floats, area: Any) -> None:
        """In metres. Without an `area`, they fill the hull of the places."""
        twin = np.ones(len(places), dtype=bool)
        twin[np.unique(places.round(1), axis=0, return_index=True)[1]] = False
        self.places = places + twin[:, None] * np.random.default_rng(0).normal(0, 0.3, places.shape)
        self.points = shapely.multipoints(self.places)
        if area is None:
            area = self.points.convex_hull.buffer(MARGIN_M, quad_segs=3)
        outside = self.places[~shapely.contains_xy(area.buffer(-1), *self.places.T)]
        self.area = shapely.union_all([area, *shapely.buffer(shapely.points(outside), MARGIN_M / 3, quad_segs=2)])
        cells = shapely.voronoi_polygons(self.points, extend_to=self.area, ordered=True)
        self.cells = shapely.get_parts(cells) if len(places) > 1 else np.array([self.area.envelope])

    @cached_property
    def neighbours(self) -> Ints:
        """Two rows of cells that share an edge within the area."""
        shapely.prepare(self.area)
        cells, edge = self.cells.copy(), ~shapely.contains(self.area, self.cells)
        parts, owner = shapely.get_parts(shapely.intersection(cells[edge], self.area), return_index=True)
        own = shapely.intersects_xy(parts, *self.places[edge][owner].T)
        cells[np.flatnonzero(edge)[owner[own]]] = shapely.buffer(parts[own], 1e-4, join_style="mitre")
        return np.asarray(shapely.STRtree(cells).query(cells, predicate="intersects"))

    def outline(self, members: Ints) -> Any:
        parts = shapely.get_parts(shapely.intersection(shapely.union_all(self.cells[members]), self.area))
        lived_in = shapely.intersects(parts, shapely.multipoints(self.places[members]))
        return shapely.multipolygons(parts[lived_in & (shapely.area(parts) > 0)])


def shared_out(vehicles: Ints, cost: Floats, quota: Floats) -> Ints:
    """The cheapest exit for each origin, if each exit takes about its quota. `cost` is [origin, exit]."""
    origins, exits = cost.shape
    exit = np.argsort(cost, axis=1, kind="stable")[:, :CHOICES]
    origin = np.broadcast_to(np.arange(origins)[:, None], exit.shape)
    price, total = np.minimum(cost[origin, exit], 1e7).astype(np.int64), int(vehicles.sum())
    room = np.ceil(quota * total / quota.sum()).astype(np.int64)
    every, sink = origins + np.arange(exits), np.full(exits, origins + exits)
    flow, _ = min_cost_flow(
        np.concatenate((vehicles, np.zeros(exits, dtype=np.int64), [-total])),
        np.concatenate((origin.ravel(), every, every)),
        np.concatenate((origins + exit.ravel(), sink, sink)),
        np.concatenate((np.where(price < 1e7, total, 0).ravel(), room, np.full(exits, total))),
        np.concatenate((price.ravel(), np.zeros(exits, dtype=np.int64), np.full(exits, 10**6))),
    )
    return np.asarray(exit[np.arange(origins), flow[: exit.size].reshape(exit.shape).argmax(axis=1)])


def joined(cells: Cells, exit: Ints, vehicles: Ints, cost: Floats, room: Floats) -> tuple[Ints, Ints]:
    """The exit and the sector of each origin, once the smallest sectors have joined their neighbours."""
    exit, (one, other), settled = exit.copy(), cells.neighbours, np.zeros(len(exit), dtype=bool)
    while True:
        same = exit[one] == exit[other]
        sector = parts_of(one[same], other[same], len(exit))
        size, load = np.bincount(sector, vehicles), np.bincount(exit, vehicles, len(room))
        small = [each for each in np.argsort(size, kind="stable") if not settled[sector == each].all()]
        due = max(len(size) - MOST_SECTORS, int(np.count_nonzero(size[small] < SMALLEST_SHARE * size.sum())))
        if not (small and due):
            return exit, _grouped(sector, exit)
        touched = np.zeros(len(size), dtype=bool)
        for part in small[: -(-due // 2)]:
            members, near = np.flatnonzero(sector == part), other[(sector[one] == part) & ~same]
            if touched[part] or touched[sector[near]].any():
                continue
            choices = np.unique(exit[near])
            price = vehicles[members] @ cost[members][:, choices]
            price = np.where(load[choices] + size[part] > room[choices], np.inf, price)
            touched[part] = True
            if np.isfinite(price).any():
                load[exit[members[0]]] -= size[part]
                exit[members] = choices[price.argmin()]
                load[exit[members[0]]] += size[part]
            else:
                settled[members] = True


def _grouped(sector: Ints, exit: Ints) -> Ints:
    """Where so many parts have no neighbour to join, as with scattered zones, those of one exit count as one."""
    return sector if sector.max() < MOST_SECTORS else np.unique(exit, return_inverse=True)[1]
