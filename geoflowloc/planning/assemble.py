"""Plan a setting, and gather the answer into a `Plan`."""

from typing import Any

import numpy as np

from ..plan import Plan
from ..progress import Progress, report
from ..setting import Setting
from ..solver.compiled import announce_compilation
from . import layout_tables
from .bottlenecks import bottlenecks
from .clearance_engine import ClearanceEngine
from .clearance_movement import clearance_movement
from .drawing import Drawing
from .engine import Engine
from .flow_engine import FlowEngine
from .layout import Layout, lay_out
from .model import build_model
from .movement import Movement, flow_movement
from .practical import Practical, plan_practically
from .practical_tables import practical_tables
from .summary import summary_of


def make_plan(setting: Setting, progress: Progress | None, threads: int | None) -> Plan:
    model = build_model(setting)
    with announce_compilation(progress):
        engine: Engine[Any] = (
            ClearanceEngine(model, progress) if model.objective == "clearance" else FlowEngine(model, progress, threads)
        )
        practical = plan_practically(engine) if model.mode == "practical" else None
        nothing = np.zeros_like(model.allowed)
        layout = practical.layout if practical else lay_out(engine, None if model.mode == "all" else nothing, nothing)
        drawing = Drawing(model)
        movement = _movement(engine, layout, practical, drawing)
        limiting, default_share = bottlenecks(engine, layout, drawing)
    report(progress, "Gathering the results")
    corridor, losses = nothing.copy(), layout_tables.site_losses(model, layout)
    for number, (each, _) in enumerate(practical.corridors if practical else [], 1):
        corridor[each.arcs] = number
    tables = {
        "roads": layout_tables.roads_table(model, layout, movement, losses),
        "reversed_lanes": layout_tables.reversed_lanes_table(model, layout.gained, movement.flow, corridor, drawing),
        "facilities": layout_tables.facilities_table(model, layout, losses, drawing),
        "candidates": layout_tables.candidates_table(model, layout, losses, drawing),
        "terminals": layout_tables.terminals_table(model, drawing),
        "bottlenecks": limiting,
        **movement.tables,
        **(practical_tables(model, practical, movement.flow, drawing) if practical else {}),
    }
    if setting.source_area is not None:
        tables["source_area"] = layout_tables.source_area_table(setting.source_area)
    more = movement.summary | {"bottleneck_default_share": default_share}
    return Plan(setting.scenario, summary_of(engine, layout, practical, tables, more), setting.network, tables)


def _movement(engine: Engine[Any], layout: Layout[Any], practical: Practical[Any] | None, drawing: Drawing) -> Movement:
    if isinstance(engine, FlowEngine):
        return flow_movement(engine, layout.final, drawing)
    assert isinstance(engine, ClearanceEngine)
    if practical:  # the bound of one choice of lanes says nothing of the others
        movement = clearance_movement(engine, layout.final, practical.allowed_bound, drawing)
        on_these = min(engine.model.value(engine.bound(layout.base.capacity)), engine.model.value(layout.final.score))
        movement.summary["clearance"]["lower_bound_on_these_lanes"] = on_these
        return movement
    bound = layout.placed.best_score
    return clearance_movement(
        engine, layout.final, engine.bound(engine.model.widest) if bound is None else bound, drawing
    )
