"""The sectors, their routes in words, and the sector of each street."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import Roads, places_apart, plane_of, rounded_area
from geoflowloc.model.tables import table
from geoflowloc.planning.model import Model
from geoflowloc.planning.sectors.choice import Sector, Sectors
from geoflowloc.planning.tables.geography import Geography, distinct
from geoflowloc.support.arrays import Ints
from geoflowloc.support.compass import compass

LEAD_IN_SHARE = 0.6
"""A route begins as far back as this share of its traffic goes."""
SECOND_ROUTE_SHARE = 0.25
"""A sector gets a second route if this share of its vehicles leaves it by another street."""


def sector_results(
    model: Model, found: Sectors, tables: dict[str, Any], geography: Geography
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Tables and summary. Sectors are numbered clockwise from the north."""
    middles = shapely.get_coordinates(shapely.centroid([each.outline for each in found.sectors]))
    bearings = np.degrees(np.arctan2(*(middles - middles.mean(axis=0)).T))
    order = np.argsort((bearings + 22.5) % 360, kind="stable")
    sectors, exits = (
        [found.sectors[index] for index in order],
        tables["exits"].drop_duplicates("node").set_index("node"),
    )
    number = np.zeros(len(geography.node), dtype=np.int64)
    for index, each in enumerate(sectors, 1):
        number[each.origins] = index
    streets, main = _streets(number, geography)
    sides = [compass(each).capitalize() if len(sectors) > 1 else "All" for each in bearings[order]]
    names = [f"{side}, around {main[index]}" if index in main else side for index, side in enumerate(sides, 1)]
    exit_names = [exits["name"][geography.node[each.exit]] for each in sectors]
    columns = {
        "sector": np.arange(1, len(sectors) + 1),
        "name": distinct(names),
        "exit": exit_names,
        "vehicles": [each.vehicles for each in sectors],
        "route": [_route(each, geography) for each in sectors],
    }
    outlines = rounded_area(plane_of(model.problem.network).degrees(np.array([each.outline for each in sectors])))
    layer, origins = table("sectors", columns, outlines), tables["origins"]
    sent, room = layer.groupby("exit")["vehicles"].sum(), exits.set_index("name")["capacity"]
    for name in sent.index[sent > room[sent.index]]:
        model.problem.warnings.append(
            f"The sectors send {sent[name]:,} vehicles to {name}, which takes {room[name]:,.0f}. Send the rest on."
        )
    of_origins = origins["node"].map(pd.Series(number, geography.node)[number > 0]).astype("Int64")
    summary: dict[str, Any] = {"count": len(sectors)}
    if found.drives:
        own, told = found.drives
        summary |= {"t90": told.time_of(0.9), "t100": told.time_of(1.0), "stopped": told.stopped}
        summary |= {"t90_added": told.time_of(0.9) - own.time_of(0.9), "stopped_added": told.stopped - own.stopped}
    more = {
        "sectors": layer,
        "sector_streets": streets,
        "origins": _apart(origins, model.problem.network).assign(sector=of_origins),
    }
    return more, {"sectors": summary}


def _apart(origins: Any, network: Roads) -> Any:
    """The two sides of a barrier may belong to two sectors, so each origin is drawn on its own side."""
    twins = network.junctions.duplicated(keep=False)
    points = plane_of(network).degrees(shapely.points(places_apart(network)[twins]))
    moved = origins["node"].map(pd.Series(points, twins.index[twins]))
    return origins.set_geometry(np.where(moved.isna(), origins.geometry, moved), crs=origins.crs)


def _route(sector: Sector, geography: Geography) -> str:
    """From the sector's busiest street, along the heaviest stream."""
    on_road = sector.arcs >= 0
    arcs, on, loads = sector.arcs[on_road], sector.on[on_road], sector.loads[on_road]
    order = np.argsort(loads, kind="stable")
    after = dict(zip(arcs[order].tolist(), on[order].tolist(), strict=True))
    before = dict(zip(on[order].tolist(), arcs[order].tolist(), strict=True))
    load = pd.Series(loads).groupby(arcs).sum().round(6).sort_values(ascending=False, kind="stable")
    found, taken = list[str](), set[int]()
    for start in load.index[np.isin(geography.graph.tail[load.index], sector.origins)].tolist():
        if found and (load[start] < SECOND_ROUTE_SHARE * sector.vehicles or len(found) == 2):
            break
        path = [start]
        while after[path[-1]] >= 0:
            path.append(after[path[-1]])
        while load.get(before.get(path[0]), 0) >= LEAD_IN_SHARE * load[start]:
            path.insert(0, before[path[0]])
        if not taken.intersection(path[: len(path) // 2 + 1]):
            meeting = geography.place(int(geography.graph.tail[path[0]]), path[0])
            found.append(
                f"{'Or make' if found else 'Make'} for {meeting}. Drive {geography.directions(np.array(path))}."
            )
        taken.update(path)
    return " ".join(found) or "You are at the exit already."


def _streets(number: Ints, geography: Geography) -> tuple[Any, dict[int, str]]:
    """A row for each street and sector, with its ends if the street is in several; and each sector's longest street."""
    tail = geography.graph.tail
    arcs = np.flatnonzero((number[tail] > 0) & np.repeat(geography.name != "", 2))
    at = tail[arcs]
    rows = pd.DataFrame({"street": geography.name[arcs >> 1], "sector": number[at], "at": at})
    places = (
        pd.DataFrame(geography.places[at] * (np.cos(np.radians(geography.places[at, 1].mean())), 1))
        if len(at)
        else None
    )
    if places is None:
        return table("sector_streets"), {}
    spread = places.groupby(rows["street"]).transform("std")
    rows["along"] = np.where(spread[0] > spread[1], places[0], places[1])
    rows["cross"], rows["metres"] = geography.crossing(at, rows["street"]), geography.length[arcs >> 1]
    keys = ["street", "sector"]
    found = rows.groupby(keys).agg(metres=("metres", "sum"), along=("along", "mean"))
    ends = rows[rows["cross"] != ""].sort_values("along", kind="stable").groupby(keys)["cross"].agg(["first", "last"])
    found = found.join(ends).fillna("").reset_index().sort_values(["street", "along"], ignore_index=True)
    shared = found["street"].duplicated(keep=False)
    found = found.assign(from_street=found["first"].where(shared, ""), to_street=found["last"].where(shared, ""))
    longest = found.sort_values("metres", kind="stable").groupby("sector")["street"].last()
    return table("sector_streets", found), longest.to_dict()
