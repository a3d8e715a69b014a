"""The roads as planned, as plain XML for SUMO's netconvert. Road 7 has the edges `r7` and, backwards, `-r7`."""

from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import Plane, per_arc
from geoflowloc.scenario.road_classes import rank_of
from geoflowloc.support.arrays import successions

from .stored import Stored

NODE_TYPES = {"signal": "traffic_light", "crossing": "traffic_light"}
"""Signs only set priorities. SUMO's mesoscopic all-way stop passed about 200 veh/h in all, a fraction of a real one."""


def edges_of(result: Stored) -> pd.DataFrame:
    """A row for each arc, open or not."""
    roads = result.roads
    ids = np.repeat(roads["road_id"].to_numpy(), 2)
    edges = pd.DataFrame({"road": ids, "id": np.char.add(np.tile(["r", "-r"], len(roads)), ids.astype(str))})
    edges["tail"], edges["head"] = per_arc(roads, "u", "v"), per_arc(roads, "v", "u")
    for name in ("lanes", "cap", "plan_cap", "time", "ctrl"):
        edges[name] = per_arc(roads, f"{name}_fwd", f"{name}_bwd")
    for name in ("name", "highway", "length_m", "roundabout"):
        edges[name] = np.repeat(roads[name].to_numpy(), 2)
    lines = roads.geometry.to_numpy()
    edges["line"] = np.column_stack((lines, shapely.reverse(lines))).ravel()

    turned, lanes, full = (
        result.reversed_lanes,
        edges["lanes"].to_numpy(float, True),
        edges["cap"].to_numpy(float, True),
    )
    arc = 2 * pd.Index(roads["road_id"]).get_indexer(turned["road_id"])
    arc += edges["tail"].to_numpy()[arc] != turned["u"].to_numpy()
    full[arc ^ 1] *= turned["lanes_left"].to_numpy() / lanes[arc ^ 1]
    full[arc] += turned["capacity"].to_numpy()
    lanes[arc], lanes[arc ^ 1] = lanes[arc] + turned["lanes"].to_numpy(), turned["lanes_left"].to_numpy()
    beside_facility = np.round(lanes * np.minimum(edges["plan_cap"] / np.maximum(full, 1e-9), 1))
    edges["lanes"] = np.where(edges["plan_cap"] > 0, np.maximum(beside_facility, 1), 0).astype(int)
    # Nobody drives on in the safe area, so all but its rim is left out.
    safe = edges["tail"].isin(result.terminals["node"][result.terminals["role"] == "sink"]).to_numpy()
    used = edges["road"].isin(result.movements["to_road"].dropna())
    edges["open"] = (edges["lanes"] > 0) & (edges["tail"] != edges["head"]) & (~(safe & safe[edges.index ^ 1]) | used)
    return edges


def write_network(result: Stored, edges: pd.DataFrame, folder: Path) -> None:
    plane = Plane.around(*shapely.get_coordinates(shapely.get_point(edges["line"].to_numpy(), 0)).T)
    node, names = pd.factorize(edges["tail"])
    edges = edges.assign(start=node, end=node[edges.index ^ 1], line=plane.metres(edges["line"].to_numpy()))
    for name, tag, rows in (
        ("nod", "nodes", _nodes(result, edges, names)),
        ("edg", "edges", _edges(edges[edges["open"]])),
        ("con", "connections", _connections(result, edges)),
    ):
        write_xml(folder / f"plan.{name}.xml", tag, rows)


def write_xml(path: Path, tag: str, rows: Iterator[str]) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as stream:
        stream.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{tag}>\n')
        stream.writelines(f"  {row}\n" for row in rows)
        stream.write(f"</{tag}>\n")


def _nodes(result: Stored, edges: pd.DataFrame, names: pd.Index) -> Iterator[str]:
    """At a staffed point nobody gives way."""
    is_open, posts = edges[edges["open"]], result.control_points
    kinds = is_open.assign(kind=is_open["ctrl"].map(NODE_TYPES)).groupby("end")["kind"].first().dropna().to_dict()
    kinds |= dict.fromkeys(names.get_indexer(posts["node"][posts["kind"] != "close"]).tolist(), "unregulated")
    first = edges.drop_duplicates("start").set_index("start")["line"]
    for node in np.union1d(is_open["start"], is_open["end"]).tolist():
        x, y = first[node].coords[0]
        about = f'<param key="junction" value={quoteattr(names[node])}/>'
        yield f'<node id="n{node}" x="{x:.2f}" y="{y:.2f}" type="{kinds.get(node, "priority")}">{about}</node>'


def _edges(edges: pd.DataFrame) -> Iterator[str]:
    """A road with a sign ranks below every road without one."""
    for edge in edges.itertuples():
        rank = 20 - int(2 * rank_of(edge.highway)) + 20 * (edge.ctrl not in ("give_way", "stop", "roundabout"))
        shape = " ".join(f"{x:.2f},{y:.2f}" for x, y in edge.line.coords)
        length = max(edge.length_m, 0.1)
        name = "".join(letter for letter in edge.name or "" if letter >= " ").strip() or edge.highway or "road"
        yield (
            f'<edge id="{edge.id}" from="n{edge.start}" to="n{edge.end}" name={quoteattr(name)} '
            f'numLanes="{edge.lanes}" speed="{length / max(edge.time, 0.005):.2f}" length="{length:.2f}" '
            f'priority="{rank + 40 * edge.roundabout}" shape="{shape}"/>'
        )


def _connections(result: Stored, edges: pd.DataFrame) -> Iterator[str]:
    arc, on = successions(edges["start"].to_numpy())
    is_open, road, ids = (edges[name].to_numpy() for name in ("open", "road", "id"))
    bans = result.banned_turns[result.banned_turns["lifted"] == 0]
    turns = pd.MultiIndex.from_arrays([edges["head"].to_numpy()[arc], road[arc], road[on]])
    allowed = is_open[arc] & is_open[on] & ~turns.isin(pd.MultiIndex.from_frame(bans[["node", "from_road", "to_road"]]))
    near, far = (shapely.line_interpolate_point(edges["line"].to_numpy(), metres) for metres in (0, 10))
    heading = np.angle((shapely.get_coordinates(far) - shapely.get_coordinates(near)) @ (1, 1j))
    # netconvert takes a hairpin for turning back, and drops it unless all the lanes of its approach are named.
    named, lanes = set(arc[allowed & (np.cos(heading[arc ^ 1] - heading[on]) > 0.7)]), edges["lanes"].to_numpy()
    for a, b in zip(arc[allowed], on[allowed], strict=True):
        pairs = [f' fromLane="{lane}" toLane="{min(lane, lanes[b] - 1)}"' for lane in range(lanes[a]) if a in named]
        yield from (f'<connection from="{ids[a]}" to="{ids[b]}"{pair}/>' for pair in pairs or [""])
    yield from (f'<connection from="{each}"/>' for each in ids[np.setdiff1d(np.flatnonzero(is_open), arc[allowed])])
