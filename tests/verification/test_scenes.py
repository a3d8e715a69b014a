"""Small scenes whose answers are worked out beforehand, run through the public API.

docs/method/verification.md describes each scene, and a test keeps its table true. Unless a scene says otherwise, a
road is one way, takes 50 s for each kilometre and carries a vehicle every 2 s.
"""

import math
from typing import NamedTuple

import pytest
import shapely
from builders import ROOT, save
from towns import ban, degrees, road, town

import geoflowloc
from geoflowloc.planning.streets.capacities import DELAY_S, GAP_S, Control
from geoflowloc.scenario.road_classes import QUEUE_HEADWAY_S, QUEUE_SPACING_M

PAGE = ROOT / "docs" / "method" / "verification.md"
LINE = {1: (0, 0), 2: (1000, 0), 3: (2000, 0)}
SCENES = {}


class Answer(NamedTuple):
    worked: float
    result: float
    tolerance: float = 0.5
    unit: str = "s"


def scene(name):
    return lambda function: SCENES.setdefault(name, function)


def roads(folder, nodes, *ways, relations=()):
    """A way is its nodes. Its `road_id` is its place among the ways, if no other way cuts it."""
    tagged = [road("primary", *way, oneway="yes", lanes=1, maxspeed=72) for way in ways]
    return town(folder, nodes, tagged, relations)


def drive(network, homes, sinks, *changes, given=True, evacuation=None, **sections):
    """With no orders. `homes` maps a junction to its vehicles, or to the keys of its group. `changes` are overrides."""
    groups = [
        {"name": f"At {node}", "area": {"nodes": [node]}} | (each if isinstance(each, dict) else {"vehicles": each})
        for node, each in homes.items()
    ]
    zones = {"sources": {"nodes": list(homes)}, "sinks": {"nodes": sinks}, "objective": "clearance"}
    scenario = {
        "evacuation": zones | (evacuation or {}),
        "groups": groups,
        "overrides": [*([{"classes": ["primary"], "capacity": 1800}] if given else []), *changes],
        "contraflow": {"mode": "none"},
        "simulation": {"effort": 0},
    }
    return geoflowloc.run(scenario | sections, network=network)


def way(number, **values):
    """An override of one way. Ways count from 1."""
    return {"osm_ways": [number]} | values


def last(plan):
    return plan.summary["simulation"]["t100"]


def safe_at(plan, node):
    return plan.exits.set_index("node")["vehicles"][str(node)]


def fire(folder, east, north, minutes):
    """It reaches the 100 m around a place."""
    area = shapely.box(*degrees(east - 50, north - 50), *degrees(east + 50, north + 50))
    return {"path": save(folder / "fire.gpkg", [area], minutes=[minutes]), "column": "minutes", "unit": "min"}


@scene("Free flow")
def free_flow(folder):
    return Answer(50, last(drive(roads(folder, LINE, (1, 2)), {1: 1}, [2])))


@scene("Speed limits")
def speed_limits(folder):
    ways = [road("residential", 1, 2, maxspeed=30), road("primary", 2, 3, maxspeed=90)]
    return Answer(120 + 40, last(drive(town(folder, LINE, ways), {1: 1}, [3], given=False)))


@scene("A lane drop")
def lane_drop(folder):
    plan = drive(roads(folder, LINE, (1, 2), (2, 3)), {1: 1000}, [3], way(1, lanes=2, capacity=3600))
    return Answer(100 + 999 * 2, last(plan))


@scene("The density of a queue")
def queue_density(folder):
    """A fire closes the first road, and so counts the vehicles on it."""
    changes = way(1, capacity=1600), way(2, capacity=900)
    plan = drive(roads(folder, LINE, (1, 2), (2, 3)), {1: 1000}, [3], *changes, hazard=fire(folder, 500, 0, 30))
    on_first_road = plan.caught.query("road_id == 0")["vehicles"].sum()
    return Answer(1000 / QUEUE_SPACING_M * (1 - QUEUE_HEADWAY_S / 4), on_first_road, 1.5, "vehicles")


@scene("A merge")
def merge(folder):
    network = roads(folder, LINE | {4: (400, 800)}, (1, 2), (4, 2), (2, 3))
    return Answer(100 + 1199 * 2, last(drive(network, {1: 600, 4: 600}, [3])))


def crossroads(folder, sign, side="primary"):
    """Nobody may turn."""
    nodes = LINE | {2: (1000, 0, sign), 4: (1000, -1000), 5: (1000, 1000)}
    arms = [("primary", 1, 2), ("primary", 2, 3), (side, 4, 2), (side, 2, 5)]
    ways = [road(*arm, oneway="yes", lanes=1, maxspeed=100) for arm in arms]
    return town(folder, nodes, ways, [ban("only_straight_on", 1, 2, 2), ban("only_straight_on", 3, 2, 4)])


@scene("A signal")
def signal(folder):
    plan = drive(crossroads(folder, {"highway": "traffic_signals"}), {1: 900, 4: 900}, [3, 5], given=False)
    worked = 72 + DELAY_S[Control.signal] + 1799 * 3600 / 1700
    return Answer(worked, last(plan), 90)


@scene("A signal before a full road")
def signal_before_a_full_road(folder):
    """Until the last road is full, the wide one is quicker. It cannot gain more places than that road has."""
    nodes = LINE | {2: (1000, 0, {"highway": "traffic_signals"}), 3: (1100, 0), 4: (1000, -1000)}
    network = roads(folder, nodes, (1, 2), (4, 2), (2, 3))
    plan = drive(network, {1: 600, 4: 600}, [3], way(1, lanes=3), way(3, capacity=900), given=False)
    worked = 55 + DELAY_S[Control.signal] + 1199 * 4
    return Answer(worked, plan.groups["simulated_t100"][0], 100 / QUEUE_SPACING_M * 4)


