"""The solver's answers as the tables and the summary of a result."""
