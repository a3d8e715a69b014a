"""Read a scenario from TOML or a dict."""

import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from geoflowloc.support.errors import InputError
from geoflowloc.support.files import check_file, decode

from .schema import validated
from .sections import Network, Scenario

MOST_BYTES = 50_000_000

ScenarioLike = Scenario | Mapping[str, Any] | str | os.PathLike[str]


def load_scenario(source: ScenarioLike) -> Scenario:
    """Validate a scenario. Paths are relative to its file, or for a dict to the working folder.

    Raises `InputError`, which names each faulty key.
    """
    if isinstance(source, Scenario):
        return source
    if isinstance(source, Mapping):
        return validated(Scenario, source, name="The scenario")
    path = Path(source)
    data = read_toml(path)
    if "batch" in data:
        raise InputError(f"{path} has a [batch] section. Run it with: geoflowloc batch")
    return validated(Scenario, data, folder=path.parent, name=str(path))


def read_toml(path: Path) -> dict[str, Any]:
    check_file(path, MOST_BYTES)
    text = decode(path.read_bytes(), path)
    try:
        return tomllib.loads(text)
    except (RecursionError, MemoryError):
        raise InputError(f"{path} nests its lists or tables too deeply for a scenario. Check its brackets.") from None
    except ValueError as error:
        advice = 'Text needs straight quotes ("2 h"), and numbers a decimal point.'
        if "\\" in text:
            advice += " Write paths with / in place of \\."
        raise InputError(f"{path} is not valid TOML: {error}. {advice}") from None


def lowered(table: Mapping[str, Any]) -> dict[str, Any]:
    return {key.strip().lower(): value for key, value in table.items()}


def load_network_settings(path: Path) -> dict[str, Any]:
    """The `[network]` table alone, as `read_network` takes it."""
    tables = lowered(read_toml(path))
    settings = validated(Network, tables.get("network", {}), folder=path.parent, name=f"{path}: network")
    return settings.model_dump(exclude_unset=True)
