"""Choose roads by layer, name, class or OSM way."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.ingest.files.layers import read_layer
from geoflowloc.ingest.files.tables import key_of
from geoflowloc.ingest.roads.places import missed, need_coordinates, single_parts
from geoflowloc.model.roads import Roads, plane_of
from geoflowloc.scenario.layers import SnappedLayer
from geoflowloc.support.arrays import Floats, Mask, mask_of
from geoflowloc.support.errors import InputError, suggestion

LINE_REACH_M = 10.0
"""A drawn line chooses the roads that lie, for most of their length, this close to it."""


def by_values(roads: pd.DataFrame, column: str, wanted: tuple[str, ...], key: str, *, each: bool = True) -> Mask:
    """The roads with any of the values. With `each`, a value that matches no road is an error."""
    codes, texts = pd.factorize(roads[column].astype(str))
    held = [{key_of(text), *map(key_of, text.split(";"))} for text in texts]
    for value in wanted if each else ():
        if not any(key_of(value) in values for values in held):
            advice = "Check the id." if column in ("osm_ways", "road_id") else suggestion(value, filter(None, texts))
            raise InputError(f"{key}: {value!r} matches no road. {advice}")
    keys = set(map(key_of, wanted))
    chosen: Mask = np.array([bool(values & keys) for values in held])[codes]
    return chosen


def by_layer(
    network: Roads, layer: SnappedLayer, key: str, warnings: list[str], usable: Mask | None = None
) -> tuple[Mask, Floats]:
    """The roads that polygons touch, lines follow or points snap to, and how far along each is the spot."""
    need_coordinates(network, key)
    shapes, _ = single_parts(read_layer(layer, warnings).cells.geometry.to_numpy())
    lines, kind = network.roads.geometry.to_numpy(), shapely.get_dimensions(shapes)
    chosen, along = np.zeros(len(lines), dtype=bool), np.full(len(lines), 0.5)
    if (kind == 2).any():
        polygon, road = shapely.STRtree(lines).query(shapes[kind == 2], predicate="intersects")
        within = shapely.intersection(lines[road], shapes[kind == 2][polygon])
        long = shapely.length(within) > 0
        chosen[road[long]] = True
        along[road[long]] = _along(
            network, lines[road[long]], shapely.line_interpolate_point(_longest(within[long]), 0.5, normalized=True)
        )
    if (kind < 2).any():
        flat, marks = plane_of(network).metres(lines), plane_of(network).metres(shapes)
        chosen |= _followed(flat, marks[kind == 1])
        open_roads = np.arange(len(lines)) if usable is None else np.flatnonzero(usable)
        point, road = shapely.STRtree(flat[open_roads]).query_nearest(
            marks[kind == 0], max_distance=max(layer.snap, 0.01), all_matches=False
        )
        road = open_roads[road]
        chosen[road], along[road] = True, _along(network, lines[road], shapes[kind == 0][point])
        if lost := int((kind == 0).sum()) - len(point):
            warnings.append(f"{key}: {lost:,} point(s) lie over {layer.snap.text()} from a road and were left out.")
    if not chosen.any():
        raise missed(network, shapes, f"{key} matches no road.")
    return chosen, along


def _longest(shapes: Any) -> Any:
    parts, owner = single_parts(shapes)
    return parts[pd.Series(shapely.length(parts)).groupby(owner).idxmax().to_numpy(dtype=np.int64)]


def _along(network: Roads, lines: Any, points: Any) -> Floats:
    metres = plane_of(network).metres
    return np.asarray(np.nan_to_num(shapely.line_locate_point(metres(lines), metres(points), normalized=True)))


def _followed(roads: Any, lines: Any) -> Mask:
    # A line that is a road, as when it was selected from the roads layer, means that road and not its
    # neighbour across the central reservation.
    index = shapely.STRtree(roads)
    line, road = index.query(shapely.buffer(lines, 0.2), predicate="covers")
    traced = np.bincount(line, shapely.length(roads[road]), len(lines)) > 0.95 * shapely.length(lines)
    chosen = mask_of(road[traced[line]], len(roads))
    band = shapely.union_all(shapely.buffer(lines[~traced], LINE_REACH_M, cap_style="flat"))
    near = index.query(band, predicate="intersects")
    chosen[near[shapely.length(shapely.intersection(roads[near], band)) > 0.7 * shapely.length(roads[near])]] = True
    return chosen
