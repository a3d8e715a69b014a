"""The algorithms that start from files: a scenario, or a result."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from .algorithm import Algorithm, StudyAlgorithm
from .process import run_command
from .study_files import StudyFiles


class RunScenario(StudyAlgorithm):
    NAME = "scenario"
    TITLE = "Run a scenario file"
    HELP = (
        "Runs a study that is written as a TOML file, and adds its results to the map.\n"
        "A scenario can say more than the dialog: facilities of different sizes, closures by name, or your own "
        "capacities. Each question saves one as <i>scenario.toml</i>, which is a good start.\n"
        "One with a <i>[batch]</i> table runs all its cases, and gives a report that compares them."
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterFile("SCENARIO", "Scenario", fileFilter="Scenarios (*.toml)"))
        self.add_outputs()

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        scenario = Path(self.parameterAsFile(parameters, "SCENARIO", context)).absolute()
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        if scenario.is_file() and re.search(rb"^\s*\[+\s*batch\b", scenario.read_bytes(), re.MULTILINE | re.IGNORECASE):
            done = run_command(
                ["batch", str(scenario), "--out", str(folder), "--format", self.format(parameters, context)], feedback
            )
            return {"OUTPUT": str(folder), "REPORT": str(folder / "report.html")} if done else {}
        if scenario.parent == folder:
            return self.run_study(scenario, folder, parameters, context, feedback)
        with StudyFiles(folder) as files:
            outputs = self.run_study(scenario, folder, parameters, context, feedback)
            if outputs:  # the summary has the scenario with its paths in full
                files.draft(json.loads(Path(outputs["SUMMARY"]).read_text(encoding="utf-8"))["scenario"])
                files.keep()
            return outputs


class SecondOpinion(Algorithm):
    NAME = "sumo"
    TITLE = "Check a plan in SUMO"
    HELP = (
        "Writes a plan as a scenario for the SUMO traffic simulator, for a traffic engineer to open.\n"
        "To drive it and compare the times, SUMO must be installed: <i>pip install geoflowloc[sumo]</i>."
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterFile("RESULT", "Folder of the plan", QgsProcessingParameterFile.Behavior.Folder))
        self.add(QgsProcessingParameterBoolean("RUN", "Drive it, and compare the times", True))
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", "Folder for the SUMO scenario"))

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        result, out = (
            self.parameterAsFile(parameters, "RESULT", context),
            self.parameterAsFileOutput(parameters, "OUTPUT", context),
        )
        run = ["--run"] * self.parameterAsBoolean(parameters, "RUN", context)
        return {"OUTPUT": out} if run_command(["sumo", result, "--out", out, *run], feedback) else {}
