"""What a map of a plan is drawn from: the kinds of road, and positions in metres or else in a diagram."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely

from geoflowloc.model.result import Result
from geoflowloc.model.roads import METRES_PER_DEGREE, has_coordinates, plane_of, tails
from geoflowloc.scenario.road_classes import MAJOR_CLASSES
from geoflowloc.scenario.units import Distance
from geoflowloc.support.arrays import Floats, Ints

MOST_IN_SPRINGS = 300


def road_kinds(result: Result) -> Ints:
    """For each road: 0 if it is minor, 1 if it is major, and 2 if it lies in the safe area."""
    roads, sinks = result["roads"], result["terminals"]["node"][result["terminals"]["role"] == "sink"]
    return np.where(roads["u"].isin(sinks) & roads["v"].isin(sinks), 2, roads["highway"].isin(MAJOR_CLASSES))


def scale_of(span: float, units: str) -> tuple[float, str]:
    """A round distance of about a fifth of the span, in metres and in words."""
    small, large = ("ft", "mi") if units == "imperial" else ("m", "km")
    unit = large if span / 4 >= Distance.UNITS[large] else small
    most = span / 4 / Distance.UNITS[unit]
    count = max(each for step in (1, 2, 5) if (each := step * 10 ** np.floor(np.log10(most))) <= most)
    return count * Distance.UNITS[unit], f"{count:,g} {unit}"


def street_weights(result: Result) -> Floats:
    """How much each road deserves its name on a map."""
    roads = result["roads"]
    flow = roads["flow"].abs().to_numpy()
    return np.asarray(1 + 2 * roads["highway"].isin(MAJOR_CLASSES).to_numpy() + 20 * flow / max(flow.max(), 1e-9))


class MapGeometry:
    def __init__(self, result: Result) -> None:
        self.network, self.located = result.network, has_coordinates(result.network)
        self.junctions = self._project(self.network.junctions.to_numpy()) if self.located else self._diagram(result)
        ends = self.junctions[tails(self.network)].reshape(-1, 2, 2)
        self.roads = self.flat(result["roads"]) if self.located else shapely.linestrings(ends)

    def _project(self, degrees: Floats) -> Floats:
        """Equirectangular about the centre. That is true enough for a picture, and ten times as quick."""
        lon, lat = plane_of(self.network).centre
        east = (degrees[:, 0] - lon + 180) % 360 - 180
        return np.column_stack((east * np.cos(np.radians(lat)), degrees[:, 1] - lat)) * METRES_PER_DEGREE

    def _diagram(self, result: Result) -> Floats:
        import networkx as nx

        graph = nx.Graph(tails(self.network).reshape(-1, 2).tolist())
        sources = self.network.junctions.index.get_indexer(
            result["terminals"].query("role == 'source'")["node"]
        ).tolist()
        depth = {node: layer for layer, nodes in enumerate(nx.bfs_layers(graph, sources)) for node in nodes}
        nx.set_node_attributes(graph, {node: depth.get(node, -1) for node in graph}, "subset")
        places = nx.multipartite_layout(graph)
        if 2 < len(graph) <= MOST_IN_SPRINGS and nx.is_connected(graph):
            places = nx.kamada_kawai_layout(
                graph, pos={node: xy + 0.01 * np.sin([node, 3 * node]) for node, xy in places.items()}
            )
        return np.array([places[node] for node in range(len(graph))])

    def flat(self, layer: Any) -> Any:
        return shapely.transform(layer.geometry.to_numpy(), self._project)

    def water(self, frame: Any) -> tuple[Any, Any]:
        """The polygons and the lines that touch a frame. The sea is what the coast cuts off from it, on its right."""
        lakes, rivers, coasts = (each[shapely.intersects(each, frame)] for each in self._water)
        if not len(coasts):
            return lakes, rivers
        faces = shapely.get_parts(shapely.polygonize([shapely.union_all([frame.exterior, *coasts])]))
        points, line = shapely.get_coordinates(coasts, return_index=True)
        steps = np.flatnonzero(np.diff(line) == 0)
        middle, ahead = (points[steps] + points[steps + 1]) / 2, points[steps + 1] - points[steps]
        right, left = (middle + side * 1e-3 * ahead[:, ::-1] * (1, -1) for side in (1, -1))
        sea = [
            shapely.contains_xy(face, *right.T).any() and not shapely.contains_xy(face, *left.T).any() for face in faces
        ]
        return np.append(lakes, faces[np.array(sea, dtype=bool)]), np.append(rivers, coasts)

    @cached_property
    def _water(self) -> list[Any]:
        return [shapely.transform(np.array(each, dtype=object), self._project) for each in self.network.scenery[:3]]

    def degrees(self, shapes: Any) -> Any:
        lon, lat = plane_of(self.network).centre
        return shapely.transform(shapes, lambda xy: xy / METRES_PER_DEGREE / (np.cos(np.radians(lat)), 1) + (lon, lat))

    def at(self, nodes: Any) -> Floats:
        return np.asarray(self.junctions[self.network.junctions.index.get_indexer(nodes)])

    def lines(self, layer: Any) -> Any:
        """For a layer with `u` and `v`, in that direction."""
        if self.located:
            return self.flat(layer)
        return shapely.linestrings(np.stack((self.at(layer["u"]), self.at(layer["v"])), axis=1))

    def points(self, layer: Any) -> Floats:
        """In a diagram, each row stands midway between its `u` and `v`."""
        if self.located:
            return np.asarray(shapely.get_coordinates(self.flat(layer)))
        return (self.at(layer["u"]) + self.at(layer["v"])) / 2
