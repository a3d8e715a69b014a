"""The paper's six problems on any NetworkX graph."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from geoflowloc.ingest.files.tables import Table
from geoflowloc.ingest.roads.arcs import HEADER, network_of_arcs
from geoflowloc.scenario.units import Duration
from geoflowloc.support.errors import InputError

from .network import RoadNetwork
from .plan import Plan
from .study import run

if TYPE_CHECKING:
    import networkx as nx


def solve_graph(
    graph: "nx.Graph",
    sources: Hashable | Iterable[Hashable],
    sinks: Hashable | Iterable[Hashable],
    *,
    size: float | None = None,
    candidates: Literal["extended"] | Iterable[tuple[Hashable, Hashable]] = "extended",
    contraflow: bool = True,
    horizon: float | None = None,
    time_step: float | None = None,
    capacity: str = "capacity",
    time: str = "time",
) -> Plan:
    """Place a facility of `size` with the least loss of flow (Dhungana and Dhamala 2019, Algorithms 1 to 6).

    The flow is static without a `horizon`, and in discrete time with a `time_step`. `capacity` and `time`
    name edge attributes. The numbers need no unit: a capacity counts per unit of time, and the plan's
    tables call that unit an hour. An undirected edge stands for both arcs. Node ids become text.
    """
    if len({str(node) for node in graph}) < len(graph):
        raise InputError("Two nodes have the same id as text, like 1 and '1'. Relabel one of them.")
    rows = []
    for u, v, data in graph.edges(data=True):
        for name in (capacity, time)[: 1 if horizon is None else 2]:
            if name not in data:
                raise InputError(f"The edge ({u!r}, {v!r}) has no attribute {name!r}. Every edge needs it.")
        for ends in [(u, v)] if graph.is_directed() else [(u, v), (v, u)]:
            rows.append((*map(str, ends), data[capacity], data.get(time, 0)))
    if not rows:
        raise InputError("The graph has no edges.")
    arcs = pd.DataFrame(rows, columns=HEADER, index=[(u, v) for u, v, *_ in rows])
    evacuation: dict[str, Any] = {
        "sources": {"nodes": _names(graph, sources)},
        "sinks": {"nodes": _names(graph, sinks)},
        "objective": "static" if horizon is None else "dynamic",
    }
    evacuation |= {
        key: f"{hours} h" for key, hours in (("horizon", horizon), ("time_step", time_step)) if hours is not None
    }
    listed = candidates if isinstance(candidates, str) else [[str(u), str(v)] for u, v, *_ in candidates]
    scenario = {
        "evacuation": evacuation,
        "contraflow": {"mode": "all" if contraflow else "none"},
        "facilities": [] if size is None else [{"size": size, "candidates": listed}],
    }
    roads = network_of_arcs(Table(arcs, "The graph", "edge"), Duration.UNITS["h"], [])
    return run(scenario, network=RoadNetwork._of(roads))


def _names(graph: "nx.Graph", nodes: Any) -> list[str]:
    several = nodes not in graph and isinstance(nodes, Iterable) and not isinstance(nodes, str)
    return [str(node) for node in (nodes if several else [nodes])]
