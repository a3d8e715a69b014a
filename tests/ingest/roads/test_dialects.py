"""Line layers as other tools write them."""

import json

import geopandas as gpd
import pytest
import shapely
from towns import degrees

from geoflowloc import read_network


def layer(*lines, **columns):
    shapes = [shapely.LineString([(*degrees(*point[:2]), *point[2:]) for point in line]) for line in lines]
    return gpd.GeoDataFrame(columns, geometry=shapes, crs=4326)


WEST, EAST, SOUTH, NORTH = ([(0, 0), end] for end in ((-500, 0), (500, 0), (0, -500), (0, 500)))
ACROSS, ALONG = [(-500, 0), (0, 0), (500, 0)], [(0, -500), (0, 0), (0, 500)]


@pytest.mark.parametrize(
    ("roads", "junctions"),
    [
        (layer(ACROSS, ALONG), 5),
        (layer(ACROSS, ALONG, bridge=["T", "F"]), 4),
        (layer(ACROSS, ALONG, LAYER=[0, -1]), 4),
        (layer(ACROSS, ALONG, layer=["roads", "streets"]), 5),
        (layer(WEST, EAST, SOUTH, NORTH, tunnel=["yes", "yes", None, None]), 6),
        (layer(WEST, EAST, SOUTH, NORTH, bridge=["yes", None, None, None]), 5),
        (layer(WEST, EAST, SOUTH, NORTH, from_level=[1, 1, 0, 0], to_level=0), 6),
        (layer([(*at, 20) for at in ACROSS], [(*at, 26) for at in ALONG]), 4),
        (layer([(*at, 20) for at in ACROSS], [(*at, 20.4) for at in ALONG]), 5),
        (layer([(*at, 20) for at in ACROSS], ALONG), 5),
    ],
)
def test_levels(roads, junctions):
    assert len(read_network(roads).junctions) == junctions


@pytest.mark.parametrize(("shared", "junctions"), [("x", 5), ("y", 4)])
def test_overture_lines_meet_at_their_connectors(shared, junctions):
    lists = [[("a", 0), ("x", 0.5), ("b", 1)], [("c", 0), (shared, 0.5), ("d", 1)]]
    connectors = [json.dumps([{"connector_id": name, "at": at} for name, at in each]) for each in lists]
    limits = json.dumps([{"max_speed": {"value": 25, "unit": "mph"}}])
    network = read_network(layer(ACROSS, ALONG, **{"class": "primary"}, connectors=connectors, speed_limits=limits))
    assert len(network.junctions) == junctions
    assert (network.roads["length_m"] / network.roads["time_fwd"] * 3.6).round().tolist()[0] == 40


@pytest.mark.parametrize(
    ("columns", "lanes"),
    [
        ({"ONEWAY": ["FT", "TF", "B", "N"]}, [[1, 0], [0, 1], [1, 1]]),
        ({"DIR_TRAVEL": ["F", "T", "B", "B"]}, [[1, 0], [0, 1], [1, 1], [1, 1]]),
        ({"TrafDir": ["W", "A", "T", "P"]}, [[1, 0], [0, 1], [1, 1]]),
        ({"one_way": ["Y", "N", "N", None]}, [[1, 0], [1, 1], [1, 1], [1, 1]]),
        ({"DIRECTION": ["W", "E", "S", "N"]}, [[1, 1]] * 4),
    ],
)
def test_municipal_codes(columns, lanes):
    network = read_network(layer(WEST, EAST, SOUTH, NORTH, ROADCLASS="Local", **columns))
    assert network.roads[["lanes_fwd", "lanes_bwd"]].to_numpy().tolist() == lanes
    assert set(network.roads["highway"]) == {"residential"} and f"{next(iter(columns))} as " in network.warnings[-1]


@pytest.mark.parametrize(
    ("speeds", "unit", "kmh"), [([25, 35], None, 40), ([30, 50], None, 30), ([25, 35], "km/h", 25)]
)
def test_a_guessed_unit_is_listed(speeds, unit, kmh):
    network = read_network(layer(WEST, EAST, SPEED=speeds), columns={"speed_unit": unit} if unit else {})
    assert round(network.roads["length_m"][0] / network.roads["time_fwd"][0] * 3.6) == kmh
    assert ("the unit of SPEED" in network.warnings[-1]) == (unit is None)


def test_capacity_by_direction_and_the_mapping_wins():
    roads = layer(EAST, out=[900], back=[400], capacity=[5], oneway="no")
    network = read_network(roads, columns={"capacity_fwd": "out", "capacity_bwd": "back"})
    assert network.roads[["cap_fwd", "cap_bwd"]].to_numpy().tolist() == [[900, 400]]


def test_directed_gmns_links_become_one_road():
    ids = {"link_id": [1, 2], "from_node_id": [1, 2], "to_node_id": [2, 1]}
    roads = read_network(layer(EAST, EAST[::-1], **ids, lanes=[3, 1], capacity=1000)).roads
    assert roads[["lanes_fwd", "lanes_bwd", "cap_fwd", "cap_bwd"]].to_numpy().tolist() == [[3, 1, 3000, 1000]]


def test_a_river_in_an_export_is_no_road():
    roads = read_network(layer(WEST, EAST, highway=["primary", None], other_tags=[None, '"waterway"=>"river"'])).roads
    assert len(roads) == 1
