"""A loopback server that answers as Overpass and Nominatim are documented to, from the Helsinki extract."""

import json
import re
import threading
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlparse
from xml.sax.saxutils import quoteattr

import osmium
import shapely
from builders import HELSINKI

OUTLINE = shapely.box(24.94, 60.166, 24.948, 60.172)
HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6" generator="Overpass API">
<meta osm_base="2019-04-21T12:00:00Z"/>
"""
QUERY = re.compile(
    r'\[out:xml\]\[timeout:\d+\];\(way\["highway"~"([^"]+)"\]\(poly:"([-\d. ]+)"\);'
    r'(?:way\["highway"="service"\]\[[^]]+\]\(poly:"\2"\);)+\)->\.roads;'
    r'\(\.roads;node\(w\.roads\);rel\(bw\.roads\)\["type"~"\^restriction"\];\);out body;'
)


@cache
def extract():
    nodes, ways = {}, {}
    for item in osmium.FileProcessor(HELSINKI):
        tags = "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in item.tags)
        if item.is_node():
            nodes[item.id] = item.lon, item.lat, tags
        else:
            ways[item.id] = [node.ref for node in item.nodes], item.tags["highway"], tags
    return nodes, ways


def overpass(query):
    classes, corners = QUERY.fullmatch(query).groups()
    numbers = list(map(float, corners.split()))
    area, (nodes, ways) = shapely.Polygon(zip(numbers[1::2], numbers[::2], strict=True)), extract()
    chosen = {
        id: way
        for id, way in ways.items()
        if re.search(classes, way[1])
        and any(shapely.contains_xy(area, *nodes[ref][:2]) for ref in way[0] if ref in nodes)
    }
    used = sorted({ref for refs, _, _ in chosen.values() for ref in refs} & nodes.keys())
    lines = ['<node id="{}" lon="{}" lat="{}">{}</node>'.format(id, *nodes[id]) for id in used]
    for id, (refs, _, tags) in chosen.items():
        lines.append(f'<way id="{id}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + tags + "</way>")
    return HEAD + "\n".join(lines) + "\n</osm>\n"


def nominatim(place):
    shape = OUTLINE.centroid if "statue" in place else OUTLINE
    found = {
        "importance": 0.5,
        "lat": "60.169",
        "lon": "24.944",
        "boundingbox": ["60.166", "60.172", "24.94", "24.948"],
    }
    return json.dumps([found | {"geojson": shape.__geo_interface__}] if "Helsinki" in place else [])


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer(nominatim, parse_qs(urlparse(self.path).query)["q"][0])

    def do_POST(self):
        self.answer(overpass, parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0])

    def answer(self, service, question):
        """A queued fault is a status with headers, or a function that spoils the reply."""
        self.server.requests.append((urlparse(self.path).path, self.headers["User-Agent"], question))
        fault = self.server.faults.pop(0) if self.server.faults else str
        status, headers, body = (200, {}, fault(service(question)).encode()) if callable(fault) else (*fault, b"busy")
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        url = f"http://127.0.0.1:{server.server_port}"
        server.requests, server.faults, server.urls = ([], [], {"overpass_url": f"{url}/api", "nominatim_url": url})
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
