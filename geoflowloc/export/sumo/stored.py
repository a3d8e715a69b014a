"""The tables of a result folder that SUMO needs."""

from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import pyogrio

from geoflowloc.export.folder import SUMMARY, manifest_of
from geoflowloc.model.tables import OUTPUTS, table
from geoflowloc.support.errors import InputError


class Stored(NamedTuple):
    summary: dict[str, Any]
    roads: Any
    reversed_lanes: Any
    control_points: Any
    terminals: Any
    movements: Any
    banned_turns: Any
    departures: Any


def read_result(folder: Path) -> Stored:
    summary = manifest_of(folder)
    if summary is None:
        raise InputError(f"{folder} holds no result: it has no {SUMMARY} of geoflowloc. Give the folder of a run.")
    if summary["objective"] != "clearance" or "street" not in summary:
        raise InputError(
            f"{folder} holds no clearance under the street model, so it does not say who sets off where and how they "
            'turn. Run the study again with objective = "clearance" and model = "street".'
        )
    return Stored(summary, *(_table(folder, summary, name) for name in Stored._fields[1:]))


def _table(folder: Path, summary: dict[str, Any], name: str) -> Any:
    columns = OUTPUTS[name].columns
    path = folder / f"{name}.csv"
    if OUTPUTS[name].geometry:
        path = folder / next((each["file"] for each in summary["layers"] if each["name"] == name), "")
        if path == folder:
            return table(name)
    try:
        if not OUTPUTS[name].geometry:
            return pd.read_csv(path, dtype=dict(columns), keep_default_na=False, na_values=[""])[list(columns)]
        layer = pyogrio.read_dataframe(path, layer=name)
        return layer[[*columns, "geometry"]] if len(layer) else table(name)
    except (OSError, ValueError, KeyError, RuntimeError) as error:
        raise InputError(f"{path} is missing or was changed ({error}). Run the study again.") from None
