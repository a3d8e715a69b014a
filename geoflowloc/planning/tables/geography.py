"""Names and shapes for what the solver knows as arcs and junctions. Without coordinates, shapes are None."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from geoflowloc.model.roads import ELLIPSOID, has_coordinates
from geoflowloc.planning.model import Model
from geoflowloc.support.arrays import Floats, Ints, offsets_of, ranges

COMPASS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


class Geography:
    def __init__(self, model: Model) -> None:
        network = model.problem.network
        self.roads, self.graph = network.roads, model.graph
        self.located = has_coordinates(network)
        self.places: Floats = network.junctions.to_numpy()
        self.node = network.junctions.index.to_numpy(dtype=object)
        self.road_id: Ints = self.roads["road_id"].to_numpy()
        self.name, self.highway = (self.roads[column].to_numpy(dtype=object) for column in ("name", "highway"))
        self.length: Floats = self.roads["length_m"].to_numpy()

    def ends(self, arcs: Ints) -> tuple[Any, Any]:
        return self.node[self.graph.tail[arcs]], self.node[self.graph.head[arcs]]

    def road_ids(self, arcs: Ints) -> str:
        return ";".join(map(str, self.road_id[arcs >> 1].tolist()))

    def street(self, arcs: Ints) -> str:
        """The name that most of the length has; for nameless roads, their class or their junctions."""
        metres: dict[str, float] = {}
        for road in (arcs >> 1).tolist():
            metres[self.name[road]] = metres.get(self.name[road], 0) + self.length[road]
        if named := [name for name in metres if name]:
            return max(named, key=metres.__getitem__)
        if kind := self.highway[arcs[0] >> 1]:
            return f"unnamed {kind.replace('_', ' ')}" + ("" if kind.endswith(("road", "street", "link")) else " road")
        return f"road {self.node[self.graph.tail[arcs[0]]]} to {self.node[self.graph.head[arcs[-1]]]}"

    def heading(self, arcs: Ints) -> str:
        if not self.located:
            return ""
        azimuth = ELLIPSOID.inv(*self.places[self.graph.tail[arcs[0]]], *self.places[self.graph.head[arcs[-1]]])[0]
        return COMPASS[round(azimuth / 45) % 8]

    def points(self, junctions: Ints) -> Any:
        return shapely.points(self.places[junctions]) if self.located else None

    @cached_property
    def _vertices(self) -> tuple[Floats, Ints]:
        lines = self.roads.geometry.to_numpy()
        return shapely.get_coordinates(lines), offsets_of(shapely.get_num_coordinates(lines))

    def lines(self, paths: Sequence[Ints] | Ints) -> Any:
        """A line along each path of arcs, in the direction of travel."""
        if not self.located or not len(paths):
            return None
        (points, first), arcs = self._vertices, np.concatenate(paths)
        path = np.repeat(np.arange(len(paths)), [len(each) for each in paths])
        skip = (np.diff(path, prepend=-1) == 0).astype(np.int64)  # the vertex that ends the arc before
        count = first[(arcs >> 1) + 1] - first[arcs >> 1] - skip
        backwards = arcs & 1
        start = np.where(backwards, first[(arcs >> 1) + 1] - 1, first[arcs >> 1])
        vertex = np.repeat(start, count) + np.repeat(1 - 2 * backwards, count) * ranges(skip, count)
        return shapely.linestrings(points[vertex], indices=np.repeat(path, count))

    def bundles(self, groups: Sequence[Sequence[Ints]]) -> Any:
        """A multi-line for each group of paths."""
        if (lines := self.lines([path for group in groups for path in group])) is None:
            return None
        return shapely.multilinestrings(lines, indices=np.repeat(np.arange(len(groups)), list(map(len, groups))))
