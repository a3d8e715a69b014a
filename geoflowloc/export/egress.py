"""The result of an egress study, as files and in words."""

from pathlib import Path

from geoflowloc.model.result import Result
from geoflowloc.model.tables import EGRESS_OUTPUTS
from geoflowloc.scenario.units import spoken
from geoflowloc.support.progress import Progress

from .folder import drafting, write_manifest
from .layers.styles import egress_style
from .results import write_tables
from .words import amount, counted, number

LISTED = 5


def write_egress(result: Result, folder: Path, format: str, progress: Progress | None) -> list[Path]:
    with drafting(folder, result.summary["inputs"]) as draft:
        layers = write_tables(result, EGRESS_OUTPUTS, egress_style, draft, format, progress)
        write_manifest(draft, result.summary | {"layers": layers})
        return [folder / path.name for path in sorted(draft.iterdir())]


def egress_text(result: Result) -> str:
    summary, areas = result.summary, result["single_egress"]
    vehicles = summary["single_egress"]["vehicles"]
    first = [
        f"{counted(len(areas), 'area')} with one way out"
        + ("." if vehicles is None else f", for {number(vehicles)} vehicles.")
    ]
    for area in areas.head(LISTED).itertuples():
        size = (
            counted(area.junctions, "junction")
            if vehicles is None
            else f"{counted(area.vehicles, 'vehicle')}, empty in {spoken(area.empty_s)}"
        )
        first.append(f"  {area.place or f'Road {area.road_id}'}: {size}")
    second = ["The closures that cost the most:" if summary["worst_closures"] else "No single closure costs anything."]
    for each in summary["worst_closures"][:LISTED]:
        loss = "nobody can leave" if each["loss"] is None else amount(each["loss"], summary["unit"])
        second.append(f"  {each['place']} (road_id {each['road_id']}): {loss}")
    warnings = [f"Warning: {warning}" for warning in summary["warnings"]]
    return "\n\n".join("\n".join(block) for block in (first, second, warnings) if block)
