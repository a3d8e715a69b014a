"""How the vehicles of a clearance move in its best case: their origins, exits, busiest routes and arrivals."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.tables import table
from geoflowloc.planning.flows.clearance_engine import ClearanceEngine
from geoflowloc.planning.flows.layout import check_against
from geoflowloc.planning.model import TICKS_PER_HOUR, TICKS_PER_SECOND
from geoflowloc.planning.tables.flow import MAX_ROUTES, Movement, curve_times, routes_table
from geoflowloc.planning.tables.geography import Geography
from geoflowloc.solver.certificates import check_bound
from geoflowloc.solver.clearance.schedule import Schedule
from geoflowloc.support.arrays import Floats, mask_of, offsets_of, ranges, time_of_share

from .exits import exits_table


def best_case_movement(engine: ClearanceEngine, final: Schedule, geography: Geography) -> Movement:
    safe_at = np.where(final.passage.caught < 0, final.passage.arrival / TICKS_PER_SECOND, np.nan)
    tables = {
        "exits": exits_table(engine, *engine.ends_of(final), safe_at, 1 / final.problem.split, geography),
        "routes": _busiest_routes(engine, final, geography),
    }
    vehicles = engine.net.on_roads(engine.vehicles(final), len(engine.model.graph.tail))
    return Movement(vehicles * TICKS_PER_HOUR / max(final.passage.arrival.max(), 1), vehicles, tables, {})


def best_case_times(
    engine: ClearanceEngine, final: Schedule, bound: float, on_these_lanes: float | None, geography: Geography
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The tables of the origins and the arrivals, and the summary's part.

    `bound` is a score that no plan can pass, and `on_these_lanes` one that no schedule on its lanes can.
    """
    demand, built = engine.model.problem.demand, engine.as_built
    assert demand is not None
    total = int(engine.counted_demand.sum() + demand.remote_vehicles.sum())
    stranded = total - int(engine.counted_demand[engine.moving > 0].sum())
    if stranded:
        engine.model.problem.warnings.append(
            f"{stranded:,} of the {total:,} vehicles have no way out. The times leave them out; the origins layer "
            "shows where they are."
        )
    t100, least = final.horizon / TICKS_PER_SECOND, _least_time("lower bound", bound, final)
    if engine.model.problem.hazard:
        check_bound("least count of the caught", -engine.least_caught(), -final.caught / final.problem.split)
    summary = {
        "t90": _time_of_share(final, 0.9),
        "t100": t100,
        "lower_bound": least,
        "gap": t100 / least - 1 if least else None if final.caught else 0.0,
        "vehicles": total,
        "stranded": stranded,
        "t90_as_built": built and _time_of_share(built, 0.9),
        "stranded_as_built": total - int(engine.counted_demand[engine.moving_as_built > 0].sum()),
    }
    if on_these_lanes is not None:
        summary["lower_bound_on_these_lanes"] = _least_time("lower bound on these lanes", on_these_lanes, final)
    times = curve_times(engine.model, [each.horizon / TICKS_PER_SECOND for each in (final, built) if each])
    arrivals = {
        "time_s": times,
        "as_built": _arrived(built, times) if built else 0.0,
        "planned": _arrived(final, times),
    }
    tables = {"origins": _origins(engine, final, geography), "arrivals": table("arrivals", arrivals)}
    return tables, {"clearance": summary}


def _least_time(name: str, bound: float, final: Schedule) -> float:
    """In seconds. The bound is on the time until all are out, which says nothing if some are caught."""
    check_against(name, bound, final)
    return 0.0 if final.caught else -bound / TICKS_PER_SECOND


def _time_of_share(schedule: Schedule, share: float) -> float:
    return time_of_share(schedule.passage.arrival[schedule.saved], share) / TICKS_PER_SECOND


def _arrived(schedule: Schedule, seconds: Floats) -> Floats:
    arrival = np.sort(schedule.passage.arrival[schedule.saved]) / TICKS_PER_SECOND
    return np.asarray(np.searchsorted(arrival, seconds, side="right") / schedule.problem.split)


def _origins(engine: ClearanceEngine, final: Schedule, geography: Geography) -> Any:
    demand = engine.model.problem.demand
    assert demand is not None
    at, remote = np.flatnonzero(demand.vehicles), demand.remote_vehicles
    arrival = np.where(final.saved, final.passage.arrival, np.nan)
    last = pd.Series(arrival).groupby(engine.net.junction[final.origin]).max().reindex(at).to_numpy()
    columns = {
        "node": [*geography.node[at], *[""] * len(remote)],
        "vehicles": np.append(demand.vehicles[at], remote),
        "stranded": np.append((demand.vehicles - engine.moving)[at], remote),
        "clearance_s": np.append(last, np.full(len(remote), np.nan)) / TICKS_PER_SECOND,
    }
    places = np.vstack((geography.places[at], demand.remote_places))
    return table("origins", columns, shapely.points(places) if geography.located else None)


def _busiest_routes(engine: ClearanceEngine, final: Schedule, geography: Geography) -> Any:
    net = final.problem.net
    order = np.argsort(-final.passage.arrival, kind="stable")
    _, last, count = np.unique(final.passage.route[order], return_index=True, return_counts=True)
    busiest = np.lexsort((last, -count))[: None if engine.model.problem.scenario.report.all_routes else MAX_ROUTES]
    packets, count = order[last[busiest]], count[busiest]
    steps = final.trace(mask_of(packets, len(order)))
    steps = steps[np.argsort(steps[:, 0], kind="stable")]
    of_loads = [engine.net.path(net.core.road_arcs(arc)) for arc in final.arcs]
    sizes, load = np.array([len(each) for each in of_loads]), steps[:, 1].astype(np.int64)
    steps, load = steps[sizes[load] > 0], load[sizes[load] > 0]
    first, end = (np.searchsorted(steps[:, 0], packets, side) for side in ("left", "right"))
    kept = first < end  # those who live at a shelter have no route
    arcs, at = np.concatenate(of_loads)[ranges(offsets_of(sizes)[load], sizes[load])], offsets_of(sizes[load])
    paths = [arcs[at[begin] : at[stop]] for begin, stop in zip(first[kept], end[kept], strict=True)]
    departure = steps[first[kept], 2]
    vehicles = count[kept] / final.problem.split
    seconds = np.array([engine.model.graph.time[path].sum() for path in paths]) / TICKS_PER_SECOND
    rate = vehicles * TICKS_PER_HOUR / max(final.passage.arrival.max(), 1)
    return routes_table(geography, paths, rate, vehicles, seconds, departure / TICKS_PER_SECOND)
