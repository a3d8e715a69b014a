"""Whole studies under the street model, checked from their files."""

import tomllib

import pytest
from builders import CONFIGS, HELSINKI
from street_checker import check_streets, restrictions_are_kept

import geoflowloc


@pytest.mark.parametrize("name", ["marysville-clearance", "newport-clearance", "columbus-clearance", "rhein-neckar"])
def test_a_city_can_be_driven(name, shared, tmp_path, monkeypatch):
    monkeypatch.chdir(shared / "scenarios")
    scenario = tomllib.loads((shared / "scenarios" / f"{name}.toml").read_text(encoding="utf-8"))
    plan = geoflowloc.run(scenario | {"contraflow": {}})
    plan.write(tmp_path, pictures=False)
    result = check_streets(tmp_path)
    assert restrictions_are_kept(result, scenario["network"]["path"]) > 0
    assert len(plan.corridors) or plan.summary["street"]["directed_junctions"]
    assert plan.control_points.query("corridor == 0")["node"].nunique() <= 10


@pytest.mark.parametrize("name", ["helsinki", "helsinki-clearance"])
def test_the_examples_can_be_driven(name, tmp_path):
    geoflowloc.run(CONFIGS / f"{name}.toml").write(tmp_path, pictures=False)
    check_streets(tmp_path, HELSINKI)


def test_no_corridor_relieves_only_a_shelters_door(shared):
    data = shared / "data"
    zone = {"path": data / "new-york/nyc-hurricane-zones.topojson", "where": "zone = 1"}
    shelters = {"path": data / "new-york/nyc-evacuation-centers.csv", "crs": "EPSG:2263"}
    evacuation = {"sources": zone, "sinks": shelters, "objective": "clearance", "vehicles": 10_000}
    plan = geoflowloc.run({"network": {"path": data / "osm/manhattan.osm.pbf"}, "evacuation": evacuation})
    assert not set(plan.reversed_lanes["v"]) & set(plan.exits["node"])
    assert any("lies over 500 m from any road" in warning for warning in plan.warnings)
