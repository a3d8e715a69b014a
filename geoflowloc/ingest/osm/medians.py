"""Gaps in the median of a divided highway: short service ways that join its two carriageways."""

import numpy as np
import pandas as pd

from geoflowloc.model.roads import ELLIPSOID

from .ways import Ways

LONGEST_M = 80.0


def crossovers_of(ways: Ways, links: list[tuple[int, int]]) -> pd.Series:
    """For each way, the `lon lat` of its crossovers. `links` are the end nodes of ways that are closed to cars."""
    table, found = ways.table, pd.Series("", index=ways.table.index, dtype=object)
    divided = table["highway"].isin(("motorway", "trunk")) & ((table["cap_fwd"] == 0) | (table["cap_bwd"] == 0))
    vertices = np.flatnonzero(divided.to_numpy()[ways.way] & ~np.isnan(ways.degrees[:, 0]))
    vertex_of = dict(zip(ways.node[vertices].tolist(), vertices.tolist(), strict=True))
    for link in links:
        if link[0] in vertex_of and link[1] in vertex_of:
            ends = [vertex_of[node] for node in link]
            way, other = ways.way[ends]
            if way != other and ELLIPSOID.inv(*ways.degrees[ends].ravel())[2] <= LONGEST_M:
                place = "{:.7f} {:.7f}".format(*ways.degrees[ends].mean(axis=0))
                found[way] = f"{found[way]};{place}".lstrip(";")
    return found
