"""Measurements of speed and of plan quality. See docs/performance.md."""
