"""Which column of a line layer holds what, and what its codes mean. The user's mapping always wins."""

import pandas as pd

from geoflowloc.ingest.files.tables import Table, first_column, key_of
from geoflowloc.scenario.sections import Columns

USUAL_NAMES = {
    "highway": ("highway", "fclass", "mtfcc", "roadclass", "road_class", "rd_class", "func_class",
                "facility_type", "link_type", "class"),
    "name": ("name", "fullname", "full_name", "street_name", "st_name", "stname", "street", "ref"),
    "direction": ("oneway", "one_way", "onewaydir", "dir_travel", "trafdir", "traffic_dir", "travel_dir", "direction"),
    "lanes": ("lanes", "num_lanes", "lane_count"),
    "lanes_fwd": ("lanes_fwd",),
    "lanes_bwd": ("lanes_bwd",),
    "speed": ("maxspeed", "speed", "speed_mph", "speed_kph", "speedlimit", "speed_limit", "speed_lim", "free_speed"),
    "capacity": ("capacity",),
    "capacity_fwd": ("capacity_fwd",),
    "capacity_bwd": ("capacity_bwd",),
    "lane_capacity": ("lane_capacity",),
}  # fmt: skip
CAPACITIES = ("lane_capacity", "capacity", "capacity_fwd", "capacity_bwd")
CLASS_WORDS = {
    word: name
    for name, words in {
        "motorway": ("interstate", "freeway", "s1100"),
        "trunk": ("expressway",),
        "primary": ("principal arterial", "major arterial", "arterial", "s1200"),
        "secondary": ("minor arterial",),
        "tertiary": ("collector", "major collector", "minor collector"),
        "residential": ("local", "local road", "s1400"),
        "motorway_link": ("ramp", "s1630"),
        "service": ("alley", "service drive", "s1640", "s1730"),
        "none": ("walkway", "trail", "s1500", "s1710", "s1720", "s1740", "s1750", "s1780", "s1820", "s1830"),
    }.items()
    for word in words
}
"""The words of municipal centre lines, and the US Census Bureau's MTFCC codes."""
HEADINGS = {"north": 0, "east": 90, "south": 180, "west": 270}
ONEWAY_OF = {
    **dict.fromkeys(("both", "two-way", "two way", "twoway", "no", "false", "0", "b", "tw"), "no"),
    **dict.fromkeys(("forward", "one-way", "one way", "oneway", "yes", "true", "1", "ft", "y"), "yes"),
    **dict.fromkeys(("backward", "reverse", "-1", "tf"), "-1"),
    **{word: word for word in ("", "closed", "reversible", "alternating", *HEADINGS)},
    "nv": "closed",
}
CODE_SETS: tuple[tuple[set[str], dict[str, str]], ...] = (
    ({"ft", "tf"}, {"n": "closed"}),
    ({"b"}, {"f": "yes", "t": "-1", "n": "closed"}),
    ({"w", "a"}, {"w": "yes", "a": "-1", "t": "no", "p": "closed"}),
    (set(), {"n": "no"}),
)
"""Letters mean different things in different layers. Any of the first values in a column shows which set it uses."""
COMPASS = {
    *HEADINGS,
    "n",
    "e",
    "s",
    "w",
    "ne",
    "nw",
    "se",
    "sw",
    "northeast",
    "northwest",
    "southeast",
    "southwest",
    "",
}


def columns_of(table: Table, given: Columns, guesses: list[str]) -> dict[str, str | None]:
    """A column that the user mapped takes no other role."""
    found = {role: table.column(name) if (name := getattr(given, role)) else None for role in USUAL_NAMES}
    free = [name for name in table.cells if name not in found.values()]
    for role in (role for role, name in found.items() if name is None):
        name = first_column(free, USUAL_NAMES[role])
        if name is None or (role in CAPACITIES and given.given(*CAPACITIES)):
            continue
        if key_of(name) == "direction" and {""} < set(table.texts(name).map(key_of)) | {""} <= COMPASS:
            guesses.append(f"{name} as a part of the street's name, not as one-way headings")
        elif table.texts(name).any():
            found[role] = name
            guesses.append(f"{name} as {role}")
        else:
            found[role] = name if role == "direction" else None
    return found


def direction_codes(values: pd.Series) -> dict[str, str]:
    present = set(values)
    letters = next(codes for signs, codes in CODE_SETS if not signs or signs & present)
    if present & {"e", "s"}:  # compass letters, which could as well be a name's
        letters = {}
    return ONEWAY_OF | letters


def is_in_mph(table: Table, column: str, given: Columns, guesses: list[str]) -> bool:
    """OSM's `maxspeed` is in km/h. Elsewhere, limits like 25 and 35 are those of a country that counts miles."""
    if "speed_unit" in given.model_fields_set or key_of(column) == "maxspeed" or "kph" in key_of(column):
        return given.speed_unit == "mph"
    speeds = pd.to_numeric(table.texts(column), errors="coerce")
    speeds = speeds[speeds > 0]
    miles = "mph" in key_of(column) or bool(
        (speeds % 10 == 5).mean() > 0.5 and speeds.max() <= 85 and not (speeds % 5).any()
    )
    if len(speeds):
        guesses.append(f"the unit of {column} as {'mph' if miles else 'km/h'} (set speed_unit)")
    return miles
