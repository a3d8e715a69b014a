"""The QGIS plugin. It imports only QGIS and the standard library, and runs geoflowloc as a subprocess."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin

    return Plugin(iface)
