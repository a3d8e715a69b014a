"""What cars cannot use, and OSM as other tools save it."""

import json
import os

import osmium
import pytest
from builders import osm_xml
from towns import road, town

from geoflowloc import InputError, read_network

NODES = {1: (0, 0), 2: (300, 0), 3: (600, 0), 4: (0, 500)}


@pytest.mark.parametrize(
    ("tags", "usual", "opened"),
    [
        ({"motor_vehicle": "unknown", "access": "no"}, False, False),
        ({"motorcar": "ask", "access": "no"}, False, False),
        ({"access": "restricted"}, False, False),
        ({"access": "private;destination"}, True, True),
        ({"impassable": "yes"}, False, False),
        ({"smoothness": "impassable", "emergency": "yes"}, False, False),
        ({"maxwidth": "1.5"}, False, False),
        ({"maxwidth": "2.2 m"}, True, True),
        ({"access": "no", "emergency": "yes"}, False, True),
        ({"highway": "service", "service": "emergency_access"}, False, True),
        ({"highway": "service"}, False, False),
    ],
)
def test_ways(tags, usual, opened, tmp_path):
    ways = [road("primary", 1, 4), ((1, 3), {"highway": "primary"} | tags)]
    assert [len(town(tmp_path, NODES, ways, open_gates=each).roads) == 2 for each in (False, True)] == [usual, opened]


@pytest.mark.parametrize(
    ("tags", "usual", "opened"),
    [
        ({"barrier": "gate"}, True, True),
        ({"barrier": "gate", "locked": "yes", "motor_vehicle": "yes"}, False, True),
        ({"barrier": "lift_gate", "access": "private"}, False, True),
        ({"barrier": "hedge"}, False, False),
        ({"barrier": "yes"}, False, False),
        ({"barrier": "bollard", "bollard": "rising"}, False, True),
        ({"barrier": "toll_booth"}, True, True),
        ({"barrier": "height_restrictor", "maxheight": "1.6"}, False, False),
    ],
)
def test_barriers(tags, usual, opened, tmp_path):
    nodes, ways = NODES | {2: (300, 0, tags)}, [road("primary", 1, 2, 3)]
    assert [len(town(tmp_path, nodes, ways, open_gates=each).roads) == 1 for each in (False, True)] == [usual, opened]


def test_an_untagged_motorway_link_is_one_way(tmp_path):
    assert town(tmp_path, NODES, [road("motorway_link", 1, 2)]).roads["lanes_bwd"].tolist() == [0]


def test_only_the_latest_visible_version_counts(tmp_path):
    def way(id, version, more="", kind="primary"):
        body = f'<nd ref="1"/><nd ref="{id}"/><tag k="highway" v="{kind}"/>'
        return f'<way id="{id}" version="{version}" {more}>{body}</way>'

    ways = [
        way(2, 1),
        way(2, 2, kind="trunk"),
        way(3, 1),
        way(3, 2, 'visible="false"'),
        way(4, 1),
        way(4, 2, kind="path"),
    ]
    text = osm_xml({id: (east / 1e5, north / 1e5) for id, (east, north) in NODES.items()}, [])
    (tmp_path / "a.osm").write_text(text.replace("</osm>", "".join(ways) + "</osm>"), encoding="utf-8")
    assert read_network(tmp_path / "a.osm").roads["highway"].tolist() == ["trunk"]


def test_overpass_json_with_nodes_or_with_nothing(tmp_path):
    nodes = [{"type": "node", "id": id, "lon": id / 100, "lat": 0} for id in (1, 2)]
    way = {"type": "way", "id": 7, "nodes": [1, 2], "tags": {"highway": "primary"}}
    (tmp_path / "a.json").write_text(json.dumps({"version": 0.6, "elements": [way, *nodes]}), encoding="utf-8")
    assert read_network(tmp_path / "a.json").roads[["osm_ways", "u", "v"]].to_numpy().tolist() == [["7", "1", "2"]]
    (tmp_path / "a.json").write_text(json.dumps({"elements": [way]}), encoding="utf-8")
    with pytest.raises(InputError, match="not the positions of their nodes"):
        read_network(tmp_path / "a.json")


def test_libosmium_only_gets_ascii_paths(tmp_path, monkeypatch):
    """A stand-in for Windows: no links, and no other path opens."""
    real, folder = osmium.io.File, tmp_path / "Töölö"
    folder.mkdir()

    def narrow(path, *rest):
        assert str(path).isascii()
        return real(path, *rest)

    def no_link(*_, **__):
        raise PermissionError

    monkeypatch.setattr(osmium.io, "File", narrow)
    monkeypatch.setattr(os, "symlink", no_link)
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    assert len(town(folder, NODES, [road("primary", 1, 2)]).roads) == 1
