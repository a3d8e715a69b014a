"""Files, graphs and downloads in; a `RoadNetwork` and a `Setting` out."""
