"""Plan a simulated clearance: search for orders, place the facilities, rank the orders, and drive the result."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoflowloc.planning.flows.layout import Layout
from geoflowloc.planning.flows.practical import Practical
from geoflowloc.planning.flows.responders import way_in
from geoflowloc.planning.flows.street.plan import StreetPlan, ideal_bound
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.solver.clearance.schedule import Schedule
from geoflowloc.solver.corridors.runs import Corridor
from geoflowloc.support.arrays import Ints

from .driving.drive import Drive
from .evaluate import Run, Study
from .forecast import Forecast, forecast, runs_of_forecast, runs_of_range
from .moves.advice import Advisor
from .moves.site import sited
from .orders import Change, Given, Officer, Orders, Reversal, reversal_of
from .ranking import Ranking, ranked
from .safety import Rules
from .search import Search
from .start import first_corridors


@dataclass(frozen=True)
class ClearancePlan:
    study: Study
    advisor: Advisor
    rules: Rules
    ranking: Ranking
    drive: Drive
    """Of the orders that are printed. The headline, the tables and the maps come from it."""
    no_plan: Drive
    best_case: StreetPlan

    @cached_property
    def forecast(self) -> Forecast:
        """The other cores drive for it while the tables are made."""
        return forecast(self.study, self.orders)

    @property
    def orders(self) -> Orders:
        return self.ranking.orders

    @property
    def given(self) -> Given:
        return self.rules.given


def plan_clearance(study: Study, given: Given) -> ClearancePlan:
    study.start_no_plan()
    study.start(runs_of_range(study, Orders()))
    rules, advisor = Rules(study, given), Advisor(study.engine)
    corridors = first_corridors(study, rules) if given.improve and study.scenario.simulation.effort else []
    no_plan = study.no_plan
    orders = Search(study, rules, advisor).run(corridors) if given.improve else given.orders
    ranking, layout, inbound = _settled(study, rules, orders)
    best_case = _best_case(study, ranking, layout, inbound)
    study.start(runs_of_forecast(study, ranking.orders))
    return ClearancePlan(study, advisor, rules, ranking, study.recorded(ranking.orders), no_plan, best_case)


def _settled(study: Study, rules: Rules, orders: Orders) -> tuple[Ranking, Layout[Schedule], list[Ints | None]]:
    """Place the facilities and rank the orders, again and again until neither changes the orders."""
    reserved = np.zeros(len(study.streets.built), dtype=bool)
    if not study.scenario.facilities:
        orders = ranked(study, rules, orders).orders
        study.start([*_responders_runs(study, orders), *runs_of_forecast(study, orders)])
    while True:
        placed, layout = sited(study, replace(orders, sites=()), reserved)
        safe = rules.with_way_in(placed)
        inbound = way_in(study.engine, layout, reserved, placed.closed_turns, rules.shut)
        if inbound is None or safe != placed:
            orders = rules.keeping_lanes(safe, reserved)
            continue
        ranking = ranked(study, rules, placed)
        if set(ranking.orders.given) == set(placed.given):
            return ranking, layout, inbound
        orders = ranking.orders


def _best_case(study: Study, ranking: Ranking, layout: Layout[Schedule], inbound: list[Ints | None]) -> StreetPlan:
    """The flow model's view of the plan. What each corridor and officer is worth is driven."""
    engine, orders = study.engine, ranking.orders
    losses = {order: loss * TICKS_PER_SECOND for order, loss in ranking.losses.items()}
    bound, practical = engine.bound(engine.net.widest), None
    if engine.model.mode == "practical":
        corridors = [(Corridor([list(each.arcs)]), losses[each]) for each in orders.of(Reversal)]
        kept, given_up = study.scores(_responders_runs(study, orders))
        cost = (kept.t90 - given_up.t90) * TICKS_PER_SECOND
        practical = Practical(layout, corridors, [], inbound, cost, bound, ideal_bound(engine))
    officers = {each.crossing: losses[each] for each in orders.of(Officer)}
    return StreetPlan(engine, study.staffing.setup(orders), layout, officers, practical, bound, [])


def _responders_runs(study: Study, orders: Orders) -> list[Run]:
    """The plan, and the same with corridors that keep no lane for responders."""
    whole = tuple(reversal_of(np.array(each.arcs), study.streets.allowed) for each in orders.of(Reversal))
    return [(each, study.sampled) for each in (orders, orders.changed(Change(whole)))]
