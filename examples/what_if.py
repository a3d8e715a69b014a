"""Read Helsinki's roads once, and see what each budget of corridors buys."""

from pathlib import Path

import geoflowloc

network = geoflowloc.read_network(Path(__file__).parent / "data" / "helsinki.osm.pbf")
evacuation = {
    "sources": {"lon": 24.944, "lat": 60.1695, "radius": "250 m"},
    "sinks": {"beyond": "300 m"},
    "horizon": "30 min",
}
for corridors in (0, 1, 3):
    scenario = {"evacuation": evacuation, "contraflow": {"max_corridors": corridors}}
    plan = geoflowloc.run(scenario, network=network)
    print(f"{corridors} corridor(s): {plan.value:,.0f} {plan.unit}")

print(plan.corridors[["name", "direction", "lane_km", "loss"]])  # a GeoDataFrame
