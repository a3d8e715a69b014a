"""From a `Setting` to a `Plan`: drives the solver, and names and draws what it finds."""
