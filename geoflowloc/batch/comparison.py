"""The table and chart that compare the cases of a batch."""

from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from ..export.charts import comparison_png
from ..export.folder import drafting, write_manifest
from ..export.formats import write_csv
from ..outputs import FORMAT_VERSION
from .cases import Case

MANIFEST = "batch.json"
COLUMNS = (
    "objective", "unit", "value", "value_without_facilities", "value_as_built", "t90", "lower_bound", "stranded",
    "corridors", "lane_km", "facilities", "road_ids", "warnings", "error",
)  # fmt: skip


def comparison_of(cases: list[Case], outcomes: dict[str, dict[str, Any] | str]) -> pd.DataFrame:
    """`outcomes` has the summary of each case, or its error."""
    rows = [{"case": case.name, **case.labels, **_row(outcomes[case.name])} for case in cases]
    labels = {key: f"{key}_alternative" for key in cases[0].labels if key in COLUMNS}
    for row, case in zip(rows, cases, strict=True):
        row.update({new: case.labels[key] for key, new in labels.items()})
    return pd.DataFrame(rows, columns=["case", *(labels.get(key, key) for key in cases[0].labels), *COLUMNS])


def _row(summary: dict[str, Any] | str) -> dict[str, Any]:
    if isinstance(summary, str):
        return {"facilities": None, "error": summary}
    return {
        **summary.get("clearance", {}),
        **summary["contraflow"],
        **summary,
        "facilities": "; ".join(each["road"] for each in summary["facilities"]),
        "road_ids": ";".join(str(each["road_id"]) for each in summary["facilities"]),
        "warnings": len(summary["warnings"]),
        "error": "",
    }


def write_comparison(table: pd.DataFrame, folder: Path) -> None:
    with drafting(folder, manifest=MANIFEST) as draft:
        write_csv(table, draft / "comparison.csv")
        if table["value"].notna().any():
            (draft / "comparison.png").write_bytes(comparison_png(table))
        about = {"format_version": FORMAT_VERSION, "geoflowloc_version": version("geoflowloc")}
        write_manifest(draft, about | {"cases": table["case"].tolist()}, MANIFEST)
