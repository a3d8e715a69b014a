"""Decide where the lines of a layer meet: at shared vertices, at ends that lie close, and at T-junctions."""

from typing import Any

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from geoflowloc.ingest.osm.ways import Ways
from geoflowloc.model.roads import DEGREE_DECIMALS, Plane, Roads, plane_of, tails
from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of, offsets_of, parts_of

NEAR_MISS_M = 5.0
TOUCHING_M = 0.05
"""An end that other lines share joins a passing line only this close, or bridges would become junctions."""


def join(table: pd.DataFrame, lines: Any, tolerance: float, known_ends: Ints | None = None) -> Ways:
    """Ways with a node for each vertex. A row with two `known_ends` keeps them; -1 marks the other rows."""
    degrees, way = shapely.get_coordinates(lines, return_index=True)
    degrees, first = degrees.round(DEGREE_DECIMALS), offsets_of(np.bincount(way))
    ends = np.column_stack((first[:-1], first[1:] - 1)).ravel()
    known = np.full(len(ends), -1) if known_ends is None else known_ends
    settled = known.max() + 1
    node = settled + np.arange(len(way))
    node[ends[known >= 0]] = known[known >= 0]
    loose = (known[::2] < 0)[way]
    if not loose.any():
        return Ways(table, way, node, degrees)
    anchors = np.append(ends[known >= 0], np.flatnonzero(loose))
    same_place = pd.Series(node[anchors]).groupby([*degrees[anchors].T]).transform("first").to_numpy()
    node[anchors] = np.where(loose[anchors], same_place, node[anchors])
    plane = Plane.around(*degrees[ends].T)
    xy = plane.xy(degrees)
    _join_ends(node, degrees, xy, ends, settled, tolerance)
    return _join_tees(Ways(table, way, node, degrees), xy, ends[loose[ends]], tolerance)


def _join_ends(node: Ints, degrees: Floats, xy: Floats, ends: Ints, settled: int, tolerance: float) -> None:
    """Merge close ends into the lowest of their nodes, and move them onto it. Settled nodes never merge."""
    nodes, at, index = np.unique(node[ends], return_index=True, return_inverse=True)
    at = ends[at]
    pairs = KDTree(xy[at]).query_pairs(tolerance, output_type="ndarray").reshape(-1, 2)
    short_lines = np.sort(index.reshape(-1, 2), axis=1) @ (len(nodes), 1)
    pairs = pairs[(nodes[pairs[:, 1]] >= settled) & ~np.isin(pairs @ (len(nodes), 1), short_lines)]
    pairs = pairs[np.argsort(np.hypot(*(xy[at[pairs[:, 0]]] - xy[at[pairs[:, 1]]]).T), kind="stable")]
    root = np.arange(len(nodes))

    def root_of(each: int) -> int:
        while root[each] != each:
            each = root[each]
        return each

    for pair in pairs.tolist():
        low, high = sorted(map(root_of, pair))
        if nodes[high] >= settled:
            root[high] = low
    moved = np.flatnonzero(root != np.arange(len(root)))
    target = pd.Series(at[[root_of(each) for each in moved.tolist()]], index=nodes[moved])
    vertices = np.flatnonzero(np.isin(node, target.index))
    onto = target[node[vertices]].to_numpy()
    node[vertices], degrees[vertices], xy[vertices] = node[onto], degrees[onto], xy[onto]


def _join_tees(ways: Ways, xy: Floats, ends: Ints, tolerance: float) -> Ways:
    """Give a line a vertex where another one ends on it."""
    _, way, node, degrees = ways
    ends = ends[np.unique(node[ends], return_index=True)[1]]
    reach = np.where(np.bincount(node)[node[ends]] == 1, tolerance, min(tolerance, TOUCHING_M))
    starts = np.flatnonzero(way[1:] == way[:-1])
    segments, points = (shapely.linestrings(np.stack((xy[starts], xy[starts + 1]), axis=1)), shapely.points(xy[ends]))
    end, segment = shapely.STRtree(segments).query(points, predicate="dwithin", distance=np.maximum(reach, 1e-9))
    width = node.max() + 1
    apart = ~np.isin(way[starts[segment]] * width + node[ends[end]], way * width + node)
    end, segment = end[apart], segment[apart]
    order = np.argsort(shapely.distance(points[end], segments[segment]), kind="stable")
    nearest = order[np.unique(end[order], return_index=True)[1]]
    end, segment = end[nearest], segment[nearest]
    along = np.nan_to_num(shapely.line_locate_point(segments[segment], points[end], normalized=True))
    place = np.append(np.arange(len(way)), starts[segment] + np.clip(along, 1e-6, 1 - 1e-6))
    order = np.argsort(place, kind="stable")
    source = np.append(np.arange(len(way)), ends[end])[order]
    return Ways(ways.table, np.append(way, way[starts[segment]])[order], node[source], degrees[source])


def unconnected(network: Roads, source: str, watched: Mask | None = None) -> list[str]:
    """A warning of the parts that do not reach the largest one; with `watched`, of those that hold such roads."""
    ends, size = tails(network).reshape(-1, 2), len(network.junctions)
    part = parts_of(ends[:, 0], ends[:, 1], size)[ends[:, 0]]
    apart = part != np.bincount(part).argmax()
    if watched is not None:
        apart &= mask_of(part[watched], size)[part]
    if not apart.any():
        return []
    examples = np.flatnonzero(apart)[np.unique(part[apart], return_index=True)[1]]
    places = "; ".join(f"{lon:.5f}, {lat:.5f}" for lon, lat in network.junctions.to_numpy()[ends[examples[:3], 0]])
    return [
        f"{source}: {len(examples):,} part(s) with {apart.sum():,} road(s) are not connected to the rest, "
        f"for example at lon, lat {places}. If they should be, snap their ends or raise network.tolerance."
    ]


def near_misses(network: Roads, source: str, tolerance: float) -> list[str]:
    """A warning of the dead ends that stop just short of a road which they do not meet."""
    ends, plane = tails(network).reshape(-1, 2), plane_of(network)
    road, side = np.nonzero(np.bincount(ends.ravel())[ends] == 1)
    places = network.junctions.to_numpy()[ends[road, side]]
    lines, points = plane.metres(network.roads.geometry.to_numpy()), shapely.points(plane.xy(places))
    end, near = shapely.STRtree(lines).query(points, predicate="dwithin", distance=max(NEAR_MISS_M, 2 * tolerance))
    gap = shapely.distance(points[end], lines[near])
    # A stub is near the roads at its own other end, and lines on different levels may touch.
    missing = (near != road[end]) & (gap > TOUCHING_M) & (shapely.length(lines[road[end]]) > 2 * NEAR_MISS_M)
    if not missing.any():
        return []
    first = np.flatnonzero(missing)[np.unique(end[missing], return_index=True)[1]]
    examples = "; ".join(
        "{:.0f} m at lon, lat {:.5f}, {:.5f}".format(gap[each], *places[end[each]]) for each in first[:3]
    )
    return [
        f"{source}: {len(first):,} dead end(s) stop just short of another road, for example by {examples}. If they "
        "should meet it, snap them or raise network.tolerance."
    ]
