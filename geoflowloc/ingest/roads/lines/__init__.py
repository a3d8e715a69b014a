"""Roads from a line layer that some other tool wrote."""
