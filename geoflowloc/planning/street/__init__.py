"""The steps of a study under the street model."""
