"""Roads from an Overpass server. They are kept in the user's cache, so a study repeats offline."""

import html
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import requests
import shapely

from geoflowloc.ingest.files.limits import MOST_DOWNLOAD_KM2, MOST_OSM_BYTES
from geoflowloc.ingest.osm.extract import edges_of, read_osm
from geoflowloc.ingest.osm.tags import TagRules
from geoflowloc.model.roads import ELLIPSOID, Roads
from geoflowloc.scenario.sections import Network
from geoflowloc.support.cache import cached
from geoflowloc.support.drafts import replacing
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress

from .servers import CONNECT_SECONDS, USER_AGENT, ask

QUERY_SECONDS = 600
CROSSOVER_TAGS = ('["service"~"^(emergency_access|crossover)$"]', '["access"~"^(no|emergency|official)$"]')


def download_roads(area: Any, settings: Network, refresh: bool, progress: Progress | None) -> tuple[Roads, Path]:
    """The roads of an area, and the OSM file that holds them. A reply is cached only once it has been read."""
    url = settings.overpass_url.rstrip("/").removesuffix("/interpreter")
    query, first_query = _queries(area, settings)
    path, first_path = cached(".osm", url, query), cached(".osm", url, first_query)
    if path.exists() and not refresh:
        return read_osm(path, settings, area, progress), path
    if first_path.exists() and not refresh:
        network = read_osm(first_path, settings, area, progress)
        lacking = "These roads were downloaded by version 0.1.0, without turn restrictions. To get them, use --refresh."
        return replace(network, warnings=(*network.warnings, lacking)), first_path
    with replacing(path) as draft:
        ask(lambda: _fetch(url, query, draft), url, "Downloading roads", progress)
        _check_reply(draft, url)
        return read_osm(draft, settings, area, progress), path


def _queries(area: Any, settings: Network) -> tuple[str, str]:
    """The query, and that of version 0.1.0, whose replies users may have in their cache."""
    hull = shapely.convex_hull(area).buffer(0.002, join_style="mitre").simplify(0.001)
    km2 = abs(ELLIPSOID.geometry_area_perimeter(hull)[0]) / 1e6
    if km2 > MOST_DOWNLOAD_KM2 or hull.bounds[2] - hull.bounds[0] > 180:
        raise InputError(
            f"The area spans {km2:,.0f} km², over the limit of {MOST_DOWNLOAD_KM2:,} km² for a download. "
            "Choose a smaller one, or give an OSM extract as network.path."
        )
    corners = " ".join(f"{lat:.5f} {lon:.5f}" for lon, lat in hull.exterior.coords[:-1])
    # Any other character becomes a wildcard, so that a class name cannot alter the query.
    classes = "|".join(re.sub(r"[^a-z0-9_]", ".", name) for name in sorted(TagRules(settings).classes))
    head, within = f"[out:xml][timeout:{QUERY_SECONDS}];", f'(poly:"{corners}");'
    roads = f'way["highway"~"^({classes})$"]{within}'
    crossovers = "".join(f'way["highway"="service"]{tag}{within}' for tag in CROSSOVER_TAGS)
    members = '(.roads;node(w.roads);rel(bw.roads)["type"~"^restriction"];);'
    return f"{head}({roads}{crossovers})->.roads;{members}out body;", f"{head}{roads}(._;>;);out body;"


def _fetch(url: str, query: str, target: Path) -> None:
    with requests.post(
        f"{url}/interpreter",
        data={"data": query},
        headers={"User-Agent": USER_AGENT},
        timeout=(CONNECT_SECONDS, QUERY_SECONDS + CONNECT_SECONDS),
        stream=True,
    ) as response:
        response.raise_for_status()
        with target.open("wb") as stream:
            for chunk in response.iter_content(1 << 16):
                if not target.exists():  # the download was cancelled
                    return
                if stream.write(chunk) and stream.tell() > MOST_OSM_BYTES:
                    raise InputError(
                        f"{url} sends more than the limit of {MOST_OSM_BYTES / 1e9:g} GB. Choose a smaller area."
                    )


def _check_reply(path: Path, url: str) -> None:
    start, end = edges_of(path)
    if not start.strip():
        raise InputError(f"{url} sent an empty reply. Try again, or use another server.")
    if error := re.search(r"Error</strong>\s*:\s*([^<]+)", start + end):  # it sends some as a page, with status 200
        raise InputError(f"{url} could not answer ({' '.join(html.unescape(error[1]).split())}). Try again later.")
    if "<osm" not in start:
        raise InputError(f"{url} did not answer as an Overpass server does. Check the address.")
    remark = re.search(r"<remark>\s*([^<]*?)\s*</remark>", end)
    if remark or not end.rstrip().endswith("</osm>"):
        cause = remark[1] if remark else "it ends too soon"
        raise InputError(f"{url} sent only a partial reply ({cause}). Try again, or choose a smaller area.")
    if not any(tag in end for tag in ("</way>", "</relation>", "<node")):
        raise InputError(f"{url} has no road in that area. Check the area, and that longitude comes before latitude.")
