"""The SUMO scenario, and one small study driven in it."""

import json
from collections import Counter
from itertools import pairwise
from xml.etree.ElementTree import parse

import pytest
from builders import CONFIGS, cli
from towns import ban, plan_of, road, town

import geoflowloc
from geoflowloc import InputError
from geoflowloc.export.sumo import scenario
from geoflowloc.export.sumo.stored import read_result

NODES = {1: (-2000, 0), 2: (0, 0, {"highway": "traffic_signals"}), 3: (2000, 0), 4: (0, 900), 5: (0, -900)}
WAYS = [road("primary", 1, 2, name='"A" & <B>'), road("primary", 2, 3), road("tertiary", 4, 2), road("tertiary", 2, 5)]


def written(folder, contraflow=None, format="geojson"):
    network = town(folder, NODES, WAYS, [ban("no_left_turn", 1, 2, 3)])
    plan = plan_of(network, [1, 4], 3, contraflow, objective="clearance", vehicles=900, mobilisation="5 min")
    plan.write(folder / "result", pictures=False, format=format)
    return plan


@pytest.mark.parametrize("format", ["geojson", "gpkg"])
def test_the_scenario_has_the_plans_lanes_bans_posts_and_turns(format, tmp_path):
    plan = written(tmp_path, {"responders": False}, format)
    scenario.write_scenario(read_result(tmp_path / "result"), tmp_path / "sumo", run=False, progress=None)
    net = parse(tmp_path / "sumo/plan.net.xml").getroot()
    lanes = {edge.get("id"): len(edge.findall("lane")) for edge in net.iter("edge")}
    assert (lanes["r1"], "-r1" in lanes) == (2, False)
    turns = {(each.get("from"), each.get("to")) for each in net.iter("connection")}
    assert ("r0", "r3") in turns and ("r0", "-r2") not in turns
    assert "unregulated" in {each.get("type") for each in net.iter("junction")}
    vehicles = parse(tmp_path / "sumo/plan.rou.xml").getroot()
    taken = Counter(pair for each in vehicles for pair in pairwise(each[0].get("edges").replace("r", "").split()))
    moves = plan.movements.dropna()
    assert taken == {(str(come), str(go)): count for _, come, go, count in moves.itertuples(index=False)}
    assert len(vehicles) == 900 and 290 < max(float(each.get("depart")) for each in vehicles) <= 300


@pytest.mark.slow
def test_sumo_drives_it_in_about_our_time(tmp_path):
    plan = written(tmp_path)
    done = cli("sumo", tmp_path / "result", "--out", tmp_path / "sumo", "--run")
    assert done.returncode == 0, done.stderr
    assert "Our simulation" in done.stdout and "SUMO" in done.stdout
    assert "actuated" in (tmp_path / "sumo/plan.net.xml").read_text(encoding="utf-8")
    times = json.loads((tmp_path / "sumo/sumo.json").read_bytes())["sumo"]
    assert times["t90"] == pytest.approx(plan.summary["simulation"]["t90"], rel=0.2)


def test_without_sumo_it_says_how_to_get_it(tmp_path, monkeypatch):
    plan = written(tmp_path)
    monkeypatch.setattr(scenario, "program", lambda _: None)
    with pytest.raises(InputError, match=r"geoflowloc\[sumo\]"):
        scenario.write_scenario(read_result(tmp_path / "result"), tmp_path / "sumo", run=True, progress=None)
    manifest = scenario.write_scenario(read_result(tmp_path / "result"), tmp_path / "sumo", run=False, progress=None)
    assert "geoflowloc[sumo]" in scenario.outcome_text(plan.summary, manifest, tmp_path / "sumo")
    assert (tmp_path / "sumo/plan.rou.xml").exists()


def test_a_folder_that_cannot_be_driven_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no result"):
        read_result(tmp_path)
    geoflowloc.run(CONFIGS / "paper-figure1.toml").write(tmp_path / "ideal", pictures=False)
    with pytest.raises(InputError, match="no clearance under the street model"):
        read_result(tmp_path / "ideal")
    written(tmp_path)
    movements = tmp_path / "result/movements.csv"
    movements.write_text("".join(movements.read_text().splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError, match="does not fit"):
        scenario.write_scenario(read_result(tmp_path / "result"), tmp_path / "sumo", run=False, progress=None)
    movements.unlink()
    with pytest.raises(InputError, match="missing or was changed"):
        read_result(tmp_path / "result")
