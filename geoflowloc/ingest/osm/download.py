"""Place names and roads from OSM's servers. Both are kept in the user's cache, so a study repeats offline."""

import hashlib
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import platformdirs
import requests
import shapely

from geoflowloc.ingest.files.limits import MOST_DOWNLOAD_KM2, MOST_OSM_BYTES
from geoflowloc.model.roads import ELLIPSOID, Roads
from geoflowloc.scenario.sections import Network
from geoflowloc.support.errors import InputError
from geoflowloc.support.files import replacing
from geoflowloc.support.progress import Progress

from .extract import edges_of, read_osm
from .servers import USER_AGENT, ask, refuse_errors
from .tags import TagRules

QUERY_SECONDS = 600
CONNECT_SECONDS = 30
CROSSOVER_TAGS = ('["service"~"^(emergency_access|crossover)$"]', '["access"~"^(no|emergency|official)$"]')

_OSMNX_SETTINGS = threading.Lock()


def _cached(suffix: str, *key: str) -> Path:
    folder = Path(os.environ.get("GEOFLOWLOC_CACHE") or platformdirs.user_cache_dir("geoflowloc", appauthor=False))
    return folder / (hashlib.sha256("\n".join(key).encode()).hexdigest()[:24] + suffix)


def outline_of(place: str, url: str, refresh: bool, progress: Progress | None) -> Any:
    """The boundary of a named place."""
    path = _cached(".wkt", url, place)
    if refresh or not path.exists():
        outline = ask(lambda: _geocode(place, url), url, "Looking up the place", progress)
        with replacing(path) as draft:
            draft.write_text(outline.wkt, encoding="utf-8")
    return shapely.make_valid(shapely.from_wkt(path.read_text(encoding="utf-8")))


def _geocode(place: str, url: str) -> Any:
    import osmnx
    from osmnx._errors import InsufficientResponseError

    with _osmnx_settings(
        nominatim_url=url,
        use_cache=False,
        doh_url_template=None,
        http_user_agent=USER_AGENT,
        http_referer=USER_AGENT,
        requests_timeout=2 * CONNECT_SECONDS,
        requests_kwargs={**osmnx.settings.requests_kwargs, "hooks": {"response": refuse_errors}},
    ):
        try:
            return osmnx.geocode_to_gdf(place).geometry.iloc[0]
        except TypeError:
            raise InputError(
                f"The place {place!r} has no boundary polygon in OpenStreetMap, only a point or a line. "
                "Name the district around it, or give a bbox."
            ) from None
        except (InsufficientResponseError, KeyError) as error:
            if "0 results" not in str(error):
                raise InputError(f"{url} did not answer as a Nominatim server does. Check the address.") from None
            raise InputError(f"The place {place!r} is unknown. Check its spelling, and add the country.") from None


@contextmanager
def _osmnx_settings(**settings: Any) -> Iterator[None]:
    """They are global, so put the user's own back afterwards."""
    import osmnx

    with _OSMNX_SETTINGS:
        before = {name: getattr(osmnx.settings, name) for name in settings}
        vars(osmnx.settings).update(settings)
        try:
            yield
        finally:
            vars(osmnx.settings).update(before)


def download_roads(area: Any, settings: Network, refresh: bool, progress: Progress | None) -> tuple[Roads, Path]:
    """The roads of an area, and the OSM file that holds them. A reply is cached only once it has been read."""
    url = settings.overpass_url.rstrip("/").removesuffix("/interpreter")
    query, first_query = _queries(area, settings)
    path, first_path = _cached(".osm", url, query), _cached(".osm", url, first_query)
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
        refuse_errors(response)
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
    if "<osm" not in start:
        raise InputError(f"{url} did not answer as an Overpass server does. Check the address.")
    remark = re.search(r"<remark>\s*([^<]*?)\s*</remark>", end)
    if remark or not end.rstrip().endswith("</osm>"):
        cause = remark[1] if remark else "it ends too soon"
        raise InputError(f"{url} sent only a partial reply ({cause}). Try again, or choose a smaller area.")
    if not any(tag in end for tag in ("</way>", "</relation>", "<node")):
        raise InputError(f"{url} has no road in that area. Check the area, and that longitude comes before latitude.")
