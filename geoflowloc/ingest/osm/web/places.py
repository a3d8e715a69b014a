"""The outline of a named place, from a Nominatim server. It is kept in the user's cache."""

from typing import Any

import requests
import shapely

from geoflowloc.support.cache import cached
from geoflowloc.support.drafts import replacing
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress

from .servers import CONNECT_SECONDS, USER_AGENT, ask

PLACE_KINDS = ("boundary", "place")


def outline_of(place: str, url: str, refresh: bool, progress: Progress | None) -> tuple[Any, str]:
    """The polygon, and what it is in words."""
    path, words = cached(".wkt", url, place), cached(".txt", url, place)
    if refresh or not path.exists():
        matches = ask(lambda: _search(place, url), url, "Looking up the place", progress)
        for target, text in zip((words, path), _chosen(place, matches), strict=True):
            with replacing(target) as draft:
                draft.write_text(text, encoding="utf-8")
    matched = words.read_text(encoding="utf-8") if words.exists() else "an outline in the cache; --refresh tells which"
    return shapely.make_valid(shapely.from_wkt(path.read_text(encoding="utf-8"))), matched


def _search(place: str, url: str) -> list[tuple[str, str, Any]]:
    """The kind, the description and the shape of each match, the likeliest first."""
    query = {"q": place, "format": "json", "polygon_geojson": "1", "dedupe": "0", "limit": "20"}
    reply = requests.get(
        f"{url.rstrip('/')}/search", query, headers={"User-Agent": USER_AGENT}, timeout=2 * CONNECT_SECONDS
    )
    reply.raise_for_status()
    try:
        return [
            (
                each.get("class") or each.get("category") or "place",
                f"{each.get('display_name', place)} ({each.get('addresstype') or each.get('type', 'place')})",
                shapely.geometry.shape(each["geojson"]),
            )
            for each in reply.json()
        ]
    except (ValueError, KeyError, TypeError, AttributeError, shapely.errors.ShapelyError):
        raise InputError(f"{url} did not answer as a Nominatim server does. Check the address.") from None


def _chosen(place: str, matches: list[tuple[str, str, Any]]) -> tuple[str, str]:
    """A town that is only a point must not give way to a café, or to another town, that has an outline."""
    if not matches:
        raise InputError(f"The place {place!r} is unknown. Check its spelling, and add the country.")
    matches = [each for each in matches if each[0] in PLACE_KINDS] or matches[:1]
    for _, words, shape in matches:
        if shape.area and shapely.make_valid(shape).intersects(matches[0][2].representative_point()):
            return words, shape.wkt
    raise InputError(
        f"The place {place!r} was matched to {matches[0][1]}, which has no boundary polygon in OpenStreetMap, only a "
        "point or a line. Name the district around it, or give a bbox."
    )
