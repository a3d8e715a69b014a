"""Compile the kernels ahead, by running each kind of study on a made-up town."""

import geopandas as gpd
import shapely

from geoflowloc.model.roads import WGS84
from geoflowloc.support.progress import Progress

from .study import egress, read_network, run

BLOCKS, BLOCK_DEGREES = 8, 0.003


def compile_kernels(progress: Progress | None) -> None:
    steps = [BLOCK_DEGREES * each for each in range(BLOCKS + 1)]
    lines = [[(x, y) for x in steps] for y in steps] + [[(x, y) for y in steps] for x in steps]
    kinds = ["primary" if index % 3 == 1 else "residential" for index in range(len(lines))]
    network = read_network(gpd.GeoDataFrame({"highway": kinds}, geometry=shapely.linestrings(lines), crs=WGS84))
    centre = {"lon": steps[-1] / 2, "lat": steps[-1] / 2, "radius": "500 m"}
    zones = {"sources": centre, "sinks": {"beyond": "700 m"}}
    for model in ("street", "ideal"):
        for question in ({"objective": "clearance", "vehicles": 3000}, {"objective": "quickest", "vehicles": 3000}):
            study = {"model": model, "evacuation": zones | question, "facilities": [{"size": 300, "on_route": True}]}
            run(study, network=network, progress=progress)
    egress(study, network=network, progress=progress)
