"""How the given orders do against none, and which of them do harm. This is the summary's `orders`."""

from itertools import pairwise
from typing import Any

import numpy as np

from geoflowloc.planning.clearance.driving.drive import Score
from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.orders import Advice, Barrier, Change, Order, Orders, Reversal
from geoflowloc.planning.clearance.plan import ClearancePlan
from geoflowloc.planning.clearance.ranking import Rank

STAGE = "Looking for orders that do harm"
MIN_HARM_S, MIN_HARM_SHARE = 60, 0.01
"""A plan is worse than another if it adds at least so much to the 90% time, or if fewer vehicles get out."""
CONFIRMATIONS = 2
"""It must also be worse with this many other seeds, or noise would be taken for a finding."""
HARM_ROUNDS = 3


def verdict(plan: ClearancePlan, tables: dict[str, Any]) -> dict[str, Any]:
    """The facilities stand in every plan that is compared, so that their cost is not laid on the orders."""
    ranks = plan.ranking.ranks
    last = max((plan.ranking.rank_of(each) for each in plan.given.orders.given), default=0)
    own, none = ranks[last], ranks[0]
    return {
        "improve": plan.given.improve,
        "ranks": last,
        "added": len(ranks) - 1 - last,
        "officers": own.officers,
        **_figures(own.score),
        "no_orders": _figures(none.score),
        "helps": _is_surely_worse(plan.study, none.orders, own.orders),
        "does_harm": _is_surely_worse(plan.study, own.orders, none.orders),
        **_harm(plan, tables),
        "additions": _additions(ranks, last),
        "zones": len(plan.advisor.zones),
        "left_out": list(plan.given.left_out),
    }


def _figures(score: Score) -> dict[str, Any]:
    return {name: value for name, value in score._asdict().items() if name != "cost"}


def _is_worse(score: Score, other: Score) -> bool:
    if score.safe != other.safe:
        return score.safe < other.safe
    return bool(np.isfinite(other.t90) and score.t90 >= other.t90 + max(MIN_HARM_S, MIN_HARM_SHARE * other.t90))


def _is_surely_worse(study: Study, orders: Orders, others: Orders) -> bool:
    conditions = [study.headline, *map(study.trial, range(CONFIRMATIONS))]
    return all(_is_worse(*study.scores([(orders, each), (others, each)], STAGE)) for each in conditions)


def _harm(plan: ClearancePlan, tables: dict[str, Any]) -> dict[str, Any]:
    """The given orders that do harm, and how the printed plan does without them.

    A bad order can hide the harm of others, so each round takes out those that it found, and the next tests the rest.
    """
    study, orders, found = plan.study, plan.orders, []
    for number in range(1, HARM_ROUNDS + 1):
        harms = _harms(plan, orders)
        for order, harm in harms.items():
            found.append(
                {"rank": plan.ranking.rank_of(order), **_identity(order, plan, tables), **harm, "round": number}
            )
        for order in harms:
            # An order that another one needs, like the corridor that it branches off, has to stay.
            if plan.rules.can_be_carried_out(rest := orders.changed(Change(drop=(order,)))):
                orders = rest
        if not harms:
            break
    (without,) = study.scores([(orders, study.headline)], STAGE)
    return {"harmful": found, "without_harmful": _figures(without) if found else None}


def _harms(plan: ClearancePlan, orders: Orders) -> dict[Order, dict[str, float]]:
    """Each given order is taken out of some orders in turn. The worst come first."""
    study = plan.study
    rest = {each: orders.changed(Change(drop=(each,))) for each in plan.given.orders.given if each in orders.given}
    rest = {order: others for order, others in rest.items() if plan.rules.can_be_carried_out(others)}
    whole, *scores = study.scores([(each, study.headline) for each in (orders, *rest.values())], STAGE)
    found = {
        order: {"adds_s": whole.t90 - without.t90, "fewer_safe": without.safe - whole.safe}
        for (order, others), without in zip(rest.items(), scores, strict=True)
        if _is_surely_worse(study, orders, others)
    }
    return dict(sorted(found.items(), key=lambda each: (-each[1]["fewer_safe"], -each[1]["adds_s"])))


def _additions(ranks: list[Rank], last_given: int) -> list[dict[str, Any]]:
    """What each rank after the given ones adds to those before it. Those that save most for each officer come first."""
    found = [
        {
            "rank": number,
            "officers": rank.officers - before.officers,
            "saves_s": before.score.t90 - rank.score.t90,
            "more_safe": rank.score.safe - before.score.safe,
        }
        for number, (before, rank) in enumerate(pairwise(ranks[last_given:]), last_given + 1)
    ]

    def worth(step: dict[str, Any]) -> tuple[float, float]:
        """Getting more vehicles out comes before time. A gain that needs no officer comes before one that does."""
        officers = max(step["officers"], 1e-9)
        return step["more_safe"] / officers, float(np.nan_to_num(step["saves_s"] / officers))

    return sorted(found, key=worth, reverse=True)


def _identity(order: Order, plan: ClearancePlan, tables: dict[str, Any]) -> dict[str, Any]:
    """Several orders may share a rank, so say which it is: its kind, its place, and its number in the result."""
    if isinstance(order, Advice):
        name = next(zone.name for zone, origins in plan.advisor.zones if order.origins[0] in origins)
        sector = tables["sectors"][tables["sectors"]["name"] == name].iloc[0]
        return {"kind": "exit", "place": name, "number": int(sector["sector"]), "exit": sector["exit"]}
    if isinstance(order, Reversal):
        corridor = tables["corridors"].iloc[plan.orders.of(Reversal).index(order)]
        return {"kind": "corridor", "place": corridor["name"], "number": int(corridor["corridor"])}
    row = [each for each, _ in plan.study.staffing.posts(plan.orders)].index(order)
    point = tables["control_points"].iloc[row]
    kind = "closed_turn" if isinstance(order, Barrier) else "officer"
    return {"kind": kind, "place": point["place"], "number": int(point["post"])}
