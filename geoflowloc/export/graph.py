"""Roads as the `MultiDiGraph` that OSMnx plots and saves."""

from importlib.metadata import version
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import STREET_COLUMNS, WGS84, Roads, has_coordinates


def to_graph(network: Roads, roads: pd.DataFrame) -> "nx.MultiDiGraph":
    """An edge for each direction with capacity. `own_lanes` counts that direction, `lanes` both, as in OSM."""
    graph = nx.MultiDiGraph(crs=WGS84, simplified=True, created_with=f"geoflowloc {version('geoflowloc')}")
    located, junctions = has_coordinates(network), network.junctions
    node = _node_ids(junctions.index)
    for name, (lon, lat) in zip(junctions.index, junctions.to_numpy().tolist(), strict=True):
        graph.add_node(node[name], junction=name, **({"x": lon, "y": lat} if located else {}))
    for road in roads.to_dict("records"):
        shared = {
            key: road[key] for key in ("road_id", "name", "highway", "osm_ways", "assumed", "roundabout", "reversible")
        }
        shared |= {key: road[key] for key in STREET_COLUMNS if road.get(key)}
        ways = [int(way) for way in road["osm_ways"].split(";") if way.lstrip("-").isdigit()] or [road["road_id"]]
        shared |= {"osmid": ways[0] if len(ways) == 1 else ways, "lanes": f"{road['lanes_fwd'] + road['lanes_bwd']:g}"}
        shared["oneway"] = not (road["cap_fwd"] and road["cap_bwd"])
        for back, side in enumerate(("fwd", "bwd")):
            if not road[f"cap_{side}"]:
                continue
            edge = {
                "own_lanes": road[f"lanes_{side}"],
                "capacity": road[f"cap_{side}"],
                "travel_time": road[f"time_{side}"],
            }
            if located:
                edge |= {
                    "length": road["length_m"],
                    "geometry": shapely.reverse(road["geometry"]) if back else road["geometry"],
                }
            if "flow" in road:
                edge |= {
                    "flow": max(-road["flow"] if back else road["flow"], 0.0),
                    "reversed_lanes": road[f"gained_{side}"],
                }
            ends = node[road["u"]], node[road["v"]]
            graph.add_edge(*(ends[::-1] if back else ends), reversed=bool(back), **shared, **edge)
    return graph


def _node_ids(names: pd.Index) -> dict[str, Any]:
    """OSMnx loads only whole numbers. Where most ids are such, the others get numbers below all of them."""
    numbers = {name: int(name) for name in names if name.removeprefix("-").isdecimal() and str(int(name)) == name}
    if len(numbers) * 2 < len(names):
        return {name: name for name in names}
    lowest = min(0, *numbers.values())
    return numbers | {
        name: lowest - count for count, name in enumerate((name for name in names if name not in numbers), 1)
    }


def planned_graph(network: Roads, roads: pd.DataFrame, reversed_lanes: pd.DataFrame) -> "nx.MultiDiGraph":
    at = pd.Index(roads["road_id"]).get_indexer(reversed_lanes["road_id"])
    back = roads["u"].to_numpy()[at] != reversed_lanes["u"].to_numpy()
    gained = np.zeros((2, len(roads)))
    gained[back.astype(int), at] = reversed_lanes["lanes"]
    planned = roads.assign(
        **{name: network.roads[name] for name in STREET_COLUMNS if name not in roads},
        gained_fwd=gained[0],
        gained_bwd=gained[1],
        lanes_fwd=roads["lanes_fwd"] + gained[0] - gained[1],
        lanes_bwd=roads["lanes_bwd"] + gained[1] - gained[0],
        cap_fwd=roads["plan_cap_fwd"],
        cap_bwd=roads["plan_cap_bwd"],
    )
    return to_graph(network, planned)
