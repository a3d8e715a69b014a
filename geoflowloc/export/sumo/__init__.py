"""A result as a scenario for SUMO, an independent traffic simulator."""
