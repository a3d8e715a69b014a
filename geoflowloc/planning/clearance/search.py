"""Find good orders by driving them: a local search with one score and one budget of work.

It starts from those given. Each round drives the plan so far, asks every kind of move for its most promising
changes, and drives each of them with the same seed. A change that wins is kept only if it wins again on fresh seeds,
or the search would pick noise. This is a heuristic, and it gives no guarantee.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import count, islice, product

import numpy as np

from .driving.drive import Conditions, Score
from .evaluate import Run, Study
from .moves.advice import Advisor, earliest_first
from .moves.closed_turn import closed_turn_changes
from .moves.corridor import corridor_changes, trimmed_corridors
from .moves.hold_ups import HoldUps
from .moves.officer import officer_changes
from .orders import Advice, Barrier, Change, Officer, Orders, Reversal
from .safety import Rules
from .start import with_advice

STAGE = "Trying orders"
WORK, WORK_PER_ARC = 1e8, 10
"""The budget at `effort = 1`, and what setting a drive up costs for each road arc, in the units of `Outcome.work`."""
MIN_DRIVES, MAX_DRIVES = 40, 200
DRIVES_PER_CHANGE, FEWEST_CHANGES, MOST_CHANGES = 35, 2, 5
"""A round tries one change of each kind for so many drives of the budget, within these limits."""
SCATTER = 0.18
"""Every trial misjudges each street by about this share, so that no order is kept for a quirk of the model alone."""
RETRY_AFTER = 4
"""A change that failed may be tried again once so many others have been kept."""
COMPLIANCES = (0.4, 1.0)
"""Advice must help at both."""
FREED_PARTS = 7
"""Advice that does not is withdrawn in so many parts, or whole once over half of it is gone."""
PRICES = {Reversal: 1.0, Officer: 1.0, Barrier: 1.0, Advice: 0.02}
OFFICER_PRICE = 0.1
"""What each order, and each officer of any order, must gain, as shares of `min_gain`."""
SCARCE_STAFF = 30
"""Where there are more officers than this, each must gain less in proportion."""


class Search:
    def __init__(self, study: Study, rules: Rules, advisor: Advisor) -> None:
        self.study, self.rules, self.advisor = study, rules, advisor
        self.orders, self.kept, self.seeds = rules.given.orders, 0, count()
        self.width = FEWEST_CHANGES
        """The changes of each kind that one round tries."""
        self.tried: dict[Change, int] = {}
        """How many changes had been kept when each was last tried."""
        self.near_misses: list[Change] = []
        """The best corridors that the last round did not keep. They may pay once drivers are sent to them."""

    def run(self, first_corridors: list[Change]) -> Orders:
        study = self.study
        conditions = self._trial(next(self.seeds))
        drive = study.evaluate(self.orders, conditions)
        work = drive.outcome.work + WORK_PER_ARC * study.roadway.arcs
        drives = np.clip(WORK / work, MIN_DRIVES, MAX_DRIVES) * study.scenario.simulation.effort
        self.width = int(np.clip(drives // DRIVES_PER_CHANGE, FEWEST_CHANGES, MOST_CHANGES))
        from_flow, last_drive = iter(first_corridors), study.drives + int(drives)
        for number in count():
            if (left := last_drive - study.drives) <= 0:
                break
            if number:
                conditions = self._trial(next(self.seeds))
                drive = study.evaluate(self.orders, conditions)
            moves = [from_flow, self._fresh_advice(number), *self._moves(HoldUps(drive), number)]
            proposals = (each for move in moves for each in islice(self._untried(move), self.width))
            plans: dict[Change, Orders] = {}
            for change, orders in islice(proposals, left):  # The other cores drive while this one proposes.
                plans[change] = orders
                study.start([(orders, conditions)])
            if not plans and number > 1:
                break
            self._keep_best(plans, conditions, drive.score)
        self._drop_idle_corridors()
        self._drop_harmful_advice()
        return self.orders

    def _trial(self, number: int) -> Conditions:
        return self.study.trial(number)._replace(scatter=SCATTER)

    def _fresh_advice(self, number: int) -> Iterator[Change]:
        """In rounds 1, 2, 4, 8 and so on, the flow model chooses every district's exit anew."""
        if number.bit_count() == 1:
            for change in (Change(), *self.near_misses):
                yield with_advice(self.study, self.advisor, self.orders, change)

    def _moves(self, hold_ups: HoldUps, number: int) -> list[Iterator[Change]]:
        orders, settings = self.orders, self.rules.settings
        moves = [corridor_changes(orders, hold_ups), trimmed_corridors(orders, hold_ups)]
        if self.study.streets.model.mode != "all":
            if settings.max_officers != 0:
                moves.append(officer_changes(orders, hold_ups, self.study.staffing.setup(orders).directed))
            if settings.max_officers != 0 or self.rules.practical:
                moves.append(closed_turn_changes(orders, hold_ups))
        if self.study.headline.compliance and number > 1:
            moves.append(self.advisor.changes(orders, hold_ups))
        if number % 3 == 2:
            moves.append(self._drops())
        return moves

    def _drops(self) -> Iterator[Change]:
        """Each order, the latest first. All the advice for one exit goes together."""
        orders = self.orders
        yield from (Change(drop=(each,)) for each in orders.given[::-1] if not isinstance(each, Advice))
        for sinks in dict.fromkeys(each.sinks for each in orders.of(Advice)):
            yield Change(drop=tuple(each for each in orders.of(Advice) if each.sinks == sinks))

    def _untried(self, changes: Iterable[Change]) -> Iterator[tuple[Change, Orders]]:
        """Those that the rules allow, and that have not been tried on much the same plan, each with its new plan."""
        for change in changes:
            if self.tried.get(change, -RETRY_AFTER) <= self.kept - RETRY_AFTER:
                self.tried[change] = self.kept
                if (orders := self._after(change)) is not None:
                    yield change, orders

    def _after(self, change: Change) -> Orders | None:
        """The plan with a change, or None if that breaks a rule or changes nothing."""
        orders = self.orders.changed(self.rules.given.spared(change))
        if any(isinstance(each, Reversal | Barrier) for each in change.add):
            orders = self.rules.with_way_in(orders)
        return orders if set(orders.given) != set(self.orders.given) and self.rules.allows(orders) else None

    def _priced(self, orders: Orders, score: Score) -> float:
        """The cost of a drive, raised by what its orders must earn."""
        per_officer = OFFICER_PRICE * SCARCE_STAFF / max(self.rules.max_staff, SCARCE_STAFF)
        price = sum(PRICES[type(each)] for each in orders.given) + per_officer * self.study.staffing.officers(orders)
        return float(score.cost * (1 + max(self.rules.settings.min_gain, 1e-6)) ** price)

    def _costs(self, runs: list[Run]) -> list[float]:
        scores = self.study.scores(runs, STAGE)
        return [self._priced(orders, score) for (orders, _), score in zip(runs, scores, strict=True)]

    def _keep_best(self, plans: dict[Change, Orders], conditions: Conditions, before: Score) -> None:
        """The best changes that beat the plan are tried again, on top of the better ones that were kept."""
        changes, costs = list(plans), self._costs([(each, conditions) for each in plans.values()])
        to_beat, seeds = self._priced(self.orders, before), (next(self.seeds), next(self.seeds))
        best_first = [changes[place] for place in np.argsort(costs, kind="stable")]
        winners = best_first[: np.count_nonzero(np.less(costs, to_beat))]
        for change in winners[: self.width + 1]:
            self._keep_if_better(change, seeds)
        self.near_misses = [each for each in best_first if self._has_new_corridor(each)][: self.width // 2]

    def _has_new_corridor(self, change: Change) -> bool:
        return any(isinstance(each, Reversal) and each not in self.orders.given for each in change.add)

    def _keep_if_better(self, change: Change, seeds: tuple[int, int]) -> None:
        if (orders := self._after(change)) is None:
            return
        trials = [self._trial(seed) for seed in seeds]
        # Advice that suits one compliance alone tends to overload its exits when more drivers heed it.
        trials[1] = trials[1]._replace(compliance=(trials[1].compliance + 1) / 2)
        before, after = np.reshape(self._costs(list(product((self.orders, orders), trials))), (2, -1))
        if after.sum() < before.sum() and self._can_be_scheduled(orders):
            self.orders, self.kept = orders, self.kept + 1

    def _can_be_scheduled(self, orders: Orders) -> bool:
        """Whether everybody can still reach a shelter that has room, on the streets that the flow model knows."""
        engine = self.study.engine
        if orders.of(Reversal) == self.orders.of(Reversal):
            return True
        return not len(engine.cut_off(engine.ports.capacity(self.study.staffing.setup(orders))))

    def _drop_idle_corridors(self) -> None:
        """A corridor that nobody drives may have been kept together with others that pay."""
        if corridors := self.orders.of(Reversal):
            passed = self.study.evaluate(self.orders, self.study.trial(next(self.seeds))).passed
            idle = tuple(each for each in corridors if not passed[list(each.arcs)].any())
            self.orders = self._after(Change(drop=idle)) or self.orders

    def _drop_harmful_advice(self) -> None:
        """Advice must help at low compliance and at full. Until it does, the districts that it delays most go free."""
        study = self.study
        advice = [each for each in self.orders.of(Advice) if each not in self.rules.given.orders.given]
        if not advice:
            return
        without = self.orders.changed(Change(drop=tuple(advice)))
        at_once = math.ceil(len(advice) / FREED_PARTS)
        trial = study.trial(next(self.seeds))
        low, full = (trial._replace(compliance=each) for each in COMPLIANCES)
        study.start([(without, trial)])
        # A later corridor or barrier may have closed the way to an exit, for most of a district.
        advice = [each for each in advice if 2 * len(self.rules.cut_off(each, without)) < len(each.origins)]
        for _ in range(FREED_PARTS // 2 + 1):
            orders = without.changed(Change(tuple(advice)))
            study.start([(orders, low)])
            drive = study.evaluate(orders, full)
            unadvised, at_low = study.scores([(without, trial), (orders, low)], STAGE)
            if max(drive.score.cost, at_low.cost) < unadvised.cost:
                self.orders = orders
                return
            advice = earliest_first(advice, drive)[:-at_once]
        self.orders = without
