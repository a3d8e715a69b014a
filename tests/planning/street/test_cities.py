"""Whole studies under the street model, checked from their files."""

import tomllib

import geopandas as gpd
import pytest
import rasterio.mask
import shapely
from builders import CONFIGS, HELSINKI, config
from printed_orders import Printed
from street_checker import check_sectors, check_streets, restrictions_are_kept

import geoflowloc

QUICK = {"simulation": {"effort": 0.25}}


@pytest.mark.parametrize("name", ["marysville-clearance", "newport-clearance", "columbus-clearance", "rhein-neckar"])
def test_a_city_can_be_driven(name, shared, tmp_path, monkeypatch):
    monkeypatch.chdir(shared / "scenarios")
    scenario = tomllib.loads((shared / "scenarios" / f"{name}.toml").read_text(encoding="utf-8"))
    plan = geoflowloc.run(scenario | {"contraflow": {}} | (QUICK if name.endswith("clearance") else {}))
    plan.write(tmp_path, pictures=False)
    result = check_streets(tmp_path)
    has_restrictions = name != "rhein-neckar"  # that extract has no relations
    assert (restrictions_are_kept(result, scenario["network"]["path"]) > 0) == has_restrictions
    if name.endswith("clearance"):
        check_sectors(plan)
        assert plan.summary["simulation"]["has_orders"]
        best_case = plan.summary["clearance"]
        assert best_case["t100"] <= 1.1 * best_case["lower_bound_on_these_lanes"]
        Printed(tmp_path, geoflowloc.read_network(scenario["network"]["path"])).check()
    else:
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
    plan = geoflowloc.run({"network": {"path": data / "osm/manhattan.osm.pbf"}, "evacuation": evacuation} | QUICK)
    assert not set(plan.reversed_lanes["v"]) & set(plan.exits["node"])
    assert any("lies over 500 m from any road" in warning for warning in plan.warnings)


def test_seaside_with_its_tsunami(shared, tmp_path):
    folder = shared / "data/seaside"
    evacuation = {
        "objective": "clearance",
        "population": folder / "population_distribution.shp",
        "sinks": folder / "shelter_locations.shp",
        "departure": "rayleigh",
        "mobilisation": "25 min",
    }
    hazard = {"path": folder / "tsunami_arrival_s.asc", "unit": "s"}
    scenario = {"network": {"path": folder / "road_network.shp"}, "evacuation": evacuation, "hazard": hazard}
    best_case = geoflowloc.run(scenario | {"simulation": {"enabled": False}}).summary["hazard"]
    assert 0 < best_case["caught_at_least"] <= best_case["caught"] <= best_case["caught_as_built"]
    plan = geoflowloc.run(scenario | QUICK)
    assert not [warning for warning in plan.warnings if "hazard" in warning]
    found = plan.summary["hazard"]
    assert found["caught_at_least"] <= found["caught_best_case"] < found["caught"] < found["caught_as_built"]
    assert found["caught"] + plan.summary["simulation"]["safe"] == 4502 == plan.origins["vehicles"].sum()
    plan.write(tmp_path)
    check_streets(tmp_path)


def test_grande_comore_from_its_raster(shared):
    path, island = shared / "data/comoros/population-2020.tif", shapely.box(43.2, -11.95, 43.55, -11.35)
    with rasterio.open(path) as raster:
        people = rasterio.mask.mask(raster, [island], filled=False)[0].sum()
    evacuation = {
        "objective": "clearance",
        "sources": island,
        "population": {"path": path, "vehicles_per_person": 0.05},
        "sinks": {"lon": 43.272, "lat": -11.534, "snap": "2 km"},
    }
    scenario = {"evacuation": evacuation, "contraflow": {"mode": "none"}, "model": "ideal"}
    plan = geoflowloc.run(scenario | {"network": {"path": shared / "data/comoros/comoros.osm.pbf"}})
    assert plan.summary["clearance"]["vehicles"] == pytest.approx(people * 0.05, rel=0.001)


def test_helsinki_from_its_grid(shared):
    grid, scenario = shared / "data/helsinki/population-2020.gpkg", config("helsinki-clearance")
    scenario["evacuation"] |= {"vehicles": None, "population": {"path": grid, "column": "population"}}
    plan, cells = geoflowloc.run(scenario | QUICK), gpd.read_file(grid).to_crs(3067)
    share = cells.intersection(plan.source_area.to_crs(3067).geometry[0]).area / cells.area
    assert plan.summary["clearance"]["vehicles"] == pytest.approx(share @ cells["population"], abs=1)
