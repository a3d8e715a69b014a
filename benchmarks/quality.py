"""How near the heuristics come to their bounds."""

import geoflowloc
from geoflowloc.scenario.units import spoken

from .cities import City, Rows
from .solver import timed


def corridor_rows(city: City) -> Rows:
    for most in (None, 20, 5):
        scenario = city.scenario | {"contraflow": {"max_corridors": most}, "facilities": []}
        found = geoflowloc.run(scenario, network=city.network).summary["contraflow"]
        size = f"{found['corridors']} corridors, {found['lane_km']:.0f} lane-km"
        yield (
            f"Share of the ideal gain, at most {most or 'any number of'} corridors",
            f"{found['share_of_ideal_gain']:.0%} ({size})",
        )


def clearance_rows(city: City) -> Rows:
    for vehicles in city.vehicles:
        for mode in ("none", "all", "practical"):
            evacuation = city.scenario["evacuation"] | {"objective": "clearance", "vehicles": vehicles, "horizon": None}
            scenario = {"evacuation": evacuation, "contraflow": {"mode": mode}}
            seconds, plan = timed(lambda scenario=scenario: geoflowloc.run(scenario, network=city.network), 1)
            yield (
                f"Clearing {vehicles:,} vehicles, mode {mode}",
                f"{spoken(plan.value)}, gap {plan.summary['clearance']['gap']:.1%}, in {seconds:.0f} s",
            )
