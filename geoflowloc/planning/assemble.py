"""Solve a problem, and gather the answer into a `Result`."""

from typing import Any

import numpy as np

from geoflowloc.model.problem import Problem
from geoflowloc.model.result import Result
from geoflowloc.scenario.resolved import is_simulated
from geoflowloc.support.compiled import announce_compilation
from geoflowloc.support.cores import Workers
from geoflowloc.support.progress import Progress, never_silent, report

from .clearance.evaluate import Study
from .clearance.plan import ClearancePlan, plan_clearance
from .development.impact import check_development, impact_results
from .flows.budget import with_budget_bound
from .flows.clearance_engine import ClearanceEngine
from .flows.engine import Engine
from .flows.flow_engine import FlowEngine
from .flows.layout import Layout, lay_out
from .flows.posts import CorridorPosts
from .flows.practical import Practical, plan_practically
from .flows.street.clearance_engine import StreetClearanceEngine
from .flows.street.layout import StreetEngine
from .flows.street.plan import StreetPlan, plan_streets, street_engine
from .flows.street.posts import street_posts
from .given.orders import given_orders
from .given.verdict import verdict
from .model import TICKS_PER_SECOND, Model, build_model
from .net import ideal_net
from .tables.bottlenecks import bottlenecks
from .tables.caveats import caveat_warnings, shares_of_traffic
from .tables.clearance.driven import driven_movement, order_tables, ranked_posts
from .tables.clearance.groups import group_results
from .tables.clearance.hazard import hazard_results
from .tables.clearance.movement import best_case_movement, best_case_times
from .tables.clearance.sectors import sector_results
from .tables.clearance.simulation import simulation_summary, with_simulation
from .tables.corridors import practical_tables
from .tables.facilities import candidates_table, facilities_table, site_losses, tradeoff_table
from .tables.flow import Movement, flow_movement
from .tables.geography import Geography
from .tables.posts import control_points_table
from .tables.roads import reversed_lanes_table, roads_table, source_area_table, terminals_table
from .tables.street import banned_turns_table, departures_table, movements_table, street_summary
from .tables.summary import summary_of


def make_plan(problem: Problem, progress: Progress | None, threads: int | None) -> Result:
    def work(relay: Progress | None) -> Result:
        with Workers(threads, relay) as workers:
            return _result(problem, relay, threads, workers)

    return never_silent(work, "Planning", progress)


def _result(problem: Problem, progress: Progress | None, threads: int | None, workers: Workers) -> Result:
    model = build_model(problem)
    geography = Geography(model)
    with announce_compilation(progress):
        street, driven = None, None
        if problem.junctions:
            street, driven = _on_streets(street_engine(model, progress, threads), geography, workers)
        engine, layout, practical = _parts(street) if street else _ideal(model, progress, threads)
        practical = practical and with_budget_bound(engine, practical)
        movement = _movement(engine, layout, practical, street, driven, geography)
        limiting, default_share = bottlenecks(engine, layout, geography)
    report(progress, "Gathering the results")
    corridor, losses = np.zeros_like(model.allowed), site_losses(model, layout)
    for number, (each, _) in enumerate(practical.corridors if practical else [], 1):
        corridor[each.arcs] = number
    passing = movement.flow if model.objective == "static" else movement.vehicles
    problem.warnings.extend(caveat_warnings(model, shares_of_traffic(model, passing), geography))
    tables = {
        "roads": roads_table(model, layout, movement, losses),
        "reversed_lanes": reversed_lanes_table(model, layout.gained, movement.flow, corridor, geography),
        "facilities": facilities_table(model, layout, losses, passing, geography),
        "candidates": candidates_table(model, layout, losses, passing, geography),
        "terminals": terminals_table(model, geography),
        "bottlenecks": limiting,
        **movement.tables,
        **(practical_tables(model, practical, movement.flow, geography) if practical else {}),
    }
    if problem.source_area is not None:
        tables["source_area"] = source_area_table(problem.source_area)
    more = movement.summary | {"bottleneck_default_share": default_share}
    if geography.located:
        more["place"] = problem.scenario.network.place or geography.locality(problem.sources)
    if street:
        _add_street_results(street, driven, tables, more, geography)
    elif practical:
        tables["control_points"] = control_points_table(model, layout, list(CorridorPosts(model, practical)), geography)
    if isinstance(engine, ClearanceEngine):
        for part in (
            hazard_results(engine, layout.final, driven, tables, geography),
            group_results(engine, layout.final, driven),
        ):
            tables, more = tables | part[0], more | part[1]
    return Result(problem.scenario, summary_of(engine, layout, practical, tables, more), problem.network, tables)


