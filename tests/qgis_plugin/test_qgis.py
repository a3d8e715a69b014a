"""The plugin and the styles, in real QGIS."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import geopandas as gpd
import pytest
import shapely
from builders import CONFIGS, HELSINKI, ZONE, cli, contents, helsinki_study, save
from osm_server import serving

import geoflowloc
from geoflowloc.cli import qgis_setup
from geoflowloc.export import palette
from geoflowloc.model.tables import OUTPUTS

SYSTEM_PYTHON = "/usr/bin/python3"
PALETTE = {
    *palette.RAMP,
    *palette.LOSS_RAMP,
    *(value for value in vars(palette).values() if str(value).startswith("#")),
}


def in_qgis(task, folder):
    done = subprocess.run(
        [SYSTEM_PYTHON, Path(__file__).with_name("in_qgis.py"), task, folder],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def value_of(answer):
    status, text = answer
    assert status == 0, text
    return pytest.approx(float(re.search(r"^VALUE:\s+(\S+)", text, re.MULTILINE)[1]))


def expected(helsinki, **more):
    return geoflowloc.run(
        helsinki_study("practical", sources={"wkt": ZONE.wkt}, sinks={"beyond": "200 m"}) | {"model": None} | more,
        network=helsinki,
    ).value


def test_build_a_network_from_a_file_and_from_an_extent(qgis, helsinki, tmp_path):
    assert qgis("network", FILE=HELSINKI, OUTPUT=tmp_path / "built.gpkg")[0] == 0
    assert geoflowloc.read_network(tmp_path / "built.gpkg").roads.equals(helsinki.roads)
    with serving() as server:
        extent = "385700,386100,6671700,6672100 [EPSG:3067]"
        assert (
            qgis("network", EXTENT=extent, OVERPASS_URL=server.urls["overpass_url"], OUTPUT=tmp_path / "part.geojson")[
                0
            ]
            == 0
        )
    assert 50 < len(gpd.read_file(tmp_path / "part.geojson")) < len(helsinki.roads) / 2


def test_plan_gives_the_command_lines_value_and_can_be_repeated(qgis, helsinki, tmp_path):
    closed, sites = shapely.box(24.9375, 60.1695, 24.939, 60.171), shapely.box(24.94, 60.164, 24.95, 60.1665)
    layers = {"CLOSURES": save(tmp_path / "c.gpkg", [closed]), "CANDIDATES": save(tmp_path / "s.gpkg", [sites])}
    out = tmp_path / "tulokset ä"
    answer = qgis(
        "plan",
        ROADS=tmp_path / "roads.gpkg",
        SOURCES=tmp_path / "zone.gpkg",
        BEYOND=0.2,
        HORIZON=30,
        OUTPUT=out,
        **layers,
    )
    more = {
        "overrides": [{"area": closed, "closed": True}],
        "facilities": [{"size": 900, "candidates": {"wkt": sites.wkt}}],
    }
    assert value_of(answer) == expected(helsinki, **more) != expected(helsinki)
    assert value_of(answer) == geoflowloc.run(out / "scenario.toml").value


def test_plan_a_clearance_from_population_and_shelters(qgis, helsinki, tmp_path):
    people = save(tmp_path / "people.gpkg", shapely.points([(24.944, 60.167), (24.949, 60.169)]), n=[900, 500])
    shelters = save(
        tmp_path / "shelters.gpkg", shapely.points([(24.9365, 60.1722), (24.9505, 60.1648)]), room=[800, 800]
    )
    layers = {
        "ROADS_FILE": HELSINKI,
        "POPULATION": people,
        "POPULATION_FIELD": "n",
        "SINKS": shelters,
        "CAPACITY_FIELD": "room",
    }
    answer = qgis("plan", OBJECTIVE=1, CONTRAFLOW=1, FACILITIES=0, FORMAT=1, OUTPUT=tmp_path / "out", **layers)
    evacuation = {
        "objective": "clearance",
        "population": {"path": people, "column": "n"},
        "sinks": {"path": shelters, "capacity": "room"},
    }
    assert (
        value_of(answer)
        == geoflowloc.run({"evacuation": evacuation, "contraflow": {"mode": "none"}}, network=helsinki).value
    )
    assert (tmp_path / "out" / "plan.gpkg").exists()


def test_run_a_scenario_despite_qgis_own_variables(qgis, tmp_path, monkeypatch):
    (tmp_path / "trap").mkdir()
    (tmp_path / "trap" / "typer.py").write_text("raise SystemExit('the Python path of QGIS leaked')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "trap"))
    answer = qgis("scenario", SCENARIO=CONFIGS / "helsinki.toml", OUTPUT=tmp_path / "out")
    assert value_of(answer) == geoflowloc.run(CONFIGS / "helsinki.toml").value
    assert value_of(answer) == geoflowloc.run(tmp_path / "out" / "scenario.toml").value


def test_a_bad_zone_shows_our_message(qgis, tmp_path):
    status, text = qgis(
        "plan",
        ROADS=tmp_path / "roads.gpkg",
        SOURCES=save(tmp_path / "sea.gpkg", [shapely.box(25, 60, 25.01, 60.01)]),
        OUTPUT=tmp_path / "out",
    )
    assert status and "holds no road" in text and "Traceback" not in text
    assert not contents(tmp_path / "out")


def test_a_selection_of_a_scratch_layer_loads_as_one_group(qgis, helsinki, tmp_path):
    seen = in_qgis("selection", tmp_path)
    assert seen["outputs"]["VALUE"] == pytest.approx(expected(helsinki))
    (names,) = seen["groups"]
    assert names[0] == "Facilities" and names.index("Reversed lanes") < names.index("Roads")
    assert "Choosing corridors" in seen["stages"] and seen["progress"] > 50


def test_cancelling_leaves_no_process_and_no_files(qgis, tmp_path):
    seen = in_qgis("cancel", tmp_path)
    assert (len(seen["during"]), seen["after"], seen["outputs"]) == (1, [], {})
    assert not contents(tmp_path / "out")


def test_every_layer_is_valid_and_styled_also_when_empty(qgis, helsinki, tmp_path):
    plans = {
        "flow": geoflowloc.run(CONFIGS / "helsinki.toml"),
        "clearance": geoflowloc.run(CONFIGS / "helsinki-clearance.toml"),
        "empty": geoflowloc.run(
            helsinki_study("practical", (), {"max_corridors": 0, "responders": False}), network=helsinki
        ),
    }
    for name, plan in plans.items():
        for format in ("geojson", "gpkg"):
            plan.write(tmp_path / f"{name}-{format}", format=format, pictures=False)
    seen = in_qgis("styles", tmp_path)
    assert {layer["name"] for layer in seen} == {name for name, output in OUTPUTS.items() if output.geometry}
    assert sum(not layer["features"] for layer in seen) == 10
    for layer in seen:
        assert layer["valid"] and layer["count"] == layer["features"], layer
        assert layer["colours"] and set(layer["colours"]) <= PALETTE, layer
        assert layer["inked"] == bool(layer["features"]), layer
        assert layer["labels"] == (layer["name"] in ("facilities", "bottlenecks", "corridors")), layer
        if layer["features"] or layer["file"] == "plan.gpkg":  # also when opened without the plugin
            assert layer["plain_colours"] == layer["colours"], layer


@pytest.mark.parametrize(
    ("python", "message"),
    [
        (None, "No Python interpreter is set"),
        ("/absent/python", "cannot be started"),
        (SYSTEM_PYTHON, "has no geoflowloc"),
        (sys.executable, "is for geoflowloc 10.0.0"),
    ],
)
def test_the_zip_explains_a_wrong_interpreter(qgis, tmp_path, monkeypatch, python, message):
    plugins = tmp_path / "config" / "profiles" / "default" / "python" / "plugins"
    shutil.rmtree(plugins)
    assert not cli("qgis", "package", "--out", tmp_path / "plugin.zip").returncode
    zipfile.ZipFile(tmp_path / "plugin.zip").extractall(plugins)
    metadata = plugins / "geoflowloc" / "metadata.txt"
    metadata.write_text(re.sub(r"\nversion=.*", "\nversion=10.0.0", metadata.read_text()))
    monkeypatch.setenv("GEOFLOWLOC_PYTHON", python or "")
    status, text = qgis("scenario", SCENARIO=CONFIGS / "helsinki.toml", OUTPUT=tmp_path / "out")
    assert status and message in text


@pytest.mark.parametrize(
    ("platform", "folder"),
    [("linux", ".local/share"), ("darwin", "Library/Application Support"), ("win32", "AppData/Roaming")],
)
def test_install_finds_the_profile_and_keeps_its_settings(tmp_path, monkeypatch, platform, folder):
    monkeypatch.setattr(os, "environ", {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path)})
    monkeypatch.setattr(sys, "platform", platform)
    profiles = tmp_path / folder / "QGIS" / "QGIS3" / "profiles"
    ini = profiles / "work" / ("qgis.org" if platform == "darwin" else "QGIS") / "QGIS3.ini"
    ini.parent.mkdir(parents=True)
    ini.write_text("[PythonPlugins]\nother=true\ngeoflowloc=false\n\n[UI]\nstate=@ByteArray(\\0%)\n")
    (profiles / "profiles.ini").write_text("[core]\ndefaultProfile=work\n")
    (plugin,) = qgis_setup.install_plugin(None)
    assert plugin == profiles / "work" / "python" / "plugins" / "geoflowloc"
    assert Path((plugin / "interpreter.txt").read_text()) == Path(sys.executable)
    assert ini.read_text() == "[PythonPlugins]\ngeoflowloc=true\nother=true\n\n[UI]\nstate=@ByteArray(\\0%)\n"


def test_the_icon_is_svg():
    assert ElementTree.fromstring(qgis_setup.plugin_files()["icon.svg"]).tag == "{http://www.w3.org/2000/svg}svg"
