"""A network from a list of arcs, as in the paper: `from`, `to`, `capacity` and `time`."""

from collections import defaultdict, deque
from pathlib import Path

import numpy as np
import pandas as pd

from geoflowloc.ingest.files.tables import Table, read_table
from geoflowloc.model.roads import TIME_DECIMALS, Roads, road_table
from geoflowloc.scenario.sections import Network
from geoflowloc.scenario.units import Duration
from geoflowloc.support.arrays import Ints

HEADER = ("from", "to", "capacity", "time")


def read_arcs(path: Path, settings: Network) -> Roads:
    warnings: list[str] = []
    table = read_table(
        path, set(HEADER).issubset, ", ".join(HEADER), warnings, sheet=settings.layer, encoding=settings.encoding
    )
    return network_of_arcs(table, Duration.UNITS[settings.time_unit], warnings)


def network_of_arcs(table: Table, seconds_per_unit: float, warnings: list[str]) -> Roads:
    """Pair opposite arcs into roads. An arc counts as one lane, since the paper reverses whole arcs."""
    for name in HEADER:
        table.refuse(name, table.texts(name) == "", "is empty. Every arc needs from, to, capacity and time.")
    capacity, time = table.numbers("capacity", unlimited=True), table.numbers("time")
    table.refuse(
        "capacity", np.isfinite(capacity) & (capacity > 1e9), "is too large and would overflow. The most is 1e9."
    )
    table.refuse("time", time > Duration.MOST / seconds_per_unit, "is too large and would overflow.")
    table.refuse("capacity", np.isinf(capacity) & np.isinf(capacity).all(), "is not a finite number, nor is any other.")
    if np.isinf(capacity).any():  # no flow that passes a limited arc can fill this
        capacity = np.where(np.isinf(capacity), np.ceil(capacity[np.isfinite(capacity)].sum()) + 1, capacity)
        warnings.append(f"An unlimited arc was given {capacity.max():,.0f} veh/h, more than all the others together.")
    time = time * seconds_per_unit
    if np.any(np.abs(time - time.round(TIME_DECIMALS)) > 1e-6):
        warnings.append("Some travel times were rounded to whole milliseconds.")
    tail, head = table.texts("from").to_numpy(), table.texts("to").to_numpy()
    forward, backward = pair_opposites(list(tail), list(head))
    lacking = backward < 0
    roads = pd.DataFrame(
        {
            "u": tail[forward],
            "v": head[forward],
            "cap_fwd": capacity[forward],
            "cap_bwd": np.where(lacking, 0.0, capacity[backward]),
            "time_fwd": time[forward],
            "time_bwd": time[np.where(lacking, forward, backward)],
        }
    )
    roads["lanes_fwd"], roads["lanes_bwd"] = roads["cap_fwd"] > 0, roads["cap_bwd"] > 0
    return Roads(road_table(roads, [None] * len(roads)), tuple(warnings))


def pair_opposites(tails: list[object], heads: list[object]) -> tuple[Ints, Ints]:
    """The first arc of each road, and its opposite or -1. Parallel arcs pair up in their order."""
    waiting: defaultdict[tuple[object, object], deque[int]] = defaultdict(deque)
    partner: dict[int, int] = {}
    for arc, (tail, head) in enumerate(zip(tails, heads, strict=True)):
        if waiting[head, tail]:
            partner[waiting[head, tail].popleft()] = arc
        else:
            waiting[tail, head].append(arc)
            partner[arc] = -1
    return np.array(list(partner), dtype=np.int64), np.array(list(partner.values()), dtype=np.int64)
