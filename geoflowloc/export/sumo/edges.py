"""The roads of a result as SUMO's edges. Road 7 has the edges `r7` and, backwards, `-r7`."""

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import Plane, per_arc
from geoflowloc.scenario.road_classes import STREET_CLASSES, lane_discharge

from .stored import Stored

DIRECTING = ("start", "end", "direct")
"""The kinds of control point at which an officer takes the place of the signal or the signs."""
ROUNDING = 0.02
"""Capacities that differ by less than this share count as the same."""


def edges_of(result: Stored) -> pd.DataFrame:
    """A row for each arc, open or not, so that row `a ^ 1` is the opposite of row `a`. Lines are in metres."""
    roads = result.roads
    ids = np.repeat(roads["road_id"].to_numpy(), 2)
    edges = pd.DataFrame({"road": ids, "id": np.char.add(np.tile(["r", "-r"], len(roads)), ids.astype(str))})
    edges["tail"], edges["head"] = per_arc(roads, "u", "v"), per_arc(roads, "v", "u")
    for name in ("cap", "plan_cap", "time", "ctrl"):
        edges[name] = per_arc(roads, f"{name}_fwd", f"{name}_bwd")
    edges["built_lanes"] = per_arc(roads, "lanes_fwd", "lanes_bwd")
    for name in ("name", "highway", "length_m", "roundabout"):
        edges[name] = np.repeat(roads[name].to_numpy(), 2)
    edges["length_m"] = np.maximum(edges["length_m"], 0.1)
    edges["speed"] = edges["length_m"] / np.maximum(edges["time"], 0.005)

    lines = roads.geometry.to_numpy()
    lines = np.column_stack((lines, shapely.reverse(lines))).ravel()
    edges["line"] = Plane.around(*shapely.get_coordinates(shapely.get_point(lines, 0)).T).metres(lines)
    edges["start"] = pd.factorize(edges["tail"])[0]
    edges["end"] = edges["start"].to_numpy()[edges.index ^ 1]
    _add_lanes(result, edges)

    # Nobody drives on in the safe area, so all but its rim is left out.
    from_sink, to_sink = edges["tail"].isin(result.sinks), edges["head"].isin(result.sinks)
    used = edges["road"].isin(result.movements["to_road"].dropna())
    edges["open"] = (edges["lanes"] > 0) & (edges["tail"] != edges["head"]) & (~(from_sink & to_sink) | used)
    # On the wrong side of a divided road, vehicles are safe only where the plan lets them get off it.
    last = result.movements[result.movements["to_road"].isna()].dropna(subset="from_road")
    arrived = pd.MultiIndex.from_frame(edges[["head", "road"]]).isin(
        list(zip(last["node"], last["from_road"], strict=True))
    )
    edges["safe"] = edges["open"] & to_sink & ((edges["built_lanes"] > 0) | arrived)
    posts = result.control_points
    edges["directed"] = edges["head"].isin(posts["node"][posts["kind"].isin(DIRECTING)])
    _add_lane_capacity(result, edges)
    # No stop sign holds up those whom an officer waves on, or a road whose capacity the user gave.
    edges["sign"] = edges["ctrl"].mask(edges["directed"] | edges["given"], "")
    return edges


def _add_lane_capacity(result: Stored, edges: pd.DataFrame) -> None:
    """What a lane carries as built and in clear weather, and whether the user has `given` that.

    A result does not mark the capacities that the user gave. They are those that are no default, or are named.
    """
    scenario, (on_capacity, on_speed) = result.summary["scenario"], result.conditions.factors()
    built = (edges["cap"] / edges["built_lanes"]).to_numpy()
    edges["per_lane"] = np.where(edges["built_lanes"] > 0, built, built[edges.index ^ 1]) / on_capacity
    ceiling = edges["highway"].map({name: each.lane_capacity for name, each in STREET_CLASSES.items()}).to_numpy(float)
    is_default = np.isclose(edges["per_lane"], ceiling, rtol=ROUNDING)
    is_default |= np.isclose(edges["per_lane"], lane_discharge(edges["speed"] / on_speed * 3.6), rtol=ROUNDING)
    classes = [name for name, values in scenario["network"]["classes"].items() if values.get("lane_capacity")]
    named = edges["highway"].isin(classes).to_numpy(copy=True)
    for capacity in filter(None, (override.get("capacity") for override in scenario["overrides"])):
        named |= np.isclose(edges["cap"], capacity * on_capacity, rtol=0, atol=1)
    edges["given"] = ~is_default | named


def _add_lanes(result: Stored, edges: pd.DataFrame) -> None:
    """The whole `lanes` that are left after reversals and facilities, and whether a facility has `narrowed` the arc."""
    turned = result.reversed_lanes
    lanes, full = edges["built_lanes"].to_numpy(float, True), edges["cap"].to_numpy(float, True)
    arc = 2 * pd.Index(result.roads["road_id"]).get_indexer(turned["road_id"])
    arc += edges["tail"].to_numpy()[arc] != turned["u"].to_numpy()
    full[arc ^ 1] *= turned["lanes_left"].to_numpy() / lanes[arc ^ 1]
    full[arc] += turned["capacity"].to_numpy()
    lanes[arc] += turned["lanes"].to_numpy()
    lanes[arc ^ 1] = turned["lanes_left"].to_numpy()
    left = np.minimum(edges["plan_cap"] / np.maximum(full, 1e-9), 1)
    edges["lanes"] = np.where(edges["plan_cap"] > 0, np.maximum(np.round(lanes * left), 1), 0).astype(int)
    edges["narrowed"] = left < 0.99
