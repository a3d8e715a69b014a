"""Which files make up a result."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from geoflowloc.model.result import Result
from geoflowloc.model.tables import OUTPUTS, Output
from geoflowloc.support.errors import InputError
from geoflowloc.support.progress import Progress, report

from .folder import drafting, write_manifest
from .layers.formats import write_csv, write_geojson, write_geopackage
from .layers.styles import style_of

STAGE = "Writing the results"


def write_result(result: Result, folder: Path, format: str, pictures: bool, progress: Progress | None) -> list[Path]:
    with drafting(folder, result.summary["inputs"]) as draft:
        write_files(result, draft, format, pictures, progress)
        return [folder / path.name for path in sorted(draft.iterdir())]


def write_files(result: Result, draft: Path, format: str, pictures: bool, progress: Progress | None) -> None:
    """Write into an empty folder."""
    layers = write_tables(result, OUTPUTS, style_of, draft, format, progress)
    if pictures:
        from .report.page import report_files

        files, result = report_files(result, progress)
        for name, content in files.items():
            (draft / name).write_bytes(content)
    report(progress, STAGE, 1)
    write_manifest(draft, result.summary | {"layers": layers})


def write_tables(
    result: Result,
    outputs: Mapping[str, Output],
    style: Callable[[str, Result], str],
    draft: Path,
    format: str,
    progress: Progress | None,
) -> list[dict[str, Any]]:
    """Give the summary's list of layers."""
    if format not in ("geojson", "gpkg"):
        raise InputError(f'format = {format!r} is unknown. Use "geojson" or "gpkg".')
    tables = {name: result.tables[name] for name in outputs if name in result.tables}
    styles = {name: style(name, result) for name in tables if outputs[name].geometry}
    attribution = result.summary["attribution"]
    for done, (name, table) in enumerate(tables.items()):
        report(progress, STAGE, done / len(tables))
        if name not in styles:
            write_csv(table, draft / f"{name}.csv", excel=result.scenario.report.excel)
        elif format == "geojson":
            write_geojson(table, draft / f"{name}.geojson", attribution)
            (draft / f"{name}.qml").write_text(styles[name], encoding="utf-8", newline="\n")
    if format == "gpkg":
        write_geopackage(tables, styles, draft / "plan.gpkg", attribution, outputs)
    return [
        {"name": name, "title": outputs[name].title, "geometry": outputs[name].geometry, "features": len(tables[name])}
        | {"file": "plan.gpkg" if format == "gpkg" else f"{name}.geojson"}
        for name in styles
    ]
