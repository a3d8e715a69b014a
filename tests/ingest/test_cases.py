"""The shared inputs that version 0.1.0 misread or refused, each with its right result."""

import tomllib

import pytest
from builders import paper_model

import geoflowloc
from geoflowloc import InputError

VALUES = {
    "aequilibrae-links": 1800, "antimeridian-osm": 1500, "bridge-3d": 600, "bridge-z-levels": 600,
    "direction-is-name-prefix": 2100, "gdb-zip": 1500, "geofabrik-shp": 1500, "gmns-lane-capacity-mapped": 5400,
    "gmns-links": 5400, "inf-capacity": 1800, "kmz-folders": 600, "ogr-other-tags": 3000, "osm-gate-locked": 600,
    "overpass-json": 1500, "overpass-out-geom-xml": 1500, "overture": 1500, "path-exclamation": 600,
    "shelter-dms": 4320, "turbo-geojson": 1500,
}  # fmt: skip


@pytest.fixture
def run(shared, monkeypatch):
    def run(name, **network):
        monkeypatch.chdir(shared / "cases" / name)
        scenario = paper_model(tomllib.loads((shared / "cases" / name / "scenario.toml").read_text(encoding="utf-8")))
        return geoflowloc.run(scenario | {"network": scenario["network"] | network})

    return run


@pytest.mark.parametrize("name", VALUES)
def test_value(run, name):
    assert run(name).value == pytest.approx(VALUES[name], abs=0.5)


def test_zones_and_people(run):
    assert run("kmz-folders").summary["network"]["sources"] == 4
    assert run("pop-null-far").summary["clearance"]["vehicles"] == 100
    assert run("tract-beyond-network").summary["clearance"]["vehicles"] == pytest.approx(1300, rel=0.1)
    assert any("are not used" in warning for warning in run("pop-no-column").warnings)
    with pytest.raises(InputError, match="thousands mark"):
        run("pop-dot-thousands-csv")


def test_a_near_miss_and_a_gate(run):
    assert any("by 3 m" in warning for warning in run("undershoot-3m").warnings)
    assert run("undershoot-3m", tolerance="5 m").value == run("osm-gate-locked", open_gates=True).value == 2100
