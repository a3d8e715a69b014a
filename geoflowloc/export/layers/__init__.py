"""Layers as files, with their QGIS styles."""
