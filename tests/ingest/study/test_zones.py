"""Zones, shelters and tables, in the forms that people save them."""

import json
import zipfile

import geopandas as gpd
import openpyxl
import pytest
import shapely
from builders import CONFIGS, DATA, ROOT, helsinki_study

import geoflowloc
from geoflowloc import InputError

ZONE = shapely.box(24.94, 60.167, 24.948, 60.171)
SHELTERS = "name,lon,lat,room\nTöölö,24.9365,60.1722,900\nEtelä,24.9505,60.1648,1200\n"


@pytest.fixture
def junctions(helsinki):
    def of(role, **zone):
        other = {"sinks": {"beyond": "100 m"}} if role == "source" else {}
        terminals = geoflowloc.run(helsinki_study("all", (), **{f"{role}s": zone}, **other), network=helsinki).terminals
        return terminals["node"][terminals["role"] == role].tolist()

    return of


def zones(crs=4326):
    return gpd.GeoDataFrame(
        {"Level": [1, 2]}, geometry=[ZONE, shapely.box(24.95, 60.17, 24.96, 60.18)], crs=4326
    ).to_crs(crs)


@pytest.mark.parametrize(
    ("name", "crs"), [("z.geojson", 4326), ("z.gpkg", 3067), ("Zone à risque.shp", 3067), ("z.fgb", 3857)]
)
def test_vector_formats_with_a_filter(junctions, tmp_path, name, crs):
    zones(crs).to_file(tmp_path / name)
    assert junctions("source", path=tmp_path / name, where="level <= 1") == junctions("source", wkt=ZONE.wkt)


def test_kml_topojson_and_zip(junctions, tmp_path):
    zones()[:1].to_file(tmp_path / "z.kml", driver="KML")
    geometry = {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "arcs": [[0]]}]}
    (tmp_path / "z.topojson").write_text(
        json.dumps({"type": "Topology", "objects": {"z": geometry}, "arcs": [list(ZONE.exterior.coords)]})
    )
    zones(3067)[:1].to_file(tmp_path / "part.shp")
    with zipfile.ZipFile(tmp_path / "z.zip", "w") as archive:
        for part in tmp_path.glob("part.*"):
            archive.write(part, f"folder/{part.name}")
    for name in ("z.kml", "z.topojson", "z.zip"):
        assert junctions("source", path=tmp_path / name) == junctions("source", wkt=ZONE.wkt)


def test_several_layers_need_a_choice(junctions, tmp_path):
    zones()[:1].to_file(tmp_path / "z.gpkg", layer="inner")
    zones()[1:].to_file(tmp_path / "z.gpkg", layer="outer")
    with pytest.raises(InputError, match="several layers: inner, outer"):
        junctions("source", path=tmp_path / "z.gpkg")
    assert junctions("source", path=tmp_path / "z.gpkg", layer="Inner") == junctions("source", wkt=ZONE.wkt)


def test_a_missing_crs_is_asked_for(junctions, tmp_path):
    zones(3067)[:1].to_file(tmp_path / "z.shp")
    (tmp_path / "z.prj").unlink()
    with pytest.raises(InputError, match=r"cannot be degrees.*crs"):
        junctions("source", path=tmp_path / "z.shp")
    assert junctions("source", path=tmp_path / "z.shp", crs="EPSG:3067") == junctions("source", wkt=ZONE.wkt)


def test_a_bow_tie_keeps_both_halves(junctions):
    a, b, c, d, middle = *ZONE.exterior.coords[:4], ZONE.centroid
    halves = shapely.MultiPolygon([shapely.Polygon([a, middle, d]), shapely.Polygon([b, c, middle])])
    assert junctions("source", wkt=shapely.Polygon([a, c, b, d]).wkt) == junctions("source", wkt=halves.wkt)


def test_a_bare_point_snaps_to_one_junction_within_reach(junctions):
    assert len(junctions("source", lon=24.944, lat=60.1695)) == 1
    with pytest.raises(InputError, match="within snap = 1 m"):
        junctions("source", lon=24.944, lat=60.1695, snap="1 m")


