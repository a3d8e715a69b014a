"""The sheets that are handed out: corridors, directed junctions, facilities, the responders' way in, and sectors."""

from collections.abc import Iterator
from textwrap import wrap
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from geoflowloc.export.orders import Orders, Post, reversal, reversal_details
from geoflowloc.export.words import number
from geoflowloc.model.result import Result
from geoflowloc.scenario.units import length, roughly
from geoflowloc.support.compass import compass

from .maps.close_up import Badge, CloseUp, CloseUps
from .maps.geometry import MapGeometry

WIDE, BESIDE_INSETS, INSET, SMALL, WHOLE_PAGE = (700, 400), (430, 400), (262, 196), (360, 250), (700, 760)
LONG_M = 900
"""A longer corridor gets insets of its start and its end."""
ROOM_PX, ROW_PX = 420, 7
"""What a Letter page leaves for a corridor's words and posts, and the padding of a post's row."""
CARDS_ON_A_SHEET = 3
TINTS = 5
MOST_IN_INDEX = 1500


class _Column(NamedTuple):
    """As report.css prints it in DejaVu Sans, which is wider than the usual fonts."""

    letters: int
    line_px: int

    def height(self, text: str) -> int:
        return self.line_px * len(wrap(text, self.letters))


HEADING, PARAGRAPH, PLACE, DUTIES = _Column(56, 24), _Column(90, 19), _Column(23, 16), _Column(47, 16)


class CorridorSheet(NamedTuple):
    corridor: int
    part: str
    order: str
    details: str
    view: CloseUp
    insets: list[CloseUp]
    posts: list[Post]
    officers: int
    barriers: int


class Card(NamedTuple):
    title: str
    view: CloseUp
    lines: list[str]


