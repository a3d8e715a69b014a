"""Where the junctions of a network lie, and which of them can be reached."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from geoflowloc.model.roads import ELLIPSOID, METRES_PER_DEGREE, Roads, has_coordinates, per_arc, plane_of, tails
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.errors import InputError


def single_parts(shapes: Any) -> tuple[Any, Ints]:
    """Single points, lines and polygons, and the index of the shape that each came from."""
    parts, outer = shapely.get_parts(shapes, return_index=True)
    parts, inner = shapely.get_parts(parts, return_index=True)
    filled = ~shapely.is_empty(parts)
    return parts[filled], outer[inner][filled]


def need_coordinates(network: Roads, what: str) -> None:
    if not has_coordinates(network):
        raise InputError(f"{what} needs a network with coordinates, and a list of arcs has none. Use node ids.")


def missed(network: Roads, shapes: Any, complaint: str) -> InputError:
    """The error for features that meet no road. It says where the roads are, and spots swapped axes."""
    west, south, east, north = network.roads.total_bounds
    swapped = shapely.transform(shapes, lambda points: points[:, ::-1])
    extent = shapely.box(west, south, east, north)
    advice = "Move it onto them or enlarge it, and check its crs."
    if shapely.intersects(extent, swapped).any() and not shapely.intersects(extent, shapes).any():
        advice = "Longitude and latitude seem to be swapped: exchange them."
    return InputError(
        f"{complaint} The roads lie between lon {west:.4f} and {east:.4f}, lat {south:.4f} and {north:.4f}. {advice}"
    )


def bounds_of(network: Roads, metres: float) -> Floats:
    """West, south, east and north, so far beyond the roads."""
    bounds = network.roads.total_bounds
    wider = metres / METRES_PER_DEGREE / np.array((max(np.cos(np.radians(np.abs(bounds[1::2]).max())), 0.01), 1))
    return np.asarray(np.clip(bounds + np.append(-wider, wider), (-180, -90) * 2, (180, 90) * 2))


def reachable(network: Roads, starts: Ints, *, towards: bool = False) -> Mask:
    """The junctions that cars can reach from the starts or, with `towards`, can leave for them."""
    arcs = np.flatnonzero(per_arc(network.roads, "cap_fwd", "cap_bwd") > 0)
    ends = tails(network)[arcs].astype(np.int32), tails(network)[arcs ^ 1].astype(np.int32)
    size = len(network.junctions)
    matrix = csr_array((np.ones(len(arcs)), ends[::-1] if towards else ends), shape=(size, size))
    return np.asarray(np.isfinite(dijkstra(matrix, indices=starts, min_only=True, unweighted=True)))


class Junctions:
    """Where the junctions of a network lie."""

    def __init__(self, network: Roads) -> None:
        self.network = network

    @cached_property
    def xy(self) -> Floats:
        return plane_of(self.network).xy(self.network.junctions.to_numpy())

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.points(self.xy))

    def around(self, point: Any, metres: float) -> tuple[Ints, Floats]:
        """The junctions within a distance of a point, and how far each is, on the ellipsoid."""
        centre = plane_of(self.network).xy(shapely.get_coordinates(point))
        near = np.flatnonzero(np.hypot(*(self.xy - centre).T) <= 1.1 * metres + 1)
        lon, lat = self.network.junctions.to_numpy()[near].T
        distance = np.asarray(ELLIPSOID.inv(np.full_like(lon, point.x), np.full_like(lat, point.y), lon, lat)[2])
        return near[distance <= metres], distance[distance <= metres]

    def inside(self, polygon: Any) -> Ints:
        shapely.prepare(polygon)
        return np.flatnonzero(shapely.intersects_xy(polygon, *self.network.junctions.to_numpy().T))

    def distance_to(self, shapes: Any, places: Any = None) -> Floats:
        """The metres to the nearest shape, zero inside a polygon: from each junction, or from flat `places`."""
        flat = plane_of(self.network).metres(shapely.segmentize(shapes, 0.01))
        if places is None and len(flat) == 1 and flat[0].geom_type == "Point":
            return np.asarray(np.hypot(*(self.xy - shapely.get_coordinates(flat)).T))
        tree = self.tree if places is None else shapely.STRtree(places)
        # An index of single segments keeps this quick for a coastline of many thousand vertices.
        polygons = shapely.get_dimensions(flat) == 2
        points, ring = shapely.get_coordinates(shapely.get_rings(flat[polygons]), return_index=True)
        joined = np.flatnonzero(ring[1:] == ring[:-1])
        edges = shapely.linestrings(np.stack((points[joined], points[joined + 1]), axis=1))
        index = shapely.STRtree(np.concatenate((edges, flat[~polygons])))
        distance: Floats = index.query_nearest(tree.geometries, all_matches=False, return_distance=True)[1]
        distance[tree.query(flat[polygons], predicate="intersects")[1]] = 0
        return distance
