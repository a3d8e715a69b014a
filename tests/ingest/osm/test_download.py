"""Downloads, against a loopback server."""

import json
import socket
import threading
import time
from email.utils import formatdate

import osmnx
import pytest
from builders import HELSINKI, helsinki_study, osm_xml
from osm_server import HEAD, OUTLINE, serving

import geoflowloc
from geoflowloc import Cancelled, InputError
from geoflowloc.ingest.osm.web import servers

BOX = {"bbox": OUTLINE.bounds}
REMARK = '<remark> runtime error: Query timed out in "query" at line 1 after 2 seconds. </remark></osm>'


@pytest.fixture
def server():
    with serving() as server:
        yield server


@pytest.fixture
def pauses(monkeypatch):
    asked = []
    monkeypatch.setattr(servers, "_wait", lambda seconds, _: asked.append(seconds))
    return asked


def cached(tmp_path):
    return [path for path in tmp_path.glob("cache/**/*") if path.suffix not in (".wkt", ".txt")]


def test_a_place_is_downloaded_once_and_repeats_offline(helsinki):
    before = dict(vars(osmnx.settings))
    with serving() as server:
        scenario = helsinki_study() | {"network": {"place": "Helsinki & Åland?", **server.urls}}
        plan = geoflowloc.run(scenario)
    assert [request[0] for request in server.requests] == ["/search", "/api/interpreter"]
    assert server.requests[0][2] == "Helsinki & Åland?"
    assert all(agent.startswith("geoflowloc/") for _, agent, _ in server.requests)
    assert plan.value == geoflowloc.run(helsinki_study(), network=helsinki).value
    assert plan.summary["network"]["data_date"] == "2019-04-21T12:00:00Z"
    assert geoflowloc.run(scenario).summary == plan.summary
    assert vars(osmnx.settings) == before


def test_a_box_gives_the_roads_of_the_clipped_file_and_refresh_asks_again(server):
    downloaded, clipped = (geoflowloc.read_network(**BOX, **server.urls), geoflowloc.read_network(HELSINKI, **BOX))
    assert downloaded.roads.geometry.union_all().equals(clipped.roads.geometry.union_all())
    geoflowloc.read_network(**BOX, **server.urls)
    assert len(server.requests) == 1
    server.faults = [lambda text: text[:5000]]
    with pytest.raises(InputError, match="partial"):
        geoflowloc.read_network(**BOX, **server.urls, refresh=True)
    assert geoflowloc.read_network(**BOX, **server.urls).roads.equals(downloaded.roads)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda text: text.replace("</osm>", REMARK), "partial reply .*timed out"),
        (lambda text: text[:9000], "partial reply .*ends too soon"),
        (lambda _: "", "empty reply"),
        (lambda _: HEAD + "</osm>", "no road in that area"),
        (lambda _: "<html>Log in to the hotel's network</html>", "did not answer as an Overpass server"),
        ((200, {"Content-Length": 999}), "broke off"),
        ((400, {}), "refused the request .HTTP 400"),
        ((429, {"Retry-After": 9999}), "asks for a pause of 9,999 s"),
    ],
)
def test_a_faulty_reply_is_named_and_never_cached(server, tmp_path, fault, message):
    server.faults = [fault]
    with pytest.raises(InputError, match=message):
        geoflowloc.read_network(**BOX, **server.urls)
    assert not cached(tmp_path)


@pytest.mark.parametrize(
    ("place", "message"), [("Atlantis", "is unknown"), ("A statue in Helsinki", "no boundary polygon")]
)
def test_places_that_will_not_do(server, place, message):
    with pytest.raises(InputError, match=message):
        geoflowloc.read_network(place=place, **server.urls)


@pytest.mark.parametrize("area", [BOX, {"place": "Helsinki"}], ids=["overpass", "nominatim"])
def test_no_network(area):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(InputError, match="cannot be reached"):
            geoflowloc.read_network(**area, overpass_url=url, nominatim_url=url)


