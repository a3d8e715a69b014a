"""The algorithm that runs a scenario file."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterFile

from .algorithm import StudyAlgorithm
from .study_files import StudyFiles


class RunScenario(StudyAlgorithm):
    NAME = "scenario"
    TITLE = "Run a scenario file"
    HELP = (
        "Runs a study that is written as a TOML file, and adds its results to the map.\n"
        "A scenario can say more than the dialog: facilities of different sizes, closures by name, or your own "
        "capacities. <i>Plan an evacuation</i> saves one as <i>scenario.toml</i>, which is a good start."
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterFile("SCENARIO", "Scenario", fileFilter="Scenarios (*.toml)"))
        self.add_outputs()

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        scenario = Path(self.parameterAsFile(parameters, "SCENARIO", context)).absolute()
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        if scenario.parent == folder:
            return self.run_study(scenario, folder, parameters, context, feedback)
        with StudyFiles(folder) as files:
            outputs = self.run_study(scenario, folder, parameters, context, feedback)
            if outputs:  # the summary has the scenario with its paths in full
                files.draft(json.loads(Path(outputs["SUMMARY"]).read_text(encoding="utf-8"))["scenario"])
                files.keep()
            return outputs
