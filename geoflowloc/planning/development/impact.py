"""Run a planned clearance with and without its new groups. This is the summary's `impact`, and its layers."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoflowloc.model.problem import Remedied
from geoflowloc.model.tables import table
from geoflowloc.planning.clearance.driving.fleet import fleet_of
from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.orders import Orders
from geoflowloc.planning.clearance.plan import ClearancePlan
from geoflowloc.planning.tables.geography import Geography
from geoflowloc.support.errors import InputError

from .causes import causes
from .headroom import headroom
from .remedy import RemediedStudy
from .runs import Runs, difference, runs_of, seeds_of

MAX_HEADROOM = 200_000
"""No larger development is tried, unless the proposal is one."""


def check_development(study: Study) -> None:
    """A development that cannot drive would seem to add nothing."""
    fleet, sinks = study.fleet, study.streets.roads.sinks
    for index, group in enumerate(study.scenario.groups):
        own, name = fleet.origin[fleet.group == index], f"groups[{index + 1}], {group.name},"
        if group.new and not len(own):
            raise InputError(f"{name} has no vehicle with a way out. Check its area, and which roads are closed.")
        if group.new and np.isin(own, sinks).all():
            raise InputError(f"{name} lies where vehicles are safe already. Widen the sources, or move the sinks.")
    if fleet.is_new.any() and not (fleet.counted & ~fleet.is_new).any():
        raise InputError("Nobody but the new groups has a way out, so there is nothing to compare them with.")


def impact_results(
    plan: ClearancePlan, tables: dict[str, Any], geography: Geography
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Tables and summary. Each figure is a mean over several seeds."""
    study = plan.study
    if not study.fleet.is_new.any():
        return {}, {}
    trial = _Trial(study, plan.orders)
    without, built = trial.sized(0), trial.sized(trial.proposed)
    impact = {
        "groups": [each.name for each in study.scenario.groups if each.new],
        "vehicles": trial.proposed,
        "residents": np.count_nonzero(without.residents),
        "joins_at": _main_origin(study, geography),
        "seeds": len(trial.seeds),
        "target_s": trial.target,
        **_before(without),
        **trial.figures(trial.sized, without),
    }
    if plan.orders.given or plan.orders.sites:
        no_orders = _Trial(study, Orders())
        impact["as_built"] = _before(no_orders.sized(0)) | no_orders.figures(no_orders.sized, no_orders.sized(0))
    remedies = study.engine.model.problem.remedies
    impact["remedies"] = [trial.with_remedy(each) for each in remedies]
    found = {
        "sectors": _by_sector(without, built, tables, geography),
        "impact_roads": causes(without, built, geography),
        "development": _site(study, geography),
    }
    if remedies:
        lines = [each.problem.network.roads.geometry.to_numpy()[each.is_changed] for each in remedies]
        rows = pd.DataFrame(impact["remedies"]).replace(np.inf, np.nan)
        found["remedies"] = table("remedies", rows, [shapely.multilinestrings(each) for each in lines])
    return found, {"impact": impact}


