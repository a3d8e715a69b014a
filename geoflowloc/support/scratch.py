"""Temporary folders, and names for files that libraries written in C can open."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .files import companions


def is_plain(path: Path | str) -> bool:
    """libosmium opens only ASCII paths on Windows, and pyogrio takes a `!` for the start of an archive's member."""
    return str(path).isascii() and "!" not in str(path)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """With a plain name, also where the user's own name is not."""
    homes = [tempfile.gettempdir(), *filter(None, map(os.environ.get, ("PUBLIC", "PROGRAMDATA")))]
    home = next((each for each in homes if is_plain(each) and os.access(each, os.W_OK)), homes[0])
    with tempfile.TemporaryDirectory(prefix="geoflowloc-", dir=home, ignore_cleanup_errors=True) as folder:
        yield Path(folder)


@contextmanager
def plainly_named(path: Path, *, ascii_only: bool) -> Iterator[Path]:
    """The file itself, or links to it and its companions."""
    if is_plain(path) or not (ascii_only or "!" in str(path)):
        yield path
        return
    with scratch_folder() as folder:
        stem = "data" if ascii_only else path.stem.replace("!", "_")
        target = folder / (stem + path.suffix * is_plain(path.suffix))
        for part in companions(path):
            copy = (
                target / part.relative_to(path)
                if path.is_dir()
                else folder / (stem + part.name.removeprefix(path.stem))
            )
            copy = target if part == path else copy
            copy.parent.mkdir(parents=True, exist_ok=True)
            try:
                copy.symlink_to(part.absolute())
            except OSError:  # Windows lets few users make links
                shutil.copyfile(part, copy)
        yield target


@contextmanager
def plainly_written(path: Path) -> Iterator[Path]:
    """Where to have GDAL write a file and its companions."""
    if "!" not in str(path):
        yield path
        return
    with scratch_folder() as folder:
        yield folder / f"data{path.suffix}"
        for part in folder.iterdir():
            shutil.copyfile(part, path.with_suffix(part.suffix))
