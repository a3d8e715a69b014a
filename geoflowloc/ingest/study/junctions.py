"""The rules at each junction: what the roads say, completed from their geometry and classes."""

from typing import Any

import numpy as np
import pandas as pd

from geoflowloc.ingest.roads.bearings import bearings_of
from geoflowloc.ingest.roads.driving_side import driving_side
from geoflowloc.model.bans import parse_bans
from geoflowloc.model.junctions import JunctionRules
from geoflowloc.model.roads import Roads, per_arc, tails
from geoflowloc.support.arrays import Ints
from geoflowloc.support.errors import listing

from .controls import Approaches

UNSURVEYED_SHARE = 0.01
"""A few roads that the user drew need no warning."""
FEWEST_SIGNS = 0.001
"""For each road. A town's extract with fewer has lost the tags of its nodes."""


def junction_rules(network: Roads, crossovers: dict[str, Any], side: str | None, warnings: list[str]) -> JunctionRules:
    roads, bearings = network.roads, bearings_of(network.roads)
    approaches = Approaches(network, bearings[:, 0])
    surveyed = roads["surveyed"].to_numpy()
    if (~surveyed).mean() > UNSURVEYED_SHARE:
        warnings.append(
            f"{(~surveyed).sum():,} road(s) come with no junction data, so their signals and give-ways were inferred "
            "from geometry and road class, and no turn ban is known there. An OSM file has both."
        )
    elif np.count_nonzero(approaches.mapped >= 0) < int(FEWEST_SIGNS * len(roads)):
        warnings.append("The roads have next to no mapped signals or signs, so who gives way was inferred from class.")
    stated = roads["drive_on"][roads["drive_on"] != ""]
    side = side or (stated.mode()[0] if len(stated) else driving_side(network))
    control, group = approaches.controls()
    return JunctionRules(
        bearings=bearings,
        control=control,
        group=group,
        turn_lanes=_turn_lanes(roads, warnings),
        bans=_bans(network, warnings),
        crossovers={network.junctions.index.get_loc(name): place for name, place in crossovers.items()},
        left_hand=side == "left",
        surveyed=surveyed,
    )


def _turn_lanes(roads: pd.DataFrame, warnings: list[str]) -> Ints:
    """A slight turn is as good as straight on, and a lane with no arrow goes straight on."""
    straight = {"", "none", "through", "slight_left", "slight_right", "merge_to_left", "merge_to_right"}
    kinds = ({"left", "sharp_left", "slight_left", "reverse"}, straight, {"right", "sharp_right", "slight_right"})
    codes, texts = pd.factorize(per_arc(roads, "turns_fwd", "turns_bwd"))
    counts, unclear = np.zeros((len(texts), 3), dtype=np.int64), []
    for index, text in enumerate(texts):
        lanes = [{arrow.strip() for arrow in lane.split(";")} for lane in text.lower().split("|")]
        if set().union(*lanes) - set().union(*kinds):
            unclear.append(index)
        elif text:
            counts[index] = [sum(bool(lane & kind) for lane in lanes) for kind in kinds]
    if unclear:
        warnings.append(
            f"{np.isin(codes, unclear).sum():,} approach(es) have unclear turn lanes "
            f"({listing(map(repr, texts[unclear]), 3)}), which were left out."
        )
    return np.asarray(counts[codes])


def _bans(network: Roads, warnings: list[str]) -> list[tuple[int, ...]]:
    roads, tail = network.roads, tails(network)
    texts, ids = per_arc(roads, "bans_fwd", "bans_bwd"), pd.Index(roads["road_id"])
    found: list[tuple[int, ...]] = []
    stray = []
    for arc in np.flatnonzero(texts != "").tolist():
        for ban in parse_bans(texts[arc]):
            paths = [(arc,)]
            for row in (ids.get_loc(each) if each in ids else -1 for each in ban):
                sides = (2 * row, 2 * row + 1) if row >= 0 else ()
                paths = [(*path, on) for path in paths for on in sides if tail[on] == tail[path[-1] ^ 1]]  # type: ignore[misc]
            found += paths
            stray += [ids[arc >> 1]] * (not paths)
    if stray:
        warnings.append(
            f"{len(stray):,} turn ban(s) name a road that does not meet theirs, and were left out. Check bans_fwd and "
            f"bans_bwd at road_id {listing(dict.fromkeys(stray), 5)}."
        )
    return found
