"""The `as_saved` column of a saved road layer, which lets a later run tell what the user has edited.

It holds a format version and the row's values when it was written, joined by `;`. Without it, a new lane
count beside an old capacity would look the same as a new capacity beside an old lane count.
"""

from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from geoflowloc.support.arrays import Floats
from geoflowloc.support.errors import InputError

BASELINE = "as_saved"
VERSION = "1"
ENDS = ("u_lon", "u_lat", "v_lon", "v_lat")
TRACKED = ("lanes_fwd", "lanes_bwd", "cap_fwd", "cap_bwd", "time_fwd", "time_bwd", "length_m", *ENDS)


def ends_of(lines: Any) -> Floats:
    """A row of `ENDS` for each line."""
    ends = (shapely.get_point(lines, index) for index in (0, -1))
    return np.column_stack([axis(end) for end in ends for axis in (shapely.get_x, shapely.get_y)])


def with_baseline(roads: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    template = ";".join([VERSION, *["%.12g"] * len(TRACKED)])
    values = np.column_stack((roads[list(TRACKED[: -len(ENDS)])], ends_of(roads.geometry.to_numpy())))
    rows = map(tuple, values.tolist())
    return roads.assign(**{BASELINE: [template % row for row in rows]})


def baseline_of(column: pd.Series, source: str) -> pd.DataFrame:
    """The saved values of each row; NaN for a row that was drawn since."""
    rows = []
    for text in column.fillna("").astype(str):
        version, *values = text.split(";")
        try:
            if text and (version != VERSION or len(values) != len(TRACKED)):
                raise ValueError(text)
            rows.append([float(value) for value in values or ["nan"] * len(TRACKED)])
        except ValueError:
            raise InputError(
                f"{source}: {BASELINE} = {text!r} was edited, or comes from a newer geoflowloc. "
                "Clear that cell, or upgrade."
            ) from None
    return pd.DataFrame(rows, index=column.index, columns=list(TRACKED))
