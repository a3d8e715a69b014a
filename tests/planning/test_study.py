"""Departures, groups, conditions and a hazard, on one road of 100 s and 1,800 veh/h."""

import numpy as np
import pytest
import rasterio
import shapely
from towns import degrees, plan_of, road, town

import geoflowloc
from geoflowloc import InputError

NODES = {1: (0, 0), 2: (2000, 0)}
GIVEN = [{"classes": ["primary"], "capacity": 1800, "speed": "72 km/h"}]


@pytest.fixture(params=["ideal", "street"])
def run(request, tmp_path):
    def run(more=None, nodes=NODES, ways=((1, 2),), source=1, **evacuation):
        network = town(tmp_path, nodes, [road("primary", *ends) for ends in ways])
        more = {"model": request.param, "overrides": GIVEN} | (more or {})
        vehicles = {} if "groups" in more else {"vehicles": 1800}
        return plan_of(network, source, 2, None, more, **{"objective": "clearance"} | vehicles | evacuation)

    return run


def takes(plan, seconds, tight=True):
    found = plan.summary
    assert plan.value == pytest.approx(seconds, abs=6)
    assert found["clearance"]["lower_bound"] <= plan.value
    assert not tight or found["clearance"]["gap"] < 0.01
    assert "simulation" not in found or found["simulation"]["t100"] == pytest.approx(seconds, abs=6)


def box(west, east):
    return shapely.box(*degrees(west, -500), *degrees(east, 500))


def test_a_late_rush_waits_for_the_road(run):
    """A tenth has gone by 1 h, and the other 1,620 by 1 h 10 min. They need 54 min."""
    takes(run(departure=[["1 h", 0.1], ["70 min", 1.0]]), 3600 + 3240 + 100)


def test_a_slow_curve_sets_the_time_itself(run):
    plan = run(departure="commuters", vehicles=900)
    assert plan.value == pytest.approx(13 * 900 + 100, abs=6)
    assert plan.summary["clearance"]["t90"] == pytest.approx(9 * 900 + 900 * 2 / 7 + 100, abs=15)


@pytest.mark.parametrize(("curve", "half"), [("logit", 0.5), ("rayleigh", (np.log(0.505) / np.log(0.01)) ** 0.5)])
def test_named_curves(run, curve, half):
    arrivals = run(departure=curve, mobilisation="10 h").arrivals
    assert np.interp(900, arrivals["planned"], arrivals["time_s"]) == pytest.approx(36_000 * half + 100, abs=40)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"departure": [["1 h", 0.6], ["2 h", 0.5], ["3 h", 1]]}, "falls from 0.6 to 0.5 at 2 h"),
        ({"departure": [["1 h", 0.6], ["2 h", 0.9]]}, "must reach 1"),
        ({"departure": [["1 h", 60], ["2 h", 100]]}, "not percentages"),
        ({"departure": [["2 h", 0.5], ["1 h", 1]]}, "back in time"),
        ({"departure": [[60, 1]]}, "needs a unit"),
        ({"departure": "raleigh"}, "Did you mean 'rayleigh'"),
        ({"departure": "logit"}, "needs the time by which"),
        ({"departure": "residents", "mobilisation": "1 h"}, "has its own times"),
    ],
)
def test_a_faulty_curve_is_refused(keys, message):
    evacuation = {"sources": {"nodes": 1}, "sinks": {"nodes": 2}, "objective": "clearance", "vehicles": 9} | keys
    with pytest.raises(InputError, match=message):
        geoflowloc.load_scenario({"evacuation": evacuation})


def test_each_group_has_its_times(run):
    groups = [{"name": "First", "vehicles": 1000, "share": 0.9}, {"name": "Later", "vehicles": 450, "start": "1 h"}]
    plan = run({"groups": groups})
    takes(plan, 3600 + 900 + 100)
    assert plan.groups["vehicles"].tolist() == [900, 450]
    assert plan.groups["t100"].tolist() == pytest.approx([1900, 4600], abs=3)


def test_a_shadow_takes_up_room_and_is_not_counted(run):
    """It lives halfway along the road, and has it to itself for 30 min before the others come."""
    shadow = {"name": "Shadow", "vehicles": 5000, "share": 0.18, "ring": "1.2 km", "counted": False}
    nodes, ways = {1: (0, 0), 3: (1000, 0), 2: (2000, 0)}, ((1, 3), (3, 2))
    plan = run({"groups": [{"vehicles": 900}, shadow]}, nodes, ways)
    assert (plan.summary["clearance"]["vehicles"], plan.groups["vehicles"].tolist()) == (900, [900, 900])
    assert plan.value == pytest.approx(3650, abs=60)
    assert plan.arrivals["planned"].max() == pytest.approx(900)
    takes(run({"groups": [{"vehicles": 900}, shadow | {"start": "5 h"}]}, nodes, ways), 1900)