def test_retries_honour_retry_after(server, pauses):
    server.faults = [
        (429, {"Retry-After": 17}),
        (504, {}),
        (503, {"Retry-After": formatdate(time.time() + 200, usegmt=True)}),
    ]
    assert len(geoflowloc.read_network(**BOX, **server.urls).roads)
    assert pauses == [17, 10, pytest.approx(170, abs=30)]


@pytest.mark.parametrize("area", [BOX, {"place": "Helsinki"}], ids=["overpass", "nominatim"])
def test_retries_are_bounded(server, pauses, area):
    server.faults = [(429, {})] * 9
    with pytest.raises(InputError, match=r"busy \(HTTP 429\) after 4 attempts"):
        geoflowloc.read_network(**area, **server.urls)
    assert (len(server.requests), pauses) == (4, [30, 60, 120])


def test_a_pause_can_be_cancelled(server):
    server.faults = [(429, {"Retry-After": 250})]
    with pytest.raises(Cancelled, match="busy server"):
        geoflowloc.read_network(**BOX, **server.urls, progress=lambda stage, _: "Waiting" not in stage)


def test_a_silent_server_can_be_cancelled(server, tmp_path):
    answered = threading.Event()
    server.faults = [lambda text: answered.wait(60) and text]
    with pytest.raises(Cancelled):
        geoflowloc.read_network(**BOX, **server.urls, progress=lambda *_: not server.requests)
    answered.set()
    assert not cached(tmp_path)


def test_too_large_an_area_is_refused_unasked(server):
    with pytest.raises(InputError, match="over the limit"):
        geoflowloc.read_network(bbox=(0, 40, 20, 55), **server.urls)
    assert not server.requests


def test_a_class_name_cannot_alter_the_query(server):
    odd = {'x"];node(1);out;': {"lanes": 1, "speed": "30 km/h", "lane_capacity": 500}}
    assert len(geoflowloc.read_network(**BOX, **server.urls, classes=odd).roads)
    assert "node(1)" not in server.requests[0][2]


def test_restrictions_come_with_a_download(server):
    roads = geoflowloc.read_network(HELSINKI, **BOX).roads.query("cap_fwd > 0")
    turns = roads.merge(roads, left_on="v", right_on="u").query("osm_ways_x != osm_ways_y")
    turn = turns[turns.duplicated("road_id_x")].iloc[0]
    members = (("way", turn["osm_ways_x"], "from"), ("node", turn["v_x"], "via"), ("way", turn["osm_ways_y"], "to"))
    relation = osm_xml({}, [], [(members, {"type": "restriction", "restriction": "no_left_turn"})]).splitlines()[2]
    server.faults = [lambda text: text.replace("</osm>", f"{relation}</osm>")]
    assert geoflowloc.read_network(**BOX, **server.urls).roads["bans_fwd"].ne("").sum() == 1


def test_a_429_waits_half_a_minute(server, pauses):
    server.faults = [(429, {}), (429, {})]
    geoflowloc.read_network(**BOX, **server.urls)
    assert pauses == [30, 60]


def test_an_error_page_gives_its_cause(server):
    page = '<p><strong style="color:red">Error</strong>: runtime error: open64: too &quot;busy&quot;. </p>'
    server.faults = [lambda _: page]
    with pytest.raises(InputError, match='open64: too "busy"'):
        geoflowloc.read_network(**BOX, **server.urls)


def test_a_cafe_does_not_stand_in_for_its_town(server):
    point = {
        "class": "place",
        "type": "town",
        "display_name": "Helsinki",
        "geojson": OUTLINE.centroid.__geo_interface__,
    }
    cafe = {"class": "amenity", "type": "cafe", "display_name": "Cafe", "geojson": OUTLINE.__geo_interface__}
    server.faults = [lambda _: json.dumps([point, cafe])]
    with pytest.raises(InputError, match=r"matched to Helsinki \(town\), which has no boundary"):
        geoflowloc.read_network(place="Helsinki", **server.urls)
    server.faults = [lambda _: json.dumps([cafe, point, cafe | {"class": "boundary", "display_name": "City"}])]
    assert "matched to City" in geoflowloc.read_network(place="Helsinki", **server.urls).warnings[0]
