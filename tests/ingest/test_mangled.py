"""Whatever is done to a file, the answer is a result or an InputError."""

import contextlib
import shutil

import geopandas as gpd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from towns import ban, road, town

import geoflowloc
from geoflowloc import InputError
from geoflowloc.export.layers.formats import write_road_layer

JUNK = [
    b"",
    b"\0",
    b"\xff",
    b'"',
    b"<",
    b"-",
    b",",
    b";",
    b"\n",
    b"9" * 25,
    b"1e999",
    b"nan",
    b"null",
    b"[]",
    b"{}",
    b"0",
]
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(JUNK)), min_size=1, max_size=3)
ZONES = 'sources = { lon = -98.0, lat = 38.0 }\nsinks = { lon = -97.9886, lat = 38.0 }\nobjective = "clearance"\n'
PEOPLE = "name,lon,lat,people\nA,-98.0,38.0,120\nB,-97.999,38.0,7.5\n"
FILES = {
    "s.toml": None,
    "town.osm": 'network.path = "town.osm"',
    "town.json": 'network.path = "town.json"',
    "saved.geojson": 'network.path = "saved.geojson"',
    "lines.geojson": 'network.path = "lines.geojson"',
    "people.csv": 'network.path = "town.osm"',
    "hazard.asc": 'network.path = "town.osm"\nhazard = { path = "hazard.asc", unit = "min", crs = "EPSG:4326" }',
}


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    nodes = {1: (0, 0), 2: (500, 0, {"highway": "stop"}), 3: (1000, 0), 4: (500, 500)}
    ways = [road("primary", 1, 2, lanes=2), road("primary", 2, 3, maxspeed=50), road("tertiary", 2, 4)]
    network = town(folder, nodes, ways, [ban("no_left_turn", 1, 2, 3)])
    write_road_layer(network, folder / "saved.geojson")
    columns = {"highway": "primary", "oneway": "no", "lanes": 2, "capacity": 900, "F_ZLEV": 0, "T_ZLEV": 0}
    gpd.GeoDataFrame(columns, geometry=network.roads.geometry, index=range(3)).to_file(folder / "lines.geojson")
    (folder / "people.csv").write_text(PEOPLE, encoding="utf-8")
    way = '{"type":"way","id":1,"geometry":[{"lat":38,"lon":-98},{"lat":38,"lon":-97.9886}],"tags":{"highway":"trunk"}}'
    (folder / "town.json").write_text(f'{{"elements":[{way}]}}', encoding="utf-8")
    grid = "ncols 2\nnrows 1\nxllcorner -98.005\nyllcorner 37.995\ncellsize 0.01\nNODATA_value -9\n5 -9\n"
    (folder / "hazard.asc").write_text(grid, encoding="utf-8")
    return folder


@pytest.mark.parametrize("name", FILES)
@settings(derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck))
@given(edits=EDITS)
@pytest.mark.slow
def test_a_mangled_file(name, edits, sound, tmp_path):
    shutil.copytree(sound, tmp_path, dirs_exist_ok=True)
    people = 'population = { path = "people.csv", column = "people" }\ndeparture = [["5 min", 0.5], ["9 min", 1]]\n'
    scenario = f'model = "ideal"\n{FILES[name] or FILES["town.osm"]}\n[evacuation]\n{ZONES}{people}'
    (tmp_path / "s.toml").write_text(scenario, encoding="utf-8")
    content = (tmp_path / name).read_bytes()
    for share, length, junk in edits:
        at = int(share * len(content))
        content = content[:at] + junk + content[at + length :]
    (tmp_path / name).write_bytes(content)
    with contextlib.suppress(InputError):
        assert geoflowloc.run(tmp_path / "s.toml").value >= 0


@pytest.mark.parametrize(
    "text", ["a = " + "[" * 5000 + "]" * 5000, "evacuation." * 3000 + "a = 1", "a = " + "9" * 5000]
)
def test_an_absurd_scenario(text, tmp_path):
    (tmp_path / "s.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError):
        geoflowloc.run(tmp_path / "s.toml")


@pytest.mark.parametrize(
    ("mark", "cells", "numbers"),
    [
        (",", ['"2,500"', "850"], [2500, 850]),
        (",", ["1.200", "0.5"], [1.2, 0.5]),
        (";", ["1.200", "2,5"], [1200, 2.5]),
        (";", ["1.200", "1.200.000"], [1200, 1_200_000]),
        ("\t", ["1,200", "7.25"], [1200, 7.25]),
        (",", ["1.200", "850"], None),
        (";", ["1,200", "850"], None),
        (",", ["1.200", '"2,500"'], None),
    ],
)
def test_a_doubtful_mark_is_settled_by_its_column(mark, cells, numbers, tmp_path):
    rows = [("from", "to", "capacity", "time"), ("s", "a", cells[0], "1"), ("a", "t", cells[1], "1")]
    (tmp_path / "a.csv").write_text("".join(mark.join(row) + "\r\n" for row in rows), encoding="utf-8-sig")
    with contextlib.nullcontext() if numbers else pytest.raises(InputError, match="thousands mark"):
        assert geoflowloc.read_network(tmp_path / "a.csv").roads["cap_fwd"].tolist() == numbers


@pytest.mark.parametrize(
    "place", ["97°59'19\"W,38°0'0\"N", "W 97 59.317,N 38 00.0", "-97:59:19,38:00:00", "97.9886 W,38 N"]
)
def test_degrees_and_minutes_and_a_chosen_name(place, sound, tmp_path):
    (tmp_path / "a.csv").write_text(f"name,hall,room,lon,lat\nx,Old Mill,unlimited,{place}\n", encoding="utf-8")
    sinks = {"path": tmp_path / "a.csv", "name": "hall", "capacity": "room", "snap": "20 m"}
    evacuation = {"sources": {"nodes": 1}, "sinks": sinks, "objective": "clearance", "vehicles": 9}
    plan = geoflowloc.run({"model": "ideal", "network": {"path": sound / "town.osm"}, "evacuation": evacuation})
    assert plan.exits[["name", "node"]].to_numpy().tolist() == [["Old Mill", "3"]]


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_an_exclamation_mark_in_a_path(suffix, sound, tmp_path):
    network, path = geoflowloc.read_network(sound / "town.osm"), tmp_path / "Plan B!" / f"roads!.{suffix}"
    for _ in range(2):
        write_road_layer(network, path)
    assert geoflowloc.read_network(path).roads["cap_fwd"].equals(network.roads["cap_fwd"])
