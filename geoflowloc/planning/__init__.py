"""From a problem to a plan: the solver's steps in their order, and its answers as tables. Reads no file."""
