"""Bottlenecks: stretches of full road, ranked by what one more lane along them would bring.

A street is mostly several equally narrow roads in a row, and widening one of them alone brings nothing.
So roads that are full and carry the same flow on from one to the next count as one stretch.
"""

import heapq
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geoflowloc.solver.graph import Graph
from geoflowloc.support.arrays import Floats, Ints, Mask


class Bottleneck(NamedTuple):
    arcs: Ints
    gain: float


def stretches(graph: Graph, flow: Ints, full: Mask) -> list[Ints]:
    """Runs of full arcs. A run goes on through wider roads as long as no flow joins or leaves it."""
    used = np.flatnonzero(flow)
    plain = np.bincount(graph.tail[used], minlength=graph.junctions) == 1
    plain &= np.bincount(graph.head[used], minlength=graph.junctions) == 1
    leaving = np.full(graph.junctions, -1)
    leaving[graph.tail[used]] = used
    after = dict(zip(used.tolist(), np.where(plain, leaving, -1)[graph.head[used]].tolist(), strict=True))
    found = []
    for arc in used[~plain[graph.tail[used]]].tolist():
        run = [arc]
        while (arc := after[arc]) >= 0:
            run.append(arc)
        if full[run].any():
            found.append(np.array(run)[full[run]])
    return found


def ranked(
    runs: list[Ints], marginal_gain: Floats, gain_of: Callable[[Ints], float], most: int, trials: int
) -> list[Bottleneck]:
    """The `most` runs with the highest gain. `marginal_gain`, summed along a run, bounds its gain from above."""
    bounds = [float(marginal_gain[run].sum()) for run in runs]
    best: list[tuple[float, float, int]] = []
    for index in sorted(range(len(runs)), key=lambda index: -bounds[index])[:trials]:
        full = len(best) == most
        if bounds[index] <= 0 or (full and bounds[index] <= best[0][0]):
            break
        entry = (gain_of(runs[index]), bounds[index], index)
        (heapq.heappushpop if full else heapq.heappush)(best, entry)
    return [Bottleneck(runs[index], gain) for gain, _, index in sorted(best, reverse=True)]