def test_conditions_scale_capacity_and_speed(run):
    takes(run({"conditions": {"capacity": 0.5, "speed": 0.25}}), 7200 + 400)
    takes(run({"conditions": {"weather": "rain"}}), 3700 / 0.9)


def test_everyday_traffic_takes_its_share_until_it_fades(run):
    plan = run({"conditions": {"background": 0.5, "background_until": "30 min"}})
    assert plan.value == pytest.approx(1800 + 2700 + 100, abs=6)
    assert plan.summary.get("simulation", {"t100": 4550})["t100"] == pytest.approx(4550, abs=6)


def hazard(folder, shapes, minutes, **more):
    path = folder / "hazard.csv"
    path.write_text("wkt,at\n" + "".join(f'"{each.wkt}",{at}\n' for each, at in zip(shapes, minutes, strict=True)))
    return {"hazard": {"path": path, "column": "at", "unit": "min"} | more}


def test_a_hazard_catches_those_who_are_not_through(run, tmp_path):
    plan = run(hazard(tmp_path, [box(-100, 1000)], [40], margin="10 min"))
    found = plan.summary["hazard"]
    assert found["caught"] == pytest.approx(1800 - 850, abs=1)
    assert found["caught_at_least"] == pytest.approx(950, abs=1)
    assert found["spare_s"] == pytest.approx(1800 - 3700, abs=3) == plan.origins["spare_s"][0]
    assert plan.caught["vehicles"].sum() == pytest.approx(found["caught"], abs=0.5) == plan.origins["caught"].sum()
    assert plan.roads["closes_s"].tolist() == [1800]
    assert f"{found['caught']} vehicles are caught" in str(plan)


def test_the_order_can_wait_for_the_time_to_spare(run, tmp_path):
    plan = run(hazard(tmp_path, [box(-100, 1000)], [120]))
    assert (plan.summary["hazard"]["caught"], plan.summary["hazard"]["spare_s"]) == (0, pytest.approx(3500, abs=3))
    assert "at most 58 min later" in str(plan) and plan.caught.empty


def test_routes_save_the_most_before_they_save_time(run, tmp_path):
    """The short way closes after 10 min. The long way takes 500 s more."""
    nodes, ways = NODES | {3: (0, 5000), 4: (2000, 5000)}, ((1, 2), (1, 3, 4, 2))
    plan = run(hazard(tmp_path, [box(900, 1100)], [10]), nodes, ways)
    assert plan.summary["hazard"]["caught_best_case"] == 0
    if "simulation" in plan.summary:
        # Drivers do not know when the road will close, so it catches the 50 who are on it for 100 s, 2 s apart.
        assert plan.roads["vehicles"][0] == pytest.approx(250, abs=1)
        assert plan.summary["hazard"]["caught"] == pytest.approx(50, abs=1)
    else:
        assert plan.roads["vehicles"][0] == pytest.approx(250, abs=30)
        assert plan.summary["hazard"]["caught"] <= 2


def test_a_facility_stands_clear_of_the_hazard(run, tmp_path):
    nodes, ways = {1: (0, 0), 3: (1000, 0), 2: (2000, 0)}, ((1, 3), (3, 2))
    facility = {"facilities": [{"size": 100}], "contraflow": {"mode": "none"}}
    assert run(facility, nodes, ways).facilities["road_id"].tolist() == [0]
    assert run(facility | hazard(tmp_path, [box(-100, 500)], [20]), nodes, ways).facilities["road_id"].tolist() == [1]


def test_staging_helps_the_zone_that_the_hazard_reaches_first(run, tmp_path):
    nodes, ways = {1: (0, 0), 3: (1000, 0), 2: (2000, 0)}, ((1, 3), (3, 2))
    groups = [{"name": name, "vehicles": 900, "area": {"nodes": [node]}} for name, node in (("Hill", 3), ("Shore", 1))]
    calm = run({"groups": groups}, nodes, ways, [1, 3])
    assert not calm.summary["staging"]["helps"] and "does not help" in str(calm)
    plan = run({"groups": groups} | hazard(tmp_path, [box(-100, 500)], [35]), nodes, ways, [1, 3])
    found = plan.summary["staging"]
    if plan.summary["scenario"]["model"] == "street":  # only there does a queue reach back to the shore
        assert found["helps"] and [each["name"] for each in found["order"]] == ["Shore", "Hill"]
        assert found["staged"]["caught"] < found["together"]["caught"]


