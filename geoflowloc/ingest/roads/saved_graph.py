"""Turn a graph that geoflowloc gave out back into a road layer. Each edge holds its own direction's values."""

import geopandas as gpd
import networkx as nx
import pandas as pd
import shapely

from geoflowloc.model.road_layer import with_baseline
from geoflowloc.model.roads import STREET_COLUMNS, WGS84
from geoflowloc.support.errors import InputError


def is_saved_graph(graph: "nx.MultiDiGraph") -> bool:
    return str(graph.graph.get("created_with", "")).startswith("geoflowloc")


def layer_of_graph(graph: "nx.MultiDiGraph", source: str) -> gpd.GeoDataFrame:
    rows: dict[int, dict[str, object]] = {}
    try:
        for u, v, edge in graph.edges(data=True):
            back, line = str(edge["reversed"]) == "True", edge.get("geometry")
            line = shapely.from_wkt(line) if isinstance(line, str) else line
            ends = [str(graph.nodes[node].get("junction", node)) for node in (u, v)]
            time, side = float(edge["travel_time"]), "bwd" if back else "fwd"
            row = rows.setdefault(int(edge["road_id"]), {"time_fwd": time, "time_bwd": time})
            row |= {
                name: edge.get(name, "")
                for name in ("name", "highway", "osm_ways", "assumed", "roundabout", "reversible", *STREET_COLUMNS)
            }
            row |= {"u": ends[back], "v": ends[not back], "length_m": float(edge.get("length", "nan"))}
            row |= {
                f"lanes_{side}": float(edge["own_lanes"]),
                f"cap_{side}": float(edge["capacity"]),
                f"time_{side}": time,
            }
            row["geometry"] = line.reverse() if back and line else line
    except (KeyError, ValueError) as error:
        raise InputError(f"{source} has an edge without a valid {error}. To add roads, edit the road layer.") from None
    amounts = ("lanes_fwd", "lanes_bwd", "cap_fwd", "cap_bwd")
    frame = pd.DataFrame([dict.fromkeys(amounts, 0.0) | row | {"road_id": road} for road, row in sorted(rows.items())])
    layer = gpd.GeoDataFrame(frame, geometry="geometry", crs=graph.graph.get("crs", WGS84))
    return with_baseline(layer.to_crs(WGS84))
