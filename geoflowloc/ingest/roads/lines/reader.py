"""A network from someone else's line layer. Its columns become OSM tags, and go through the tag rules."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.ingest.files.tables import Table, find_column, key_of
from geoflowloc.ingest.osm.osmnx_graph import values_of
from geoflowloc.ingest.osm.tags import RULE_KEYS, Profile, TagRules
from geoflowloc.ingest.osm.ways import split_ways
from geoflowloc.ingest.roads.arcs import pair_opposites
from geoflowloc.ingest.roads.places import single_parts
from geoflowloc.model.road_layer import ends_of
from geoflowloc.model.roads import DEGREE_DECIMALS, ELLIPSOID, OSM_ATTRIBUTION, Roads, without
from geoflowloc.scenario.sections import Network
from geoflowloc.support.arrays import Ints, mask_of
from geoflowloc.support.errors import InputError, listing, suggestion

from .columns import CAPACITIES, CLASS_WORDS, HEADINGS, ONEWAY_OF, USUAL_NAMES, columns_of, direction_codes, is_in_mph
from .dialects import in_known_terms
from .joining import join, near_misses, unconnected
from .levels import parted

TAG_OF = {"lanes": "lanes", "lanes_fwd": "lanes:forward", "lanes_bwd": "lanes:backward", "speed": "maxspeed"}
UNLIMITED = 100_000
"""So much more than all other capacities together stands for no limit."""
FALLBACK_CLASS = "unclassified"
NO_ROAD = frozenset(
    "none footway path cycleway pedestrian steps track bridleway corridor construction proposed platform busway "  # noqa: SIM905
    "raceway elevator track_grade1 track_grade2 track_grade3 track_grade4 track_grade5 bus_guideway bus_stop "
    "escape rest_area services abandoned disused razed planned via_ferrata".split()
)


def lines_of(table: Table) -> tuple[Any, Ints]:
    """Single lines, and the row of each. The parts of a multi-line that follow one another become one."""
    shapes = table.cells.geometry.to_numpy().copy()
    if len(other := np.flatnonzero(shapely.get_dimensions(shapes) != 1)):
        raise InputError(
            f"{table.source}, {table.row_word} {table.cells.index[other[0]]} is a {shapes[other[0]].geom_type}, "
            "but roads are lines. Choose the layer with the roads."
        )
    several = shapely.get_num_geometries(shapes) > 1
    shapes[several] = shapely.line_merge(shapes[several], directed=True)
    return single_parts(shapes)


def network_of_lines(table: Table, settings: Network, warnings: list[str]) -> Roads:
    mapped = {key_of(name) for role in USUAL_NAMES if (name := getattr(settings.columns, role))}
    table, dialect = in_known_terms(table, mapped, warnings)
    guesses = [f"the layer as {dialect}"] * bool(dialect)
    lines, row = lines_of(table)
    if {"osmid", "reversed"} <= set(table.cells.columns):  # OSMnx's edges: the tags follow the way, not the edge
        lines = np.where(table.texts("reversed").isin(("True", "1")).to_numpy()[row], shapely.reverse(lines), lines)
    heights, lines = lines, shapely.force_2d(lines)
    columns = columns_of(table, settings.columns, guesses)
    rules = TagRules(settings.model_copy(update={"service_roads": True}))
    tags = _tags(table, columns, settings, rules, warnings, guesses).iloc[row].reset_index(drop=True)
    tags["oneway"] = _along_lines(tags["oneway"], lines)
    tags.loc[tags["oneway"] == "closed", "highway"] = "none"
    profiles = [rules.profile((key, value) for key, value in each.items() if value) for each in tags.to_dict("records")]
    kept = np.flatnonzero([profile is not None for profile in profiles])
    if not len(kept):
        raise InputError(f"{table.source} holds no road for cars. Check network.columns and network.values.")
    if len(kept) < len(lines):
        warnings.append(
            f"{table.source}: {len(lines) - len(kept):,} line(s) are closed or no roads for cars, and were left out."
        )
    roads = pd.DataFrame([profiles[index] for index in kept], columns=Profile._fields)
    lines, heights, row = lines[kept], heights[kept], row[kept]
    osm_id = find_column(table.cells, ("osm_id", "osmid"), table.source)
    for name, column in (("name", columns["name"]), ("osm_ways", osm_id)):
        roads[name] = _joined(table, column).to_numpy()[row]
    _set_capacities(roads, table, columns, row, warnings)
    once = _once(roads, lines, table.source, warnings)
    if "ends" in table.cells and dialect:
        once &= _paired(roads, lines, once)
    ways = join(roads[once].reset_index(drop=True), lines[once], settings.tolerance)
    ways = parted(ways, heights[once], table, row[once], guesses)
    ways = ways._replace(node=pd.factorize(ways.node)[0])
    network = Roads(split_ways(ways))
    warnings += [
        *rules.warnings(),
        *unconnected(network, table.source),
        *near_misses(network, table.source, settings.tolerance),
    ]
    if guesses:
        warnings.append(
            f"{table.source}: these were guessed, and network.columns can correct them: {'; '.join(guesses)}."
        )
    return Roads(network.roads, tuple(warnings), OSM_ATTRIBUTION if osm_id else "")


def _joined(table: Table, column: str | None) -> pd.Series:
    """A column as text. The lists of an OSMnx edge table are joined as in OSM, by semicolons."""
    if column is None:
        return pd.Series("", index=table.cells.index, dtype=object)
    return (
        table.texts(column).map(lambda text: ";".join(values_of(text)) if text.startswith("[") else text).astype(object)
    )


def _tags(
    table: Table,
    columns: dict[str, str | None],
    settings: Network,
    rules: TagRules,
    warnings: list[str],
    guesses: list[str],
) -> pd.DataFrame:
    tags = pd.DataFrame(
        {
            key_of(name): _joined(table, name)
            for name in table.cells
            if key_of(name) in RULE_KEYS and name not in columns.values()
        },
        index=table.cells.index,
    )
    for role, tag in TAG_OF.items():
        if columns[role]:
            tags[tag] = _joined(table, columns[role])
    if columns["speed"] and is_in_mph(table, columns["speed"], settings.columns, guesses):
        tags["maxspeed"] = tags["maxspeed"].str.replace(r"^([\d.,]+)$", r"\1 mph", regex=True)
    tags["highway"] = _classes(_joined(table, columns["highway"]), settings, rules, table.source, warnings)
    codes = _joined(table, columns["direction"]).map(key_of)
    meaning = direction_codes(codes) | {
        key_of(word): ONEWAY_OF[value] for word, value in settings.values.direction.items()
    }
    tags["oneway"] = codes.map(meaning).astype(object)
    if columns["direction"]:
        advice = 'is no known direction. Say what it means under [network.values.direction], like T = "backward".'
        table.refuse(columns["direction"], tags["oneway"].isna(), advice)
    else:
        warnings.append(
            f"{table.source} has no direction column, so its roads are taken as two-way. Name one in network.columns."
        )
        tags["oneway"] = "no"
    return tags


def _classes(texts: pd.Series, settings: Network, rules: TagRules, source: str, warnings: list[str]) -> list[str]:
    meaning = {key_of(word): name for word, name in settings.values.highway.items()}
    for name in set(meaning.values()) - rules.classes.keys() - NO_ROAD:
        raise InputError(
            f"network.values.highway: {name!r} is no road class. {suggestion(name, [*rules.classes, 'none'])}"
        )
    meaning = {word: name for word, name in CLASS_WORDS.items() if word not in rules.classes} | meaning
    unknown: Counter[str] = Counter()
    found = []
    for text in texts:
        names = [meaning.get(key_of(text))] if key_of(text) in meaning else key_of(text).split(";")
        if not all(name in rules.classes or name in NO_ROAD for name in names):
            unknown[text] += 1
            names = [FALLBACK_CLASS]
        found.append(
            min(map(str, names), key=lambda name: rules.classes[name].lane_capacity if name in rules.classes else 0)
        )
    if unknown:
        warnings.append(
            f"{source}: {unknown.total():,} line(s) have no known class ({listing(map(repr, unknown), 5)}) "
            f"and count as {FALLBACK_CLASS}. Name the column in network.columns, and map its values in "
            "network.values.highway."
        )
    return found


def _along_lines(oneway: pd.Series, lines: Any) -> Any:
    """A compass heading means one-way towards it, whichever way the line was drawn."""
    heading = oneway.map(HEADINGS).to_numpy(dtype=float)
    along = np.cos(np.radians(ELLIPSOID.inv(*ends_of(lines).T)[0] - heading)) >= 0
    return np.where(np.isnan(heading), oneway, np.where(along, "yes", "-1"))


def _set_capacities(
    roads: pd.DataFrame, table: Table, columns: dict[str, str | None], row: Ints, warnings: list[str]
) -> None:
    for role in CAPACITIES:
        if not (column := columns[role]):
            continue
        values = table.numbers(column, unlimited=True)
        values = np.where(np.isinf(values), np.nansum(values[np.isfinite(values)]) + UNLIMITED, values)
        table.refuse(column, values > 1e9, "is too large and would overflow.")
        values = values[row]
        roads["cap_given"] = roads.get("cap_given", False) | ~np.isnan(values)
        if role == "capacity":
            roads["assumed"] = np.where(
                np.isnan(values), roads["assumed"], [without(text, {"lanes"}) for text in roads["assumed"]]
            )
        for side in [role[-3:]] if role.endswith("wd") else ("fwd", "bwd"):
            lanes = roads[f"lanes_{side}"]
            given = np.floor(values * (lanes if role == "lane_capacity" else lanes > 0))
            roads[f"cap_{side}"] = given.fillna(roads[f"cap_{side}"])
    if columns["capacity"] and (columns["lanes"] or columns["lanes_fwd"]):
        warnings.append(
            f"{table.source} has both lanes and capacity. Where the capacity is filled in, it holds for the whole "
            "direction, and a change of lanes does not alter it. If it is for each lane, map it as lane_capacity."
        )


def _once(roads: pd.DataFrame, lines: Any, source: str, warnings: list[str]) -> Any:
    """A table of directed edges lists a two-way road twice, which would double its lanes."""
    rounded = shapely.transform(lines, lambda points: points.round(DEGREE_DECIMALS))
    two_way = ((roads["cap_fwd"] > 0) & (roads["cap_bwd"] > 0)).to_numpy()
    drawn = pd.DataFrame({"line": shapely.to_wkb(np.where(two_way, shapely.normalize(rounded), rounded))})
    twice = drawn.assign(forward=roads["cap_fwd"] > 0, backward=roads["cap_bwd"] > 0).duplicated().to_numpy()
    if twice.any():
        warnings.append(f"{source}: {twice.sum():,} line(s) repeat another one exactly, and were counted once.")
    return ~twice


def _paired(roads: pd.DataFrame, lines: Any, used: Any) -> Any:
    """Make one road of two directed links that run along the same line. Give the rows that remain."""
    rows = np.flatnonzero(used & (roads["cap_bwd"] == 0).to_numpy())
    drawn = (shapely.to_wkb(each).tolist() for each in (lines[rows], shapely.reverse(lines[rows])))
    first, other = pair_opposites(*drawn)
    first, other = rows[first[other >= 0]], rows[other[other >= 0]]
    for name in ("lanes", "cap", "speed"):
        roads.loc[first, f"{name}_bwd"] = roads[f"{name}_fwd"].to_numpy()[other]
    return ~mask_of(other, len(roads))
