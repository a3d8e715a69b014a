"""The files of a result, and the folder that they go in."""

import csv
import json
from pathlib import Path

import geopandas as gpd
import matplotlib
import pytest
from builders import CONFIGS, contents, helsinki_study, study, town

import geoflowloc
from geoflowloc import Cancelled, InputError
from geoflowloc.export.layers.formats import write_road_layer
from geoflowloc.model.tables import OUTPUTS

matplotlib.use("Agg")


@pytest.fixture(scope="module")
def plan():
    return geoflowloc.run(CONFIGS / "helsinki.toml")


@pytest.fixture(scope="module")
def small():
    return geoflowloc.run(CONFIGS / "paper-figure1.toml")


def test_layers_are_rfc_7946_with_stable_types_and_attribution(plan, tmp_path):
    written = plan.write(tmp_path)
    assert written == sorted(tmp_path.iterdir())
    for path in tmp_path.glob("*.geojson"):
        layer = json.loads(path.read_bytes(), parse_constant=pytest.fail)
        assert "crs" not in layer and "OpenStreetMap" in layer["attribution"]
        for name in OUTPUTS[path.stem].columns:
            kinds = {type(feature["properties"][name]) for feature in layer["features"]} - {type(None)}
            assert len(kinds) <= 1 and kinds <= {int, float, str, bool}
        assert gpd.read_file(path).geometry.geom_equals_exact(getattr(plan, path.stem).geometry, 1e-9).all()
        assert path.with_suffix(".qml").exists()
    assert plan.source_area.geometry[0].geoms[0].exterior.is_ccw


def test_geometry_follows_the_plan(plan, helsinki):
    for row in plan.reversed_lanes.itertuples():
        assert row.geometry.coords[0] == tuple(helsinki.junctions.loc[row.u])
    (facility,) = plan.facilities.itertuples()
    assert plan.roads.geometry[facility.road_id].distance(facility.geometry) < 1e-6
    assert plan.candidates["loss"].is_monotonic_increasing and plan.candidates["road_id"][0] == facility.road_id


def test_the_summary_repeats_the_study(plan):
    assert geoflowloc.run(plan.summary["scenario"]).summary == plan.summary
    assert [len(sha) for sha in plan.summary["inputs"].values()] == [64]


def test_the_best_location_alone_is_the_same_location(helsinki):
    whole = geoflowloc.run(helsinki_study(), network=helsinki)
    alone = geoflowloc.run(helsinki_study() | {"placement": {"loss_map": False}}, network=helsinki)
    assert alone.facilities.equals(whole.facilities) and len(alone.candidates) == 1


def test_a_network_without_coordinates_has_null_geometries(small, tmp_path):
    small.write(tmp_path)
    assert {feature["geometry"] for feature in json.loads((tmp_path / "roads.geojson").read_bytes())["features"]} == {
        None
    }


def test_names_stay_text_in_csv(tmp_path):
    names = ["=1+1", "@SUM(A1)", '-2, "x"', "+3"]
    network = town({"s": (0, 0), "t": (1, 0)}, [("s", "t", 1, 0, "primary", name) for name in names])
    geoflowloc.run(study("none", [{"size": 5, "name": "=cmd $\\x$"}]), network=network).write(tmp_path)
    rows = list(csv.DictReader((tmp_path / "candidates.csv").read_text().splitlines()))
    assert [row["road"] for row in rows] == ["'" + name for name in names]
    assert rows[0]["facility"].startswith("'=")


def test_a_new_result_replaces_the_old_and_nothing_else(plan, small, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    plan.write(tmp_path)
    written = small.write(tmp_path, pictures=False)
    assert set(tmp_path.iterdir()) == {*written, tmp_path / "notes.txt"}


@pytest.mark.parametrize("name", ["roads.geojson", "summary.json"])
def test_a_strangers_file_is_never_overwritten(small, tmp_path, name):
    (tmp_path / name).write_text("{}")
    with pytest.raises(InputError, match="not part of an earlier result"):
        small.write(tmp_path, pictures=False)
    assert contents(tmp_path) == {name: b"{}"}


def test_an_input_is_never_overwritten(plan, tmp_path):
    plan.write(tmp_path, pictures=False)
    again = geoflowloc.run(helsinki_study() | {"network": {"path": tmp_path / "roads.geojson"}})
    with pytest.raises(InputError, match="is an input"):
        again.write(tmp_path, pictures=False)
    with pytest.raises(InputError, match="is the input"):
        write_road_layer(geoflowloc.read_network(tmp_path / "roads.geojson"), tmp_path / "roads.geojson")


def test_a_geopackage_with_pending_changes_is_not_replaced(plan, helsinki, tmp_path):
    plan.write(tmp_path, format="gpkg", pictures=False)
    write_road_layer(helsinki, tmp_path / "roads.gpkg")
    for name in ("plan", "roads"):
        (tmp_path / f"{name}.gpkg-wal").write_bytes(b"pending")
    with pytest.raises(InputError, match="open in another program"):
        plan.write(tmp_path, format="gpkg", pictures=False)
    with pytest.raises(InputError, match="open in another program"):
        write_road_layer(helsinki, tmp_path / "roads.gpkg")


def test_a_cancelled_write_leaves_the_earlier_result(plan, small, tmp_path):
    small.write(tmp_path, pictures=False)
    before = contents(tmp_path)
    with pytest.raises(Cancelled):
        plan.write(tmp_path, progress=lambda _, done: (done or 0) < 0.5)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("failing", [0, 5, 18, 30])
def test_a_move_that_fails_is_undone(plan, small, tmp_path, monkeypatch, failing):
    small.write(tmp_path, pictures=False)
    before, moves, move = contents(tmp_path), iter(range(999)), Path.replace

    def faulty(path, target):
        if next(moves) == failing:
            raise PermissionError(13, "In use")
        return move(path, target)

    monkeypatch.setattr(Path, "replace", faulty)
    with pytest.raises(InputError, match="In use"):
        plan.write(tmp_path, pictures=False)
    assert contents(tmp_path) == before


def test_in_a_notebook(plan):
    assert "Reversed" in " ".join(text.get_text() for text in plan.plot().get_legend().get_texts()).title()
    assert plan.explore()._repr_html_().startswith('<iframe srcdoc="&lt;!DOCTYPE html&gt;')
