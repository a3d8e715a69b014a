"""Read OSM's `maxspeed` values."""

import re

from geoflowloc.scenario.units import KMH_PER_MPH

SLOWEST_KMH, FASTEST_KMH = 3, 160
WALKING_KMH = 6

NO_LIMIT_GIVEN = frozenset({"none", "signals", "variable", "default", "national", "unposted"})
"""Valid values that name no speed."""

_FACTOR = {"mph": KMH_PER_MPH, "knots": 1.852}
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?) ?(km/h|kmh|kph|mph|knots)?")
_IMPLIED = re.compile(r"([a-z]{2})(?:-[a-z]+)?:(.+)")

# The legal limits for cars, by country: in towns, outside them, and on motorways.
_LEGAL_KMH: dict[str, tuple[int, int, int | None]] = {
    "at": (50, 100, 130),
    "be": (50, 70, 120),
    "bg": (50, 90, 140),
    "by": (60, 90, 110),
    "ch": (50, 80, 120),
    "cz": (50, 90, 130),
    "de": (50, 100, None),
    "dk": (50, 80, 130),
    "ee": (50, 90, None),
    "es": (50, 90, 120),
    "fi": (50, 80, 120),
    "fr": (50, 80, 130),
    "gr": (50, 90, 130),
    "hr": (50, 90, 130),
    "hu": (50, 90, 130),
    "it": (50, 90, 130),
    "lt": (50, 90, None),
    "nl": (50, 80, 100),
    "no": (50, 80, None),
    "pl": (50, 90, 140),
    "pt": (50, 90, 120),
    "ro": (50, 90, 130),
    "rs": (50, 80, 130),
    "ru": (60, 90, 110),
    "se": (50, 70, 110),
    "si": (50, 90, 130),
    "sk": (50, 90, 130),
    "tr": (50, 90, 120),
    "ua": (50, 90, 130),
    "za": (60, 100, 120),
}
_BRITISH_MPH = {"nsl_single": 60, "nsl_dual": 70, "motorway": 70, "nsl_restricted": 30, "urban": 30}


def speed_kmh(value: str) -> float | None:
    """The lowest plausible speed among the parts of a value, or None if it names none."""
    speeds = [_part(part.strip()) for part in re.split(r"[;|]", value.lower())]
    return min((speed for speed in speeds if speed and SLOWEST_KMH <= speed <= FASTEST_KMH), default=None)


def _part(text: str) -> float | None:
    if number := _NUMBER.fullmatch(text):
        return float(number[1].replace(",", ".")) * _FACTOR.get(number[2], 1.0)
    implied = _IMPLIED.fullmatch(text)
    country, kind = implied.groups() if implied else ("", text)
    british = country in ("gb", "uk")
    if kind in ("walk", "living_street"):
        return WALKING_KMH
    if country and (zone := re.fullmatch(r"(?:zone:?)?(\d+)", kind)):
        return int(zone[1]) * (KMH_PER_MPH if british or country == "us" else 1.0)
    if british:
        return _BRITISH_MPH.get(kind, 0) * KMH_PER_MPH
    return dict(zip(("urban", "rural", "motorway"), _LEGAL_KMH.get(country, ()), strict=False)).get(kind)
