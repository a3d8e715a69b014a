"""What the algorithms share: their description, their parameters, and the end of a study."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
)

from .loading import load_results
from .process import run_command

FORMATS = {"geojson": "GeoJSON files", "gpkg": "One GeoPackage"}


class Algorithm(QgsProcessingAlgorithm):
    NAME: str
    TITLE: str
    HELP: str

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def createInstance(self) -> Algorithm:
        return type(self)()

    def add(self, parameter: Any, help: str = "", *, advanced: bool = False) -> None:
        parameter.setHelp(help)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)


def number(name: str, title: str, default: float | None, *, least: float = 0, decimals: int = 0) -> Any:
    """Without a default it is optional."""
    kind = QgsProcessingParameterNumber.Type.Double if decimals else QgsProcessingParameterNumber.Type.Integer
    parameter = QgsProcessingParameterNumber(name, title, kind, default, default is None, least)
    parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    return parameter


class StudyAlgorithm(Algorithm):
    """One that runs a scenario, and loads the results."""

    REDRAWN: tuple[str, ...] = ()
    """The parameters whose layers the results show again."""
    results: Path | None = None

    def add_outputs(self) -> None:
        self.add(
            QgsProcessingParameterEnum("FORMAT", "Format of the layers", list(FORMATS.values()), defaultValue=0),
            advanced=True,
        )
        self.add(QgsProcessingParameterBoolean("LOAD", "Add the results to the map", True), advanced=True)
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", "Folder for the results"))
        self.addOutput(QgsProcessingOutputNumber("VALUE", "Value of the plan"))
        self.addOutput(QgsProcessingOutputNumber("VALUE_AS_BUILT", "Value as built"))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputFile("SUMMARY", "Summary"))

    def run_study(self, scenario: Path, folder: Path, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        """The algorithm's outputs; none if it was cancelled."""
        format = list(FORMATS)[self.parameterAsEnum(parameters, "FORMAT", context)]
        if not run_command(["run", str(scenario), "--out", str(folder), "--format", format], feedback):
            return {}
        self.results = folder if self.parameterAsBoolean(parameters, "LOAD", context) else None
        drawn = (self.parameterAsVectorLayer(parameters, name, context) for name in self.REDRAWN)
        self.inputs = [layer.id() for layer in drawn if layer]
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        return {
            "OUTPUT": str(folder),
            "VALUE": summary["value"],
            "VALUE_AS_BUILT": summary["value_as_built"],
            "REPORT": str(folder / "report.html"),
            "SUMMARY": str(folder / "summary.json"),
        }

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        """QGIS calls this on its main thread, the only one that may change a project."""
        if self.results and context.project():
            load_results(self.results, context.project(), self.inputs)
        return {}
