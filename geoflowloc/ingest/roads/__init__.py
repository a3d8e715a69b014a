"""Pick the reader for a source of roads, and read those sources that are not OSM."""
