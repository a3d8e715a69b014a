"""What the QGIS plugin of version 0.1.0 expects of the package that it runs."""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from geoflowloc.api.plan import Plan

VERSION_LINES = "It also serves the QGIS plugin of\ngeoflowloc 0.1.0"
"""It goes on only if the last line names its own version."""


def is_caller() -> bool:
    """It is known by how it starts us."""
    as_module = Path(sys.argv[0]).name == "__main__.py"
    its_variables = os.environ.get("PYTHONUTF8") == os.environ.get("PYTHONSAFEPATH") == "1"
    return as_module and its_variables and "GEOFLOWLOC_PLUGIN" not in os.environ and not sys.stdout.isatty()


def with_tables_only(plan: "Plan") -> "Plan":
    """It saves the summary's scenario as TOML, and can write nothing but tables at the top."""
    scenario = plan.summary["scenario"]
    summary = plan.summary | {"scenario": scenario | {"model": {"name": scenario["model"]}}}
    return replace(plan, _result=replace(plan._result, summary=summary))
