"""What the simulation adds to a result: its times, and the queues."""

import math
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import DEGREE_DECIMALS
from geoflowloc.model.tables import CLOCK_START, table
from geoflowloc.planning.clearance.driving.drive import Drive, Score
from geoflowloc.planning.clearance.forecast import LATE_S
from geoflowloc.planning.clearance.plan import ClearancePlan
from geoflowloc.planning.streets.uncertainty import assumed_lanes
from geoflowloc.planning.tables.flow import CURVE_POINTS
from geoflowloc.planning.tables.geography import Geography
from geoflowloc.scenario.units import coarse_step
from geoflowloc.support.arrays import Floats, Ints, time_of_share

MOST_TO_CHECK = 5
QUARTERS = 4
"""A queue is drawn in so many lengths, so that one feature lasts for several frames."""
POINTS = 9


def simulation_summary(plan: ClearancePlan, stranded: int, geography: Geography) -> dict[str, Any]:
    study, forecast, drive = plan.study, plan.forecast, plan.drive
    for name, each in (("With the plan", drive), ("As built, with nobody directed", plan.no_plan)):
        if each.score.gridlocked:
            study.engine.model.problem.warnings.append(
                f"{name}, the simulation ends in a gridlock. It has no time for that."
            )
    left_zone = drive.outcome.left_zone[drive.counted & np.isfinite(drive.outcome.arrival)]
    return {
        **_times(drive.score, stranded),
        **_range(forecast.planned, drive.score),
        "t90_zone": np.inf if drive.score.gridlocked else time_of_share(left_zone, 0.9),
        "as_built": _times(plan.no_plan.score, stranded) | _range(forecast.no_plan, plan.no_plan.score),
        "routes_alone": _times(forecast.advice_alone, stranded),
        "without_facilities": _times(forecast.without_facilities, stranded),
        "late": {"setup_s": study.headline.setup_s + LATE_S} | _times(forecast.late, stranded),
        "gain_low_s": forecast.gain[0],
        "gain_high_s": forecast.gain[1],
        "has_orders": bool(plan.orders.given),
        "max_staff": plan.rules.max_staff,
        "setup_s": float(study.headline.setup_s),
        "compliance": study.headline.compliance,
        "sensitivity": {name: {"less": less, "more": more} for name, (less, more) in forecast.changes.items()},
        "most_sensitive_to": max(forecast.changes, key=lambda name: sum(forecast.changes[name])),
        "roads_to_check": _roads_to_check(drive, geography),
    }


def _range(ends: tuple[float, float], score: Score) -> dict[str, Any]:
    """Rounded outwards."""
    (low, high), step = ends, coarse_step(score.t90)
    return {
        "t90_low": math.floor(low / step) * step if np.isfinite(low) else None,
        "t90_high": math.ceil(high / step) * step if np.isfinite(high) else None,
    }


def _times(score: Score, stranded: int) -> dict[str, Any]:
    figures = {name: value for name, value in score._asdict().items() if name != "cost"}
    return figures | {"not_safe": stranded + score.stopped + score.gridlocked}


def _roads_to_check(drive: Drive, geography: Geography) -> list[dict[str, Any]]:
    """Those at the head of long queues, one for each street; first those whose lane count is a default."""
    arcs = np.flatnonzero(drive.passed)
    busy, passed = drive.on_arcs(drive.outcome.busy)[arcs], drive.passed[arcs]
    assumed = assumed_lanes(drive.roadway.streets)[arcs]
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


def with_simulation(tables: dict[str, Any], plan: ClearancePlan, geography: Geography) -> dict[str, Any]:
    """The tables that gain columns, and the layer of queues."""
    drive, record = plan.drive, plan.drive.outcome.record
    assert record is not None

    def of_roads(values: Floats) -> Floats:
        return np.asarray(drive.on_arcs(values).reshape(-1, 2).max(axis=1))

    queue = (of_roads(record.longest) * geography.length).round()
    arrival = pd.Series(drive.outcome.arrival)[(drive.outcome.stopped_on < 0) & drive.counted]
    clear = arrival.groupby(geography.node[drive.origin[arrival.index]]).max().replace(np.inf, np.nan).round()
    return {
        "roads": tables["roads"].assign(queue_m=queue, jammed_s=of_roads(record.jammed)),
        "origins": tables["origins"].assign(simulated_s=tables["origins"]["node"].map(clear).astype(float)),
        "arrivals": _arrivals(tables["arrivals"], plan),
        "queues": _queues(drive, record.frames, geography),
    }


def _arrivals(best_case: pd.DataFrame, plan: ClearancePlan) -> Any:
    drives = {"simulated": plan.drive, "simulated_as_built": plan.no_plan}
    ends = [each.times.max(initial=0) for each in drives.values()]
    later = np.append(np.linspace(0, max(ends), CURVE_POINTS // 2), np.ceil(ends)).round()
    times = np.append(best_case["time_s"], np.unique(later[later > best_case["time_s"].max()]))
    columns = {name: np.interp(times, best_case["time_s"], best_case[name]) for name in ("as_built", "planned")}
    columns |= {name: np.searchsorted(each.times, times, side="right") * each.weight for name, each in drives.items()}
    return table("arrivals", columns | {"time_s": times})


def _queues(drive: Drive, frames: list[tuple[int, Ints, Floats]], geography: Geography) -> Any:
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
        drive.built.links[link[first]],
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
