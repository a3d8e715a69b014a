"""Where facilities stand with the least loss of flow.

One facility is the paper's Algorithms 1 to 6. Several are its q-FlowLoc (section 2.1): at most `per_road`
on a road, where the largest counts. That is NP-hard, and is solved by depth-first branch and bound.

A narrower road never helps. So the loss of a partial placement bounds all its completions, and so does
the least loss of any facility alone. Sites are tried from the least loss upwards and repaired only when
their bound comes up, so the first placement found is the greedy one and mostly ends the search.
"""

import heapq
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geoflowloc.solver.flow.objectives import Flow, FlowProblem
from geoflowloc.solver.flow.routes import flow_of, routes_of
from geoflowloc.support.arrays import Floats, Mask
from geoflowloc.support.progress import Progress, report

from .sites import Preference, Rules, Sites


@dataclass(frozen=True)
class Placement:
    sites: list[int]
    """The index of each facility's site."""
    flow: Flow
    least_loss: float
    """A proven bound on the loss of any placement. It equals this one's unless time ran out."""


class PlacementSearch:
    """Finds the best placement. `timed_out` tells a search that gave up from one that proved there is none."""

    def __init__(
        self,
        problem: FlowProblem,
        base: Flow,
        facilities: list[Sites],
        rules: Rules,
        progress: Progress | None = None,
        prefer: Preference | None = None,
    ) -> None:
        self.prefer = prefer
        self.problem, self.base, self.rules, self.progress = problem, base, rules, progress
        # The most constrained facility goes first.
        self.order = sorted(range(len(facilities)), key=lambda index: len(facilities[index].road))
        self.facilities = [facilities[index] for index in self.order]
        self.best: tuple[list[int], Flow] | None = None
        self.best_loss = np.inf
        self.floor = 0.0
        self.open_bound = np.inf
        self.deadline = np.inf
        self.backtracked = self.timed_out = False

    def run(self) -> Placement | None:
        everywhere = [np.ones(len(sites.road), dtype=bool) for sites in self.facilities]
        if len(self.facilities) > 1:
            for sites, free in zip(self.facilities, everywhere, strict=True):
                self.floor = max(self.floor, next(self._by_loss(self.base, sites, free, []), (np.inf, 0))[0])
            self.deadline = time.monotonic() + self.rules.seconds
        self._branch(self.base, [], everywhere)
        if self.best is None:
            return None
        chosen, flow = self.best
        sites_in_order = [site for _, site in sorted(zip(self.order, chosen, strict=True))]
        return Placement(sites_in_order, flow, min(self.best_loss, max(self.floor, self.open_bound)))

    def _branch(self, flow: Flow, chosen: list[int], untried: list[Mask]) -> None:
        depth, loss = len(chosen), self.base.score - flow.score
        placed = list(zip(self.facilities, chosen, strict=False))
        if depth == len(self.facilities):
            if loss < self.best_loss and _all_passed(placed, flow):
                self.best, self.best_loss = (chosen, flow), loss
            return
        rest = self.facilities[depth:]
        free = [mask & self.rules.allowed(sites, placed) for sites, mask in zip(rest, untried, strict=True)]
        if not all(mask.any() for mask in free):
            return
        ahead = max(
            self.problem.least_losses(flow, *sites.busiest(flow.on_arcs))[mask].min()
            for sites, mask in zip(rest, free, strict=True)
        )
        twins = [mask for sites, mask in zip(rest[1:], free[1:], strict=True) if sites.same_as(rest[0])]
        for added, site in self._by_loss(flow, rest[0], free[0], placed):
            report(self.progress, "Placing facilities")
            bound = max(loss + max(added, ahead), self.floor)
            if bound >= self.best_loss:
                return
            # The first dive always runs to its end, so that there is a plan to return.
            if self.backtracked and time.monotonic() > self.deadline:
                self.timed_out, self.open_bound = True, min(self.open_bound, bound)
                return
            self._branch(self.problem.solve(rest[0].narrowed(flow.capacity, site), flow), [*chosen, site], free[1:])
            self.backtracked = True
            # Equal facilities can swap places, so no twin needs this site again.
            for mask in twins:
                mask[site] = False

    def _by_loss(
        self, flow: Flow, sites: Sites, free: Mask, placed: list[tuple[Sites, int]]
    ) -> Iterator[tuple[float, int]]:
        """Yield the exact loss and the index of each free site, by loss, by preference and then by index."""
        order = self.prefer(sites, placed) if self.prefer and placed else np.arange(len(free))
        arcs, left = sites.select(order).busiest(flow.on_arcs)
        bounds = self.problem.least_losses(flow, arcs, left)
        waiting = np.flatnonzero(free[order])
        waiting = waiting[np.argsort(bounds[waiting], kind="stable")]
        known: list[tuple[float, int]] = []
        batch = 4
        while known or len(waiting):
            if known and (not len(waiting) or known[0] < (bounds[waiting[0]], waiting[0])):
                least, place = heapq.heappop(known)
                yield least, int(order[place])
                continue
            taken, waiting, batch = waiting[:batch], waiting[batch:], 2 * batch
            losses: Floats = self.problem.losses(flow, arcs[taken], left[taken], self.progress)
            for loss, site in zip(losses.tolist(), taken.tolist(), strict=True):
                heapq.heappush(known, (loss, site))


def _all_passed(placed: list[tuple[Sites, int]], flow: Flow) -> bool:
    checked = [(sites, site) for sites, site in placed if sites.on_route]
    if not checked:
        return True
    routed = flow_of(routes_of(flow.optimum), len(flow.capacity))
    return all(sites.passed_by(routed)[site] for sites, site in checked)
