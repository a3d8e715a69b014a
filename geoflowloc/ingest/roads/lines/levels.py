"""Keep lines apart that share a vertex but not a level, as at a bridge."""

from collections import defaultdict
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.ingest.files.tables import Table, first_column, key_of
from geoflowloc.ingest.osm.ways import Ways, segment_lengths
from geoflowloc.support.arrays import Floats, Ints, offsets_of

LEVEL_COLUMNS = (
    ("f_zlev", "t_zlev"), ("f_zlevel", "t_zlevel"), ("f_elev", "t_elev"), ("f_level", "t_level"), ("fzlev", "tzlev"),
    ("from_zlev", "to_zlev"), ("from_zlevel", "to_zlevel"), ("from_level", "to_level"), ("from_elev", "to_elev"),
    ("fromelev", "toelev"), ("from_z", "to_z"), ("zlev_from", "zlev_to"), ("ref_zlevel", "nref_zlevel"),
    ("frm_lvl_co", "to_lvl_co"), ("nodelevelf", "nodelevelt"), ("startgradeseparation", "endgradeseparation"),
)  # fmt: skip
HEADROOM_M = 2.5
"""Lines further apart in Z than this do not meet."""
NO = ("", "no", "n", "f", "false", "0")


def parted(ways: Ways, lines: Any, table: Table, row: Ints, guesses: list[str]) -> Ways:
    """`lines` may have Z, and `row` is the row of each in the table."""
    shared = np.flatnonzero(pd.Series(ways.way).groupby(ways.node).transform("nunique").to_numpy() > 1)
    node = ways.node.copy()
    for what, level in _levels(ways, shared, lines, table, row):
        at, level = shared[~pd.isna(level)], level[~pd.isna(level)]
        part = pd.Series(pd.factorize(level)[0]).groupby(node[at]).rank(method="dense").to_numpy() - 1
        if (moved := at[part > 0]).size:
            guesses.append(f"{what} as levels, which keep lines apart at {len(np.unique(node[moved])):,} place(s)")
            node[moved] = node.max() + 1 + pd.MultiIndex.from_arrays([node[moved], part[part > 0]]).factorize()[0]
    return ways._replace(node=node)


def _levels(ways: Ways, shared: Ints, lines: Any, table: Table, row: Ints) -> list[tuple[str, Any]]:
    """For each shared vertex, a value that is equal where lines meet; none if it meets any."""
    if not len(shared):
        return []
    first, way = offsets_of(np.bincount(ways.way)), ways.way[shared]
    at_start, at_end, rows, found = shared == first[way], shared == first[way + 1] - 1, row[way], []
    own = np.char.add("line ", way.astype(str)).astype(object)
    if "ends" in table.cells and isinstance(table.cells["ends"].iloc[0], tuple):
        start, end = np.array(table.cells["ends"].tolist(), dtype=object)[rows].T
        return [("the ids of the nodes", np.where(at_start, start, np.where(at_end, end, own)))]
    if "connectors" in table.cells and isinstance(table.cells["connectors"].iloc[0], list):
        return [("the connectors", _connectors(ways, shared, first, table.cells["connectors"].to_numpy()[rows], own))]
    for pair in LEVEL_COLUMNS:
        if all(names := [first_column(table.cells, [name]) for name in pair]):
            start, end = (table.texts(str(name)).replace("", "0").to_numpy()[rows] for name in names)
            found.append(
                (" and ".join(map(str, names)), np.where(at_end, end, np.where(at_start | (start == end), start, own)))
            )
    if shapely.has_z(lines).any():
        places = shapely.points(ways.degrees[shared])
        on_line = shapely.line_interpolate_point(lines[way], shapely.line_locate_point(lines[way], places))
        found.append(("the Z values", _storeys(ways.node[shared], shapely.get_z(on_line))))
    names = [first_column(table.cells, [name]) for name in ("layer", "level", "z_level", "zlevel", "bridge", "tunnel")]
    if any(names) and not found and not first_column(table.cells, ["osm_id", "osmid"]):  # in OSM, shared nodes meet
        marks = [table.texts(name).map(key_of).replace(dict.fromkeys(NO, "")) for name in names if name]
        marks = [each.where(each.str.fullmatch(r"-?\d+|yes|y|t|true|viaduct|bridge|tunnel"), "") for each in marks]
        level = np.array(["|".join(each) for each in zip(*marks, strict=True)], dtype=object)[rows]
        found.append((" and ".join(filter(None, names)), _passing(ways, shared, level, at_start, at_end)))
    return found


def _storeys(node: Ints, height: Floats) -> Floats:
    order = np.lexsort((height, node))
    storey = np.empty(len(node))
    storey[order] = np.cumsum(np.diff(height[order], prepend=0) > HEADROOM_M)
    return np.where(np.isnan(height), np.nan, storey)


def _connectors(ways: Ways, shared: Ints, first: Ints, listed: Any, own: Any) -> Any:
    along, way = np.append(0, np.cumsum(segment_lengths(ways.degrees))), ways.way[shared]
    length, metres = along[first[way + 1] - 1] - along[first[way]], along[shared] - along[first[way]]
    found = own.copy()
    for index, connectors in enumerate(listed):
        gaps = [
            (abs(at * length[index] - metres[index]), name) for name, at in connectors if isinstance(at, int | float)
        ]
        if not gaps or min(gaps)[0] < 1 + 0.01 * length[index]:
            found[index] = min(gaps)[1] if gaps else None
    return found


def _passing(ways: Ways, shared: Ints, level: Any, at_start: Any, at_end: Any) -> Any:
    """A bridge meets the ground where it ends. It passes over only where it and another level both go straight on."""
    found = np.full(len(shared), None, dtype=object)
    mixed = pd.Series(level).groupby(ways.node[shared]).transform("nunique").to_numpy() > 1
    for members in pd.Series(np.flatnonzero(mixed)).groupby(ways.node[shared[mixed]]).agg(list):
        arms = defaultdict(list)
        for index in members:
            vertex = shared[index]
            for step in [-1] * (not at_start[index]) + [1] * (not at_end[index]):
                east, north = ways.degrees[vertex + step] - ways.degrees[vertex]
                arms[level[index]].append(np.arctan2(north, east * np.cos(np.radians(ways.degrees[vertex, 1]))))
        through = [each for each in arms if any(np.cos(a - b) < -0.5 for a, b in combinations(arms[each], 2))]
        if len(through) > 1:
            ground = min(through, key=len)
            found[members] = [level[index] if level[index] in through else ground for index in members]
    return found
