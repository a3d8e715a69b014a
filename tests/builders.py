"""Small networks, scenarios and files for the tests."""

import os
import random
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import geoflowloc
from geoflowloc import RoadNetwork
from geoflowloc.model.roads import road_table

ROOT = Path(__file__).parent.parent
CONFIGS, DATA = ROOT / "configs", ROOT / "examples" / "data"
HELSINKI = DATA / "helsinki.osm.pbf"
CENTRE = {"lon": 24.944, "lat": 60.1695, "radius": "250 m"}
ZONE = shapely.box(24.94, 60.167, 24.948, 60.171)


def missing(reason):
    """Skip, unless the run is one that must have everything."""
    (pytest.fail if os.environ.get("GEOFLOWLOC_NO_SKIPS") else pytest.skip)(reason)


class Road(NamedTuple):
    """Capacities in veh/h, times in hours."""

    u: str
    v: str
    cap_fwd: int
    cap_bwd: int
    time_fwd: int
    time_bwd: int


def random_roads(seed, junctions=6, roads=11):
    """With parallel, one-way and looped roads, unequal and zero times, ties, and an island."""
    dice = random.Random(seed)
    names = ["s", *(f"n{index}" for index in range(junctions - 2)), "t"]
    spine = ["s", *dice.sample(names[1:-1], 2), "t"]
    found = [Road(u, v, dice.randint(1, 6), dice.randint(0, 4), dice.randint(0, 2), 1) for u, v in pairwise(spine)]
    while len(found) < roads:
        time = dice.randint(0, 3)
        ends = dice.choice(found)[:2] if dice.random() < 0.15 else dice.choices(names, k=2)
        found.append(
            Road(*ends, dice.randint(1, 6), dice.choice([0, 0, 1, 3, 5]), time, dice.choice([time, dice.randint(0, 3)]))
        )
    dice.shuffle(found)
    return [*found, Road("x", "y", 3, 3, 1, 1)]


def network_of(roads):
    table = pd.DataFrame(roads)
    table[["time_fwd", "time_bwd"]] *= 3600
    table["lanes_fwd"], table["lanes_bwd"] = table["cap_fwd"] > 0, table["cap_bwd"] > 0
    return RoadNetwork(road_table(table, [None] * len(table)))


def town(places, streets):
    """`places` are in km. A street is its two ends, its lanes each way, and optionally a class and a name."""
    rows, lines = [], []
    for u, v, forward, backward, *more in streets:
        km = shapely.LineString([places[u], places[v]])
        highway, name = (*more, *("primary", f"{u}{v}")[len(more) :])
        rows.append(
            {"u": u, "v": v, "name": name, "highway": highway, "length_m": round(km.length * 1000, 2)}
            | {"lanes_fwd": forward, "lanes_bwd": backward, "cap_fwd": forward * 1000, "cap_bwd": backward * 1000}
            | dict.fromkeys(("time_fwd", "time_bwd"), km.length * 60)
        )
        lines.append(shapely.transform(km, lambda xy: (xy / 111).round(7)))
    return RoadNetwork(road_table(pd.DataFrame(rows), lines))


def study(mode="all", facilities=(), contraflow=None, placement=None, **evacuation):
    """Under the ideal model, from s to t; static unless the evacuation says otherwise."""
    objective = "dynamic" if "horizon" in evacuation else "static"
    return {
        "model": "ideal",
        "evacuation": {"sources": {"nodes": ["s"]}, "sinks": {"nodes": ["t"]}, "objective": objective} | evacuation,
        "contraflow": {"mode": mode} | (contraflow or {}),
        "facilities": list(facilities),
        "placement": placement or {},
    }


def helsinki_study(mode="all", facilities=({"size": 900},), contraflow=None, **evacuation):
    timing = {} if "objective" in evacuation else {"horizon": "30 min"}
    return study(
        mode, facilities, contraflow, **({"sources": CENTRE, "sinks": {"beyond": "300 m"}} | timing | evacuation)
    )


def osm_xml(nodes, ways, relations=()):
    """`nodes` maps an id to lon, lat and optionally tags. The others list members and tags."""

    def tags_of(tags):
        return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())

    parts = [
        f'<node id="{id}" lon="{lon}" lat="{lat}">{tags_of(*tags or [{}])}</node>'
        for id, (lon, lat, *tags) in nodes.items()
    ]
    for id, (refs, tags) in enumerate(ways, 1):
        parts.append(f'<way id="{id}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + tags_of(tags) + "</way>")
    for id, (members, tags) in enumerate(relations, 1):
        listed = "".join('<member type="{}" ref="{}" role="{}"/>'.format(*member) for member in members)
        parts.append(f'<relation id="{id}">{listed}{tags_of(tags)}</relation>')
    return '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n' + "\n".join(parts) + "\n</osm>\n"


def read_ways(folder, nodes, ways, **settings):
    """With the class table alone, unless the settings say otherwise."""
    (folder / "roads.osm").write_text(osm_xml(nodes, ways), encoding="utf-8")
    return geoflowloc.read_network(folder / "roads.osm", **{"defaults": "matsim"} | settings)


def lane_km(network):
    roads = network.roads
    return ((roads["lanes_fwd"] + roads["lanes_bwd"]) * roads["length_m"]).sum() / 1000


def cli(*arguments, **options):
    command = [sys.executable, "-m", "geoflowloc", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", check=False, env=os.environ | {"PYTHONUTF8": "1"}, **options
    )


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def save(path, shapes, **columns):
    gpd.GeoDataFrame(columns, geometry=list(shapes), crs=4326).to_crs(3067).to_file(path)
    return path


def config(name):
    """A study of configs/, as a dict."""
    return geoflowloc.load_scenario(CONFIGS / f"{name}.toml").model_dump(mode="json", exclude_defaults=True)


def paper_model(scenario):
    """The scenario under the model and the defaults of version 0.1.0."""
    return scenario | {"model": "ideal", "network": scenario.get("network", {}) | {"defaults": "matsim"}}
