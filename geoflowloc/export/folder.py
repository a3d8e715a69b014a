"""Replace the result in a folder as a whole or not at all, and touch nothing else there.

A result's manifest (summary.json, or batch.json) lists its other files with their checksums.
"""

import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from geoflowloc.support.errors import InputError, listing
from geoflowloc.support.files import DRAFT_PREFIX, check_closed, checksum, unwritable

SUMMARY = "summary.json"


def manifest_of(folder: Path, name: str = SUMMARY) -> dict[str, Any] | None:
    """The manifest in a folder, if geoflowloc wrote one."""
    try:
        manifest = json.loads((folder / name).read_text(encoding="utf-8"))
        plain = all(Path(each).name == each for each in manifest["files"].keys())  # noqa: SIM118
        return dict(manifest) if plain and "geoflowloc_version" in manifest else None
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def write_manifest(draft: Path, content: dict[str, Any], name: str = SUMMARY) -> None:
    files = {path.name: checksum(path) for path in sorted(draft.iterdir())}
    text = json.dumps(content | {"files": files}, indent=2, ensure_ascii=False, allow_nan=False)
    (draft / name).write_text(text + "\n", encoding="utf-8", newline="\n")


def is_intact(folder: Path, manifest: dict[str, Any]) -> bool:
    return all((folder / name).is_file() and checksum(folder / name) == sha for name, sha in manifest["files"].items())


@contextmanager
def drafting(folder: Path, inputs: Collection[str] = (), manifest: str = SUMMARY) -> Iterator[Path]:
    """An empty folder to write a result in. On leaving it without an error, the result moves into `folder`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=DRAFT_PREFIX, dir=folder, ignore_cleanup_errors=True) as scratch:
            draft, old = Path(scratch, "new"), Path(scratch, "old")
            draft.mkdir()
            old.mkdir()
            yield draft
            new = sorted((path.name for path in draft.iterdir()), key=lambda name: name == manifest)
            _swap(folder, draft, old, new, _outgoing(folder, draft, new, inputs, manifest))
    except OSError as error:
        raise unwritable(folder, error) from None


def _outgoing(folder: Path, draft: Path, new: list[str], inputs: Collection[str], manifest: str) -> list[str]:
    """The files that must make way. An earlier one that is not written again stays if its user changed it."""
    earlier = manifest_of(folder, manifest)
    ours = {manifest: None, **earlier["files"]} if earlier else {}
    present = [name for name in new if (folder / name).exists()]
    read = {Path(path).resolve() for path in inputs}
    if used := [name for name in present if (folder / name).resolve() in read]:
        raise InputError(
            f"{folder / used[0]} is an input of this study, and would be overwritten. Choose another folder."
        )
    foreign = [
        name
        for name in present
        if not (folder / name).is_file() or (name not in ours and checksum(folder / name) != checksum(draft / name))
    ]
    if foreign:
        raise InputError(
            f"{folder} holds {listing(foreign)}, not part of an earlier result. Move that, or use another folder."
        )
    stale = [
        name
        for name, sha in ours.items()
        if name not in new
        and (folder / name).is_file()
        and (folder / name).resolve() not in read
        and checksum(folder / name) == sha
    ]
    for name in ours:
        check_closed(folder / name)
    return [*stale, *present]


def _swap(folder: Path, draft: Path, old: Path, new: list[str], outgoing: list[str]) -> None:
    try:
        for name in outgoing:
            (folder / name).replace(old / name)
        for name in new:
            (draft / name).replace(folder / name)
    except BaseException:
        for name in new:
            if not (draft / name).exists():
                (folder / name).unlink()
        for path in old.iterdir():
            path.replace(folder / path.name)
        raise
