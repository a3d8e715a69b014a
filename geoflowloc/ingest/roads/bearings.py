"""The directions in which roads leave their junctions."""

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.roads import METRES_PER_DEGREE
from geoflowloc.support.arrays import Floats, offsets_of

REACHES_M = (20.0, 0.01, 10.0, 35.0, 50.0)
"""The first gives a turn its direction. The others only tell whether it is a hairpin."""


def bearings_of(roads: pd.DataFrame, reaches: tuple[float, ...] = REACHES_M) -> Floats:
    """[arc, reach]: compass degrees from the start of each arc to the point so far along it."""
    degrees, road = shapely.get_coordinates(roads.geometry.to_numpy(), return_index=True)
    steps = np.diff(degrees, axis=0)
    steps[:, 0] = ((steps[:, 0] + 180) % 360 - 180) * np.cos(np.radians(degrees[1:, 1]))
    steps *= METRES_PER_DEGREE * (road[1:] == road[:-1])[:, None]
    east, north, along = (np.append(0, np.cumsum(each)) for each in (*steps.T, np.hypot(*steps.T) + 1e-6))
    first = offsets_of(np.bincount(road))
    start = np.column_stack((first[:-1], first[1:] - 1)).ravel()
    whole = along[start[np.arange(len(start)) ^ 1]] - along[start]
    columns = []
    for reach in reaches:
        at = along[start] + np.clip(whole, -reach, reach)
        columns.append(np.arctan2(np.interp(at, along, east) - east[start], np.interp(at, along, north) - north[start]))
    return np.asarray(np.degrees(np.column_stack(columns)))
