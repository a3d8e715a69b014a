"""How far the headline can be trusted: its range, the range of the gain over no plan, and what moves them.

The uncertain inputs are drawn together. The plan and no plan are driven under each draw, so that their difference is
free of what they share. Most spreads are assumptions, so the ranges are no confidence intervals.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from geoflowloc.planning.streets.uncertainty import assumed_lanes
from geoflowloc.support.arrays import Floats

from .driving.drive import Conditions, Score
from .evaluate import Run, Study
from .orders import Advice, Change, Orders

STAGE = "Working out the range"
DRAWS = 12
MIDDLE = (0.1, 0.9)
"""The quantiles between which a range lies."""
SPANS = {"demand": (0.85, 1.15), "capacity": (0.87, 1.05), "model": (0.95, 1.09), "doubt": (0.0, 0.10)}
"""Factors at those quantiles. The last two are measured in SUMO, as docs/method/verification.md tells: its time with
no plan against ours, and how much less a plan gains there, as a share of the time with no plan."""
COMPLIANCE_SPAN = 0.25
LANE_DRAWS = 3
LATE_S = 1800.0
FIRST_SEED = 10_000
"""The search never gets as far as this trial number."""


class Forecast(NamedTuple):
    planned: tuple[float, float]
    """The range of the 90% time. A gridlock makes it infinite."""
    no_plan: tuple[float, float]
    gain: tuple[float, float]
    changes: dict[str, tuple[float, float]]
    """For each input alone, the most that it takes off the 90% time within its span, and the most that it adds."""
    late: Score
    """If the orders take effect `LATE_S` after the time that the scenario gives. The rest have no such delay."""
    advice_alone: Score
    without_facilities: Score
    heeded: Score
    """If everybody heeds the advice."""
    unadvised: Score


def runs_of_forecast(study: Study, orders: Orders) -> list[Run]:
    """All that `forecast` drives, the longest first, so that they can be started ahead."""
    varied = (study.sampled, *chain(*_inputs(study, orders).values()))
    return [*_variants(study, orders), *runs_of_range(study, orders), *((orders, each) for each in varied)]


def runs_of_range(study: Study, orders: Orders) -> list[Run]:
    return [(orders, each) for each in _draws(study)[0]]


def forecast(study: Study, orders: Orders) -> Forecast:
    study.scores(runs_of_forecast(study, orders), STAGE)
    _, model_error, doubt = _draws(study)
    runs = runs_of_range(study, orders) + runs_of_range(study, Orders())
    planned, no_plan = np.reshape([each.t90 for each in study.scores(runs, STAGE)], (2, -1)) * model_error
    with np.errstate(invalid="ignore"):
        gain = np.nan_to_num(no_plan - planned, posinf=np.inf, neginf=-np.inf)
    # SUMO confirms only a part of a gain. That takes away no more than the gain, and leaves a loss as it is.
    is_gain = np.isfinite(gain) & (gain > 0)
    doubted = np.minimum(gain, doubt * no_plan, where=is_gain, out=np.zeros(DRAWS))
    planned, gain = planned + doubted, gain - doubted
    variants = study.scores(_variants(study, orders), STAGE)
    return Forecast(_middle(planned), _middle(no_plan), _middle(gain), _changes(study, orders), *variants)


def _variants(study: Study, orders: Orders) -> list[Run]:
    """In the order of the scores in `Forecast`."""
    headline = study.headline
    return [
        (orders, headline._replace(setup_s=headline.setup_s + LATE_S)),
        (Orders(orders.only(Advice).given), headline),
        (Orders(orders.given), headline),
        (orders, headline._replace(compliance=1.0)),
        (orders.changed(Change(drop=tuple(orders.of(Advice)))), headline),
    ]


def _middle(values: Floats) -> tuple[float, float]:
    """The draws are evenly spread, so each stands for the middle of its share of the cases."""
    low, high = np.quantile(np.clip(values, -1e12, 1e12), MIDDLE, method="hazen")
    return (float(low) if abs(low) < 1e9 else np.sign(low) * np.inf), (float(high) if high < 1e9 else np.inf)


def _draws(study: Study) -> tuple[list[Conditions], Floats, Floats]:
    """A Latin hypercube, with each draw's factors for the model's own error in the time and in the gain."""
    dice = np.random.default_rng(study.headline.seed)
    even = ndtri((np.arange(DRAWS) + 0.5) / DRAWS) / ndtri(MIDDLE[1])  # It is -1 and 1 at the ends of a span.
    demand, capacity, model, doubt = (
        (low + high) / 2 + (high - low) / 2 * dice.permutation(even) for low, high in SPANS.values()
    )
    compliance = np.clip(study.headline.compliance + COMPLIANCE_SPAN * dice.permutation(even), 0, 1)
    draws = [
        study.trial(FIRST_SEED + number)._replace(
            demand=demand[number], capacity=capacity[number], compliance=compliance[number], lane_seed=number
        )
        for number in range(DRAWS)
    ]
    return draws, model, np.maximum(doubt, 0)


def _inputs(study: Study, orders: Orders) -> dict[str, list[Conditions]]:
    """Each uncertain input alone, at the ends of its span."""
    usual = study.sampled
    compliances = np.clip(usual.compliance + np.array([-COMPLIANCE_SPAN, COMPLIANCE_SPAN]), 0, 1)
    lane_seeds = range(LANE_DRAWS if assumed_lanes(study.streets).any() else 0)
    return {
        "demand": [usual._replace(demand=each) for each in SPANS["demand"]],
        "capacity": [usual._replace(capacity=each) for each in SPANS["capacity"]],
        "lanes": [usual._replace(lane_seed=each) for each in lane_seeds],
        "compliance": [usual._replace(compliance=each) for each in compliances if orders.of(Advice)],
    }


def _changes(study: Study, orders: Orders) -> dict[str, tuple[float, float]]:
    inputs = _inputs(study, orders)
    base, *scores = study.scores([(orders, each) for each in (study.sampled, *chain(*inputs.values()))], STAGE)
    moved, changes = iter(scores), {}
    for name, varied in inputs.items():
        steps = [0.0, *(next(moved).t90 - base.t90 if np.isfinite(base.t90) else 0.0 for _ in varied)]
        changes[name] = -min(steps), max(steps)
    return changes
