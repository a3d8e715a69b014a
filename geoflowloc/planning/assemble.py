"""Solve a problem, and gather the answer into a `Result`."""

from typing import Any

import numpy as np

from geoflowloc.model.problem import Problem
from geoflowloc.model.result import Result
from geoflowloc.solver.compiled import announce_compilation
from geoflowloc.support.progress import Progress, report

from .engines.base import Engine
from .engines.clearance import ClearanceEngine
from .engines.flow import FlowEngine
from .layout import Layout, lay_out
from .model import build_model
from .practical import Practical, plan_practically
from .tables.bottlenecks import bottlenecks
from .tables.clearance import clearance_movement
from .tables.corridors import practical_tables
from .tables.flow import Movement, flow_movement
from .tables.geography import Geography
from .tables.roads import (
    candidates_table,
    facilities_table,
    reversed_lanes_table,
    roads_table,
    site_losses,
    source_area_table,
    terminals_table,
)
from .tables.summary import summary_of


def make_plan(problem: Problem, progress: Progress | None, threads: int | None) -> Result:
    model = build_model(problem)
    with announce_compilation(progress):
        engine: Engine[Any] = (
            ClearanceEngine(model, progress) if model.objective == "clearance" else FlowEngine(model, progress, threads)
        )
        practical = plan_practically(engine) if model.mode == "practical" else None
        nothing = np.zeros_like(model.allowed)
        layout = practical.layout if practical else lay_out(engine, None if model.mode == "all" else nothing, nothing)
        geography = Geography(model)
        movement = _movement(engine, layout, practical, geography)
        limiting, default_share = bottlenecks(engine, layout, geography)
    report(progress, "Gathering the results")
    corridor, losses = nothing.copy(), site_losses(model, layout)
    for number, (each, _) in enumerate(practical.corridors if practical else [], 1):
        corridor[each.arcs] = number
    tables = {
        "roads": roads_table(model, layout, movement, losses),
        "reversed_lanes": reversed_lanes_table(model, layout.gained, movement.flow, corridor, geography),
        "facilities": facilities_table(model, layout, losses, geography),
        "candidates": candidates_table(model, layout, losses, geography),
        "terminals": terminals_table(model, geography),
        "bottlenecks": limiting,
        **movement.tables,
        **(practical_tables(model, practical, movement.flow, geography) if practical else {}),
    }
    if problem.source_area is not None:
        tables["source_area"] = source_area_table(problem.source_area)
    more = movement.summary | {"bottleneck_default_share": default_share}
    return Result(problem.scenario, summary_of(engine, layout, practical, tables, more), problem.network, tables)


def _movement(
    engine: Engine[Any], layout: Layout[Any], practical: Practical[Any] | None, geography: Geography
) -> Movement:
    if isinstance(engine, FlowEngine):
        return flow_movement(engine, layout.final, geography)
    assert isinstance(engine, ClearanceEngine)
    if practical:  # the bound of one choice of lanes says nothing of the others
        movement = clearance_movement(engine, layout.final, practical.allowed_bound, geography)
        on_these = min(engine.model.value(engine.bound(layout.base.capacity)), engine.model.value(layout.final.score))
        movement.summary["clearance"]["lower_bound_on_these_lanes"] = on_these
        return movement
    bound = layout.placed.best_score
    return clearance_movement(
        engine, layout.final, engine.bound(engine.model.widest) if bound is None else bound, geography
    )
