"""The user's cache folder, and answers that are kept in it between runs."""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import platformdirs

from .drafts import replacing
from .errors import InputError

Answer = TypeVar("Answer")
MOST_KEPT = 12
LIBRARIES = ("geopandas", "numpy", "pandas", "pyproj", "shapely")


def cached(suffix: str, *key: str) -> Path:
    folder = Path(os.environ.get("GEOFLOWLOC_CACHE") or platformdirs.user_cache_dir("geoflowloc", appauthor=False))
    return folder / (hashlib.sha256("\n".join(key).encode(errors="replace")).hexdigest()[:24] + suffix)


@cache
def _code() -> str:
    """Changes with any source file, so also with the version."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest() + "".join(getattr(sys.modules.get(name), "__version__", "") for name in LIBRARIES)


def remembered(
    key: str, work: Callable[[], Answer], holds: Callable[[Answer], bool], keeps: Callable[[Answer], bool]
) -> Answer:
    """An earlier answer if it still `holds`, or else a new one. A damaged or read-only cache only costs time."""
    path = cached(".prepared", _code(), key)
    with suppress(Exception):
        content = path.read_bytes()
        if hashlib.sha256(content[32:]).digest() == content[:32] and holds(answer := pickle.loads(content[32:])):
            path.touch()
            return answer  # type: ignore[no-any-return]
    found = work()
    if keeps(found):
        with suppress(InputError, OSError):
            content = pickle.dumps(found, pickle.HIGHEST_PROTOCOL)
            with replacing(path) as draft:
                draft.write_bytes(hashlib.sha256(content).digest() + content)
            for old in sorted(path.parent.glob("*.prepared"), key=lambda each: each.stat().st_mtime)[:-MOST_KEPT]:
                old.unlink()
    return found
