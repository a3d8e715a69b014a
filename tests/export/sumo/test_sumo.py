"""The SUMO scenario: its orders, its drivers, and what the command says of it."""

import json
from collections import Counter
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import parse

import pytest
from builders import CONFIGS, ROOT, cli
from towns import ban, plan_of, road, town

import geoflowloc
from geoflowloc import InputError
from geoflowloc.export.sumo import programs
from geoflowloc.export.sumo.edges import edges_of
from geoflowloc.export.sumo.outcome import omissions, outcome_text
from geoflowloc.export.sumo.scenario import write_scenario
from geoflowloc.export.sumo.stored import read_result
from geoflowloc.model.tables import table

# A crossroads at 2. Roads 0 and 1 run from west to east, and roads 2 and 3 from north to south.
NODES = {1: (-2000, 0), 2: (0, 0, {"highway": "traffic_signals"}), 3: (2000, 0), 4: (0, 900), 5: (0, -900)}
WAYS = [road("primary", 1, 2, name='"A" & <B>'), road("primary", 2, 3), road("tertiary", 4, 2), road("tertiary", 2, 5)]
WITH_HAZARD = ROOT / "tests/release/stored/0.2.0/clearance"


def written(folder, contraflow=None, *, format="geojson", sinks=3, nodes=NODES, ways=WAYS, **sections):
    network = town(folder, nodes, ways, [ban("no_left_turn", 1, 2, 3)])
    plan = plan_of(
        network, [1, 4], sinks, contraflow, sections, objective="clearance", vehicles=900, mobilisation="5 min"
    )
    plan.write(folder / "result", pictures=False, format=format)
    return plan


@pytest.fixture(scope="module")
def two_exits(tmp_path_factory):
    """A result with no orders, for tests to add their own. The crossroads has no signal, and two lanes each way."""
    folder = tmp_path_factory.mktemp("two_exits")
    ways = [road("primary", *ends, lanes=4) for ends, _ in WAYS]
    written(folder, sinks=[3, 5], nodes=NODES | {2: (0, 0)}, ways=ways, simulation={"effort": 0})
    return read_result(folder / "result")


def exported(result, folder, *, run=False):
    return write_scenario(result, folder, run=run, progress=None)


def turns_in(path):
    return {(each.get("from"), each.get("to")) for each in parse(path).iter("connection")}


def last_edges(path):
    return Counter(each.get("arrivalLane").rpartition("_")[0] for each in parse(path).iter("tripinfo"))


@pytest.mark.parametrize("format", ["geojson", "gpkg"])
def test_the_scenario_has_the_plans_lanes_and_bans_and_no_plan_has_the_roads_as_built(format, tmp_path):
    written(tmp_path, {"responders": False}, format=format)
    exported(read_result(tmp_path / "result"), tmp_path / "sumo")
    for name, expected in (("plan", (2, None)), ("no-plan", (1, 1))):
        lanes = {
            edge.get("id"): len(edge.findall("lane")) for edge in parse(tmp_path / f"sumo/{name}.net.xml").iter("edge")
        }
        assert (lanes["r1"], lanes.get("-r1")) == expected
        turns = turns_in(tmp_path / f"sumo/{name}.net.xml")
        assert ("r0", "r3") in turns and ("r0", "-r2") not in turns
        departures = [float(each.get("depart")) for each in parse(tmp_path / f"sumo/{name}.rou.xml").iter("vehicle")]
        assert len(departures) == 900 and 290 < max(departures) <= 300


def test_the_vehicles_of_a_best_case_take_its_turns(tmp_path):
    plan = written(tmp_path, simulation={"enabled": False})
    exported(read_result(tmp_path / "result"), tmp_path / "sumo")
    vehicles = list(parse(tmp_path / "sumo/plan.rou.xml").iter("vehicle"))
    assert {each.get("type") for each in vehicles} == {"directed"}
    taken = Counter(pair for each in vehicles for pair in pairwise(each[0].get("edges").replace("r", "").split()))
    assert taken == {
        (str(come), str(go)): count for _, come, go, count in plan.movements.dropna().itertuples(index=False)
    }


def test_an_officer_serves_one_stream_at_a_time_and_holds_it_longer_than_a_signal(two_exits, tmp_path):
    post = table("control_points", [(0, "direct", "2", 0, "", 1, 0, "", "", 0, 1)])
    exported(two_exits._replace(control_points=post), tmp_path)
    links = [each for each in parse(tmp_path / "plan.net.xml").iter("connection") if each.get("tl")]
    [programme] = parse(tmp_path / "plan.add.xml").iter("tlLogic")
    moving = [
        {each.get("from") for each in links if phase.get("state")[int(each.get("linkIndex"))] in "Gg"}
        for phase in programme
    ]
    assert {"r0", "r2"} <= set().union(*moving)
    assert not any({"r0", "r2"} <= together for together in moving)
    assert {phase.get("maxDur") for phase in programme} == {"120", None}
    assert not list(parse(tmp_path / "no-plan.net.xml").iter("tlLogic"))

    # The stream from the west turns right from both lanes, so only the inner lane may go straight on.
    lanes = {
        to: [each.get("fromLane") for each in links if (each.get("from"), each.get("to")) == ("r0", to)]
        for to in ("r3", "r1")
    }
    assert lanes == {"r3": ["0", "1"], "r1": ["1"]}


