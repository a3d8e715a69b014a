"""Rank the orders, so that a chief with fewer officers can take the first few and still have a whole, safe plan.

Every rank is driven under the headline's conditions, which the search has not seen. What one order is worth is the
difference between two drives of a sample.
"""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from .driving.drive import Score
from .evaluate import Study
from .orders import Advice, Change, Order, Orders
from .safety import Rules

STAGE = "Ranking the orders"
WORK, MIN_RANKS = 1e8, 3
"""Steps share a rank where a drive for each would take more than this, in the units of `Outcome.work`."""

Step = tuple[Order, ...]


class Rank(NamedTuple):
    orders: Orders
    """All up to this rank."""
    score: Score
    officers: int


class Ranking(NamedTuple):
    ranks: list[Rank]
    """The first has no orders, and the last is the plan."""
    losses: dict[Order, float]
    """The seconds by which the 90% time grows without each order. It is NaN for one that others depend on."""

    @property
    def orders(self) -> Orders:
        return self.ranks[-1].orders

    def rank_of(self, order: Order) -> int:
        return next(number for number, rank in enumerate(self.ranks) if order in rank.orders.given)


def ranked(study: Study, rules: Rules, orders: Orders) -> Ranking:
    """The user's own orders come first, and all stay.

    Any others that are slower than those alone, for 90% or for the last vehicle, share the next rank or are left out.
    """
    study.start_recording(orders)  # Unless some are left out, these orders are the last rank and the headline.
    fixed = rules.given.orders
    own, added = _steps(fixed), _steps(orders.changed(Change(drop=fixed.given)))
    rest = {step: orders.changed(Change(drop=step)) for step in own + added}
    rest = {step: each for step, each in rest.items() if rules.can_be_carried_out(each)}
    runs = [(each, study.sampled) for each in (orders, *rest.values())]
    study.start(runs)
    if (freed := _without_late_advice(study, rules, orders)) is not None:
        return ranked(study, rules, freed)
    whole, *scores = study.scores(runs, STAGE)
    without = dict(zip(rest, scores, strict=True))

    def worth(step: Step) -> float:
        """For each officer. An order with none counts as half of one."""
        if step not in without:
            return np.inf
        officers = study.staffing.officers(orders) - study.staffing.officers(rest[step])
        return (without[step].cost - whole.cost) / max(officers, 0.5)

    most = int(np.clip(WORK // max(study.no_plan.outcome.work, 1), MIN_RANKS, max(len(orders.given), MIN_RANKS)))

    def driven(start: Orders, steps: list[Step], is_allowed: Callable[[Orders], bool]) -> list[Rank]:
        """The plan after each step, the best step first."""
        changes = (Change(step) for step in sorted(steps, key=worth, reverse=True))
        plans = [
            each for each in accumulate(changes, Orders.changed, initial=start) if each is start or is_allowed(each)
        ]
        plans = [plans[place] for place in np.unique(np.linspace(0, len(plans) - 1, most + 1).round().astype(int))]
        scores = study.scores([(each, study.headline) for each in plans], STAGE)
        return [Rank(plan, score, study.staffing.officers(plan)) for plan, score in zip(plans, scores, strict=True)]

    ranks = driven(orders.only(), own, rules.can_be_carried_out)
    before, *later = driven(ranks[-1].orders, added, rules.allows)
    for rank in later:
        if rank.score.is_no_slower(before.score) and rank.score.cost < ranks[-1].score.cost:
            ranks.append(rank)
    if len(ranks[-1].orders.given) < len(orders.given):
        return ranked(study, rules, ranks[-1].orders)
    losses = {
        order: without[step].t90 - whole.t90 if step in without else np.nan for step in own + added for order in step
    }
    return Ranking(ranks, losses)


def _without_late_advice(study: Study, rules: Rules, orders: Orders) -> Orders | None:
    """Advice that helps most people can still hold up the last few, and must not cost the plan its other orders.

    If the plan is slower than the user's own orders, free the late districts, or else all. None if neither mends it.
    """
    fixed = rules.given.orders.given
    if not (advice := tuple(each for each in orders.of(Advice) if each not in fixed)):
        return None
    (before,) = study.scores([(Orders(fixed, orders.sites), study.headline)], STAGE)
    drive = study.recorded(orders, STAGE)
    if drive.score.is_no_slower(before):
        return None
    late = drive.origin[drive.counted & (drive.outcome.arrival > before.t100)]
    of_late = tuple(each for each in advice if np.isin(late, each.origins).any())
    plans = [orders.changed(Change(drop=each)) for each in (of_late, advice)]
    scores = study.scores([(each, study.headline) for each in plans], STAGE)
    return next((plan for plan, score in zip(plans, scores, strict=True) if score.is_no_slower(before)), None)


def _steps(orders: Orders) -> list[Step]:
    """Each order is a step of its own, but all the advice is one."""
    advice = tuple(orders.of(Advice))
    steps: list[Step] = [(each,) for each in orders.given if not isinstance(each, Advice)]
    return [*steps, advice] if advice else steps
