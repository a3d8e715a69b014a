"""What the command says: the times of both simulators, and what of the study SUMO does not have."""

from pathlib import Path
from typing import Any

import pandas as pd

from geoflowloc.export.words import counted, has_orders
from geoflowloc.model.junctions import Control
from geoflowloc.scenario.units import spoken

from .programs import objection_to
from .stored import Stored

LIFTED_AFTER_S = 600
"""SUMO moves on a vehicle that has stood still for this long, so that its run never ends in a gridlock."""

Row = tuple[str, dict[str, Any], int]
"""A name, its times, and its vehicles that are not safe."""


def omissions(result: Stored, edges: pd.DataFrame, times: dict[str, Any] | None, *, built: bool) -> list[str]:
    """A sentence for each part of this study that the SUMO scenario lacks. `times` are SUMO's, if it was run."""
    summary, conditions, found = result.summary, result.conditions, []
    scenario = summary["scenario"]
    if scenario.get("hazard"):
        found.append("The hazard: in SUMO it closes no road and catches nobody.")
    if scenario["evacuation"]["sinks"].get("capacity") is not None:
        found.append("The capacity of shelters: in SUMO none is ever full.")
    if (setup := summary.get("simulation", {}).get("setup_s")) and has_orders(summary):
        found.append(f"contraflow.setup: in SUMO the orders hold from the start, and not after {spoken(setup)}.")
    until = conditions.background_until
    if conditions.background and until and (times is None or max(times["t100"], times["as_built"]["t100"]) > until):
        found.append(f"conditions.background_until: in SUMO the background traffic does not end after {spoken(until)}.")
    if not built and len(result.control_points):
        found.append("The long greens of officers: they are added only where this command builds the network.")
    if "all_way_stop" in {*result.roads["ctrl_fwd"], *result.roads["ctrl_bwd"]}:
        found.append("All-way stops: in SUMO the main road is slowed there, but has priority.")
    given = edges.query("open and given and not directed")
    if given["ctrl"].isin([each.name for each in Control if each != Control.free]).any():
        found.append("The whole of a capacity that you gave: in SUMO that road still waits at a signal, or gives way.")
    return found


def outcome_text(summary: dict[str, Any], manifest: dict[str, Any], folder: Path) -> str:
    paragraphs = []
    if "sumo" in manifest:
        paragraphs += [_table(_rows(summary, manifest["sumo"])), _lifted(manifest["sumo"])]
    if missing := manifest["not_carried_over"]:
        paragraphs.append("\n".join(["Not carried over to SUMO:", *(f"- {each}" for each in missing)]))
    if objection := objection_to("netconvert"):
        next_step = f"Build its networks with netconvert -c plan.netccfg, and no-plan.netccfg.\n{objection}"
    else:
        next_step = f"Open {folder / 'plan.sumocfg'} or no-plan.sumocfg in sumo-gui."
    return "\n\n".join([*filter(None, paragraphs), f"The scenario is in {folder}. {next_step}"])


def _rows(summary: dict[str, Any], sumo: dict[str, Any]) -> list[Row]:
    clearance, ours = summary["clearance"], summary.get("simulation")
    hazard = summary.get("hazard", {})
    caught = hazard.get("caught_best_case", hazard.get("caught", 0)) - hazard.get("caught_stranded", 0)
    rows = [("Best case", clearance, clearance["stranded"] + caught)]
    cases = ("the plan", ours, sumo), ("no plan", ours and ours.get("as_built"), sumo["as_built"])
    for name, our_times, sumo_times in cases:
        if our_times:
            rows.append((f"Our simulation, {name}", our_times, clearance["vehicles"] - our_times["safe"]))
        rows.append((f"SUMO, {name}", sumo_times, sumo_times["not_safe"]))
    return rows


def _table(rows: list[Row]) -> str:
    all_safe = not any(not_safe for _, _, not_safe in rows)
    cells = [["", "90% are out", "All are out", ""] if all_safe else ["", "90% are out", "The last is out", "Not safe"]]
    for name, times, not_safe in rows:
        cells.append([name, _minutes(times["t90"]), _minutes(times["t100"]), "" if all_safe else f"{not_safe:,.0f}"])
    lines = ["{:<27}{:<14}{:<18}{}".format(*row).rstrip() for row in cells]
    if not all_safe:
        lines.append("The simulated times are of those vehicles that get out.")
    return "\n".join(lines)


def _minutes(seconds: float | None) -> str:
    return "gridlock" if seconds is None else spoken(round(seconds / 60) * 60 or seconds)


def _lifted(sumo: dict[str, Any]) -> str:
    with_plan, without = sumo["teleports"], sumo["as_built"]["teleports"]
    if not with_plan and not without:
        return ""
    return (
        f"SUMO lifts out of its queue a vehicle that has stood still for {spoken(LIFTED_AFTER_S)}. It did so "
        f"{counted(with_plan, 'time')} with the plan and {counted(without, 'time')} with none."
    )
