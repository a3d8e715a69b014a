"""Which files make up a result."""

from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError
from ..outputs import OUTPUTS
from ..progress import Progress, report
from .folder import drafting, write_manifest
from .formats import write_csv, write_geojson, write_geopackage
from .styles import style_of

if TYPE_CHECKING:
    from ..plan import Plan

STAGE = "Writing the results"


def write_plan(plan: "Plan", folder: Path, format: str, pictures: bool, progress: Progress | None) -> list[Path]:
    with drafting(folder, plan.summary["inputs"]) as draft:
        write_files(plan, draft, format, pictures, progress)
        return [folder / path.name for path in sorted(draft.iterdir())]


def write_files(plan: "Plan", draft: Path, format: str, pictures: bool, progress: Progress | None) -> None:
    """Write into an empty folder."""
    if format not in ("geojson", "gpkg"):
        raise InputError(f'format = {format!r} is unknown. Use "geojson" or "gpkg".')
    tables = {name: plan._tables[name] for name in OUTPUTS if name in plan._tables}
    styles = {name: style_of(name, plan) for name in tables if OUTPUTS[name].geometry}
    attribution = plan.summary["attribution"]
    for done, (name, table) in enumerate(tables.items()):
        report(progress, STAGE, done / len(tables))
        if name not in styles:
            write_csv(table, draft / f"{name}.csv")
        elif format == "geojson":
            write_geojson(table, draft / f"{name}.geojson", attribution)
            (draft / f"{name}.qml").write_text(styles[name], encoding="utf-8", newline="\n")
    if format == "gpkg":
        write_geopackage(tables, styles, draft / "plan.gpkg", attribution)
    if pictures:
        from .report import pictures_of, report_html

        report(progress, "Drawing the map")
        drawn = pictures_of(plan)
        for name, png in drawn.items():
            (draft / f"{name}.png").write_bytes(png)
        report(progress, "Writing the report")
        (draft / "report.html").write_text(report_html(plan, drawn), encoding="utf-8", newline="\n")
    report(progress, STAGE, 1)
    layers = [
        {"name": name, "title": OUTPUTS[name].title, "geometry": OUTPUTS[name].geometry, "features": len(tables[name])}
        | {"file": "plan.gpkg" if format == "gpkg" else f"{name}.geojson"}
        for name in styles
    ]
    write_manifest(draft, plan.summary | {"layers": layers})
