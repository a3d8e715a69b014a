"""What the simulation adds to a result: its times, and the queues."""

import math
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import DEGREE_DECIMALS
from geoflowloc.model.tables import CLOCK_START, table
from geoflowloc.planning.driving.forecast import Forecast, assumed_lanes
from geoflowloc.planning.driving.trials import Drive
from geoflowloc.planning.street_plan import StreetPlan
from geoflowloc.planning.tables.flow import CURVE_POINTS
from geoflowloc.planning.tables.geography import Geography
from geoflowloc.scenario.units import coarse_step
from geoflowloc.support.arrays import Floats

MOST_TO_CHECK = 5
QUARTERS = 4
"""A queue is drawn in so many lengths, so that one feature lasts for several frames."""
POINTS = 9


def simulation_summary(plan: StreetPlan, forecast: Forecast, geography: Geography) -> dict[str, Any]:
    planned, scenario = forecast.planned, plan.engine.model.problem.scenario
    _warn(forecast, plan.engine.model.problem.warnings)
    return {
        **_times(planned),
        **_range(forecast, planned),
        "as_built": _times(forecast.as_built) | _range(forecast, forecast.as_built),
        "routes_alone": forecast.unaided and _times(forecast.unaided),
        "compliance": scenario.simulation.compliance,
        "sensitivity": {name: {"less": less, "more": more} for name, (less, more) in forecast.changes.items()},
        "most_sensitive_to": max(forecast.changes, key=lambda name: sum(forecast.changes[name])),
        "roads_to_check": _roads_to_check(plan, planned, geography),
    }


def _range(forecast: Forecast, drive: Drive) -> dict[str, Any]:
    (low, high), step = forecast.range_of(drive), coarse_step(drive.time_of(0.9))
    return {
        "t90_low": math.floor(low / step) * step if np.isfinite(low) else None,
        "t90_high": math.ceil(high / step) * step if np.isfinite(high) else None,
    }


def _times(drive: Drive) -> dict[str, Any]:
    safe = round(np.isfinite(drive.times).sum() * drive.weight)
    stuck = round(np.isinf(drive.times).sum() * drive.weight)
    return {
        "t90": drive.time_of(0.9),
        "t100": drive.time_of(1.0),
        "safe": safe,
        "gridlocked": stuck,
        "stopped": drive.stopped,
    }


def _warn(forecast: Forecast, warnings: list[str]) -> None:
    for name, drive in (("With the plan", forecast.planned), ("As built, with nobody directed", forecast.as_built)):
        if drive.outcome.gridlocked:
            warnings.append(f"{name}, the simulation ends in a gridlock. It has no time for that.")
    if forecast.as_built.beats(forecast.planned, 0.02):
        warnings.append("In the simulation, the plan is slower than the roads as built with nobody directed.")


def _roads_to_check(plan: StreetPlan, drive: Drive, geography: Geography) -> list[dict[str, Any]]:
    """Those at the head of long queues, one for each street; first those whose lane count is a default."""
    arcs = drive.roadway.arcs
    busy, passed = drive.outcome.busy[: len(arcs)], drive.outcome.passed[: len(arcs)]
    assumed = assumed_lanes(plan.engine.streets)[arcs]
    weight = (busy / max(busy.max(initial=0), 1)) ** 4 * passed * np.where(assumed, 3, 1)
    order = np.argsort(-weight, kind="stable")[: np.count_nonzero(weight > 0.05 * weight.max(initial=0))]
    order = order[~pd.Series(geography.name[arcs[order] >> 1]).duplicated().to_numpy()][:MOST_TO_CHECK]
    roads = arcs[order] >> 1
    return [
        {"road_id": road_id, "place": place, "lanes_assumed": guessed}
        for road_id, place, guessed in zip(
            geography.road_id[roads], map(geography.site, roads), assumed[order], strict=True
        )
    ]


def with_simulation(tables: dict[str, Any], forecast: Forecast, geography: Geography) -> dict[str, Any]:
    """The tables that gain columns, and the layer of queues."""
    drive, arcs = forecast.planned, forecast.planned.roadway.arcs

    def of_roads(values: Floats) -> Floats:
        found = np.zeros(len(geography.length))
        np.maximum.at(found, arcs >> 1, values[: len(arcs)])
        return found

    queue = (of_roads(drive.outcome.longest) * geography.length).round()
    arrival = pd.Series(drive.outcome.arrival)[(drive.outcome.stopped_on < 0) & drive.counted]
    clear = arrival.groupby(geography.node[drive.origin[arrival.index]]).max().replace(np.inf, np.nan).round()
    return {
        "roads": tables["roads"].assign(queue_m=queue, jammed_s=of_roads(drive.outcome.jammed)),
        "origins": tables["origins"].assign(simulated_s=tables["origins"]["node"].map(clear).astype(float)),
        "arrivals": _arrivals(tables["arrivals"], forecast),
        "queues": _queues(drive, geography),
    }


def _arrivals(best_case: pd.DataFrame, forecast: Forecast) -> Any:
    drives = {"simulated": forecast.planned, "simulated_as_built": forecast.as_built}
    ends = [each.times[np.isfinite(each.times)].max(initial=0) for each in drives.values()]
    later = np.append(np.linspace(0, max(ends), CURVE_POINTS // 2), np.ceil(ends)).round()
    times = np.append(best_case["time_s"], np.unique(later[later > best_case["time_s"].max()]))
    columns = {name: np.interp(times, best_case["time_s"], best_case[name]) for name in ("as_built", "planned")}
    columns |= {name: np.searchsorted(each.times, times, side="right") * each.weight for name, each in drives.items()}
    return table("arrivals", columns | {"time_s": times})


def _queues(drive: Drive, geography: Geography) -> Any:
    frames = drive.outcome.frames
    if not any(len(links) for _, links, _ in frames):
        return table("queues")
    seconds = np.array([0, *(second for second, _, _ in frames)])
    frame = np.repeat(np.arange(len(frames)), [len(links) for _, links, _ in frames])
    link, share = (np.concatenate([each[part] for each in frames]) for part in (1, 2))
    order = np.lexsort((frame, link))
    frame, link, size = frame[order], link[order], np.ceil(share[order] * QUARTERS) / QUARTERS
    first = np.flatnonzero(np.append(True, (np.diff(link) != 0) | (np.diff(frame) != 1) | (np.diff(size) != 0)))
    last = np.append(first[1:], len(link)) - 1
    arcs, size, start, end = (
        drive.roadway.arcs[link[first]],
        size[first],
        seconds[frame[first]],
        seconds[frame[last] + 1],
    )
    lines, part = geography.lines(arcs[:, None]), np.flatnonzero(size < 1)
    if len(part):
        along = 1 - size[part, None] * np.linspace(1, 0, POINTS)
        points = shapely.get_coordinates(shapely.line_interpolate_point(lines[part, None], along, normalized=True))
        lines[part] = shapely.simplify(shapely.linestrings(points.round(DEGREE_DECIMALS).reshape(-1, POINTS, 2)), 1e-5)
    columns = {
        "road_id": geography.road_id[arcs >> 1],
        "name": geography.name[arcs >> 1],
        "queue_m": (size * geography.length[arcs >> 1]).round(),
        "from_s": start,
        "until_s": end,
    }
    clock = {
        name: CLOCK_START + columns[f"{key}_s"].astype("timedelta64[s]")
        for name, key in (("start", "from"), ("end", "until"))
    }
    return table("queues", columns | clock, lines)