@scene("Giving way")
def giving_way(folder):
    homes = {1: {"vehicles": 1200, "mobilisation": "2 h"}, 4: 600}
    plan = drive(crossroads(folder, {}, "secondary"), homes, [3, 5], given=False)
    worked = 72 + DELAY_S[Control.give_way] + 599 * 3600 / (1600 * math.exp(-GAP_S * 600 / 3600))
    return Answer(worked, plan.groups["simulated_t100"][1], 0.05 * worked)


@pytest.mark.parametrize("conditions", [{"capacity": 0.5}, {"background": 0.5, "background_until": "5 h"}])
def test_on_half_the_road_and_against_half_the_traffic_giving_way_takes_twice_as_long(conditions, tmp_path):
    homes = {1: {"vehicles": 1200, "mobilisation": "4 h"}, 4: 600}
    plan = drive(crossroads(tmp_path, {}, "secondary"), homes, [3, 5], given=False, conditions=conditions)
    assert plan.groups["simulated_t100"][1] == pytest.approx(2 * giving_way(tmp_path).result, rel=0.1)


@scene("Smoke")
def smoke(folder):
    plan = drive(roads(folder, LINE, (1, 2)), {1: 1000}, [2], conditions={"weather": "smoke"})
    return Answer(50 / 0.7 + 999 * 2 / 0.85, last(plan))


@scene("Background traffic")
def background(folder):
    conditions = {"background": 0.5, "background_until": "30 min"}
    plan = drive(roads(folder, LINE, (1, 2)), {1: 1000}, [2], conditions=conditions)
    return Answer(1800 + (999 - 1750 / 4) * 2, last(plan), 2)


@scene("Departures")
def departures(folder):
    homes = {1: {"vehicles": 600, "departure": [["10 min", 0.2], ["50 min", 1.0]]}}
    return Answer(45 * 60 + 50, drive(roads(folder, LINE, (1, 2)), homes, [2]).summary["simulation"]["t90"], 5)


@scene("Groups")
def groups(folder):
    homes = {1: 300, 2: {"vehicles": 300, "start": "30 min"}}
    return Answer(1800 + 50 + 299 * 2, last(drive(roads(folder, LINE, (1, 2), (2, 3)), homes, [3])))


def two_routes(folder):
    """The first is 2 km long, and the second 4 km."""
    return roads(folder, LINE | {4: (0, 1000), 5: (2000, 1000)}, (1, 3), (1, 4, 5, 3))


@scene("A choice of route")
def route_choice(folder):
    plan = drive(two_routes(folder), {1: 1}, [3], way(1, speed="30 km/h"), way(2, speed="120 km/h"))
    return Answer(120, last(plan))


@scene("A closure")
def closure(folder):
    return Answer(200 + 99 * 2, last(drive(two_routes(folder), {1: 100}, [3], way(1, closed=True))))


EVERY_TEN_SECONDS = {"vehicles": 360, "mobilisation": "1 h"}


@scene("A lost route")
def lost_route(folder):
    plan = drive(two_routes(folder), {1: EVERY_TEN_SECONDS}, [3], hazard=fire(folder, 1000, 0, 30))
    assert plan.roads["vehicles"].tolist() == pytest.approx([170, 180], abs=1)
    return Answer(100 / 10, plan.summary["simulation"]["not_safe"], 1, "vehicles")


def two_exits(folder):
    """The exit at 2 is 1 km away, and that at 4 is 2 km away."""
    return roads(folder, LINE | {4: (-2000, 0)}, (1, 2), (1, 4))


@scene("A lost exit")
def lost_exit(folder):
    """Drivers go on from the exit, so it serves until the fire reaches it."""
    hazard = fire(folder, 1000, 0, 20) | {"still_safe": True}
    plan = drive(two_exits(folder), {1: EVERY_TEN_SECONDS}, [2, 4], hazard=hazard)
    return Answer(2400 / 10, safe_at(plan, 4), 1, "vehicles")


@scene("A choice of exit")
def exit_choice(folder):
    """Drivers go by old news, so they must only come nearer to the best split than to the near exit alone."""
    plan = drive(two_exits(folder), {1: 1800}, [2, 4], {"classes": ["primary"], "capacity": 900})
    worked = (50 + 100) / 2 + 899 * 4
    assert last(plan) >= worked - 2
    return Answer(worked, last(plan), (50 + 1799 * 4 - worked) / 2)


@scene("A full shelter")
def full_shelter(folder):
    places = [shapely.Point(degrees(*LINE[node])) for node in (2, 3)]
    sinks = {"path": save(folder / "shelters.gpkg", places, room=[300, 1000]), "capacity": "room"}
    plan = drive(roads(folder, LINE, (1, 2), (2, 3)), {1: 500}, [], evacuation={"sinks": sinks})
    assert (safe_at(plan, 2), safe_at(plan, 3)) == (300, 200)
    return Answer(100 + 499 * 2, last(plan))


@scene("Lane reversal")
def lane_reversal(folder):
    network = town(folder, LINE, [road("primary", 1, 3, lanes=2, maxspeed=72)])
    plan = drive(network, {1: 3000}, [3], contraflow={"responders": False}, simulation={})
    return Answer(100 + 2999 * 2 / 1.8, last(plan))


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_gives_its_worked_answer_and_the_manual_shows_both(name, tmp_path):
    worked, result, tolerance, unit = SCENES[name](tmp_path)
    assert result == pytest.approx(worked, abs=tolerance)
    (row,) = (line for line in PAGE.read_text(encoding="utf-8").splitlines() if line.startswith(f"| {name} |"))
    assert row.endswith(f" {worked:,.0f} {unit} | {result:,.0f} {unit} |")
