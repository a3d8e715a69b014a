"""SUMO answers to a change of the study as our simulation does, in a small scene that is driven in both."""

import pytest
from towns import plan_of, road, town

from geoflowloc.export.sumo.scenario import write_scenario
from geoflowloc.export.sumo.stored import read_result

pytestmark = pytest.mark.slow

# The homes at 1 and 4 each have a wide road that narrows to an exit of two lanes. A one-way road leads from the second
# to the first. It helps only if the second exit is closed, so the times do not hang on how drivers split at a fork.
NODES = {1: (-600, 0), 2: (0, 0), 3: (1000, 0), 4: (-600, -900), 5: (0, -900), 6: (1000, -900)}
WAYS = [
    road("primary", *ends, lanes=lanes, oneway="yes", maxspeed=50)
    for ends, lanes in (((1, 2), 3), ((2, 3), 2), ((4, 5), 3), ((5, 6), 2), ((4, 1), 2))
]
CHANGES = {
    "half the capacity": {"conditions": {"capacity": 0.5}},
    "rain": {"conditions": {"weather": "rain"}},
    "background traffic": {"conditions": {"background": 0.4}},
    "a closure": {"overrides": [{"osm_ways": [4], "closed": True}]},
    "a capacity that is given": {"overrides": [{"osm_ways": [2], "capacity": 800}]},
    "a facility that takes a lane": {"facilities": [{"lanes": 1, "candidates": [["2", "3"]]}]},
}


def driven(folder, network, homes, exits, change, vehicles=2400):
    """With no orders. Give the plan and SUMO's manifest."""
    more = change | {"simulation": {"effort": 0}}
    plan = plan_of(network, homes, exits, None, more, objective="clearance", vehicles=vehicles)
    plan.write(folder / "result", pictures=False)
    return plan, write_scenario(read_result(folder / "result"), folder / "sumo", run=True, progress=None)


def times(folder, change):
    """Until 90% are out, in our simulation and in SUMO."""
    plan, manifest = driven(folder, town(folder, NODES, WAYS), [1, 4], [3, 6], change)
    assert manifest["sumo"]["not_safe"] == 0 and manifest["not_carried_over"] == []
    return plan.summary["simulation"]["t90"], manifest["sumo"]["t90"]


@pytest.fixture(scope="module")
def unchanged(tmp_path_factory):
    return times(tmp_path_factory.mktemp("unchanged"), {})


@pytest.mark.parametrize("change", CHANGES)
def test_sumos_time_moves_as_ours_does_to_within_a_third(change, unchanged, tmp_path):
    ours, sumo = (after / before - 1 for after, before in zip(times(tmp_path, CHANGES[change]), unchanged, strict=True))
    assert ours > 0.05
    assert sumo == pytest.approx(ours, rel=1 / 3)


@pytest.mark.parametrize(
    ("all_way", "change", "per_hour"),
    [
        (False, {}, 1000),
        (True, {}, 900),
        (True, CHANGES["half the capacity"], 450),
        (False, {"overrides": [{"osm_ways": [2], "capacity": 1300}]}, 1300),
    ],
)
def test_a_stop_sign_holds_up_a_stream_in_both(all_way, change, per_hour, tmp_path):
    """A side street from 4 joins a main road at 2. The sign stands on that junction, or just before it."""
    nodes = {1: (-600, 0), 2: (0, 0), 3: (1200, 0), 4: (0, -600), 5: (0, -10)}
    nodes[2 if all_way else 5] += ({"highway": "stop"},)
    ways = [road(*way, lanes=1, oneway="yes", maxspeed=50) for way in (("primary", 1, 2, 3), ("residential", 4, 5, 2))]
    plan, manifest = driven(tmp_path, town(tmp_path, nodes, ways), [4], [3], change, 1000)
    worked = 130 + 900 / per_hour * 3600
    assert plan.summary["simulation"]["t90"] == pytest.approx(worked, rel=0.02)
    assert manifest["sumo"]["t90"] == pytest.approx(worked, rel=0.15)
