"""Which side of the road traffic keeps to. OSM tags that on a country, which an extract seldom holds."""

import numpy as np
import shapely

from geoflowloc.model.junctions import turn_angles
from geoflowloc.model.roads import Roads, per_arc, tails
from geoflowloc.support.arrays import successions

from .bearings import bearings_of

LEAST_VOTES = 3
LEFT_HAND = shapely.box(
    *np.array(
        [
            (-11, 49.8, 1.45, 61), (1.45, 51.1, 2, 53.5),  # Britain and Ireland
            (14.1, 35.7, 14.7, 36.1), (32.2, 34.5, 34.7, 35.8),  # Malta, Cyprus
            (11.5, -35, 41, -17.4), (24, -17.4, 41, -12), (30.9, -12, 42, 4),  # southern and eastern Africa
            (55, -21, 58, -19.9), (55, -5, 56, -4),  # Mauritius, the Seychelles
            (66, -1, 92.4, 30.4), (71, 30.4, 79, 35),  # South Asia
            (95, -11, 141, 7), (98.3, 7, 102.4, 17.8), (113.5, 22.1, 114.5, 22.51),  # South-East Asia, Hong Kong
            (129.6, 30, 146, 41.5), (139.5, 41.5, 146, 45.6), (123, 24, 132, 30),  # Japan
            (112, -48, 160, -2), (165, -48, 180, -33), (176, -20, 180, -15),  # Australia and the Pacific
            (-65.15, 17.6, -64.2, 18.8), (-78.5, 17.6, -76, 18.6), (-79, 23.3, -74, 27.3),  # the Caribbean
            (-62, 10, -59.3, 14.2), (-60, 2, -54.05, 8),  # the Windward Islands, Guyana and Suriname
        ]
    ).T
)  # fmt: skip
"""Rough boxes, for roads with no roundabout or divided road to go by."""


def driving_side(network: Roads) -> str:
    """By the way that roundabouts turn and that roads divide, or else by where on Earth the roads lie."""
    roads, tail = network.roads, tails(network)
    is_open = per_arc(roads, "cap_fwd", "cap_bwd") > 0
    one_way = is_open & ~is_open[np.arange(len(tail)) ^ 1]
    ring = np.repeat(roads["roundabout"].to_numpy(), 2)
    bearings = bearings_of(roads, (20.0,))[:, 0]
    arc, on = successions(tail)
    angle, both = turn_angles(bearings, arc, on), one_way[arc] & one_way[on]
    # Where a road divides, the turn from one carriageway back into the other goes round the median.
    round_median = both & (np.abs(angle) > 135) & (np.bincount(tail)[tail[on]] == 3) & ~ring[arc] & ~ring[on]
    round_median &= np.bincount(tail, is_open & ~one_way)[tail[on]] == 1
    round_island = both & ring[arc] & ring[on] & (np.abs(angle) > 5)
    # Both are turns to the left where traffic keeps to the right.
    votes = np.sign(angle[round_median | round_island])
    if len(votes) >= LEAST_VOTES and abs(votes.mean()) > 0.5:
        return "left" if votes.mean() > 0 else "right"
    return "left" if shapely.intersects_xy(LEFT_HAND, *network.junctions.median()).any() else "right"
