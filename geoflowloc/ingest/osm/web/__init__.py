"""Place names and roads from OSM's servers."""