class Sheets:
    def __init__(self, result: Result, geometry: MapGeometry) -> None:
        self.result, self.geometry = result, geometry
        self.orders, self.maps = Orders(result), CloseUps(result, geometry)

    def corridors(self) -> Iterator[CorridorSheet]:
        """A corridor with many posts takes several sheets, each with the close-up of its own."""
        table = self.result["corridors"]
        for corridor, line in zip(table.itertuples(), self.geometry.flat(table), strict=True):
            posts = self.orders.of_corridor(corridor.corridor)
            start = shapely.get_coordinates(line)[0]
            posts.sort(key=lambda post: np.linalg.norm(self._place(post) - start))
            order, details = reversal(self.result, corridor), reversal_details(self.result, corridor)
            pages = _pages(posts, ROOM_PX - HEADING.height(order) - PARAGRAPH.height(details))
            totals = sum(each.officers for each in posts), sum(each.barriers for each in posts)
            for index, page in enumerate(pages, 1):
                part = f", sheet {index} of {len(pages)}" * (len(pages) > 1)
                ends = [each for each in page if each.rows["kind"].isin(("start", "end")).any()][:2]
                insets = [self._view([each], INSET, [], corridor.corridor) for each in ends if line.length > LONG_M]
                whole = [line] * (len(pages) == 1 or len(page) == 1)
                view = self._view(page, BESIDE_INSETS if insets else WIDE, whole, corridor.corridor)
                yield CorridorSheet(corridor.corridor, part, order, details, view, insets, page, *totals)

    def _place(self, post: Post) -> Any:
        return self.geometry.at(post.rows["node"]).mean(axis=0)

    def _view(self, posts: list[Post], size: tuple[int, int], more: list[Any], corridor: int = 0) -> CloseUp:
        rows = pd.concat([each.rows for each in posts])
        badges = [Badge(str(each.number), "post", *self._place(each)) for each in posts]
        marks = [Badge("", kind, *at) for kind, at in zip(rows["kind"], self.geometry.points(rows), strict=True)]
        return self.maps.around(np.array([*self.geometry.flat(rows), *more]), size, badges, marks, corridor)

    def cards(self) -> Iterator[tuple[str, list[Card]]]:
        for heading, cards in (
            ("Junctions to direct by hand", list(self._junctions())),
            (
                "Facilities, and responders" if len(self.result["facilities"]) else "Responders",
                [*self._facilities(), *self._ways_in()],
            ),
        ):
            yield from ((heading, cards[at : at + CARDS_ON_A_SHEET]) for at in range(0, len(cards), CARDS_ON_A_SHEET))

    def _junctions(self) -> Iterator[Card]:
        for post in self.orders.of_corridor(0):
            staff = f"At {post.coordinates}. Officers: {post.officers}. Barriers: {post.barriers}."
            yield Card(f"Post {post.number}: {post.place}", self._view([post], SMALL, []), [staff, *post.duties])

    def _facilities(self) -> Iterator[Card]:
        table, hourly = self.result["facilities"], " an hour" * (self.result.summary["objective"] == "static")
        for each, at in zip(table.itertuples(), self.geometry.points(table), strict=True):
            east, north = np.diff(self.geometry.at([each.u, each.v]), axis=0)[0]
            side = compass(np.degrees(np.arctan2(east, north)))
            lines = [
                f"At {each.geometry.y:.5f}, {each.geometry.x:.5f}, on the {side}bound side.",
                f"Cone off room that would carry {number(each.size)} vehicles an hour, and keep the rest open.",
                f"About {number(round(each.passing, -1))} vehicles{hourly} pass it.",
            ]
            view = self.maps.around(shapely.points([at]), SMALL, [Badge("F", "facility", *at)])
            yield Card(f"{each.name}: {each.place}", view, lines)

    def _ways_in(self) -> Iterator[Card]:
        table = self.result["responder_routes"]
        for each, line in zip(table.itertuples(), self.geometry.flat(table), strict=True):
            (lon, lat), distance = each.geometry.coords[0], length(line.length, self.result.scenario.report.units)
            lines = [
                f"From {lat:.5f}, {lon:.5f}, drive {each.route}.",
                f"That is {distance}, or about {roughly(each.travel_time_s)} on empty roads. Keep it open inbound.",
            ]
            view = self.maps.around(np.array([line]), SMALL, route=np.array([line]))
            yield Card(f"Way in: to {'the area' if each.to == 'Source area' else each.to}", view, lines)

    def posts_map(self) -> CloseUp:
        posts, corridors = self.orders.posts.values(), self.geometry.flat(self.result["corridors"])
        middles = shapely.get_coordinates(shapely.line_interpolate_point(corridors, 0.5, normalized=True))
        badges = [Badge(f"C{index}", "corridor", *at) for index, at in enumerate(middles, 1)]
        badges += [
            Badge(str(each.number), "post", *self._place(each)) for each in posts if not each.rows["corridor"].all()
        ]
        return self.maps.around(self.geometry.flat(self.orders.points), (700, 600), badges)

    def sectors_map(self) -> CloseUp:
        areas = self.geometry.flat(self.result["sectors"])
        largest = [max(each.geoms, key=lambda part: part.area) for each in areas]
        middles = shapely.get_coordinates(shapely.get_point(shapely.maximum_inscribed_circle(largest, 10), 0))
        badges = [Badge(str(index), "sector", *at) for index, at in enumerate(middles, 1)]
        exits = self.result["exits"][self.result["exits"]["name"].isin(self.result["sectors"]["exit"])]
        marks = [Badge("", "exit", *at) for at in self.geometry.points(exits)]
        touching, tint = shapely.dwithin(areas[:, None], areas[None], 1), np.full(len(areas), -1)
        for index in np.argsort(-touching.sum(axis=1), kind="stable"):
            tint[index] = np.bincount(tint[touching[index]] + 1, minlength=TINTS + 1)[1:].argmin()
        tints = {f"ground tint-{each}": areas[tint == each] for each in range(TINTS)}
        return self.maps.around(areas, WHOLE_PAGE, badges, marks, 0, **tints, border=areas)

    def street_index(self) -> list[tuple[str, list[tuple[int, str]]]]:
        """Each street with its sectors, and the part of it that is in each. Empty if it is too long to print."""
        rows, index = self.result["sector_streets"], dict[str, list[tuple[int, str]]]()
        for street, sector, one, other in rows.itertuples(index=False):
            index.setdefault(street, []).append((sector, f"{one} to {other}" if one != other else one and f"at {one}"))
        return list(index.items()) if len(index) <= MOST_IN_INDEX else []


def _pages(posts: list[Post], room: int) -> list[list[Post]]:
    pages, left = list[list[Post]](), 0
    for post in posts:
        where = PLACE.height(post.place) + PLACE.height(post.coordinates)
        height = ROW_PX + max(where, DUTIES.height(" ".join(post.duties)))
        if height > left:
            pages, left = [*pages, []], room
        pages[-1].append(post)
        left -= height
    return pages
