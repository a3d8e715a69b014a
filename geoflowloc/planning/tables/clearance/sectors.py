"""The sectors: neighbouring districts that are told the same. With their usual way, and the sector of each street."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.drawn_orders import DrawnZone
from geoflowloc.model.roads import Roads, places_apart, plane_of, rounded_area
from geoflowloc.model.tables import table
from geoflowloc.planning.clearance.moves.advice import Advisor
from geoflowloc.planning.clearance.orders import Advice
from geoflowloc.planning.clearance.plan import ClearancePlan
from geoflowloc.planning.flows.street.clearance_engine import StreetClearanceEngine
from geoflowloc.planning.flows.street.plan import StreetPlan
from geoflowloc.planning.tables.geography import Geography, distinct
from geoflowloc.solver.turns.paths import path_of
from geoflowloc.support.arrays import Ints, parts_of
from geoflowloc.support.compass import compass

from .cells import Cells
from .driven import routes_of
from .exits import with_exit_names
from .zone_times import zone_times

ANY_EXIT = "Any exit"
ROUTE_SAMPLE = 200
"""The usual way of a sector is found among so many of its vehicles."""


class Sector(NamedTuple):
    origins: Ints
    sinks: tuple[int, ...]
    """Empty for any exit."""
    outline: Any
    """In metres."""
    zone: DrawnZone | None = None
    """The user's own, whose name and shape it keeps."""


