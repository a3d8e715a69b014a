"""What the simulation drives on, and who drives.

A link is one direction of a road, or an origin, whose vehicles wait off the road. A turn leads from a link into
another, or to safety.
"""

from typing import NamedTuple

from geoflowloc.support.arrays import Floats, Ints

SAFE = -1


class Links(NamedTuple):
    time: Floats
    """At free flow."""
    rate: Floats
    """The vehicles per second that its end lets out."""
    storage: Floats
    """The vehicles that stand on it in a jam; zero for an origin."""
    wave: Floats
    """The time that a gap takes to travel from its end back to its start."""
    claim: Floats
    """Its weight where several links wait to enter a full one."""
    deadline: Floats
    """Whoever is still on it then is caught."""


class Turns(NamedTuple):
    """Sorted by `link`."""

    link: Ints
    to: Ints
    rate: Floats
    planned: Floats
    """[set of routes, turn]: how many vehicles go this way, against the other turns of its link."""
    shelter: Ints
    """For a turn to safety, the shelter that it fills, or -1."""
    gap_rate: Floats
    """For a turn that gives way, its rate when nothing comes."""
    gap: Floats
    """That rate falls by the factor exp(-gap * the rate of the traffic that has priority)."""


class Network(NamedTuple):
    links: Links
    turns: Turns
    yielding: Ints
    """Rows of a turn and one that it gives way to, sorted by the first."""
    room: Floats
    """Of each shelter."""


class Drivers(NamedTuple):
    origin: Ints
    """A link."""
    departure: Floats
    follows: Ints
    """A set of routes, or -1."""
