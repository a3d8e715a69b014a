"""Write a SUMO scenario, and drive it. SUMO's own driver and capacity parameters are left as they are."""

import os
import shutil
import subprocess
import time
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from xml.etree.ElementTree import iterparse, parse

import numpy as np

from geoflowloc.export.folder import drafting, write_manifest
from geoflowloc.model.tables import FORMAT_VERSION
from geoflowloc.scenario.units import spoken
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress, report

from .network import edges_of, write_network, write_xml
from .routes import vehicles_of
from .stored import Stored

MANIFEST = "sumo.json"
HOW_TO_GET = 'SUMO is not installed. Add it with: pip install "geoflowloc[sumo]" (in the source folder: ".[sumo]").'
NETWORK_OPTIONS = {
    "node-files": "plan.nod.xml",
    "edge-files": "plan.edg.xml",
    "connection-files": "plan.con.xml",
    "output-file": "plan.net.xml",
    "no-turnarounds": "true",
    "no-internal-links": "true",
    "tls.default-type": "actuated",
    "tls.join": "true",  # the nodes of one junction share a signal, which does not stop traffic between them
    "tls.uncontrolled-within": "true",
    "no-warnings": "true",
}
RUN_OPTIONS = {
    "net-file": "plan.net.xml",
    "route-files": "plan.rou.xml",
    "mesosim": "true",
    "meso-junction-control": "true",
    "time-to-teleport": "600",
    "tripinfo-output": "trips.xml",
    "statistic-output": "statistics.xml",
    "duration-log.statistics": "true",
    "no-step-log": "true",
    "no-warnings": "true",
}


def program(name: str) -> Path | None:
    """From the extra, else from SUMO_HOME, else from the path."""
    package = find_spec("sumo")
    homes = [Path(package.origin).parent] if package and package.origin else []
    homes += [Path(home) for home in [os.environ.get("SUMO_HOME")] if home]
    found = next(filter(None, (shutil.which(name, path=home / "bin") for home in homes)), None) or shutil.which(name)
    return Path(found) if found else None


def write_scenario(result: Stored, folder: Path, *, run: bool, progress: Progress | None) -> dict[str, Any]:
    """Give the manifest. With `run`, its `sumo` has the times. Without SUMO, the network is left to be built."""
    if run and not (program("sumo") and program("netconvert")):
        raise InputError(HOW_TO_GET)
    manifest = {"format_version": FORMAT_VERSION, "geoflowloc_version": version("geoflowloc")}
    with drafting(folder, manifest=MANIFEST) as draft:
        report(progress, "Writing the SUMO scenario")
        edges, side = edges_of(result), {"lefthand": str(result.summary["street"]["driving_side"] == "left").lower()}
        write_network(result, edges, draft)
        write_xml(draft / "plan.rou.xml", "routes", vehicles_of(result, edges))
        for name, options in (("plan.netccfg", NETWORK_OPTIONS | side), ("plan.sumocfg", RUN_OPTIONS)):
            write_xml(draft / name, "configuration", (f'<{key} value="{value}"/>' for key, value in options.items()))
        if program("netconvert"):
            _call("netconvert", draft / "plan.netccfg", "Building SUMO's network", progress)
        if run:
            _call("sumo", draft / "plan.sumocfg", "Driving in SUMO", progress)
            manifest["sumo"] = _times(draft, int(result.departures["counted"].sum()))
        write_manifest(draft, manifest, MANIFEST)
    return manifest


def outcome_text(summary: dict[str, Any], manifest: dict[str, Any], folder: Path) -> str:
    if not program("netconvert"):
        return f"The scenario is in {folder}. Build its network with: netconvert -c plan.netccfg\n{HOW_TO_GET}"
    lines = []
    if "sumo" in manifest:
        rows = {
            "Best case": summary["clearance"],
            "Our simulation": summary.get("simulation"),
            "SUMO": manifest["sumo"],
        }
        lines.append(f"{'':<18}{'90% are out':<16}All are out")
        for name, times in ((name, times) for name, times in rows.items() if times):
            most, last = (
                "gridlock" if times[key] is None else spoken(round(times[key] / 60) * 60 or times[key])
                for key in ("t90", "t100")
            )
            lines.append(f"{name:<18}{most:<16}{last}")
        lifted = f"{manifest['sumo']['teleports']:,} stood still for 10 min and were lifted"
        lines.append(f"In SUMO every driver follows the plan; {lifted}.\n")
    return "\n".join([*lines, f"The scenario is in {folder}. Open {folder / 'plan.sumocfg'} in sumo-gui."])


def _call(name: str, configuration: Path, stage: str, progress: Progress | None) -> None:
    command = [str(program(name)), "-c", configuration.name, "--xml-validation", "never"]
    with TemporaryFile() as log, subprocess.Popen(command, cwd=configuration.parent, stdout=log, stderr=log) as process:
        try:
            while process.poll() is None:
                report(progress, stage)
                time.sleep(0.1)
        finally:
            process.kill()
        if process.returncode:
            log.seek(0)
            raise InputError(f"SUMO's {name} failed: {log.read().decode(errors='replace').strip()[-600:]}")


def _times(folder: Path, vehicles: int) -> dict[str, Any]:
    arrival = []
    for _, trip in iterparse(folder / "trips.xml"):
        if trip.tag == "tripinfo" and trip.attrib["id"].startswith("v"):
            arrival.append(float(trip.attrib["arrival"]))
        trip.clear()
    times = np.append(np.zeros(vehicles - len(arrival)), arrival)  # some live at their shelter
    statistics = {each.tag: each.attrib for each in parse(folder / "statistics.xml").getroot()}
    return {
        "t90": float(np.quantile(times, 0.9, method="inverted_cdf")),
        "t100": float(times.max()),
        "teleports": int(statistics["teleports"]["total"]),
        "computed_in_s": float(statistics["performance"]["clockDuration"]),
    }
