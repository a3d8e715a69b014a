"""The roads as plain XML for SUMO's netconvert, and what SUMO must know of them besides."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree.ElementTree import parse, tostring
from xml.sax.saxutils import quoteattr

import pandas as pd

from geoflowloc.scenario.road_classes import rank_of

from .turns import connections

SIGNALLED = ("signal", "crossing")
OFFICER_GREEN_S = 120
"""The longest that an officer lets one stream run while others wait. It is an assumption; a signal has 50 s."""


def write_xml(path: Path, tag: str, rows: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as stream:
        stream.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{tag}>\n')
        stream.writelines(f"  {row}\n" for row in rows)
        stream.write(f"</{tag}>\n")


def write_network(edges: pd.DataFrame, turns: pd.DataFrame, headways: pd.DataFrame, folder: Path, name: str) -> None:
    is_open = edges[edges["open"]].assign(type=headways["type"])
    write_xml(folder / f"{name}.nod.xml", "nodes", _nodes(edges))
    write_xml(folder / f"{name}.typ.xml", "types", (f'<type id="{each}"/>' for each in headways["type"].unique()))
    write_xml(folder / f"{name}.edg.xml", "edges", _edges(is_open))
    write_xml(folder / f"{name}.con.xml", "connections", connections(edges, turns))


def edge_types(headways: pd.DataFrame) -> Iterator[str]:
    for name, taus in headways.drop_duplicates("type").set_index("type").iterrows():
        values = " ".join(f'{key}="{seconds:.2f}"' for key, seconds in taus.items())
        yield f'<type id="{name}"><meso {values}/></type>'


def officers(edges: pd.DataFrame, built_network: Path) -> Iterator[str]:
    """A programme for each signal that stands for an officer: the phases that netconvert gave it, held for longer."""
    network, directed = parse(built_network).getroot(), set(edges["id"][edges["directed"]])
    signals = {each.get("tl") for each in network.iter("connection") if each.get("from") in directed}
    for programme in (each for each in network.iter("tlLogic") if each.get("id") in signals):
        programme.set("programID", "officer")
        for phase in programme.iterfind("phase[@maxDur]"):
            phase.set("maxDur", str(OFFICER_GREEN_S))
        yield tostring(programme, encoding="unicode").strip()


def _nodes(edges: pd.DataFrame) -> Iterator[str]:
    """An officer is a signal that answers to traffic, wherever there is more than one stream to serve."""
    is_open = edges[edges["open"]]
    has_rivals = is_open["end"].duplicated(keep=False)
    lit = has_rivals.where(is_open["directed"], is_open["ctrl"].isin(SIGNALLED))
    used = {*is_open["start"], *is_open["end"]}
    kinds = dict.fromkeys(is_open["end"][is_open["sign"] == "stop"], "priority_stop")
    kinds |= dict.fromkeys(is_open["end"][lit], "traffic_light")
    for edge in edges[edges["start"].isin(used)].drop_duplicates("start").itertuples():
        x, y = edge.line.coords[0]
        kind = kinds.get(edge.start, "priority")
        about = f'<param key="junction" value={quoteattr(edge.tail)}/>'
        yield f'<node id="n{edge.start}" x="{x:.2f}" y="{y:.2f}" type="{kind}">{about}</node>'


def _edges(edges: pd.DataFrame) -> Iterator[str]:
    """A road with a sign ranks below every road without one."""
    for edge in edges.itertuples():
        rank = 20 - int(2 * rank_of(edge.highway)) + 20 * (edge.ctrl not in ("give_way", "stop", "roundabout"))
        shape = " ".join(f"{x:.2f},{y:.2f}" for x, y in edge.line.coords)
        name = "".join(letter for letter in edge.name or "" if letter >= " ").strip() or edge.highway or "road"
        yield (
            f'<edge id="{edge.id}" from="n{edge.start}" to="n{edge.end}" name={quoteattr(name)} type="{edge.type}" '
            f'numLanes="{edge.lanes}" speed="{edge.speed:.2f}" length="{edge.length_m:.2f}" '
            f'priority="{rank + 40 * edge.roundabout}" shape="{shape}"/>'
        )
