"""OSM as other tools save it: Overpass's JSON, ways that carry their own coordinates, and files with history."""

import json
import mmap
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError, iterparse

import osmium
from osmium.osm.mutable import Node, Relation, Way

from geoflowloc.ingest.files.limits import MOST_OSM_BYTES, MOST_TABLE_BYTES, unpacked
from geoflowloc.support.errors import InputError
from geoflowloc.support.files import check_file, decode
from geoflowloc.support.progress import Progress
from geoflowloc.support.scratch import plainly_named, scratch_folder


def is_overpass_json(start: bytes) -> bool:
    return (
        bool(re.search(rb'^[^<]{0,600}"elements"\s*:\s*\[', start.replace(b"\0", b"")))
        and b"FeatureCollection" not in start
    )


def is_pbf(path: Path) -> bool:
    return b"OSMHeader" in check_file(path, MOST_OSM_BYTES)[:32]


def source_of(plain: Path) -> Any:
    return osmium.io.File(str(plain), "pbf" if is_pbf(plain) else "osm")


@contextmanager
def ordinary_file(path: Path, progress: Progress | None = None) -> Iterator[Path]:
    """The file, or a copy that libosmium reads as the data that it stands for today."""
    with (
        unpacked(path, MOST_OSM_BYTES, progress) as whole,
        plainly_named(whole, ascii_only=True) as plain,
        scratch_folder() as folder,
    ):
        start, copy = check_file(plain, MOST_OSM_BYTES), folder / "today.osm.pbf"
        if b"<osmChange" in start:
            raise InputError(f"{path} lists changes, not the roads themselves. Apply it to an extract first.")
        try:
            if is_overpass_json(start):
                _write(_of_json(plain, path), copy)
            elif not is_pbf(plain) and _holds(plain, rb"<nd [^>]*lat="):
                _write(_of_xml(plain), copy)
            elif ".osh" in path.name.lower() or _has_history(plain):
                _write_latest(plain, copy)
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, ParseError, RuntimeError, OverflowError) as error:
            raise InputError(f"{path} is truncated, damaged or no OSM file ({error!r}). Download it again.") from None
        yield copy if copy.exists() else plain


@contextmanager
def sorted_file(plain: Path) -> Iterator[Path]:
    """A copy with the nodes first and all by id, as areas need. It is made in memory, so try the file itself first."""
    with scratch_folder() as folder:
        copy, objects = folder / "sorted.osm.pbf", osmium.MergeInputReader()
        objects.add_buffer(plain.read_bytes(), "pbf" if is_pbf(plain) else "osm")
        with _writer(copy) as writer:
            objects.apply(writer)
        yield copy


def _writer(copy: Path) -> osmium.SimpleWriter:
    return osmium.SimpleWriter(osmium.io.File(str(copy), "pbf,add_metadata=false"))


def _holds(path: Path, pattern: bytes) -> bool:
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return re.search(pattern, content) is not None


def _has_history(plain: Path) -> bool:
    if is_pbf(plain):
        with osmium.io.Reader(source_of(plain), osmium.osm.NOTHING) as reader:
            return bool(reader.header().has_multiple_object_versions)
    with plain.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content:
        ways = re.findall(rb"""<way(?: [^>]*)? id=["'](-?\d+)""", content)
    return len(set(ways)) < len(ways) or _holds(plain, rb"""visible=["']false""")


def _write_latest(plain: Path, copy: Path) -> None:
    """Of equal versions, the last in the file counts."""
    latest: dict[tuple[str, int], tuple[int, int]] = {}
    for index, item in enumerate(_objects(plain)):
        key = item.type_str(), item.id
        latest[key] = max(latest.get(key, (0, 0)), (item.version, index))
    with _writer(copy) as writer:
        for index, item in enumerate(_objects(plain)):
            if item.visible and latest[item.type_str(), item.id][1] == index:
                writer.add(item)


def _objects(plain: Path) -> Iterable[Any]:
    return osmium.FileProcessor(source_of(plain), osmium.osm.OBJECT)


def _of_json(plain: Path, path: Path) -> list[dict[str, Any]]:
    check_file(plain, MOST_TABLE_BYTES)
    data = json.loads(decode(plain.read_bytes(), path))
    if "error" in str(data.get("remark", "")):
        raise InputError(f"{path} is a partial download: it ends with {data['remark']!r}. Download it again.")
    return list(data["elements"])


def _of_xml(plain: Path) -> Iterator[dict[str, Any]]:
    for _, item in iterparse(plain):
        if item.tag == "remark" and "error" in (item.text or ""):
            raise ValueError(item.text)
        if item.tag in ("node", "way", "relation"):
            steps = item.findall("nd")
            yield item.attrib | {
                "type": item.tag,
                "tags": {each.get("k"): each.get("v") for each in item.findall("tag")},
                "nodes": [each.get("ref") for each in steps],
                "geometry": [each.attrib if "lat" in each.attrib else None for each in steps],
                "members": [each.attrib for each in item.findall("member")],
            }
            item.clear()


def _write(elements: Iterable[dict[str, Any]], copy: Path) -> None:
    """Where a way has coordinates but no node ids, equal places are one node."""
    nodes: dict[int, Node] = {}
    by_place: dict[tuple[float, float], int] = {}
    others: list[Any] = []
    for each in elements:
        tags = {str(key): str(value) for key, value in each.get("tags", {}).items()}
        if each["type"] == "node" and "lat" in each:
            known = nodes.get(int(each["id"]))
            nodes[int(each["id"])] = Node(
                id=int(each["id"]), location=_place(each), tags=tags or (known.tags if known else {})
            )
        elif each["type"] == "way":
            places, refs = each.get("geometry") or [], list(each.get("nodes") or [])
            refs += [None] * (len(places) - len(refs))
            for index, place in enumerate(places):
                if refs[index] is None:
                    refs[index] = by_place.setdefault(_place(place), -len(by_place) - 2) if place else -1
                if place:
                    nodes.setdefault(int(refs[index]), Node(id=int(refs[index]), location=_place(place)))
            others.append(Way(id=int(each["id"]), nodes=list(map(int, refs)), tags=tags))
        elif each["type"] == "relation":
            members = [(member["type"][0], int(member["ref"]), member["role"]) for member in each.get("members", [])]
            others.append(Relation(id=int(each["id"]), members=members, tags=tags))
    with _writer(copy) as writer:
        for item in (*(nodes[key] for key in sorted(nodes)), *others):
            writer.add(item)


def _place(point: dict[str, Any]) -> tuple[float, float]:
    return float(point["lon"]), float(point["lat"])
