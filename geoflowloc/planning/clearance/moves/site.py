"""Place the facilities so that they also do little harm when the plan is driven."""

from dataclasses import replace

import numpy as np

from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.orders import Orders, Site
from geoflowloc.planning.flows.layout import Layout
from geoflowloc.planning.flows.street.layout import lay_out_streets
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.solver.clearance.schedule import Schedule
from geoflowloc.support.arrays import Mask
from geoflowloc.support.errors import InputError

MAX_TRIALS = 4
OVERRUN = 1.25
"""A facility stays clear of the hazard for so many times the simulated evacuation."""
HARMLESS = 0.01
"""The share of the cost that a placement may add without another being tried."""


def sited(study: Study, orders: Orders, reserved: Mask) -> tuple[Orders, Layout[Schedule]]:
    """The orders with their sites, and the flow model's best case on their lanes.

    The flow model proposes sites among those that the drivers pass. If they slow the drive, the stream that the
    busiest of them narrows is left alone, and it proposes again.
    """
    engine, setup = study.engine, study.staffing.setup(orders)
    base = engine.solve_closely(engine.ports.capacity(setup))
    if not study.scenario.facilities:
        return orders, lay_out_streets(engine, setup, reserved, base)
    unhindered = study.evaluate(orders, study.trial(0))
    shunned = engine.model.reached(unhindered.times.max(initial=0) * TICKS_PER_SECOND * OVERRUN)
    found: list[tuple[float, Orders, Layout[Schedule]]] = []
    for _ in range(MAX_TRIALS):
        try:
            layout = lay_out_streets(engine, setup, reserved, base, shunned, unhindered.passed)
        except InputError:
            if not found:
                raise
            break
        taken = (engine.streets.limits.on_roads(setup) - layout.capacity).reshape(-1, 2)
        sites = tuple(Site(each.road, each.side, tuple(taken[each.road].tolist())) for each in layout.footprints)
        drive = study.evaluate(replace(orders, sites=sites), study.trial(0))
        found.append((drive.score.cost, replace(orders, sites=sites), layout))
        if drive.score.cost <= unhindered.score.cost * (1 + HARMLESS):
            break
        busy = drive.on_arcs(drive.outcome.busy)
        worst = max((2 * each.road + each.side for each in sites), key=busy.__getitem__)
        shunned |= np.isclose(unhindered.passed, unhindered.passed[worst], rtol=0.05) & (unhindered.passed > 0)
    return min(found, key=lambda each: each[0])[1:]
