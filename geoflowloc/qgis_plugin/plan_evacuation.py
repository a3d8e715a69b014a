"""The algorithm whose dialog describes a whole study."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from .algorithm import StudyAlgorithm, number
from .build_network import ROAD_FILES
from .dialog_scenario import CLASSES, MODES, OBJECTIVES, ROAD_COLUMNS, Answers
from .study_files import StudyFiles

POINTS, LINES, AREAS = (getattr(QgsProcessing.SourceType, f"TypeVector{kind}") for kind in ("Point", "Line", "Polygon"))


def layer(name: str, title: str, *kinds: Any) -> Any:
    return QgsProcessingParameterFeatureSource(name, title, list(kinds), optional=True)


def field(name: str, title: str, of: str) -> Any:
    return QgsProcessingParameterField(name, title, parentLayerParameterName=of, optional=True)


class PlanEvacuation(StudyAlgorithm):
    NAME = "plan"
    TITLE = "Plan an evacuation"
    REDRAWN = ("ROADS", "SOURCES", "POPULATION")
    HELP = (
        "Finds which lanes to reverse, and where facilities such as aid posts can stand with the least loss of flow.\n"
        "You need <b>roads</b> (from <i>Build a road network</i>, or your own lines) and the <b>area to evacuate</b>. "
        "Safety is either a layer of safe areas or shelters, or all that lies beyond a distance.\n"
        "<b>Time until everyone is out</b> starts vehicles where people live, and needs a number of vehicles or a "
        "population layer. The other questions let vehicles wait at the edge of the area.\n"
        "The folder gets the layers, <i>report.html</i> to hand on, and <i>scenario.toml</i> to repeat the study.\n"
        "Times assume managed traffic that follows the routes, with no spillback or turn restrictions. Real "
        "evacuations take longer."
    )

    def initAlgorithm(self, config: Any = None) -> None:
        add = self.add
        add(layer("ROADS", "Roads", LINES), "Or give a file under the advanced parameters.")
        add(layer("SOURCES", "Area to evacuate", AREAS, POINTS), "Without one, the whole population leaves.")
        add(layer("SINKS", "Safe areas or shelters", AREAS, POINTS))
        add(
            number("BEYOND", "Or safe beyond, km", 3, decimals=2),
            "From the area to evacuate. Used if no layer is given.",
        )
        add(QgsProcessingParameterEnum("OBJECTIVE", "Question", list(OBJECTIVES.values()), defaultValue=0))
        add(number("HORIZON", "Time limit, minutes", 120, least=1), "For the question of the most vehicles out.")
        add(number("VEHICLES", "Vehicles to move", None, least=1), "For the questions of time.")
        add(layer("POPULATION", "Or a population layer", POINTS, AREAS), "For the time until everyone is out.")
        add(field("POPULATION_FIELD", "Its number of people", "POPULATION"), "Without it, each point is one person.")
        add(
            layer("CLOSURES", "Closed roads", AREAS, LINES, POINTS),
            "Closes the roads that an area touches, a line follows, or a point marks.",
        )
        add(QgsProcessingParameterEnum("CONTRAFLOW", "Lanes to reverse", list(MODES.values()), defaultValue=0))
        add(number("MAX_CORRIDORS", "Most corridors", None), "How many reversed stretches you can staff.")
        add(number("FACILITIES", "Facilities to place", 1))
        add(
            number("FACILITY_SIZE", "Capacity that each takes, veh/h", 900, least=1),
            "A lane of a town street carries 600 to 1,500.",
        )
        add(QgsProcessingParameterBoolean("ON_ROUTE", "Evacuees must pass the facilities", False))
        add(layer("CANDIDATES", "Candidate sites", POINTS, LINES, AREAS), "Without them, any road that is wide enough.")
        for parameter in (
            QgsProcessingParameterFile("ROADS_FILE", "Roads from a file", optional=True, fileFilter=ROAD_FILES),
            *(
                field(f"{role.upper()}_FIELD", f"Your own roads: {title}", "ROADS")
                for role, title in ROAD_COLUMNS.items()
            ),
            number("RADIUS", "Radius around points to evacuate, km", None, decimals=2),
            field("CAPACITY_FIELD", "Vehicles that each shelter takes", "SINKS"),
            number("VEHICLES_PER_PERSON", "Vehicles per person", 1, decimals=2),
            number("MOBILISATION", "Departures spread over, minutes", 0),
            QgsProcessingParameterEnum("CLASSES", "Classes that may be reversed", list(CLASSES), True, [0, 1, 2, 3]),
            layer("REVERSIBLE", "Or the roads that may be reversed", LINES, AREAS),
            number("MAX_LANE_KM", "Most lane-km to reverse", None, decimals=1),
            number("REVERSED_SHARE", "Share that a reversed lane carries", 0.8, decimals=2),
            QgsProcessingParameterBoolean("RESPONDERS", "Keep a way in for responders", True),
            QgsProcessingParameterString("FACILITY_NAME", "Name of the facilities", "Aid post"),
            number("MIN_SPACING", "Least distance between facilities, km", 0, decimals=2),
        ):
            add(parameter, advanced=True)
        self.add_outputs()

    def processAlgorithm(self, parameters: Any, context: Any, feedback: Any) -> dict[str, Any]:
        folder = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        with StudyFiles(folder) as files:
            feedback.setProgressText("Saving the input layers")
            scenario = files.draft(Answers(self, parameters, context, files, feedback).scenario())
            outputs = self.run_study(scenario, folder, parameters, context, feedback)
            if outputs:
                files.keep()
            return outputs
