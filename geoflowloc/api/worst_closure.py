"""Turn `worst = true` in an override into the road whose closure costs the most."""

from dataclasses import replace

import numpy as np

from geoflowloc.ingest.study.overrides import chosen_roads
from geoflowloc.ingest.study.resolve import resolve_as_built
from geoflowloc.model.roads import Roads
from geoflowloc.planning.egress import closure_losses
from geoflowloc.scenario.sections import Scenario
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress


def with_worst_closures(
    scenario: Scenario, network: Roads, progress: Progress | None, threads: int | None
) -> tuple[Scenario, Roads]:
    """Each is found with the overrides before it in place, among the roads of its other selectors."""
    overrides = list(scenario.overrides)
    for index, override in enumerate(overrides):
        if not override.worst:
            continue
        key = f"overrides[{index + 1}]"
        problem = resolve_as_built(scenario.model_copy(update={"overrides": tuple(overrides[:index])}), network)
        losses = closure_losses(problem, progress, threads)[2]
        chosen = chosen_roads(network, override, key, []) & np.isfinite(losses)
        if not chosen.any():
            raise InputError(f"{key} has no worst road: nobody could leave without any one of those that it chooses.")
        road = network.roads.iloc[int(np.where(chosen, losses, -1).argmax())]
        overrides[index] = override.model_copy(update={"worst": False, "road_ids": (str(road["road_id"]),)})
        found = f"{key}: the worst closure is {road['name'] or 'an unnamed road'} (road_id {road['road_id']})."
        network = replace(network, warnings=(*network.warnings, found))
    return scenario.model_copy(update={"overrides": tuple(overrides)}), network
