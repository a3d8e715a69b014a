"""The tables of a simulated clearance: what its drivers did, and its orders with their ranks."""

from typing import Any

import numpy as np
import pandas as pd

from geoflowloc.model.tables import table
from geoflowloc.planning.clearance.driving.drive import Drive
from geoflowloc.planning.clearance.orders import Barrier, Officer, Reversal
from geoflowloc.planning.clearance.plan import ClearancePlan
from geoflowloc.planning.flows.posts import Post
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.planning.tables.flow import MAX_ROUTES, Movement, routes_table
from geoflowloc.planning.tables.geography import Geography
from geoflowloc.planning.tables.street import movements_of
from geoflowloc.support.arrays import Ints

from .exits import exits_table


def driven_movement(plan: ClearancePlan, geography: Geography) -> Movement:
    """The drivers' own flows, exits, routes and turns."""
    drive, roadway = plan.drive, plan.drive.roadway
    safe, moves = drive.sink >= 0, drive.built.moves
    duration = max(float(drive.outcome.arrival[safe].max(initial=0)), 1)
    come, go = np.where(roadway.link[moves] < roadway.arcs, roadway.link[moves], -1), roadway.to[moves]
    junction = np.where(go < 0, roadway.sink[moves], geography.graph.tail[go])
    ends = drive.sink[safe], come[drive.outcome.last_turn[safe]], drive.outcome.arrival[safe]
    tables = {
        "exits": exits_table(plan.study.engine, *ends, 1, geography),
        "routes": _busiest_routes(plan, duration, geography),
        "movements": movements_of(np.stack((come, go, junction)), drive.outcome.turned.astype(float), geography),
    }
    return Movement(drive.passed * 3600 / duration, drive.passed, tables, {})


def routes_of(drive: Drive, vehicles: Ints) -> list[Ints]:
    """The road arcs that each of some traced vehicles drove, in a recorded drive."""
    assert drive.outcome.record is not None
    return [drive.built.links[links[1:]] for links in drive.outcome.record.routes(vehicles)]


def _busiest_routes(plan: ClearancePlan, duration: float, geography: Geography) -> Any:
    drive, departure, record = plan.drive, plan.study.departure, plan.drive.outcome.record
    assert record is not None
    moved = (drive.sink >= 0) & (drive.sink != drive.origin)
    columns = {"route": record.route_keys(), "departure": departure}
    columns["traced"] = np.where(record.traced, np.arange(len(departure)), -1)
    by_route = pd.DataFrame(columns)[moved].groupby("route")
    routes = by_route.max().assign(vehicles=by_route.size()).query("traced >= 0")
    routes = routes.sort_values(["vehicles", "departure", "traced"], ascending=False)
    routes = routes.iloc[: None if plan.study.scenario.report.all_routes else MAX_ROUTES]
    paths, sizes = routes_of(drive, routes["traced"].to_numpy()), routes["vehicles"].to_numpy(dtype=float)
    seconds = np.array([geography.graph.time[path].sum() for path in paths]) / TICKS_PER_SECOND
    return routes_table(geography, paths, sizes * 3600 / duration, sizes, seconds, routes["departure"].to_numpy())


def ranked_posts(plan: ClearancePlan) -> list[Post]:
    """An officer on their own stands at the approach that the most vehicles take."""
    streets, posts = plan.study.streets, []
    for order, post in plan.study.staffing.posts(plan.orders):
        post = post._replace(rank=plan.ranking.rank_of(order))
        if isinstance(order, Officer | Barrier):
            post = post._replace(gain=plan.ranking.losses[order])
        if isinstance(order, Officer):
            arcs = np.flatnonzero((streets.limits.crossing == order.crossing) & (plan.best_case.layout.capacity > 0))
            from_outside = streets.junctions.group[streets.roads.tail[arcs]] != order.crossing
            post = post._replace(arc=int(arcs[np.lexsort((plan.drive.passed[arcs], from_outside))[-1]]))
        posts.append(post)
    return posts


def order_tables(
    plan: ClearancePlan, posts: list[Post], tables: dict[str, Any], geography: Geography
) -> dict[str, Any]:
    """`posts` are the rows of the table of control points."""
    numbers, ids, model = tables["control_points"]["post"], geography.road_id, plan.study.engine.model
    closed = [
        (geography.node[model.graph.head[post.arc]], ids[post.arc >> 1], ids[post.onto >> 1], number)
        for post, number in zip(posts, numbers, strict=True)
        if post.duty == "turn"
    ]
    curve = []
    for number, (orders, score, officers) in enumerate(plan.ranking.ranks):
        lane_km = model.streets.lane_metres(orders.gained(len(model.graph.tail))) / 1000
        corridors = len(orders.of(Reversal)) if model.mode == "practical" else 0
        curve.append((corridors, lane_km, score.t100, orders == plan.orders, number, officers, score.t90))
    found = {
        "closed_turns": table("closed_turns", closed),
        "budget_curve": table("budget_curve", curve).replace(np.inf, np.nan),
    }
    if "corridors" in tables:
        ranks = pd.array([plan.ranking.rank_of(each) for each in plan.orders.of(Reversal)], dtype="Int64")
        found["corridors"] = tables["corridors"].assign(rank=ranks)
    return found
