"""The study's capacities, as headways of SUMO's mesoscopic model.

SUMO lets a vehicle out of a lane `tau + spacing / speed` after the one before it. It has four values of `tau`, for a
lane that is free or jammed behind one that is free or jammed, and takes them from the type of the edge.

An ordinary road keeps SUMO's own headways, so that SUMO remains a second opinion on what a lane carries. They are only
stretched by what the study takes from the lane: the weather, the capacity factor, the background traffic, and the share
that a reversed lane carries. Where the user gave a capacity, or a facility takes part of a lane, the headway is just
that of the study's capacity.

A road before an all-way stop gets the study's headway too, because SUMO's mesoscopic all-way stop is erratic: four busy
lanes passed 4,400 veh/h in all when everybody drove straight on, and 440 when some turned.
"""

import numpy as np
import pandas as pd

from geoflowloc.model.junctions import ALL_WAY_STOP
from geoflowloc.scenario.road_classes import QUEUE_SPACING_M

from .edges import ROUNDING
from .stored import Stored

TAU = {"tauff": 1.13, "taufj": 1.13, "taujf": 1.73}
TAU_JAMMED = 1.4
"""SUMO's defaults, in seconds. The last is `taujj`, which it counts for each vehicle in the jam ahead."""
LEAST_TAU = 0.1


def headways_of(result: Stored, edges: pd.DataFrame) -> pd.DataFrame:
    """The four values of `tau` for each open edge, and the name of the `type` that has them."""
    conditions = result.conditions
    on_capacity, on_speed = conditions.factors()
    speed, clear_speed = edges["speed"].to_numpy(), edges["speed"].to_numpy() / on_speed
    built = edges["per_lane"].to_numpy()
    left = 1 - conditions.background if conditions.background_until else 1
    planned = (edges["plan_cap"] / edges["lanes"]).to_numpy() * left

    in_part = edges["narrowed"].to_numpy() & (planned < built * on_capacity * left * (1 - ROUNDING))
    all_stop = (edges["sign"] == "all_way_stop").to_numpy()
    planned = np.where(all_stop, np.minimum(planned, ALL_WAY_STOP * on_capacity * left), planned)
    ours = edges["given"].to_numpy() | in_part | all_stop
    taus = pd.DataFrame(index=edges.index)
    with np.errstate(divide="ignore", invalid="ignore"):  # Closed arcs have no capacity, and are dropped below.
        for name, tau in TAU.items():
            stretched = (tau + QUEUE_SPACING_M / clear_speed) * built / planned
            taus[name] = np.where(ours, 3600 / planned, stretched) - QUEUE_SPACING_M / speed
        own = 3600 / (TAU["taujf"] + QUEUE_SPACING_M / clear_speed)
        taus["taujj"] = TAU_JAMMED * np.where(ours, own, built) / planned
    taus = taus[edges["open"]].clip(lower=LEAST_TAU).round(2)
    return taus.assign(type=[f"t{number}" for number in taus.groupby(list(taus.columns)).ngroup()])
