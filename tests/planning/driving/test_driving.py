"""Whole studies with the simulation."""

import numpy as np
import pytest
from builders import config
from towns import plan_of, random_grid, road, town

import geoflowloc

CLEARANCE = {"objective": "clearance", "vehicles": 3000}
CROSS = {1: (-1000, 0), 2: (0, 0, {"highway": "traffic_signals"}), 3: (1000, 0), 4: (0, 500)}
WAYS = [road("primary", 1, 2, 3, maxspeed=100, lanes=2, name="Main Street"), road("tertiary", 2, 4)]


@pytest.fixture
def signal(tmp_path):
    return town(tmp_path, CROSS, WAYS)


def test_a_signal_passes_its_share_and_holds_a_queue(signal):
    plan = plan_of(signal, 1, 3, **CLEARANCE)
    found = plan.summary["simulation"]
    assert found["t100"] == pytest.approx(72 + 15 + 2999 * 3600 / 940, abs=1)
    assert found["t90"] == found["as_built"]["t90"] == pytest.approx(72 + 15 + 2699 * 3600 / 940, abs=1)
    assert plan.roads["queue_m"].tolist() == [1000, 0, 0]
    assert plan.roads["jammed_s"][0] == pytest.approx(found["t100"], abs=240)
    assert plan.origins["simulated_s"].tolist() == [round(found["t100"])]
    assert set(plan.queues["road_id"]) == {0} and (plan.queues["start"] < plan.queues["end"]).all()
    assert plan.arrivals["simulated"].iloc[-1] == found["safe"] == 3000
    assert [each["road_id"] for each in found["roads_to_check"]] == [0]


def test_the_range_adds_the_inputs_as_independent_errors(signal):
    plan = plan_of(signal, 1, 3, **CLEARANCE)
    found = plan.summary["simulation"]
    queue, changes = 2700 * 3600 / 940, found["sensitivity"]
    assert changes["demand"] == pytest.approx({"less": 0.15 * queue, "more": 0.15 * queue}, rel=0.01)
    assert changes["capacity"] == pytest.approx({"less": queue - queue / 1.05, "more": queue / 0.85 - queue}, rel=0.01)
    assert (found["t90_low"], found["t90_high"], found["most_sensitive_to"]) == (140 * 60, 220 * 60, "demand")
    assert str(plan).startswith("90% of 3,000 vehicles are out in about 2 h 55 min (2 h 20 min to 3 h 40 min).")


def test_an_officer_helps_when_driven(signal):
    plan = plan_of(signal, 1, 3, {"mode": "none", "max_officers": 3}, **CLEARANCE)
    found = plan.summary["simulation"]
    assert found["t100"] == pytest.approx(72 + 2999 * 3600 / 1700, abs=1)
    assert plan.control_points["node"].tolist() == ["2"]
    assert found["routes_alone"]["t90"] == found["as_built"]["t90"] > found["t90"]


def test_it_can_be_switched_off(signal):
    plan = plan_of(signal, 1, 3, more={"simulation": {"enabled": False}}, **CLEARANCE)
    assert "simulation" not in plan.summary and plan.queues.empty


@pytest.mark.parametrize("seed", range(8))
def test_no_plan_drives_slower_than_without_measures_or_beats_its_bound(seed, tmp_path):
    zones = random_grid(tmp_path, seed, 6), [22, 23, 32, 33], [66, 16, 61]
    more = {"simulation": {"compliance": [1, 0.6][seed % 2], "seed": seed}}
    plan = plan_of(*zones, {"classes": ["primary", "secondary", "tertiary"]}, more, **CLEARANCE)
    found, plain = plan.summary["simulation"], plan_of(*zones, more=more, **CLEARANCE).summary["simulation"]
    assert found["t90_low"] < found["t90"] <= plain["t90"] * 1.0001
    assert found["t100"] >= 0.99 * plan.summary["clearance"]["lower_bound"]
    assert found["safe"] == 3000 - plan.summary["clearance"]["stranded"]


def test_drivers_who_ignore_the_plan_crowd_the_nearest_exit(tmp_path):
    nodes = {1: (0, 0), 2: (3000, 0), 3: (-20_000, 0)}
    network = town(tmp_path, nodes, [road("tertiary", 1, 2, maxspeed=50), road("trunk", 1, 3, lanes=6)])
    times = [
        plan_of(network, 1, [2, 3], more={"simulation": {"compliance": share}}, **CLEARANCE).summary["simulation"]
        for share in (1, 0)
    ]
    assert times[0]["t100"] < times[1]["t100"] == times[1]["as_built"]["t100"]


def test_shelters_that_fill_take_everybody(tmp_path):
    scenario = config("helsinki-clearance")
    shelters = {"path": scenario["network"]["path"].replace("helsinki.osm.pbf", "shelters.csv"), "capacity": 800}
    scenario["evacuation"] |= {"sinks": shelters, "vehicles": 1500}
    plan = geoflowloc.run(scenario | {"simulation": {"compliance": 0.5}, "facilities": []})
    found = plan.summary["simulation"]
    for each in (found, found["as_built"]):  # who finds a shelter full at the end of a one-way street is stopped
        assert each["safe"] + each["stopped"] == 1500 - plan.summary["clearance"]["stranded"] > 50 * each["stopped"]
    assert np.isfinite(found["t100"])
