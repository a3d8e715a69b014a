"""The clearance objective on the graph of turns."""

from functools import cached_property

from geoflowloc.planning.flows.clearance_engine import ClearanceEngine
from geoflowloc.planning.model import TICKS_PER_SECOND
from geoflowloc.planning.net import ideal_net
from geoflowloc.planning.streets.network import Streets
from geoflowloc.scenario.resolved import is_simulated
from geoflowloc.solver.clearance.bound import TIGHT, lower_bound
from geoflowloc.solver.clearance.on_turns import PACE_SHARE, StreetClearance
from geoflowloc.solver.clearance.schedule import Schedule
from geoflowloc.solver.clearance.transshipment import NEVER
from geoflowloc.solver.corridors.tolled import RepeatedFlow
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress

RESIDENTIAL_TOLL = 2
LIFTED_BAN_TOLL = 600_000
"""For choosing routes only: a multiple of a street's time, and ticks for a turn. Both are assumptions."""
AMBITION = 0.75
"""Measures are proposed by a flow that wants to be out in this share of the time."""
LONGEST_DAYS = 7
"""A clearance that must take longer is not simulated."""


class StreetClearanceEngine(ClearanceEngine):
    solver: StreetClearance
    streets: Streets

    def __init__(
        self, streets: Streets, progress: Progress | None, threads: int | None, within: Mask | None = None
    ) -> None:
        self.streets, self.ports, self.threads = streets, streets.ports(within), threads
        self.pace = 0.0
        """On the adopted capacities, the time until all would be out at the pace of most."""
        super().__init__(streets.model, streets.net(self.ports), progress)

    def _solver(self, vehicles: Ints) -> StreetClearance:
        streets = self.streets
        toll = self.ports.on_links(
            RESIDENTIAL_TOLL * streets.roads.time * streets.residential, LIFTED_BAN_TOLL * streets.lifted
        )
        assert self.net.rearranged is not None
        solver = self._problem_on(self.net, vehicles, StreetClearance).prepare(toll, self.net.rearranged)
        if self.ports is streets.whole_ports and is_simulated(self.model.problem.scenario):
            _refuse_if_endless(solver, self.net.built)
        return solver

    def solve_closely(self, capacity: Ints) -> Schedule:
        """A schedule starts from what was learnt on other lanes. If it falls short, a second one starts from it."""
        first = self.solve(capacity)
        if first.horizon > first.balance.time * (1 + TIGHT):
            self.near = min(first, self.solve(capacity), key=lambda each: each.cost)
            return self.near
        return first

    def arcs_in_use(self) -> Mask:
        """The arcs that vehicles take as built, or with every measure at once."""
        return self.solver.arcs_in_use(self.net.built) | self.solver.arcs_in_use(self.net.widest)

    @cached_property
    def _earliest(self) -> float:
        return self.solver.released(self.net.widest)

    def _pace(
        self, headway: Floats, share: float, *, since: float = 0.0, until: float = NEVER, remember: bool = False
    ) -> float:
        """When all would be out at the pace of the first `share` of them, and no earlier than `since`.

        A time past `until` is only a lower bound.
        """
        assert self.near is not None
        earliest, until = max(self._earliest, since) * share, min(until, NEVER) * share
        found = self.solver.parametric.solve(
            headway, self.near.slack, share=share, earliest=earliest, until=until, remember=remember
        )
        return found.time / share

    def adopt(self, capacity: Ints) -> float:
        """The pace of most counts as much as the last vehicle, whom one narrow street can hold up in every plan."""
        headway = self.solver.headway(capacity)
        last, self.pace = (self._pace(headway, share, remember=True) for share in (1.0, PACE_SHARE))
        return -(last + self.pace) / 2 * self.penalty(capacity)

    def trial(self, capacity: Ints) -> float:
        headway = self.solver.headway(capacity)
        return -(self._pace(headway, 1.0) + self._pace(headway, PACE_SHARE)) / 2 * self.penalty(capacity)

    def exceeds(self, capacity: Ints, floor: float) -> bool:
        """The known cuts often show that the two times take too long, and then no new cut is needed."""
        headway, both = self.solver.headway(capacity), -2 * floor / self.penalty(capacity)
        least_last = self._pace(headway, 1.0, until=-1)
        left = both - self._pace(headway, PACE_SHARE, until=both - least_last)
        return least_last < left and self._pace(headway, 1.0, since=left, until=left) == left

    def score_near(self, solution: Schedule, capacity: Ints) -> float:
        headway, is_own = self.solver.headway(capacity), capacity is solution.capacity
        return -self.solver.parametric.solve(headway, solution.slack, earliest=self._earliest, remember=is_own).time

    def proposing_flow(self) -> tuple[RepeatedFlow, float]:
        flow = self.repeated_flow(-AMBITION * self.pace)
        assert self.near is not None
        horizon = int(max(4 * self.pace, 4 * self.near.slack.max()))
        rate = self.solver.net.total * self.solver.packet_volume / max(self.pace, 1)
        return flow._replace(horizon=horizon), horizon * rate

    def bound_on_roads(self, capacity: Ints) -> float:
        """The bound under the ideal model, for a capacity of each road arc."""
        assert self.near is not None
        problem = self._problem_on(ideal_net(self.model), self.moving, StreetClearance)
        return -lower_bound(problem, capacity, self.near, self.net.junction[self.near.origin], None)

    def off_residential(self, schedule: Schedule, floor: float) -> Schedule:
        """A schedule's routes pay a toll there already."""
        return schedule


def _refuse_if_endless(solver: StreetClearance, capacity: Ints) -> None:
    ticks_per_day, vehicles = 86400 * TICKS_PER_SECOND, solver.net.total // solver.split
    limit = f"A simulated clearance must be able to end within {LONGEST_DAYS} days."
    last_departure = max(curve[curve[:, 1] >= 1, 0].min() for curve in solver.departures.curves) / ticks_per_day
    if last_departure > LONGEST_DAYS:
        raise InputError(
            f"The last vehicle sets off after {last_departure:,.1f} days. {limit} "
            "Check mobilisation, and the groups' start and departures."
        )
    days = solver.time_for_all(capacity) / ticks_per_day
    if LONGEST_DAYS < days < float("inf"):
        raise InputError(
            f"The roads as built get out {vehicles / days / 24:,.0f} vehicles an hour in the mean, so {vehicles:,} "
            f"vehicles need at least {days:,.1f} days. {limit} Check vehicles, the population and the sources."
        )
