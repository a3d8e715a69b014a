"""What planning hands to export."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from geoflowloc.scenario.sections import Scenario

from .roads import Roads
from .tables import table


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    scenario: Scenario
    summary: dict[str, Any]
    """The content of summary.json."""
    network: Roads
    tables: Mapping[str, Any]
    """Those that apply to the study."""

    def __getitem__(self, name: str) -> Any:
        """A table, which is empty if it does not apply."""
        return self.tables[name] if name in self.tables else table(name)

    @property
    def unit(self) -> str:
        return str(self.summary["unit"])
