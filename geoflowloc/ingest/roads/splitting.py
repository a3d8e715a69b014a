"""Keep what roads say of their junctions true once some roads were split, and others cut away."""

from collections import defaultdict

import numpy as np
import pandas as pd

from geoflowloc.model.bans import bans_text, parse_bans
from geoflowloc.support.arrays import Ints

SIDES = (("fwd", "v"), ("bwd", "u"))


def after_splitting(roads: pd.DataFrame, parent: Ints) -> pd.DataFrame:
    """`parent` is the `road_id` that each row had before. Each part came with a copy of its parent's values."""
    split = pd.Series(parent).duplicated(keep=False).to_numpy() & (parent >= 0)
    if not split.any():
        return roads
    roads = roads.copy()
    parts: defaultdict[tuple[int, str], list[tuple[int, str]]] = defaultdict(list)
    for old, road_id, u, v in zip(
        parent.tolist(), *(roads[name].tolist() for name in ("road_id", "u", "v")), strict=True
    ):
        parts[old, u].append((road_id, v))
        parts[old, v].append((road_id, u))

    def renumbered(ban: tuple[int, ...], at: str) -> tuple[int, ...]:
        path: list[int] = []
        for step, old in enumerate(ban, 1):
            if not parts[old, at]:
                return ban
            while onward := [part for part in parts[old, at] if part[0] not in path]:
                path.append(onward[0][0])
                at = onward[0][1]
                if step == len(ban):
                    break
        return tuple(path)

    for side, end in SIDES:
        inner = [row for row in np.flatnonzero(split) if len(parts[parent[row], roads[end].iloc[row]]) > 1]
        roads.loc[roads.index[inner], [f"{kind}_{side}" for kind in ("ctrl", "turns", "bans")]] = ""
        banned = roads.loc[roads[f"bans_{side}"] != "", [f"bans_{side}", end]]
        texts = [bans_text(renumbered(ban, at) for ban in parse_bans(text)) for text, at in banned.to_numpy()]
        roads.loc[banned.index, f"bans_{side}"] = texts
    return roads


def after_clipping(roads: pd.DataFrame, removed: set[int]) -> pd.DataFrame:
    """Without the bans that lead into roads which are gone."""
    for side, _ in SIDES:
        banned = roads.loc[roads[f"bans_{side}"] != "", f"bans_{side}"]
        kept = [bans_text(ban for ban in parse_bans(text) if removed.isdisjoint(ban)) for text in banned]
        roads.loc[banned.index, f"bans_{side}"] = kept
    return roads
