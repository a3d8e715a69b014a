"""Read the window of a raster that a study needs."""

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
import shapely

from geoflowloc.model.roads import WGS84
from geoflowloc.scenario.layers import Layer
from geoflowloc.support.arrays import Floats, Ints
from geoflowloc.support.errors import InputError
from geoflowloc.support.files import check_file

from .layers import parse_crs
from .limits import MOST_CELLS

DRIVERS = {".tif": "GTiff", ".tiff": "GTiff", ".asc": "AAIGrid", ".img": "HFA", ".bil": "EHdr"}
"""Named, so that a file which only points to other data is never followed."""


def is_raster(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in DRIVERS


@dataclass(frozen=True)
class Raster:
    values: Floats
    """NaN where it has no data."""
    transform: Any
    """From a column and a row to the raster's coordinates."""
    from_degrees: pyproj.Transformer

    def at(self, degrees: Floats) -> Floats:
        """The value of the cell that each place lies in."""
        with np.errstate(invalid="ignore"):
            column, row = np.floor(_applied(~self.transform, *self.from_degrees.transform(*degrees.T)))
        inside = (column >= 0) & (row >= 0) & (row < self.values.shape[0]) & (column < self.values.shape[1])
        found = np.full(len(degrees), np.nan)
        found[inside] = self.values[row[inside].astype(int), column[inside].astype(int)]
        return found

    def degrees(self, places: Floats) -> Floats:
        """From columns and rows."""
        x, y = _applied(self.transform, *places.T)
        return np.column_stack(self.from_degrees.transform(x, y, direction="INVERSE"))

    def cells(self, row: Ints, column: Ints) -> Any:
        corners = np.column_stack((column, row))[:, None] + [(0, 0), (1, 0), (1, 1), (0, 1)]
        return shapely.polygons(self.degrees(corners.reshape(-1, 2)).reshape(-1, 4, 2))


def _applied(transform: Any, x: Any, y: Any) -> Floats:
    return np.array((transform.a * x + transform.b * y + transform.c, transform.d * x + transform.e * y + transform.f))


def read_raster(layer: Layer, bounds: Floats) -> Raster:
    """The cells that reach into a box of degrees. They may be none."""
    import rasterio

    path = layer.path
    assert path is not None
    check_file(path, 1 << 60)
    if given := layer.given("where", "encoding", *["column"] * hasattr(layer, "column")):
        raise InputError(f"{path} is a raster, so {given[0]} has no effect. Remove it.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with rasterio.open(path, driver=DRIVERS[path.suffix.lower()]) as dataset:
                return _window(dataset, layer, bounds)
    except rasterio.errors.RasterioError as error:
        raise InputError(f"{path} is truncated, damaged or no raster ({error}). Export it again as GeoTIFF.") from None


def _window(dataset: Any, layer: Layer, bounds: Floats) -> Raster:
    path = layer.path
    if not (layer.crs or dataset.crs):
        raise InputError(f'{path} has no CRS, so it could lie anywhere. Say what it is, like crs = "EPSG:4326".')
    if dataset.transform.is_identity or dataset.transform.is_degenerate:
        raise InputError(f"{path} is not georeferenced: nothing says where its cells lie. Export it as GeoTIFF.")
    bands = [str(band) for band in dataset.indexes]
    if (layer.layer is None and len(bands) > 1) or (layer.layer or "1") not in bands:
        raise InputError(f'{path} has {len(bands)} band(s). Choose one by its number, like layer = "1".')
    band, crs = int(layer.layer or 1), parse_crs(layer.crs or dataset.crs.to_wkt(), str(path))
    if not (crs.is_projected or crs.is_geographic):
        raise InputError(f'{path} has a CRS that is not tied to the Earth. Say what it is, like crs = "EPSG:4326".')
    project = pyproj.Transformer.from_crs(WGS84, crs, always_xy=True)
    outline = shapely.get_coordinates(shapely.segmentize(shapely.box(*bounds), 0.01))
    places = _applied(~dataset.transform, *project.transform(*outline.T))
    places = np.nan_to_num(places, posinf=-1, neginf=-1)
    size = (dataset.width, dataset.height)
    (left, top), (right, bottom) = (
        np.clip(each, 0, size).astype(int).tolist() for each in (places.min(axis=1) - 1, places.max(axis=1) + 2)
    )
    if (cells := (right - left) * (bottom - top)) > MOST_CELLS:
        raise InputError(
            f"{path} has {cells:,} cells over the roads, past the limit of {MOST_CELLS:,}. Make it coarser."
        )
    values = np.zeros((0, 0))
    if cells:
        read = dataset.read(band, window=((top, bottom), (left, right)), masked=True)
        values = read.astype(float).filled(np.nan) * dataset.scales[band - 1] + dataset.offsets[band - 1]
    origin = _applied(dataset.transform, left, top)
    a, b, _, d, e, _ = dataset.transform[:6]
    return Raster(values, type(dataset.transform)(a, b, origin[0], d, e, origin[1]), project)
