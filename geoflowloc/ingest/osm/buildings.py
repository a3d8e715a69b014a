"""Estimate residents from the buildings of an OSM file. Every figure here is an assumption."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import osmium
import shapely

from geoflowloc.ingest.files.limits import check_count
from geoflowloc.model.roads import METRES_PER_DEGREE
from geoflowloc.support.arrays import Floats
from geoflowloc.support.errors import InputError

from .variants import ordinary_file, sorted_file, source_of

FLOOR_M2_PER_PERSON = 50.0
LEVELS = dict.fromkeys(("yes", "house", "detached", "bungalow", "cabin", "farm", "hut", "static_caravan"), 1.0)
LEVELS |= {"residential": 2, "semidetached_house": 2, "terrace": 2, "apartments": 4, "dormitory": 4}
"""The kinds of building that are homes, with their floors where those are not tagged."""
UNTYPED_M2 = (30.0, 1500.0)
"""A building of no stated kind is a home only if its footprint lies between these, and it has no other use."""
OTHER_USES = ("amenity", "shop", "office", "tourism", "leisure", "industrial", "man_made")
NO_HOMES = (
    "has no homes mapped in the area, so its population cannot be estimated. Under [evacuation], give exactly one of: "
    "vehicles, population."
)


class _Homes(NamedTuple):
    shapes: list[str]
    """As hexadecimal WKB."""
    floors: list[float]
    untyped: list[bool]


def residents(path: Path, bounds: Floats) -> tuple[Floats, Floats]:
    """The longitude and latitude of each home within a box, and its people."""
    with ordinary_file(path) as plain:
        try:
            shapes, floors, untyped = _homes_in_any_order(plain, path)
        except RuntimeError as error:
            raise InputError(
                f"The buildings of {path} cannot be read ({error}). Give vehicles or a population."
            ) from None
    outlines = shapely.from_wkb(np.array(shapes, dtype=object))
    places = shapely.get_coordinates(shapely.centroid(outlines))
    area = shapely.area(outlines) * METRES_PER_DEGREE**2 * np.cos(np.radians(places[:, 1]))
    home = shapely.intersects_xy(shapely.box(*bounds), *places.T)
    home &= ~np.array(untyped, dtype=bool) | ((area >= UNTYPED_M2[0]) & (area <= UNTYPED_M2[1]))
    if not home.any():
        raise InputError(f"{path} {NO_HOMES}")
    return places[home], (area * floors / FLOOR_M2_PER_PERSON)[home]


def _homes_in_any_order(plain: Path, path: Path) -> _Homes:
    try:
        return _homes(plain, path)
    except RuntimeError:  # Overpass and editors save objects in an order from which libosmium builds no areas.
        with sorted_file(plain) as in_order:
            return _homes(in_order, path)


def _homes(plain: Path, path: Path) -> _Homes:
    homes, factory = _Homes([], [], []), osmium.geom.WKBFactory()
    reader = osmium.FileProcessor(source_of(plain)).with_areas(osmium.filter.KeyFilter("building"))
    for item in reader.with_filter(osmium.filter.EntityFilter(osmium.osm.AREA)):
        kind = item.tags.get("building")
        other_use = kind == "yes" and any(key in item.tags for key in OTHER_USES)
        if kind in LEVELS and not other_use and isinstance(item, osmium.osm.Area) and item.num_rings()[0]:
            levels = item.tags.get("building:levels") or ""
            homes.shapes.append(factory.create_multipolygon(item))
            homes.floors.append(min(int(levels), 100) if levels.isdecimal() else LEVELS[kind])
            homes.untyped.append(kind == "yes")
            check_count(len(homes.shapes), "buildings", path)
    return homes
