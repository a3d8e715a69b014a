"""report.html: the whole answer in one file that needs no network."""

import base64
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import pandas as pd

from geoflowloc.export.words import amount, defaults_used, figures, headline, measure, notes, number
from geoflowloc.model.result import Result
from geoflowloc.model.tables import BEST_CASE
from geoflowloc.scenario.units import spoken

from .charts import charts_of
from .static_map import map_png
from .web_map import map_data

MOST_ROWS = 20
RUNNERS_UP = 5
INTERACTIVE_MAP = '<div id="map"></div><p class="small">Click a road or a mark for its details.</p>'

Column = tuple[str, str, Callable[[Any], str]]
"""A heading, the column of the table, and how to say a value."""


@dataclass(frozen=True, repr=False)
class Report:
    """A report that a notebook shows in a frame of its own."""

    html: str

    def _repr_html_(self) -> str:
        return f'<iframe srcdoc="{escape(self.html)}" style="width:100%;height:900px;border:0"></iframe>'


def pictures_of(result: Result) -> dict[str, bytes]:
    return {"map": map_png(result), **charts_of(result)}


def report_html(result: Result, pictures: Mapping[str, bytes]) -> str:
    summary = result.summary

    def asset(name: str) -> str:
        return files(__package__).joinpath(f"web/{name}").read_text(encoding="utf-8")

    located = summary["network"]["located"]
    scripts = f'<script type="application/json" id="data">{map_data(result)}</script>' if located else ""
    scripts += "".join(f"<script>{asset(name)}</script>" for name in ("leaflet/leaflet.js", "map.js") if located)
    sections = (f"<section><h2>{title}</h2>{body}</section>" for title, body in _sections(result, pictures) if body)
    return Template(asset("report.html")).substitute(
        headline=escape(headline(summary)),
        notes=_list(notes(summary)),
        warned=f'<p class="warned"><a href="#warnings">{len(summary["warnings"])} warning(s)</a></p>'
        * bool(summary["warnings"]),
        map=INTERACTIVE_MAP * located
        + f'<div class="{"printed" * located}">{_image(pictures["map"], "The plan")}</div>',
        sections="\n".join(sections),
        footer=escape(
            " · ".join(filter(None, [summary["attribution"], f"geoflowloc {summary['geoflowloc_version']}"]))
        ),
        styles=asset("leaflet/leaflet.css") + asset("report.css"),
        scripts=scripts,
    )


def _sections(result: Result, charts: Mapping[str, bytes]) -> Iterator[tuple[str, str]]:
    def valued(value: float) -> str:
        return amount(value, result.unit)

    timed = result.unit == "s"
    lost = "Time added" if timed else "Loss"
    yield "As built against the plan", _bars(result)
    corridors: list[Column] = [
        ("No.", "corridor", str),
        ("Street", "name", str),
        ("From", "from_street", str),
        ("To", "to_street", str),
        ("Towards", "direction", str),
        ("Lanes", "lanes", number),
        ("Length", "length_m", lambda metres: f"{metres / 1000:.2f} km"),
        ("Flow, veh/h", "flow", number),
        (f"{lost} without it", "loss", valued),
    ]
    yield (
        "Corridors",
        _table(result["corridors"], corridors) + _image(charts.get("budget_curve"), "Value against budget"),
    )
    sites: list[Column] = [("Street", "road", str), ("road_id", "road_id", str), (f"{lost}, alone", "loss", valued)]
    yield (
        "Facilities",
        _table(result["facilities"], [("Facility", "name", str), *sites, ("Takes, veh/h", "size", number)]),
    )
    yield ("Runners-up", _table(_runners_up(result), [("Facility", "facility", str), *sites], most=8 * RUNNERS_UP))
    limits: list[Column] = [
        ("Rank", "rank", str),
        ("Street", "name", str),
        ("road_id", "road_id", str),
        ("Capacity, veh/h", "capacity", number),
        (f"One more lane {'saves' if timed else 'brings'}", "gain", valued),
        ("Lanes", "assumed", lambda assumed: "a default: check" if "lanes" in assumed else "from the data"),
    ]
    yield "Bottlenecks", _table(result["bottlenecks"].head(10), limits)
    yield "Arrivals", _image(charts.get("arrivals"), "Vehicles that have reached safety, over time")
    exits: list[Column] = [
        ("Name", "name", str),
        ("Vehicles", "vehicles", number),
        ("Room for", "capacity", number),
        ("Last arrival", "last_arrival_s", spoken),
    ]
    yield (
        "Exits and shelters",
        _table(result["exits"], exits) + f'<p class="small">{escape(BEST_CASE)}</p>' * bool(len(result["exits"])),
    )
    yield "Assumptions", _list(_assumptions(result))
    yield '<span id="warnings">Warnings</span>', _list(result.summary["warnings"])