class _Trial:
    """Drives of some orders, with a development of any size."""

    def __init__(self, study: Study, orders: Orders) -> None:
        self.study, self.orders, self.seeds = study, orders, seeds_of(study)
        self.proposed = int(np.count_nonzero(study.fleet.is_new))
        self.target = study.scenario.evacuation.target and float(study.scenario.evacuation.target)
        self.sized = cache(lambda size: runs_of(study, orders, fleet_of(study.engine, new_vehicles=size), self.seeds))

    def with_remedy(self, remedy: Remedied) -> dict[str, Any]:
        """What it adds is counted from the town as it is, with neither the development nor the remedy."""
        changed = RemediedStudy(self.study, remedy)
        orders = changed.orders(self.orders)

        @cache
        def sized(size: int) -> Runs:
            fleet = changed.fleet(fleet_of(self.study.engine, new_vehicles=size))
            return runs_of(changed.study, orders, fleet, self.seeds)

        built, remedied = self.sized(self.proposed), sized(self.proposed)
        saved = difference(built.times(built.residents), remedied.times(remedied.residents))
        return (
            _works(remedy) | {"saves_s": saved.mean, "saves_noise_s": saved.noise} | self.figures(sized, self.sized(0))
        )

    def figures(self, sized: Callable[[int], Runs], without: Runs) -> dict[str, Any]:
        built = sized(self.proposed)
        added = difference(built.times(built.residents), without.times(without.residents))
        lost = difference(built.lost(built.residents), without.lost(without.residents))
        found = {
            "t90_with": built.times(built.fleet.counted).mean(),
            "t100_with": built.times(built.fleet.counted, 1).mean(),
            "t90_residents": built.times(built.residents).mean(),
            "t90_new": built.times(built.fleet.is_new).mean(),
            "added_s": added.mean,
            "noise_s": added.noise,
            "not_safe_with": built.not_safe(built.residents),
            "more_not_safe": lost.mean,
            "not_safe_noise": lost.noise,
            "not_safe_new": built.not_safe(built.fleet.is_new),
        }
        if not self.target:
            return found
        most = max(MAX_HEADROOM, self.proposed)
        room = headroom(lambda size: sized(size).t90_of_all, self.target, self.proposed, most)
        return found | {
            "meets_target": built.t90_of_all <= self.target,
            "meets_target_without": sized(0).t90_of_all <= self.target,
            "headroom": room,
            "headroom_is_limit": room < most,
            "not_safe_at_headroom": sized(room).not_safe(sized(room).fleet.counted),
        }


def _works(remedy: Remedied) -> dict[str, Any]:
    roads = remedy.problem.network.roads
    widened, built = roads[remedy.is_changed & (remedy.parent >= 0)], roads[remedy.parent < 0]
    by_street = widened.groupby(widened["name"].replace("", "unnamed roads"))["length_m"].sum()
    streets = by_street.sort_values(ascending=False).index.tolist()
    return {"name": remedy.name, "widened_m": by_street.sum(), "streets": streets, "built_m": built["length_m"].sum()}


def _before(without: Runs) -> dict[str, Any]:
    return {
        "t90_without": without.times(without.residents).mean(),
        "t100_without": without.times(without.residents, 1).mean(),
        "not_safe_without": without.not_safe(without.residents),
    }


def _by_sector(without: Runs, built: Runs, tables: dict[str, Any], geography: Geography) -> Any:
    sectors, origins = tables["sectors"], tables["origins"]
    sector_of = origins.set_index("node")["sector"].reindex(geography.node).fillna(0).to_numpy(dtype=np.int64)
    rows = []
    for sector in sectors["sector"]:
        own = [each.residents & (sector_of[each.fleet.origin] == sector) for each in (without, built)]
        before, after = without.times(own[0]), built.times(own[1])
        rows.append((np.count_nonzero(own[0]), before.mean(), *difference(after, before)))
    columns = pd.DataFrame(rows, sectors.index, ["residents", "t90_without", "added_s", "noise_s"])
    columns = columns.replace(np.inf, np.nan).round().astype({"residents": "Int64"})
    return sectors.assign(**{name: columns[name] for name in columns})


def _site(study: Study, geography: Geography) -> Any:
    """The junctions at which the new vehicles start."""
    new, names = study.fleet.select(study.fleet.is_new), np.array([each.name for each in study.scenario.groups])
    (group, junction), vehicles = np.unique([new.group, new.origin], axis=1, return_counts=True)
    columns = {"name": names[group], "node": geography.node[junction], "vehicles": vehicles}
    return table("development", columns, geography.points(junction))


def _main_origin(study: Study, geography: Geography) -> dict[str, Any]:
    """Where most of the new vehicles start, and at how many junctions they do."""
    vehicles = np.bincount(study.origin[study.fleet.is_new])
    junction = int(vehicles.argmax())
    arc = int(np.flatnonzero(geography.graph.head == junction)[0])
    return {"place": geography.place(junction, arc), "junctions": np.count_nonzero(vehicles)}