def test_nobody_passes_a_barrier_and_a_vehicle_with_no_way_is_not_safe(two_exits, tmp_path):
    barriers = table("closed_turns", [("2", 0, 1, 1), ("2", 0, 3, 1), ("2", 2, 3, 1)])
    manifest = exported(two_exits._replace(closed_turns=barriers), tmp_path, run=True)
    from_west = (two_exits.departures["node"] == "1").sum()
    assert last_edges(tmp_path / "trips.xml") == {"r1": 900 - from_west}
    assert (manifest["sumo"]["not_safe"], manifest["sumo"]["as_built"]["not_safe"]) == (from_west, 0)
    assert "All are out" not in outcome_text(two_exits.summary, manifest, tmp_path)


def test_those_who_comply_make_for_their_sectors_exit_and_the_others_for_the_nearest(two_exits, tmp_path):
    exported(two_exits._replace(sectors=two_exits.sectors.assign(exit_nodes="3")), tmp_path, run=True)
    assert last_edges(tmp_path / "trips.xml") == {"r1": 0.7 * 900, "r3": 270}
    assert last_edges(tmp_path / "no-plan.trips.xml") == {"r3": 900}


@pytest.mark.slow
def test_sumo_drives_the_plan_and_no_plan_in_about_our_times(tmp_path):
    ours = written(tmp_path, {"responders": False}).summary["simulation"]
    done = cli("sumo", tmp_path / "result", "--out", tmp_path / "sumo", "--run")
    assert done.returncode == 0, done.stderr
    for words in (
        "All are out",
        "Our simulation, the plan",
        "SUMO, the plan",
        "Our simulation, no plan",
        "SUMO, no plan",
    ):
        assert words in done.stdout
    assert "Not carried over" not in done.stdout
    sumo = json.loads((tmp_path / "sumo/sumo.json").read_bytes())["sumo"]
    assert sumo["t90"] == pytest.approx(ours["t90"], rel=0.2)
    assert sumo["as_built"]["t90"] == pytest.approx(ours["as_built"]["t90"], rel=0.2)


def test_with_a_hazard_it_counts_the_caught_and_says_that_sumo_has_none(tmp_path):
    result = read_result(WITH_HAZARD)
    text = outcome_text(result.summary, exported(result, tmp_path, run=True), tmp_path)
    assert "All are out" not in text and "The hazard: in SUMO it closes no road" in text
    [ours] = (line for line in text.splitlines() if line.startswith("Our simulation, the plan"))
    assert ours.split()[-1] == "235"


def test_it_names_what_sumo_does_not_have(two_exits):
    summary = json.loads(json.dumps(two_exits.summary))
    assert omissions(two_exits, edges_of(two_exits), None, built=True) == []
    summary["scenario"]["evacuation"]["sinks"]["capacity"] = 100
    summary["scenario"]["conditions"] |= {"background": 0.2, "background_until": "10 min"}
    summary["simulation"] |= {"setup_s": 1800, "has_orders": True}
    result = two_exits._replace(summary=summary, roads=two_exits.roads.assign(ctrl_fwd="all_way_stop"))

    def named(last_s):
        times = {"t100": 500, "as_built": {"t100": last_s}}
        return {each.partition(":")[0] for each in omissions(result, edges_of(result), times, built=True)}

    assert named(600) == {"The capacity of shelters", "contraflow.setup", "All-way stops"}
    assert named(601) - named(600) == {"conditions.background_until"}


def test_it_says_that_a_signal_holds_up_a_road_whose_capacity_is_given(tmp_path):
    def named(overrides):
        written(tmp_path, simulation={"effort": 0}, overrides=overrides)
        result = read_result(tmp_path / "result")
        return [each.partition(":")[0] for each in omissions(result, edges_of(result), None, built=True)]

    assert named([{"osm_ways": [1], "capacity": 1200}]) == ["The whole of a capacity that you gave"]
    assert named([]) == []


@pytest.mark.parametrize(
    ("version", "reason"),
    [
        (None, "not installed"),
        ("Eclipse SUMO {} Version 1.15.0", "is SUMO 1.15.*signals do not answer to traffic"),
        ("Eclipse SUMO {} v1_9_2+0012-abcdef", "is SUMO 1.9"),
        ("", "does not say its version"),
    ],
)
def test_a_missing_or_old_sumo_is_refused_with_the_reason(version, reason, two_exits, tmp_path, monkeypatch):
    monkeypatch.setattr(programs, "program", lambda name: None if version is None else Path(name))
    monkeypatch.setattr(programs, "_version_text", lambda path: version.format(path.name))
    with pytest.raises(InputError, match=rf"{reason}.*geoflowloc\[sumo\]"):
        exported(two_exits, tmp_path, run=True)
    manifest = exported(two_exits, tmp_path)
    assert "geoflowloc[sumo]" in outcome_text(two_exits.summary, manifest, tmp_path)
    assert (tmp_path / "plan.rou.xml").exists() and not (tmp_path / "plan.net.xml").exists()


def test_a_folder_that_cannot_be_driven_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no result"):
        read_result(tmp_path)
    geoflowloc.run(CONFIGS / "paper-figure1.toml").write(tmp_path / "ideal", pictures=False)
    with pytest.raises(InputError, match="no clearance under the street model"):
        read_result(tmp_path / "ideal")
    written(tmp_path, simulation={"enabled": False})
    movements = tmp_path / "result/movements.csv"
    movements.write_text("".join(movements.read_text().splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError, match="does not fit"):
        exported(read_result(tmp_path / "result"), tmp_path / "sumo")
    movements.unlink()
    with pytest.raises(InputError, match="missing or was changed"):
        read_result(tmp_path / "result")
