"""The exceptions that geoflowloc raises, and the wording that its messages share."""

from collections.abc import Iterable
from difflib import get_close_matches


class GeoflowlocError(Exception):
    """The root of every exception that geoflowloc raises on purpose."""


class InputError(GeoflowlocError, ValueError):
    """A scenario or a data file cannot be used. The message names the cause and the mend."""


class Cancelled(GeoflowlocError):
    """The progress callback asked to stop."""


class CertificateError(GeoflowlocError):
    """An answer failed its own check. This is a fault in geoflowloc, never in the input."""


def listing(items: Iterable[object], most: int = 8) -> str:
    """Join the first few items, and count the rest."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + rest


def suggestion(word: str, valid: Iterable[object]) -> str:
    """A sentence that offers the nearest valid word, or else lists them."""
    by_lower = {str(item).lower(): str(item) for item in valid}
    if close := get_close_matches(word.lower(), by_lower, n=1):
        return f"Did you mean {by_lower[close[0]]!r}?"
    return f"Choose from: {listing(by_lower.values(), 16)}." if by_lower else "There are none to choose from."
