"""The tables that only a clearance has."""
