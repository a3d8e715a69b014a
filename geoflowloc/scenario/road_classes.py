"""What a road is taken to have where its data is silent. `[network.classes.NAME]` overrides any value."""

from typing import NamedTuple


class RoadClass(NamedTuple):
    lanes: float
    """In each direction."""
    speed_kmh: float
    lane_capacity: float
    """Vehicles per hour and lane."""


DEFAULT_CLASSES = {
    "motorway": RoadClass(2, 120, 2000),
    "motorway_link": RoadClass(1, 80, 1500),
    "trunk": RoadClass(1, 80, 2000),
    "trunk_link": RoadClass(1, 50, 1500),
    "primary": RoadClass(1, 80, 1500),
    "primary_link": RoadClass(1, 60, 1500),
    "secondary": RoadClass(1, 30, 800),
    "secondary_link": RoadClass(1, 30, 800),
    "tertiary": RoadClass(1, 25, 600),
    "tertiary_link": RoadClass(1, 25, 600),
    "unclassified": RoadClass(1, 15, 600),
    "road": RoadClass(1, 15, 600),
    "residential": RoadClass(1, 15, 600),
    "living_street": RoadClass(1, 10, 300),
    "service": RoadClass(1, 10, 300),
}

MAJOR_CLASSES = tuple(
    name + suffix for name in ("motorway", "trunk", "primary", "secondary") for suffix in ("", "_link")
)
RESIDENTIAL_CLASSES = ("residential", "living_street")

MOST_LANES = 16
