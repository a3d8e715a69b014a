"""Lane reversal and facility location for city evacuation studies.

The names below are the public API. Each is imported on first use, so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .batch.runner import run_batch
    from .errors import Cancelled, GeoflowlocError, InputError
    from .graph_study import solve_graph
    from .network import RoadNetwork
    from .plan import Plan
    from .scenario import Scenario
    from .scenario_file import load_scenario
    from .study import read_network, run

__all__ = [
    "Cancelled",
    "GeoflowlocError",
    "InputError",
    "Plan",
    "RoadNetwork",
    "Scenario",
    "load_scenario",
    "read_network",
    "run",
    "run_batch",
    "solve_graph",
]

_MODULE_OF = {
    **dict.fromkeys(("Cancelled", "GeoflowlocError", "InputError"), "errors"),
    **dict.fromkeys(("read_network", "run"), "study"),
    "Plan": "plan",
    "RoadNetwork": "network",
    "Scenario": "scenario",
    "load_scenario": "scenario_file",
    "run_batch": "batch.runner",
    "solve_graph": "graph_study",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