def raster(path, values, crs="EPSG:4326", **more):
    """Cells of 1 km, from 500 m west of the road and 500 m north of it."""
    (west, north), (east, south) = degrees(-500, 500), degrees(500, -500)
    grid = {"transform": rasterio.Affine(east - west, 0, west, 0, south - north, north), "crs": crs, "nodata": -9}
    values = np.array(values, dtype="float32")
    with rasterio.open(path, "w", "GTiff", *values.shape[::-1], 1, dtype="float32", **grid | more) as file:
        file.write(values, 1)
    return path


def test_a_hazard_raster(run, tmp_path):
    plan = run({"hazard": {"path": raster(tmp_path / "h.tif", [[-9, 0.5, -9]]), "unit": "h"}})
    assert plan.summary["hazard"]["caught"] == pytest.approx(950, abs=1)
    assert plan.hazard["by_s"].tolist() == [1800]


def test_partly_covered_cells_give_their_share(run, tmp_path):
    people = {"path": raster(tmp_path / "p.tif", [[1000, 400, 7], [-9, 50, 0]]), "vehicles_per_person": 0.5}
    plan = run(vehicles=None, population=people, sources={"wkt": box(-250, 750).wkt})
    assert plan.summary["clearance"]["vehicles"] == (750 + 100) / 2
    assert not [each for each in plan.warnings if "person" in each]
    assert any("counts as one vehicle" in each for each in run(vehicles=None, population=people["path"]).warnings)


@pytest.mark.parametrize(
    ("values", "more", "message"),
    [
        ([[5]], {"crs": None}, "has no CRS"),
        ([[-1]], {}, "declare it"),
        ([[5]], {"transform": rasterio.Affine(0.01, 0, 10, 0, -0.01, 50)}, "misses the area|nobody in the area"),
    ],
)
@pytest.mark.parametrize("role", ["hazard", "population"])
def test_a_faulty_raster_is_refused(run, role, values, more, message, tmp_path):
    path = raster(tmp_path / "r.tif", values, **more)
    with pytest.raises(InputError, match=message):
        run({"hazard": {"path": path, "unit": "s"}}) if role == "hazard" else run(vehicles=None, population=path)


def test_a_raster_past_the_limit_is_refused_unread(run, tmp_path):
    grid = {"transform": rasterio.Affine(1e-6, 0, -98.01, 0, -1e-6, 38.01), "crs": "EPSG:4326", "dtype": "uint8"}
    rasterio.open(tmp_path / "r.tif", "w", "GTiff", 60_000, 60_000, 1, tiled=True, sparse_ok=True, **grid).close()
    with pytest.raises(InputError, match="past the limit of 50,000,000"):
        run({"hazard": {"path": tmp_path / "r.tif", "unit": "s"}})


@pytest.mark.parametrize("order", [1, -1], ids=["sorted", "ways first and ids falling"])
def test_with_no_population_the_buildings_give_an_estimate(order, tmp_path):
    corners = {10 + index: place for index, place in enumerate([(0, 20), (50, 20), (50, 40), (0, 40)])}
    ways = [road("primary", 1, 2), ([10, 11, 12, 13, 10], {"building": "apartments", "building:levels": "5"})]
    town(tmp_path, NODES | corners, ways)
    lines = (tmp_path / "town.osm").read_text().splitlines()
    (tmp_path / "town.osm").write_text("\n".join([*lines[:2], *lines[2:-1][::order], lines[-1]]))
    evacuation = {"sources": {"wkt": box(-100, 100).wkt}, "sinks": {"nodes": 2}, "objective": "clearance"}
    plan = geoflowloc.run({"network": {"path": tmp_path / "town.osm"}, "evacuation": evacuation})
    assert plan.summary["clearance"]["vehicles"] == 1000 * 5 / 50 * 0.48
    assert plan.summary["population_estimated"] and "an estimate" in str(plan)
    town(tmp_path, NODES, ways[:1])
    with pytest.raises(InputError, match="no homes mapped"):
        geoflowloc.run({"network": {"path": tmp_path / "town.osm"}, "evacuation": evacuation})
