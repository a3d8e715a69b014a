"""Lane reversal and facility location for city evacuation studies.

The names below are the public API. Each is imported on first use, so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api.egress_result import Egress
    from .api.graph_study import solve_graph
    from .api.network import RoadNetwork
    from .api.plan import Plan
    from .api.study import egress, read_network, run
    from .batch.runner import run_batch
    from .scenario.loading import load_scenario
    from .scenario.sections import Scenario
    from .support.errors import Cancelled, GeoflowlocError, InputError

__all__ = [
    "Cancelled",
    "Egress",
    "GeoflowlocError",
    "InputError",
    "Plan",
    "RoadNetwork",
    "Scenario",
    "egress",
    "load_scenario",
    "read_network",
    "run",
    "run_batch",
    "solve_graph",
]

_MODULE_OF = {
    **dict.fromkeys(("Cancelled", "GeoflowlocError", "InputError"), "support.errors"),
    **dict.fromkeys(("egress", "read_network", "run"), "api.study"),
    "Egress": "api.egress_result",
    "Plan": "api.plan",
    "RoadNetwork": "api.network",
    "Scenario": "scenario.sections",
    "load_scenario": "scenario.loading",
    "run_batch": "batch.runner",
    "solve_graph": "api.graph_study",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
