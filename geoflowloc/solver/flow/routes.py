"""Split a flow into simple source-sink routes, dropping its cycles (step 3 of Algorithms 3 to 6)."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geoflowloc.support.arrays import Ints

from .circulation import Circulation
from .core import RETURN, SINK, SOURCE


class Route(NamedTuple):
    arcs: Ints
    rate: int


def routes_of(optimum: Circulation) -> list[Route]:
    """The routes of a flow, as road arcs. At each junction a route follows the heaviest flow."""
    road_arcs = optimum.core.road_arcs
    return [Route(np.concatenate([road_arcs(arc) for arc in path]), rate) for path, rate in _paths(optimum)]


def flow_of(routes: list[Route], arcs: int) -> Ints:
    """The flow that the routes put on each road arc."""
    flow = np.zeros(arcs, dtype=np.int64)
    for route in routes:
        flow[route.arcs] += route.rate
    return flow


def _paths(optimum: Circulation) -> Iterator[tuple[list[int], int]]:
    used = np.flatnonzero(optimum.flow[:RETURN]).tolist()
    left = dict(zip(used, optimum.flow[used].tolist(), strict=True))
    head = dict(zip(used, optimum.core.head[used].tolist(), strict=True))
    leaving = defaultdict(list)
    for arc, tail in zip(used, optimum.core.tail[used].tolist(), strict=True):
        leaving[tail].append(arc)

    def take(arcs: list[int]) -> int:
        rate: int = min(left[arc] for arc in arcs)
        for arc in arcs:
            left[arc] -= rate
        return rate

    for opening in leaving[SOURCE]:
        while left[opening]:
            path, position = [opening], {head[opening]: 1}
            while (node := head[path[-1]]) != SINK:
                path.append(max(leaving[node], key=left.__getitem__))
                start = position.setdefault(head[path[-1]], len(path))
                if start < len(path):
                    take(path[start:])
                    for arc in path[start:-1]:
                        del position[head[arc]]
                    del path[start:]
            yield path, take(path)
