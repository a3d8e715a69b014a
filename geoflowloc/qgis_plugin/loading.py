"""Add a result to a project, as one styled group."""

import json
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import QgsProcessingLayerPostProcessorInterface, QgsVectorLayer
from qgis.utils import iface

FOLDER_PROPERTY = "geoflowloc/folder"
SWITCHED_OFF = ("routes",)


class OwnStyle(QgsProcessingLayerPostProcessorInterface):
    """Processing loads an output without the style that is saved in it."""

    alive: ClassVar[list[Any]] = []

    @classmethod
    def new(cls) -> "OwnStyle":
        cls.alive.append(made := cls())  # QGIS keeps no reference that Python can see
        return made

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        layer.loadDefaultStyle()


def load_results(folder: Path, project: Any, inputs: list[str]) -> None:
    """The group takes the place of an earlier one for the same folder, whose files are gone.

    The layers whose ids are in `inputs` are switched off, as the group shows them again.
    """
    summary, root = json.loads((folder / "summary.json").read_text(encoding="utf-8")), project.layerTreeRoot()
    for group in root.findGroups():
        if group.customProperty(FOLDER_PROPERTY) == str(folder):
            project.removeMapLayers(group.findLayerIds())
            root.removeChildNode(group)
    group = root.insertGroup(0, "Evacuation plan" if folder.name == "OUTPUT" else f"Evacuation plan: {folder.name}")
    group.setCustomProperty(FOLDER_PROPERTY, str(folder))
    for about in summary["layers"]:
        layer = open_layer(folder, about)
        project.addMapLayer(layer, False)
        node = group.addLayer(layer)
        node.setItemVisibilityChecked(about["name"] not in SWITCHED_OFF)
        node.setExpanded(about["name"] in ("roads", "origins") and bool(about["features"]))
        if iface and about["name"] == "routes" and about["features"]:
            canvas = iface.mapCanvas()
            canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()).scaled(1.15))
            canvas.refresh()
    for node in filter(None, map(root.findLayer, inputs)):
        node.setItemVisibilityChecked(False)


def open_layer(folder: Path, about: dict[str, Any]) -> Any:
    path = folder / about["file"]
    if path.suffix == ".gpkg":
        return QgsVectorLayer(f"{path}|layername={about['name']}", about["title"], "ogr")
    # A GeoJSON file without features does not say what kind they would be.
    kind = "" if about["features"] else f"|geometrytype={about['geometry']}"
    layer = QgsVectorLayer(f"{path}{kind}", about["title"], "ogr")
    layer.loadNamedStyle(str(path.with_suffix(".qml")))
    return layer
