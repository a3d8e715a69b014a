"""Write a study as two SUMO scenarios, with its plan and with none, and drive them."""

from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import iterparse, parse

import numpy as np
import pandas as pd

from geoflowloc.export.folder import drafting, write_manifest
from geoflowloc.model.tables import FORMAT_VERSION
from geoflowloc.support.arrays import time_of_share
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress, report

from .drivers import COUNTED, traffic_of
from .edges import edges_of
from .headways import headways_of
from .network import edge_types, officers, write_network, write_xml
from .outcome import LIFTED_AFTER_S, omissions
from .programs import call, objection_to
from .stored import Stored
from .turns import turns_of

MANIFEST = "sumo.json"
NETWORK_OPTIONS = {
    "no-turnarounds": "true",
    "no-internal-links": "true",
    "tls.default-type": "actuated",
    "tls.join": "true",  # The nodes of one junction share a signal, which does not stop traffic between them.
    "tls.uncontrolled-within": "true",
    "no-warnings": "true",
}
RUN_OPTIONS = {
    "mesosim": "true",
    "meso-junction-control": "true",
    "time-to-teleport": str(LIFTED_AFTER_S),
    # Each driver looks for a quicker way every five minutes, by the mean speeds of the last three.
    "device.rerouting.probability": "1",
    "device.rerouting.with-taz": "true",
    "device.rerouting.period": "300",
    "device.rerouting.adaptation-interval": "10",
    "device.rerouting.adaptation-steps": "18",
    "duration-log.statistics": "true",
    "no-step-log": "true",
    "no-warnings": "true",
}


class Case(NamedTuple):
    name: str
    """Its input files start with this."""
    trips: str
    statistics: str


PLAN = Case("plan", "trips.xml", "statistics.xml")
NO_PLAN = Case("no-plan", "no-plan.trips.xml", "no-plan.statistics.xml")


def write_scenario(result: Stored, folder: Path, *, run: bool, progress: Progress | None) -> dict[str, Any]:
    """Give the manifest. With `run`, its `sumo` has the times. Without SUMO, the networks are left to be built."""
    cannot_build = objection_to("netconvert")
    if run and (objection := objection_to("sumo") or cannot_build):
        raise InputError(objection)
    manifest: dict[str, Any] = {"format_version": FORMAT_VERSION, "geoflowloc_version": version("geoflowloc")}
    with drafting(folder, manifest=MANIFEST) as draft:
        edges, at_home = _write_case(result, draft, PLAN, not cannot_build, progress)
        _, at_home_without = _write_case(result.without_plan(), draft, NO_PLAN, not cannot_build, progress)
        if run:
            call("sumo", draft / "plan.sumocfg", "Driving the plan in SUMO", progress)
            times = as_built = _times(result, draft, PLAN, at_home)
            if _plan_changes_something(draft):
                call("sumo", draft / "no-plan.sumocfg", "Driving in SUMO with no plan", progress)
                as_built = _times(result, draft, NO_PLAN, at_home_without)
            manifest["sumo"] = times | {"as_built": as_built}
        manifest["not_carried_over"] = omissions(result, edges, manifest.get("sumo"), built=not cannot_build)
        write_manifest(draft, manifest, MANIFEST)
    return manifest


def _write_case(
    result: Stored, folder: Path, case: Case, build: bool, progress: Progress | None
) -> tuple[pd.DataFrame, list[float]]:
    """Give its edges, and the `at_home` of its traffic."""
    report(progress, "Writing the SUMO scenario")
    name, edges = case.name, edges_of(result)
    turns, headways = turns_of(result, edges), headways_of(result, edges)
    traffic = traffic_of(result, edges, turns)
    write_network(edges, turns, headways, folder, name)
    write_xml(folder / f"{name}.rou.xml", "routes", traffic.vehicles)

    network = {f"{kind}-files": f"{name}.{kind[:3]}.xml" for kind in ("node", "type", "edge", "connection")}
    network["output-file"] = f"{name}.net.xml"
    network["lefthand"] = str(result.summary["street"]["driving_side"] == "left").lower()
    _write_options(folder / f"{name}.netccfg", network | NETWORK_OPTIONS)
    additional = [*edge_types(headways), *traffic.zones]
    if build:
        call("netconvert", folder / f"{name}.netccfg", "Building SUMO's network", progress)
        additional += officers(edges, folder / f"{name}.net.xml")
    write_xml(folder / f"{name}.add.xml", "additional", additional)

    files = {"net-file": f"{name}.net.xml", "route-files": f"{name}.rou.xml", "additional-files": f"{name}.add.xml"}
    files |= {"tripinfo-output": case.trips, "statistic-output": case.statistics}
    _write_options(folder / f"{name}.sumocfg", files | RUN_OPTIONS | {"seed": str(result.seed % 2**31)})
    return edges, traffic.at_home


def _write_options(path: Path, options: Mapping[str, str]) -> None:
    write_xml(path, "configuration", (f'<{key} value="{value}"/>' for key, value in options.items()))


def _plan_changes_something(folder: Path) -> bool:
    return any(
        (folder / f"{PLAN.name}.{kind}.xml").read_bytes() != (folder / f"{NO_PLAN.name}.{kind}.xml").read_bytes()
        for kind in ("nod", "edg", "con", "add", "rou")
    )


def _times(result: Stored, folder: Path, case: Case, at_home: list[float]) -> dict[str, Any]:
    """Of the counted vehicles that got out."""
    arrivals = list(at_home)
    for _, trip in iterparse(folder / case.trips):
        if trip.tag == "tripinfo" and trip.attrib["id"].startswith(COUNTED) and not trip.get("vaporized"):
            arrivals.append(float(trip.attrib["arrival"]))
        trip.clear()
    statistics = {each.tag: each.attrib for each in parse(folder / case.statistics).getroot()}
    return {
        "t90": time_of_share(np.array(arrivals), 0.9),
        "t100": time_of_share(np.array(arrivals), 1),
        "not_safe": result.summary["clearance"]["vehicles"] - len(arrivals),
        "teleports": int(statistics["teleports"]["total"]),
        "computed_in_s": float(statistics["performance"]["clockDuration"]),
    }
