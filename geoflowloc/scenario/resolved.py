"""The defaults of a scenario that depend on its roads."""

from .sections import Scenario


def resolved(scenario: Scenario, *, located: bool) -> Scenario:
    """With its contraflow mode spelt out. `located` roads have coordinates."""
    mode = scenario.contraflow.mode or ("practical" if located else "all")
    return scenario.model_copy(update={"contraflow": scenario.contraflow.model_copy(update={"mode": mode})})
