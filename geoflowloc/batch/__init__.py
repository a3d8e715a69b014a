"""Whole studies: a scenario with alternatives, run as a matrix of cases."""