def _runners_up(result: Result) -> pd.DataFrame:
    """The best candidates on other streets. The next piece of the same street is no alternative."""
    chosen = result["facilities"].set_index("name")["road"]
    candidates = result["candidates"].groupby("facility", sort=False).head(2000)
    if result.summary["network"]["located"]:
        candidates = candidates[candidates["road"] != candidates["facility"].map(chosen)]
        candidates = candidates[(candidates["road"] == "") | ~candidates.duplicated(["facility", "road"])]
    others = (
        candidates[~candidates["road_id"].isin(result["facilities"]["road_id"])]
        .groupby("facility", sort=False)
        .head(RUNNERS_UP)
    )
    unnamed = "unnamed road" if result.summary["network"]["located"] else others["u"] + " to " + others["v"]
    return others.assign(road=others["road"].mask(others["road"] == "", unnamed))


def _assumptions(result: Result) -> Iterator[str]:
    network, scenario, roads = result.summary["network"], result.scenario, result["roads"]
    dated = f" The data is from {network['data_date']}." if network["data_date"] else ""
    counts = "{roads:,} roads join {junctions:,} junctions; {sources:,} are sources and {sinks:,} sinks."
    yield counts.format(**network) + dated
    if network["located"]:
        yield defaults_used(roads)
        classes = scenario.network.road_classes()
        present = set(roads["highway"].unique())
        per_lane = ", ".join(
            f"{name} {number(each.lane_capacity)}" for name, each in classes.items() if name in present
        )
        most = " at most" * (scenario.network.defaults == "street")
        yield f"Unless the data or an override says otherwise, a lane carries{most}, in veh/h: {per_lane}."
    if street := result.summary.get("street"):
        yield (
            f"Traffic keeps to the {street['driving_side']}. Signals ({street['signals']:,}), give-ways and turns "
            f"limit what each junction passes, and {street['restrictions']:,} turn(s) are banned."
        )
    if scenario.contraflow.mode == "practical":
        yield f"A reversed lane carries {scenario.contraflow.reversed_share:.0%} of a normal one."
    if scenario.overrides:
        yield f"{len(scenario.overrides)} closure(s) or override(s) were applied."
    if scenario.evacuation.objective == "clearance":
        spread = scenario.evacuation.mobilisation
        yield f"Vehicles set off from their own streets, {f'evenly over {spoken(spread)}' if spread else 'at once'}."
    else:
        yield "Vehicles wait at the edge of the source area, so the streets inside it set no limit."
    if inputs := result.summary["inputs"]:
        names = ", ".join(Path(path).name for path in inputs)
        yield f"Inputs: {names}. summary.json has their checksums, and the whole scenario."


def _bars(result: Result) -> str:
    rows = figures(result.summary)
    most = max(value or 0 for _, value, _ in rows) or 1
    bars = "".join(
        f'<tr><th>{label}</th><td class="bar"><div style="width:{(value or 0) / most:.1%}"></div></td>'
        f'<td class="number">{words}</td></tr>'
        for label, value, words in rows
    )
    return f'<table class="bars"><caption>{measure(result.summary)}</caption>{bars}</table>'


def _table(table: pd.DataFrame, columns: list[Column], most: int = MOST_ROWS) -> str:
    if not len(table):
        return ""
    kinds = [' class="number"' * pd.api.types.is_numeric_dtype(table[name]) for _, name, _ in columns]
    head = "".join(f"<th{kind}>{heading}</th>" for kind, (heading, _, _) in zip(kinds, columns, strict=True))
    body = ""
    for row in table.head(most).to_dict("records"):
        texts = (
            "" if isinstance(row[name], float) and math.isnan(row[name]) else say(row[name]) for _, name, say in columns
        )
        body += (
            "<tr>"
            + "".join(f"<td{kind}>{escape(text)}</td>" for kind, text in zip(kinds, texts, strict=True))
            + "</tr>"
        )
    more = f'<p class="small">The first {most} of {len(table):,}. The layer has them all.</p>' * (len(table) > most)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{more}"


def _list(items: Iterable[str]) -> str:
    entries = "".join(f"<li>{escape(item)}</li>" for item in items)
    return f"<ul>{entries}</ul>" if entries else ""


def _image(png: bytes | None, description: str) -> str:
    return f'<img alt="{description}" src="data:image/png;base64,{base64.b64encode(png).decode()}">' if png else ""
