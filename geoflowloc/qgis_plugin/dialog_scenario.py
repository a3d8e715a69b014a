"""Turn the answers of the planning dialog into a scenario."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException

from .study_files import StudyFiles

OBJECTIVES = {
    "dynamic": "Most vehicles out within the time limit",
    "clearance": "Time until everyone is out",
    "quickest": "Least time for a number of vehicles, from the area's edge",
    "static": "Most vehicles per hour",
}
MODES = {"practical": "Practical: corridors on main roads", "none": "None", "all": "Any lane (the ideal, as a bound)"}
CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential")
LINKED = CLASSES[:5]
ROAD_COLUMNS = {
    "highway": "class",
    "direction": "direction",
    "lanes": "lanes, both ways together",
    "speed": "speed, km/h",
}


class Answers:
    def __init__(self, algorithm: Any, parameters: Any, context: Any, files: StudyFiles, feedback: Any) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.files, self.feedback = files, feedback

    def _as(self, kind: str, name: str) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context)

    def number(self, name: str) -> float | None:
        """None for an optional one that is not set."""
        if not self._as("String", name):
            return None
        value: float = self._as("Double", name)
        return int(value) if value.is_integer() else value

    def text(self, name: str) -> str | None:
        return self._as("String", name) or None

    def layer(self, name: str) -> dict[str, Any] | None:
        source = self._as("Source", name)
        if source is None and self.parameters.get(name):
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        return None if source is None else self.files.layer(name.lower(), source, self.context, self.feedback)

    def scenario(self) -> dict[str, Any]:
        closures, count = self.layer("CLOSURES"), self._as("Int", "FACILITIES")
        facility = {
            "name": self.text("FACILITY_NAME"),
            "size": self.number("FACILITY_SIZE"),
            "on_route": self._as("Boolean", "ON_ROUTE"),
            "candidates": self.layer("CANDIDATES") if count else None,
        }
        return {
            "network": self._network(),
            "overrides": [{"area": closures, "closed": True}] if closures else [],
            "evacuation": self._evacuation(),
            "contraflow": self._contraflow(),
            "facilities": [facility] * count,
            "placement": {"min_spacing": f"{self.number('MIN_SPACING')} km"},
        }

    def _network(self) -> dict[str, Any]:
        path, roads = self._as("File", "ROADS_FILE"), self.layer("ROADS")
        if bool(path) == bool(roads):
            raise QgsProcessingException("Choose the roads: either a layer, or a file under the advanced parameters.")
        columns = {role: name for role in ROAD_COLUMNS if (name := self.text(f"{role.upper()}_FIELD"))}
        return (roads or {"path": str(Path(path).absolute())}) | {"columns": columns or None}

    def _evacuation(self) -> dict[str, Any]:
        objective = list(OBJECTIVES)[self._as("Enum", "OBJECTIVE")]
        clearance = objective == "clearance"
        sources, sinks, radius = self.layer("SOURCES"), self.layer("SINKS"), self.number("RADIUS")
        population = self.layer("POPULATION") if clearance else None
        if not (sources or population):
            raise QgsProcessingException("Choose the area to evacuate.")
        heeded = {
            "VEHICLES": objective == "quickest" or (clearance and not population),
            "POPULATION": clearance,
            "CAPACITY_FIELD": clearance,
        }
        for name in (name for name, used in heeded.items() if self.parameters.get(name) and not used):
            self.feedback.pushWarning(
                f"Not used for this question: {self.algorithm.parameterDefinition(name).description()}"
            )
        if heeded["VEHICLES"] and not self.number("VEHICLES"):
            raise QgsProcessingException(
                "This question needs the number of vehicles to move" + ", or a population layer" * clearance + "."
            )
        people = {"column": self.text("POPULATION_FIELD"), "vehicles_per_person": self.number("VEHICLES_PER_PERSON")}
        return {
            "sources": sources and sources | {"radius": f"{radius} km" if radius else None},
            "sinks": sinks | {"capacity": self.text("CAPACITY_FIELD") if clearance else None}
            if sinks
            else {"beyond": f"{self.number('BEYOND')} km"},
            "objective": objective,
            "horizon": f"{self.number('HORIZON')} min" if objective == "dynamic" else None,
            "vehicles": self.number("VEHICLES") if heeded["VEHICLES"] else None,
            "population": population and population | people,
            "mobilisation": f"{self.number('MOBILISATION')} min" if clearance else None,
        }

    def _contraflow(self) -> dict[str, Any]:
        mode = list(MODES)[self._as("Enum", "CONTRAFLOW")]
        if mode != "practical":
            return {"mode": mode}
        chosen, roads = [CLASSES[index] for index in self._as("Enums", "CLASSES")], self.layer("REVERSIBLE")
        return {
            "mode": mode,
            "classes": None if roads else chosen + [f"{name}_link" for name in chosen if name in LINKED],
            "roads": roads,
            "max_corridors": self.number("MAX_CORRIDORS"),
            "max_lane_km": self.number("MAX_LANE_KM"),
            "reversed_share": self.number("REVERSED_SHARE"),
            "responders": self._as("Boolean", "RESPONDERS"),
        }
