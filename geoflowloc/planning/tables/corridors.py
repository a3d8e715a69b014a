"""The tables of practical contraflow: corridors, control points, responder routes and the budget curve."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from geoflowloc.model.roads import DEGREE_DECIMALS
from geoflowloc.model.tables import table
from geoflowloc.planning.model import TICKS_PER_SECOND, Model
from geoflowloc.planning.practical import Practical
from geoflowloc.solver.contraflow.corridors import Corridor
from geoflowloc.solver.graph import adjacency
from geoflowloc.solver.lanes import LANE
from geoflowloc.support.arrays import Floats, Ints

from .geography import Geography

SET_BACK_M = 20
"""How far from its junction an entry is marked, so that the marks of one junction stay apart."""


def practical_tables(model: Model, practical: Practical[Any], flow: Floats, geography: Geography) -> dict[str, Any]:
    own = len(practical.corridors), model.streets.lane_metres(practical.layout.gained)
    curve = [
        (count, metres / 1000, model.value(score), (count, metres) == own)
        for count, metres, score in practical.curve
        if np.isfinite(score)
    ]
    return {
        "corridors": _corridors(model, practical, flow, geography),
        "control_points": _control_points(model, practical, geography),
        "responder_routes": _responder_routes(model, practical, geography),
        "budget_curve": table("budget_curve", curve),
    }


def _corridors(model: Model, practical: Practical[Any], flow: Floats, geography: Geography) -> Any:
    rows = []
    for number, (corridor, loss) in enumerate(practical.corridors, 1):
        arcs, main = corridor.arcs, np.array(corridor.runs[0])
        lanes, length = practical.layout.gained[arcs] / LANE, geography.length[arcs >> 1]
        about = (
            number,
            geography.street(main),
            geography.heading(main),
            lanes.max(),
            length.sum(),
            lanes @ length / 1000,
        )
        rows.append(
            (*about, flow[arcs].max(), model.amount(loss) if loss < np.inf else np.nan, geography.road_ids(arcs))
        )
    return table(
        "corridors", rows, geography.bundles([list(map(np.array, each.runs)) for each, _ in practical.corridors])
    )


def _control_points(model: Model, practical: Practical[Any], geography: Geography) -> Any:
    graph, rows, marks = model.graph, [], []
    posts = _Posts(model, practical)
    for number, (corridor, _) in enumerate(practical.corridors, 1):
        for kind, arc in posts.of(corridor):
            junction = graph.tail[arc] if kind == "start" else graph.head[arc]
            rows.append(
                (number, kind, geography.node[junction], geography.road_id[arc >> 1], geography.street(np.array([arc])))
            )
            back = min(SET_BACK_M / max(geography.length[arc >> 1], 1), 0.4)
            marks.append((arc, {"start": 0, "end": 1}.get(kind, 1 - back)))
    if not rows or not geography.located:
        return table("control_points", rows)
    arcs, along = zip(*marks, strict=True)
    points = shapely.line_interpolate_point(geography.lines(np.array(arcs)[:, None]), along, normalized=True)
    return table("control_points", rows, shapely.points(shapely.get_coordinates(points).round(DEGREE_DECIMALS)))


class _Posts:
    """Where traffic must be controlled. Each entry is listed once, with the first corridor that it meets."""

    def __init__(self, model: Model, practical: Practical[Any]) -> None:
        self.graph, self.layout = model.graph, practical.layout
        self.leaving = adjacency(self.graph.junctions, self.graph.tail)
        self.wholly_reversed = (self.layout.gained > 0) & (self.layout.gained == model.lanes.opposing)
        self.needed = self.layout.traffic > 0
        for route in (route for route in practical.inbound if route is not None):
            self.needed[route] = True
        self.done = set(np.flatnonzero(self.layout.gained).tolist())

    def of(self, corridor: Corridor) -> Iterator[tuple[str, int]]:
        tails, heads = (set(end[corridor.arcs].tolist()) for end in (self.graph.tail, self.graph.head))
        for index, run in enumerate(corridor.runs):
            if not index or self.graph.tail[run[0]] not in heads:
                yield "start", run[0]
            if not index or self.graph.head[run[-1]] not in tails:
                yield "end", run[-1]
        # From these junctions, a driver could turn into the road the old way, and meet its traffic head-on.
        for junction in self.graph.head[corridor.arcs[self.wholly_reversed[corridor.arcs]]].tolist():
            entries: Ints = self.leaving.arc[self.leaving.first[junction] : self.leaving.first[junction + 1]] ^ 1
            for arc in entries.tolist():
                if arc not in self.done and self.layout.capacity[arc]:
                    self.done.add(arc)
                    yield "guide" if self.needed[arc] else "close", arc


def responder_targets(model: Model) -> list[str]:
    return ["Source area", *(facility.name for facility in model.problem.scenario.facilities)]


def _responder_routes(model: Model, practical: Practical[Any], geography: Geography) -> Any:
    rows, paths = [], []
    for target, route in zip(responder_targets(model), practical.inbound, strict=False):
        if route is not None and len(route):  # a facility at the edge of the safe area needs none
            tails, heads = geography.ends(route)
            seconds = model.graph.time[route].sum() / TICKS_PER_SECOND
            rows.append((target, tails[0], heads[-1], seconds, geography.road_ids(route)))
            paths.append(route)
    return table("responder_routes", rows, geography.lines(paths))
