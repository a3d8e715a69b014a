"""What a road is taken to have where its tags are silent."""

import pytest
from builders import HELSINKI
from towns import plan_of, road, town

import geoflowloc

LINE = {1: (0, 0), 2: (500, 0), 3: (520, 0), 4: (1000, 0)}


def test_a_short_piece_is_like_its_street(tmp_path):
    def value(**tags):
        pieces = [((1, 2), {"lanes": 4}), ((2, 3), tags), ((3, 4), {"lanes": 4})]
        network = town(tmp_path, LINE, [road("primary", *ends, name="High Street", **each) for ends, each in pieces])
        return plan_of(network, 1, 4).value, network.roads["assumed"][1]

    assert value() == (value(lanes=4)[0], "lanes;speed")


def test_the_shared_case_of_a_short_piece(shared, tmp_path):
    folder = shared / "cases/short-link-untagged"
    plan = geoflowloc.run(folder / "scenario.toml")
    assert plan.roads["lanes_fwd"].tolist() == [2, 2, 2]
    assert plan.value == plan.roads["cap_fwd"].max()


@pytest.mark.parametrize(("north", "speed"), [(300, 40), (5000, 25)])
def test_speed_comes_from_the_class_nearby_or_else_the_table(north, speed, tmp_path):
    nodes = LINE | {5: (0, north), 6: (1000, north)}
    roads = town(tmp_path, nodes, [road("residential", 1, 4, maxspeed=40), road("residential", 5, 6)]).roads
    assert (roads["length_m"] / roads["time_fwd"] * 3.6).round().tolist() == [40, speed]
    assert roads["assumed"].str.contains("speed").tolist() == [False, True]


def test_capacity_follows_speed_unless_the_user_gave_it(tmp_path):
    ways = [road("primary", 1, 2, maxspeed=30), road("primary", 3, 4, maxspeed=100)]
    assert town(tmp_path, LINE, ways).roads["cap_fwd"].tolist() == [1360, 1700]
    assert (
        town(tmp_path, LINE, ways, classes={"primary": {"lane_capacity": 2000}}).roads["cap_fwd"].tolist() == [2000] * 2
    )


def test_clipping_changes_no_road():
    clipped = geoflowloc.read_network(HELSINKI, bbox=(24.94, 60.166, 24.948, 60.171)).roads
    whole = geoflowloc.read_network(HELSINKI).roads
    both = clipped.merge(whole, on=["osm_ways", "u", "v"])
    assert 50 < len(both) < len(whole)
    for column in ("lanes_fwd", "cap_fwd", "cap_bwd", "time_fwd"):
        assert both[f"{column}_x"].equals(both[f"{column}_y"])
