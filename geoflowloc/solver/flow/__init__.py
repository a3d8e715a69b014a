"""Exact flows on given capacities, and the loss of narrowing each road."""
