"""The way in for responders: from the safe area to the source area, and to each facility."""

from typing import Any

import numpy as np

from geoflowloc.planning.model import Model
from geoflowloc.planning.streets.network import Streets
from geoflowloc.solver.graph import opposite
from geoflowloc.solver.turns.paths import NO_TURNS, path_of
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.errors import CertificateError

from .engine import Engine
from .layout import Layout


def inbound_routes(
    engine: Engine[Any], capacity: Ints, price: Floats, sites: list[int], closed_turns: Ints, shut: Mask | None
) -> list[Ints | None]:
    """The quickest route to the source area and to each facility, or None where the roads as built have none.

    The facilities stand on the roads `sites`. A route takes arcs or turns that the plan has closed only if it must,
    and then the arcs whose lanes have the lowest `price` for the evacuation. It never takes those that are `shut`.
    """
    graph, streets = engine.model.graph, engine.streets
    lanes = streets.lanes if streets else engine.model.lanes
    still_open = capacity > 0
    # A road whose lanes run one way at a time cannot spare one.
    usable = still_open | ((lanes.capacity > 0) & ~lanes.reversible)
    if shut is not None:
        usable &= ~shut
    price = price + opposite(price)
    longest_route = float(graph.time.sum()) + 1
    reopening = longest_route * (1 + 1000 * price / max(float(price.max()), 1e-9))
    weight = graph.time.astype(float) + np.where(still_open, 0, reopening)
    starts, targets = _ends(engine.model, sites)
    if streets:
        return _keeping_to_turns(streets, np.where(usable, weight + 1, np.inf), closed_turns, starts, targets)
    paths = graph.paths(starts, usable, weight=weight)
    nearest = (int(junctions[np.argmin(paths.distance[junctions])]) for junctions in targets)
    return [paths.arcs_to(end) if np.isfinite(paths.distance[end]) else None for end in nearest]


def _keeping_to_turns(
    streets: Streets, weight: Floats, closed_turns: Ints, starts: Ints, targets: list[Ints]
) -> list[Ints | None]:
    """A banned turn is taken last of all."""
    roads = streets.roads
    penalty = np.where(streets.every.permitted, 0, 1e7 * float(roads.time.sum()))
    penalty[np.flatnonzero(streets.every.permitted)[closed_turns]] = float(roads.time.sum()) + len(roads.time)
    paths = streets.every.turns.paths(np.isin(roads.tail, starts) & streets.built, weight, penalty=penalty)
    routes: list[Ints | None] = []
    for junctions in targets:
        arriving = np.where(np.isin(roads.head, junctions), paths.distance, np.inf)
        if np.isin(junctions, starts).any():
            routes.append(np.zeros(0, dtype=np.int64))
        else:
            routes.append(path_of(paths, int(arriving.argmin()))[::-1] if np.isfinite(arriving.min()) else None)
    return routes


def _ends(model: Model, sites: list[int]) -> tuple[Ints, list[Ints]]:
    """The junctions that responders may come from, and those of each place that they must reach."""
    graph = model.graph
    homes = np.setdiff1d(graph.sources, graph.sinks)
    targets = [
        homes if len(homes) else graph.sources,
        *(graph.tail[2 * road : 2 * road + 2] for road in sites),
    ]
    outside = np.setdiff1d(graph.sinks, graph.sources)  # a shelter inside the source area is no way in
    return outside if len(outside) and model.problem.source_area is not None else graph.sinks, targets


def way_in(
    engine: Engine[Any], layout: Layout[Any], reserved: Mask, closed_turns: Ints = NO_TURNS, shut: Mask | None = None
) -> list[Ints | None] | None:
    """The responders' routes, if the layout leaves them open.

    Otherwise None: their arcs are added to `reserved`, and the plan must be made again with a lane kept on those.
    """
    if engine.model.mode != "practical" or not engine.model.problem.scenario.contraflow.responders:
        return []
    price = engine.net.on_roads(engine.marginal_gain(layout.placed.solution), len(reserved))
    sites = [each.road for each in layout.footprints]
    routes = inbound_routes(engine, layout.capacity, price, sites, closed_turns, shut)
    used = np.concatenate([np.zeros(0, dtype=np.int64), *(route for route in routes if route is not None)])
    if layout.capacity[used].all():
        return routes
    reserve(reserved, used)
    return None


def reserve(reserved: Mask, arcs: Ints) -> None:
    if reserved[arcs].all():
        raise CertificateError("A lane that was held back is closed all the same.")
    reserved[arcs] = True
