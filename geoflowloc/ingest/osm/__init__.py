"""OpenStreetMap data as roads: extracts, downloads and OSMnx graphs share one set of tag rules."""
