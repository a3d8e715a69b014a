"""Schedules that get every vehicle out, and their lower bound."""