def _on_streets(
    engine: StreetEngine, geography: Geography, workers: Workers
) -> tuple[StreetPlan, ClearancePlan | None]:
    if isinstance(engine, StreetClearanceEngine) and is_simulated(engine.model.problem.scenario):
        study = Study(engine, workers)
        check_development(study)
        driven = plan_clearance(study, given_orders(study, geography))
        return driven.best_case, driven
    return plan_streets(engine), None


def _add_street_results(
    street: StreetPlan, driven: ClearancePlan | None, tables: dict[str, Any], more: dict[str, Any], geography: Geography
) -> None:
    """Add to the tables and to the summary what only the street model has."""
    model, final = street.engine.model, street.layout.final
    posts = ranked_posts(driven) if driven else street_posts(street)
    tables["control_points"] = control_points_table(model, street.layout, posts, geography)
    tables["banned_turns"] = banned_turns_table(street, geography)
    if driven:
        study = driven.study
        tables["departures"] = departures_table(model, study.origin, study.departure, study.group, geography)
        tables |= order_tables(driven, posts, tables, geography) | with_simulation(tables, driven, geography)
        more["simulation"] = simulation_summary(driven, more["clearance"]["stranded"], geography)
    else:
        tables["movements"] = movements_table(street, geography)
        if model.objective == "clearance":
            leaving = street.engine.net.junction[final.origin], final.release / TICKS_PER_SECOND, final.group
            tables["departures"] = departures_table(model, *leaving, geography)
    total = float(tables["movements"]["vehicles"][tables["movements"]["to_road"].isna()].sum())
    tables["site_tradeoff"] = tradeoff_table(tables["candidates"], total)
    more["street"] = street_summary(street, tables, total, geography)
    if model.objective == "clearance":
        sector_tables, summary = sector_results(street, driven, tables, geography)
        tables |= sector_tables
        more |= summary
    if driven and model.problem.orders:
        more["orders"] = verdict(driven, tables)
    if driven:
        impact_tables, summary = impact_results(driven, tables, geography)
        tables |= impact_tables
        more |= summary


def _parts(street: StreetPlan) -> tuple[Engine[Any], Layout[Any], Practical[Any] | None]:
    return street.engine, street.layout, street.practical


def _ideal(
    model: Model, progress: Progress | None, threads: int | None
) -> tuple[Engine[Any], Layout[Any], Practical[Any] | None]:
    net, nothing = ideal_net(model), np.zeros_like(model.allowed)
    engine: Engine[Any] = (
        ClearanceEngine(model, net, progress)
        if model.objective == "clearance"
        else FlowEngine(model, net, progress, threads)
    )
    if model.mode == "practical":
        practical = plan_practically(engine)
        return engine, practical.layout, practical
    return engine, lay_out(engine, None if model.mode == "all" else nothing, nothing), None


def _movement(
    engine: Engine[Any],
    layout: Layout[Any],
    practical: Practical[Any] | None,
    street: StreetPlan | None,
    driven: ClearancePlan | None,
    geography: Geography,
) -> Movement:
    if isinstance(engine, FlowEngine):
        return flow_movement(engine, layout.final, geography)
    assert isinstance(engine, ClearanceEngine)
    if street:
        bound, on_these_lanes = street.bound, engine.bound(layout.final.capacity)
    elif practical:
        bound, on_these_lanes = practical.allowed_bound, engine.bound(layout.base.capacity)
    else:
        of_placement, on_these_lanes = layout.placed.best_score, None
        bound = engine.bound(engine.model.widest) if of_placement is None else of_placement
    tables, summary = best_case_times(engine, layout.final, bound, on_these_lanes, geography)
    movement = driven_movement(driven, geography) if driven else best_case_movement(engine, layout.final, geography)
    return movement._replace(tables=tables | movement.tables, summary=summary)
