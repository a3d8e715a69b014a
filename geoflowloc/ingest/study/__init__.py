"""Lay a scenario on the roads: overrides, zones, demand and candidate sites."""