def sector_results(
    street: StreetPlan, plan: ClearancePlan | None, tables: dict[str, Any], geography: Geography
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Tables and summary. Without a simulation, each district is told the exit that the best case sends it to."""
    assert isinstance(street.engine, StreetClearanceEngine)
    advisor = plan.advisor if plan else Advisor(street.engine)
    advice = plan.orders.of(Advice) if plan else advisor.as_scheduled(street.layout.final)
    network, demand = street.engine.model.problem.network, advisor.engine.counted_demand
    sectors, sides = _clockwise(_sectors(advisor, advice))
    exits, exit_names = with_exit_names(tables["exits"], advisor, geography)
    number = np.zeros(len(geography.node), dtype=np.int64)
    for index, each in enumerate(sectors, 1):
        number[each.origins] = index
    streets, main = _streets(number, geography)
    names = [f"{side}, around {main[index]}" if index in main else side for index, side in enumerate(sides, 1)]
    names = [each.zone.name if each.zone else name for each, name in zip(sectors, names, strict=True)]
    ways = [_usual_way(plan, each) if plan else _quickest_way(street, each) for each in sectors]
    columns: dict[str, Any] = {
        "sector": np.arange(1, len(sectors) + 1),
        "name": distinct(names),
        "exit": [exit_names[advisor.exit_of[each.sinks[0]]] if each.sinks else ANY_EXIT for each in sectors],
        "vehicles": [demand[each.origins].sum() for each in sectors],
        "route": [_in_words(each, geography) for each in ways],
        "exit_nodes": [";".join(geography.node[list(each.sinks)]) for each in sectors],
    }
    sent, room = (
        pd.Series(columns["vehicles"]).groupby(np.array(columns["exit"])).sum(),
        exits.set_index("name")["capacity"],
    )
    for name in sent.index[sent > room.reindex(sent.index)]:
        street.engine.model.problem.warnings.append(
            f"The sectors send {sent[name]:,} vehicles to {name}, which takes {room[name]:,.0f}. Send the rest on."
        )
    summary: dict[str, Any] = {"count": len(sectors), "advised": sum(bool(each.sinks) for each in sectors)}
    if plan:
        columns |= zone_times(plan, number, len(sectors))
        rank_at = {origin: plan.ranking.rank_of(each) for each in advice for origin in each.origins[:1]}
        columns["rank"] = [next(filter(None, map(rank_at.get, each.origins.tolist())), None) for each in sectors]
        summary |= _what_advice_does(plan, advice)
    degrees = plane_of(network).degrees
    outlines = rounded_area(np.array([each.zone.shape if each.zone else degrees(each.outline) for each in sectors]))
    of_origins = tables["origins"]["node"].map(pd.Series(number, geography.node)[number > 0]).astype("Int64")
    more = {
        "sectors": table("sectors", columns, outlines),
        "sector_streets": streets,
        "exits": exits,
        "origins": _apart(tables["origins"], network).assign(sector=of_origins),
    }
    return more, {"sectors": summary}


def _what_advice_does(plan: ClearancePlan, advice: list[Advice]) -> dict[str, Any]:
    """The times if everybody heeds it, against the headline's."""
    own, heeded, unadvised = plan.drive.score, plan.forecast.heeded, plan.forecast.unadvised
    return {
        "saves_s": unadvised.t90 - own.t90 if advice else 0.0,
        "t90": heeded.t90,
        "t100": heeded.t100,
        "stopped": heeded.stopped,
        "t90_added": heeded.t90 - own.t90,
        "stopped_added": heeded.stopped - own.stopped,
    }


def _sectors(advisor: Advisor, advice: list[Advice]) -> list[Sector]:
    problem, origins = advisor.engine.model.problem, np.flatnonzero(advisor.district_of >= 0)
    area = None if problem.source_area is None else plane_of(problem.network).metres(problem.source_area).buffer(0)
    cells, district = Cells(places_apart(problem.network)[origins], area), advisor.district_of[origins]
    told = np.full(len(advisor.districts), -1)
    for each in advice:
        told[advisor.district_of[each.origins[0]]] = advisor.exit_of[each.sinks[0]]
    sinks_at = {each.origins[0]: each.sinks for each in advice}
    sectors = [
        Sector(
            own, sinks_at.get(int(own[0]), ()) if len(own) else (), plane_of(problem.network).metres(zone.shape), zone
        )
        for zone, own in advisor.zones
    ]
    drawn = shapely.union_all([each.outline.buffer(0) for each in sectors])
    is_drawn = np.arange(len(told)) < sum(len(each.origins) > 0 for each in sectors)
    one, other = district[cells.neighbours]
    same = (told[one] == told[other]) & ~is_drawn[one] & ~is_drawn[other]
    if problem.hazard or any(each.new for each in problem.scenario.groups):
        same &= told[one] >= 0  # These studies ask how the times differ from place to place.
    part = parts_of(one[same], other[same], len(told))[district]
    for members in (np.flatnonzero(part == each) for each in np.unique(part[~is_drawn[district]])):
        exit, outline = told[district[members[0]]], cells.outline(members)
        if advisor.zones:
            outline = shapely.multipolygons(shapely.get_parts(outline.buffer(0).difference(drawn)))
        sectors.append(Sector(origins[members], advisor.exits[exit].sinks if exit >= 0 else (), outline))
    return sectors


def _clockwise(sectors: list[Sector]) -> tuple[list[Sector], list[str]]:
    """From the north, with the side on which each lies. The user's own zones come first, in their own order."""
    middles = shapely.get_coordinates(shapely.centroid([each.outline for each in sectors]))
    bearings = np.degrees(np.arctan2(*(middles - middles.mean(axis=0)).T))
    order = np.argsort(np.where([each.zone is None for each in sectors], (bearings + 22.5) % 360, -1), kind="stable")
    sides = [compass(each).capitalize() if len(sectors) > 1 else "All" for each in bearings[order]]
    return [sectors[index] for index in order], sides


def _usual_way(plan: ClearancePlan, sector: Sector) -> Ints:
    """The route of one of its drivers to its exit: that whose roads most of the others take too."""
    drive = plan.drive
    to_exit = np.isin(drive.sink, sector.sinks) if sector.sinks else drive.sink >= 0
    assert drive.outcome.record is not None
    vehicles = np.flatnonzero(np.isin(drive.origin, sector.origins) & drive.counted & to_exit)
    vehicles = vehicles[drive.outcome.record.traced[vehicles]]
    routes = routes_of(drive, vehicles[:: len(vehicles) // ROUTE_SAMPLE + 1])
    load = Counter(arc for route in routes for arc in route.tolist())
    nowhere = np.zeros(0, dtype=np.int64)
    return max(routes, key=lambda route: sum(load[arc] for arc in route.tolist()) / (len(route) + 1), default=nowhere)


def _quickest_way(street: StreetPlan, sector: Sector) -> Ints:
    """From one of its origins to its exit, on roads that the best case uses."""
    streets, roads = street.engine.streets, street.engine.streets.roads
    ends = streets.terminals.ends & np.isin(roads.head, sector.sinks or roads.sinks)
    paths = streets.turns.paths(ends, np.where(street.layout.traffic > 0, roads.time + 1.0, np.inf), towards=True)
    starts = np.flatnonzero(np.isin(roads.tail, sector.origins) & np.isfinite(paths.distance))
    if not len(starts):
        return starts
    return path_of(paths, int(starts[np.argsort(paths.distance[starts], kind="stable")[len(starts) // 2]]))


def _in_words(way: Ints, geography: Geography) -> str:
    if not len(way):
        return "Most have no road to drive."
    start = geography.place(int(geography.graph.tail[way[0]]), int(way[0]))
    return f"From {start}, most drive {geography.directions(way)}."


def _apart(origins: Any, network: Roads) -> Any:
    """The two sides of a barrier may belong to two sectors, so each origin is drawn on its own side."""
    twins = network.junctions.duplicated(keep=False)
    points = plane_of(network).degrees(shapely.points(places_apart(network)[twins]))
    moved = origins["node"].map(pd.Series(points, twins.index[twins]))
    return origins.set_geometry(np.where(moved.isna(), origins.geometry, moved), crs=origins.crs)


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
