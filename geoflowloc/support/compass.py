"""Directions in words."""

POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


def compass(degrees: float) -> str:
    return POINTS[round(degrees / 45) % 8]
