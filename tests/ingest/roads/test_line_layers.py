"""Other people's line layers, our own saved ones, and overrides."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely.affinity
import shapely.ops
from builders import DATA, HELSINKI, ROOT, helsinki_study, study, town
from shapely import LineString

import geoflowloc
from geoflowloc import InputError, read_network
from geoflowloc.export.layers.formats import write_road_layer

X, Y = 385_000, 6_672_000


def lines(*coordinates, **columns):
    shapes = [shapely.affinity.translate(LineString(each), X, Y) for each in coordinates]
    return gpd.GeoDataFrame(
        {"highway": "primary", "direction": "both"} | columns, index=range(len(shapes)), geometry=shapes, crs=3067
    )


@pytest.mark.parametrize("suffix", ["geojson", "gpkg", "shp"])
def test_a_saved_layer_gives_the_identical_result(helsinki, suffix, tmp_path):
    write_road_layer(helsinki, tmp_path / f"roads.{suffix}")
    again = read_network(tmp_path / f"roads.{suffix}")
    assert again.roads.equals(helsinki.roads)
    assert (again.warnings, again.attribution) == ((), helsinki.attribution)
    assert geoflowloc.run(helsinki_study(), network=again).roads.equals(
        geoflowloc.run(helsinki_study(), network=helsinki).roads
    )


def test_a_reprojected_saved_layer_is_the_same(helsinki):
    assert read_network(helsinki.to_layer().to_crs(3067)).roads.equals(helsinki.roads)


def test_a_layer_of_format_1_opens_whole():
    roads = read_network(ROOT / "tests" / "data" / "roads-format-1.geojson").roads
    assert roads[["u", "v", "lanes_fwd", "cap_fwd", "time_fwd"]].to_numpy().tolist() == [
        ["1", "2", 3, 4500, 50.094],
        ["2", "3", 1, 600, 267.167],
    ]


def test_a_saved_list_of_arcs_opens_again(tmp_path):
    arcs = read_network(DATA / "figure1.csv")
    write_road_layer(arcs, tmp_path / "arcs.geojson")
    assert read_network(tmp_path / "arcs.geojson").roads.equals(arcs.roads)


@pytest.fixture
def saved():
    return town({"s": (0, 0), "a": (1, 0), "t": (2, 0)}, [("s", "a", 1, 1), ("a", "t", 2, 0)]).to_layer()


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"lanes_fwd": 3}, (3, 3000, 0, 0)),
        ({"cap_fwd": 700}, (2, 700, 0, 0)),
        ({"lanes_fwd": 3, "cap_fwd": 2500}, (3, 2500, 0, 0)),
        ({"lanes_fwd": 0}, (0, 0, 0, 0)),
        ({"lanes_bwd": 1}, (2, 2000, 1, 1000)),
        ({"cap_bwd": 400}, (2, 2000, 1, 400)),
    ],
    ids=str,
)
def test_what_was_edited_wins(saved, edit, expected):
    saved.loc[1, list(edit)] = list(edit.values())
    assert tuple(read_network(saved).roads.loc[1, ["lanes_fwd", "cap_fwd", "lanes_bwd", "cap_bwd"]]) == expected


def test_without_the_baseline_lanes_win_aloud(saved):
    network = read_network(saved.drop(columns="as_saved").assign(lanes_fwd=3), defaults="matsim")
    assert network.roads["cap_fwd"].tolist() == [4500, 4500]
    assert "The lanes were used" in network.warnings[0]


def test_a_new_link_joins_junctions_and_the_middle_of_roads(saved):
    link = LineString([(0.000001, 0), (0.005, 0.005), (1.5 / 111, 0.000002)])
    network = read_network(
        pd.concat([saved, gpd.GeoDataFrame({"lanes_fwd": [1], "lanes_bwd": [0]}, geometry=[link], crs=4326)]),
        defaults="matsim",
    )
    assert network.roads[["road_id", "u", "v"]].to_numpy().tolist() == [
        [0, "s", "a"],
        [1, "a", "new1"],
        [2, "s", "new1"],
        [3, "new1", "t"],
    ]
    assert geoflowloc.run(study("none"), network=network).value == 1600
    assert network.roads["time_fwd"][[1, 3]].sum() == pytest.approx(60, abs=0.2)


def test_a_road_that_was_split_or_turned_joins_by_position(saved):
    line = saved.geometry[0]
    halves = saved.iloc[[0, 0]].set_geometry(
        [shapely.ops.substring(line, *span, normalized=True) for span in ((0, 0.25), (1, 0.25))]
    )
    roads = read_network(pd.concat([halves, saved.iloc[[1]]])).roads
    assert roads["v"][0] == roads["v"][2] and roads["u"][2] == "a"
    assert roads["time_fwd"].tolist() == pytest.approx([15, 60, 45], abs=0.2)


def test_a_link_that_reaches_nothing_is_reported(saved):
    stray = gpd.GeoDataFrame(geometry=[LineString([(0, 0.001), (0.01, 0.001)])], crs=4326)
    assert "1 part(s) with 1 road(s) are not connected" in read_network(pd.concat([saved, stray])).warnings[0]


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [("lanes_fwd", -1, "negative"), ("lanes_fwd", 1.3, "no count of lanes"), ("as_saved", "9;1", "newer")],
)
def test_bad_edits(saved, column, value, message):
    saved.loc[0, column] = value
    with pytest.raises(InputError, match=message):
        read_network(saved)


def test_columns_and_values_are_mapped():
    layer = lines(
        [(0, 0), (1000, 0)],
        [(2000, 0), (1000, 0)],
        [(0, 0), (0, 9)],
        KIND=["A", "B", "W"],
        DIR=[0, 2, 0],
        N=[4, 2, 1],
        MPH=[30, None, 3],
    )
    network = read_network(
        layer.drop(columns=["highway", "direction"]),
        defaults="matsim",
        columns={"highway": "kind", "direction": "dir", "lanes": "n", "speed": "mph", "speed_unit": "mph"},
        values={"highway": {"a": "primary", "B": "tertiary", "W": "none"}, "direction": {"0": "both", "2": "backward"}},
    )
    assert network.roads[["highway", "cap_fwd", "cap_bwd", "assumed"]].to_numpy().tolist() == [
        ["primary", 3000, 3000, ""],
        ["tertiary", 0, 1200, "speed"],
    ]
    assert network.roads["time_fwd"].tolist() == pytest.approx([74.6, 144], abs=0.1)


def test_a_compass_heading_holds_however_the_line_was_drawn():
    roads = read_network(
        lines([(0, 0), (100, 0)], [(200, 0), (100, 0)], direction="east"), columns={"direction": "direction"}
    ).roads
    assert roads[["lanes_fwd", "lanes_bwd"]].to_numpy().tolist() == [[1, 0], [0, 1]]


def test_an_unknown_direction_is_never_guessed():
    with pytest.raises(InputError, match="feature 1: direction = 'T' is no known direction"):
        read_network(lines([(0, 0), (100, 0)], direction="T"))


def test_a_capacity_column_holds():
    roads = read_network(
        lines([(0, 0), (100, 0)], [(100, 0), (200, 0)], capacity=[750, None], direction="forward"), defaults="matsim"
    ).roads
    assert roads[["cap_fwd", "cap_bwd"]].to_numpy().tolist() == [[750, 0], [1500, 0]]


@pytest.mark.parametrize(
    ("other", "tolerance", "roads", "junctions"),
    [
        ([(100.6, 0), (200, 0)], "1 m", 2, 3),
        ([(103, 0), (200, 0)], "1 m", 2, 4),
        ([(103, 0), (200, 0)], "5 m", 2, 3),
        ([(30, 0.5), (30, 90)], "1 m", 3, 4),
        ([(30, -50), (30, 50)], "1 m", 2, 4),
        ([(50, -50), (50, 0), (50, 50)], "1 m", 4, 5),
    ],
    ids=["close", "apart", "tolerant", "tee", "bridge", "crossroads"],
)
def test_joining(other, tolerance, roads, junctions):
    network = read_network(lines([(0, 0), (50, 0), (100, 0)], other), tolerance=tolerance)
    assert (len(network.roads), len(network.junctions)) == (roads, junctions)
    assert any("not connected" in warning for warning in network.warnings) == (junctions - roads > 1)


def overridden(helsinki, **override):
    return geoflowloc.run(helsinki_study("all", ()) | {"overrides": [override]}, network=helsinki).roads


def test_overrides(helsinki):
    street = helsinki.roads["name"] == "Mannerheimintie"
    closed = overridden(helsinki, names="mannerheimintie", closed=True)
    assert ((closed["plan_cap_fwd"] + closed["plan_cap_bwd"] == 0) >= street).all() and not closed["flow"][street].any()
    wider = overridden(helsinki, classes="residential", lanes=2, speed="36 km/h").query("highway == 'residential'")
    assert set(wider["cap_fwd"]) == {1800} and wider["time_fwd"].tolist() == pytest.approx(
        wider["length_m"] / 10, abs=0.001
    )
    way = helsinki.roads["osm_ways"][5]
    assert set(overridden(helsinki, osm_ways=int(way), capacity=77).query("cap_fwd == 77")["osm_ways"]) == {way}
    box = shapely.box(24.94, 60.166, 24.942, 60.168)
    assert (
        overridden(helsinki, area=box, closed=True).eval("cap_fwd + cap_bwd == 0") == helsinki.roads.intersects(box)
    ).all()


@pytest.mark.parametrize(
    "selector",
    [
        {"names": "Manerheimintie"},
        {"classes": "motorway"},
        {"osm_ways": 1},
        {"area": {"wkt": shapely.box(0, 0, 1, 1).wkt}},
        {"names": "Mannerheimintie", "classes": "residential"},
    ],
    ids=str,
)
def test_an_override_that_matches_nothing_is_an_error(helsinki, selector):
    with pytest.raises(InputError, match="matches no road"):
        overridden(helsinki, closed=True, **selector)


def test_a_setting_that_does_not_apply_is_reported():
    assert "network.time_unit: ignored" in read_network(HELSINKI, time_unit="h").warnings[0]