@pytest.mark.parametrize(
    "content",
    [
        SHELTERS.encode("utf-8-sig"),
        SHELTERS.replace(",", "\t").encode("utf-16"),
        SHELTERS.encode("cp1252"),
        SHELTERS.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode(),
        SHELTERS.replace("lon,lat", " Longitude ,LATITUDE").encode(),
        SHELTERS.replace("lon,lat", "X,Y").encode(),
        ("Shelters, 2019\n\n" + SHELTERS.replace("lon", "lng").replace("900\n", "900\n,,,\n\n")).encode(),
        None,
    ],
    ids=["bom", "utf-16", "windows", "semicolons", "case", "xy", "title", "xlsx"],
)
def test_tables_as_people_save_them(helsinki, tmp_path, content):
    def exits(path):
        scenario = helsinki_study(
            "all", (), objective="clearance", vehicles=1500, sinks={"path": path, "capacity": "Room"}
        )
        return geoflowloc.run(scenario, network=helsinki).exits

    (tmp_path / "clean.csv").write_text(SHELTERS, encoding="utf-8")
    path = tmp_path / ("väestön suojat.csv" if content else "suojat.xlsx")
    if content:
        path.write_bytes(content)
    else:
        book = openpyxl.Workbook()
        for row in (
            ["Shelters"],
            [],
            ["Name", "Lon", "Lat", "Room"],
            ["Töölö", 24.9365, 60.1722, 900],
            ["Etelä", 24.9505, 60.1648, 1200],
        ):
            book.active.append(row)
        book.save(path)
    assert exits(path).equals(exits(tmp_path / "clean.csv"))
    assert set(exits(path)["name"]) == {"Töölö", "Etelä"}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("from,to,capacity,time\ns,t,1.500,2", "line 2: capacity = '1.500' could have a thousands mark"),
        ("from;to;capacity;time\ns;t;1.500;2", "could have a thousands mark"),
        ("from,to,capacity,time\ns,t,1,5,2", "more cells than the header"),
        ("from,to,capacity,time\ns,t,,2", "is empty"),
        ("from,to,capacity,time\ns,t,nan,2", "not a finite number"),
        ("from,to,capacity,time\ns,t,5,-2", "is negative"),
        ("from,to,cap,time\ns,t,5,2", "no header row with from, to, capacity, time"),
    ],
)
def test_an_unclear_table_is_refused(tmp_path, rows, message):
    (tmp_path / "arcs.csv").write_text(rows)
    with pytest.raises(InputError, match=message):
        geoflowloc.read_network(tmp_path / "arcs.csv")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_scenario_from_notepad(tmp_path, encoding):
    text = (CONFIGS / "paper-figure1.toml").read_text().replace("../examples", (ROOT / "examples").as_posix())
    (tmp_path / "s.toml").write_bytes(
        text.replace("horizon", "Horizon").replace('"all"', '"ALL"').replace("\n", "\r\n").encode(encoding)
    )
    scenario = geoflowloc.load_scenario(tmp_path / "s.toml")
    assert scenario == geoflowloc.load_scenario(CONFIGS / "paper-figure1.toml")
    assert scenario.network.path == DATA / "figure1.csv"


def test_faulty_geojson_is_never_passed_over(tmp_path):
    text, path = (DATA / "streets.geojson").read_text().replace('"DIR"', '"unused"'), tmp_path / "streets.geojson"
    path.write_text(text.replace('"Feature"', '"feature "', 1))
    assert "1 feature(s) seem not to be valid" in geoflowloc.read_network(path).warnings[0]
    for content, message in (
        (text.replace("24.94,", "NaN,").encode(), "feature 1 has a coordinate"),
        (text.encode("utf-16"), "UTF-16"),
    ):
        path.write_bytes(content)
        with pytest.raises(InputError, match=message):
            geoflowloc.read_network(path)
