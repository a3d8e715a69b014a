"""The roads that limit an evacuation, and how far their capacity rests on default values."""

from typing import Any

import numpy as np

from ..arrays import Ints, Mask
from ..outputs import table
from ..progress import report
from ..solver.stretches import ranked, stretches
from .drawing import Drawing
from .engine import Engine, S
from .layout import Layout

MOST_LISTED = 20
MOST_TRIALS = {"clearance": 20}
"""Each trial of a clearance is a maximum flow of its own. The flows need no limit: they are mended."""


def bottlenecks(engine: Engine[S], layout: Layout[S], drawing: Drawing) -> tuple[Any, float | None]:
    """The table, and the share of the limiting capacity, weighted by its duals, whose lane count is a default."""
    model, solution = engine.model, layout.placed.solution
    promise, capacity = engine.promise(solution), solution.capacity
    texts = model.roads["assumed"].to_numpy(dtype=object)
    limiting = np.flatnonzero(promise)
    weight = promise[limiting] * capacity[limiting]
    guessed = np.array(["lanes" in text for text in texts[limiting >> 1]], dtype=bool)
    share = float(weight[guessed].sum() / weight.sum()) if weight.any() else None
    per_lane, before = model.lanes.per_lane, engine.beside(solution, capacity)

    def gain_of(run: Ints) -> float:
        report(engine.progress, "Ranking the bottlenecks")
        wider = capacity.copy()
        wider[run] += per_lane[run]
        return max(engine.beside(solution, wider) - before, 0)

    full: Mask = (promise > 0) | ((solution.on_arcs == capacity) & (model.objective != "clearance"))
    runs = stretches(model.graph, engine.traffic(solution), full)
    found = ranked(runs, promise * per_lane, gain_of, MOST_LISTED, MOST_TRIALS.get(model.objective, len(runs)))
    rows = []
    for rank, (arcs, gain) in enumerate(found, 1):
        road = arcs[0] >> 1
        assumed = ";".join(sorted({word for text in texts[arcs >> 1] for word in text.split(";") if word}))
        about = (rank, drawing.street(arcs), drawing.highway[road], drawing.road_id[road], drawing.road_ids(arcs))
        rows.append((*about, capacity[arcs].min() / model.scale, model.amount(gain), assumed))
    return table("bottlenecks", rows, drawing.bundles([list(each.arcs[:, None]) for each in found])), share
