"""The tables that every plan has: roads, reversed lanes, facilities, candidates and terminals."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import DEGREE_DECIMALS, plane_of
from geoflowloc.model.tables import table
from geoflowloc.planning.layout import Layout
from geoflowloc.planning.model import TICKS_PER_SECOND, Model
from geoflowloc.planning.sites import spots
from geoflowloc.solver.lanes import LANE
from geoflowloc.support.arrays import Floats, Ints

from .flow import Movement
from .geography import Geography


def site_losses(model: Model, layout: Layout[Any]) -> list[Floats]:
    """In the objective's unit. A lone facility loses just what the plan does."""
    losses = [model.amount(each) for each in layout.placed.losses]
    if len(losses) == 1:
        losses[0][layout.placed.sites[0]] = model.amount(layout.base.score - layout.final.score)
    return losses


def roads_table(model: Model, layout: Layout[Any], movement: Movement, losses: list[Floats]) -> Any:
    roads = model.roads
    loss = np.full(len(roads), np.nan)
    if losses:
        np.fmin.at(loss, layout.site_options[0].sites.road, np.where(np.isinf(losses[0]), np.nan, losses[0]))
    columns = {name: roads[name].array for name in roads.columns if name != "geometry"}
    turned = roads["reversible"].to_numpy() & (layout.traffic.reshape(-1, 2).any(axis=1) | (roads["cap_bwd"] > 0))
    for kind in ("lanes", "cap"):  # lanes that run either way are shown as they run in the plan
        total, back = roads[f"{kind}_fwd"] + roads[f"{kind}_bwd"], layout.traffic[1::2] > 0
        columns[f"{kind}_fwd"] = np.where(turned, total * ~back, roads[f"{kind}_fwd"])
        columns[f"{kind}_bwd"] = np.where(turned, total * back, roads[f"{kind}_bwd"])
    for offset, side in enumerate(("fwd", "bwd")):
        columns[f"time_{side}"] = model.graph.time[offset::2] / TICKS_PER_SECOND
        columns[f"plan_cap_{side}"] = layout.capacity[offset::2] / model.scale
    columns["flow"] = movement.flow[::2] - movement.flow[1::2]
    columns["vehicles"] = movement.vehicles[::2] + movement.vehicles[1::2]
    return table("roads", columns | {"loss": loss}, roads.geometry.array)


def reversed_lanes_table(model: Model, gained: Ints, flow: Floats, corridor: Ints, geography: Geography) -> Any:
    arcs = np.flatnonzero(gained)
    rows = zip(
        geography.road_id[arcs >> 1],
        *geography.ends(arcs),
        geography.name[arcs >> 1],
        gained[arcs] / LANE,
        (model.lanes.half_lanes[arcs ^ 1] - gained[arcs]) / LANE,
        model.lanes.added(gained)[arcs] / model.scale,
        flow[arcs],
        geography.length[arcs >> 1],
        corridor[arcs],
        strict=True,
    )
    return table("reversed_lanes", rows, geography.lines(arcs[:, None]))


def facilities_table(model: Model, layout: Layout[Any], losses: list[Floats], geography: Geography) -> Any:
    rows, points = [], []
    for index, (road, side, size) in enumerate(layout.footprints):
        arc = np.array([2 * road + side])
        (u,), (v,) = geography.ends(arc)
        name, loss = model.problem.scenario.facilities[index].name, losses[index][layout.placed.sites[index]]
        rows.append(
            (name, geography.road_id[road], u, v, geography.street(arc), ("fwd", "bwd")[side], size / model.scale, loss)
        )
        if geography.located:
            spot = plane_of(model.problem.network).degrees(spots(model, index, arc >> 1))
            points.append(shapely.Point(shapely.get_coordinates(spot)[0].round(DEGREE_DECIMALS)))
    return table("facilities", rows, points or None)


def candidates_table(model: Model, layout: Layout[Any], losses: list[Floats], geography: Geography) -> Any:
    """Sites that would block the only way out are no candidates."""
    parts, base = [], model.amount(layout.base.score)
    for facility, offer, loss in zip(model.problem.scenario.facilities, layout.site_options, losses, strict=True):
        order = np.argsort(loss, kind="stable")[: np.isfinite(loss).sum()]
        roads = offer.sites.road[order]
        u, v = geography.ends(2 * roads + np.maximum(offer.sites.side[order], 0))
        columns = {"facility": facility.name, "road_id": geography.road_id[roads], "u": u, "v": v}
        columns |= {"value": np.abs(base - loss[order]), "loss": loss[order], "road": geography.name[roads]}
        parts.append(table("candidates", columns))
    return pd.concat(parts, ignore_index=True) if parts else table("candidates")


def terminals_table(model: Model, geography: Geography) -> Any:
    problem = model.problem
    sources, vehicles = problem.sources, np.full(len(problem.sources), np.nan)
    if problem.demand:
        sources = np.union1d(np.setdiff1d(sources, problem.sinks), np.flatnonzero(problem.demand.vehicles))
        vehicles = problem.demand.vehicles[sources].astype(float)
    junctions = np.append(sources, problem.sinks)
    columns = {
        "node": geography.node[junctions],
        "role": np.repeat(["source", "sink"], (len(sources), len(problem.sinks))),
        "vehicles": np.append(vehicles, np.full(len(problem.sinks), 0.0 if problem.demand else np.nan)),
    }
    return table("terminals", columns, geography.points(junctions))


def source_area_table(area: Any) -> Any:
    parts = shapely.get_parts(shapely.transform(area, lambda points: points.round(DEGREE_DECIMALS)))
    return table("source_area", [("Source area",)], [shapely.orient_polygons(shapely.multipolygons(parts))])
