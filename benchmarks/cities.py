"""The inputs of the benchmarks: a city's scenario, its roads alone as an OSM file, and tiled copies."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import osmium
from osmium.osm.mutable import Node, Way
from scipy.spatial import KDTree

import geoflowloc
from geoflowloc.model.roads import plane_of

Rows = Iterator[tuple[str, str]]
LINKS = 40
"""Roads that join each tile to its neighbour."""


def standard_scenario(path: Path, network: geoflowloc.RoadNetwork) -> dict[str, Any]:
    """The inner 15% of the junctions leave for the outer 15%."""
    places = network.junctions.to_numpy()
    centre, plane = np.median(places, axis=0), plane_of(network)
    inner, outer = np.quantile(np.hypot(*(plane.xy(places) - plane.xy(centre[None])).T), [0.15, 0.85])
    sources = {"lon": float(centre[0]), "lat": float(centre[1]), "radius": f"{inner:.0f} m"}
    return {
        "network": {"path": str(path.absolute())},
        "evacuation": {"sources": sources, "sinks": {"beyond": f"{outer - inner:.0f} m"}, "horizon": "2 h"},
        "contraflow": {"mode": "all"},
        "facilities": [{"size": 900}],
    }


class City:
    def __init__(self, path: Path, folder: Path, vehicles: list[int]) -> None:
        self.folder, self.vehicles = folder, vehicles
        given = geoflowloc.load_scenario(path) if path.suffix == ".toml" else None
        self.path = given.network.path if given else path
        self.network = geoflowloc.read_network(self.path)
        self.scenario = (
            given.model_dump(mode="json", exclude_defaults=True) if given else standard_scenario(path, self.network)
        )

    @cached_property
    def _roads(self) -> tuple[dict[int, tuple[float, float]], list[tuple[int, list[int], dict[str, str]]]]:
        """The ways that are roads and have all their nodes, since OSMnx filters nothing and fails on gaps."""
        wanted, nodes, ways = set(self.network.roads["osm_ways"].astype(int)), {}, []
        for way in (
            osmium.FileProcessor(self.path).with_locations().with_filter(osmium.filter.EntityFilter(osmium.osm.WAY))
        ):
            if way.id in wanted and all(node.location.valid() for node in way.nodes):
                nodes |= {node.ref: (node.lon, node.lat) for node in way.nodes}
                ways.append((way.id, [node.ref for node in way.nodes], dict(way.tags)))
        return dict(sorted(nodes.items())), ways

    def write_roads(self, name: str, columns: int = 1, rows: int = 1) -> Path:
        """The roads alone, tiled. Neighbouring tiles are joined where their junctions lie closest."""
        nodes, ways = self._roads
        number, places = {ref: index + 1 for index, ref in enumerate(nodes)}, np.array(list(nodes.values()))
        low, high = np.quantile(places, [0.001, 0.999], axis=0)
        tiles = [(column, row) for column in range(columns) for row in range(rows)]
        with osmium.SimpleWriter(self.folder / name) as writer:
            for tile, shift in enumerate(np.array(tiles) * (high - low)):
                for index, place in enumerate((places + shift).tolist(), tile * len(nodes) + 1):
                    writer.add_node(Node(id=index, location=place))
            lines = [
                ([number[ref] + tile * len(nodes) for ref in refs], tags)
                for tile in range(len(tiles))
                for _, refs, tags in ways
            ]
            for step in np.eye(2, dtype=int):
                distance, near = KDTree(places).query(places[::50] + step * (high - low))
                chosen = np.argsort(distance)[: 10 * LINKS : 10]
                for tile, place in enumerate(tiles):
                    if (neighbour := tuple(place + step)) in tiles:
                        ends = zip(
                            near[chosen] + tile * len(nodes),
                            50 * chosen + tiles.index(neighbour) * len(nodes),
                            strict=True,
                        )
                        lines += [([int(u) + 1, int(v) + 1], {"highway": "primary"}) for u, v in ends]
            for index, (refs, tags) in enumerate(lines, 1):
                writer.add_way(Way(id=index, nodes=refs, tags=tags))
        return self.folder / name
