"""Draft folders beside the files that they will replace, and those that a killed run left behind.

A draft is an ordinary folder, since files that leave a private temporary one keep its permissions on Windows.
"""

import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from .files import unwritable

DRAFT_PREFIX = ".geoflowloc-"
LOCK = ".lock"
UNLOCKED_FOR_S = 60
"""A draft without a lock is left by version 0.1.0, or was made a moment ago."""


@contextmanager
def draft_folder(parent: Path) -> Iterator[Path]:
    parent.mkdir(parents=True, exist_ok=True)
    folder = parent / f"{DRAFT_PREFIX}{secrets.token_hex(6)}"
    folder.mkdir()
    try:
        with FileLock(folder / LOCK):
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def clear_drafts(parent: Path, finish: Callable[[Path], None] | None = None) -> None:
    """Remove those whose run is dead. One that holds a result is left alone, unless `finish` sees to it."""
    for folder in (each for each in parent.glob(f"{DRAFT_PREFIX}*") if each.is_dir() and not each.is_symlink()):
        with suppress(Timeout, FileNotFoundError):
            young = not (folder / LOCK).exists() and not (folder / "new").exists()
            if (young and time.time() - folder.stat().st_mtime < UNLOCKED_FOR_S) or (
                not finish and (folder / "old").exists()
            ):
                continue
            with FileLock(folder / LOCK, timeout=0):
                if finish:
                    finish(folder)
            shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft that takes the place of `path`, with any companions, only if all goes well."""
    try:
        clear_drafts(path.parent)
        with draft_folder(path.parent) as folder:
            yield folder / path.name
            for draft in (each for each in folder.iterdir() if each.name != LOCK):
                draft.replace(path.with_name(draft.name))
    except OSError as error:
        raise unwritable(path, error) from None
