"""How large an input may be. The limits lie well above the largest metropolitan regions."""

import bz2
import gzip
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from geoflowloc.support.errors import InputError
from geoflowloc.support.files import check_file
from geoflowloc.support.progress import Progress, report
from geoflowloc.support.scratch import scratch_folder

MOST_OSM_BYTES = 8_000_000_000
MOST_LAYER_BYTES = 4_000_000_000
MOST_GRAPHML_BYTES = 2_000_000_000
MOST_TABLE_BYTES = 500_000_000
MOST_FEATURES = 5_000_000
MOST_CELLS = 50_000_000
"""In the window of a raster that a study needs."""
MOST_DOWNLOAD_KM2 = 40_000

MOST_RATIO = 100
"""Map data packs 5 to 25 to one. A file that unpacks far beyond that can be refused after a moment."""
SMALL_BYTES = 50_000_000


def check_count(count: int, what: str, source: object) -> None:
    if count > MOST_FEATURES:
        raise InputError(f"{source} has over {MOST_FEATURES:,} {what}, the limit. Cut it to the study area.")


def check_unpacked(path: Path, packed: int, unpacked: int, most: int) -> None:
    if unpacked > most or unpacked > max(SMALL_BYTES, MOST_RATIO * packed):
        raise InputError(
            f"{path} unpacks past the limit ({most / 1e6:,.0f} MB, or {MOST_RATIO} times its own size). "
            "Unpack it yourself, and cut it to the study area."
        )


def check_zip(path: Path, most: int) -> list[str]:
    """The names in a zip archive that stays within the limits."""
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
    except zipfile.BadZipFile:
        raise InputError(f"{path} is a truncated or damaged archive. Save or download it again.") from None
    check_unpacked(path, path.stat().st_size, sum(member.file_size for member in members), most)
    return [member.filename for member in members]


@contextmanager
def unpacked(path: Path, most: int, progress: Progress | None = None) -> Iterator[Path]:
    """The file itself, or a temporary copy of its content if it is packed with gzip or bzip2."""
    start = check_file(path, most)
    if not start.startswith((b"\x1f\x8b", b"BZh")):
        yield path
        return
    with scratch_folder() as folder:
        plain = Path(folder, path.stem)
        with path.open("rb") as raw, plain.open("wb") as target:
            source = bz2.BZ2File(raw) if start.startswith(b"BZh") else gzip.GzipFile(fileobj=raw)
            while True:
                try:
                    chunk = source.read(1 << 22)
                except (EOFError, OSError, zlib.error) as error:
                    raise InputError(f"{path} is truncated or damaged ({error}). Download it again.") from None
                if not chunk:
                    break
                target.write(chunk)
                check_unpacked(path, raw.tell(), target.tell(), most)
                report(progress, "Unpacking", raw.tell() / path.stat().st_size)
        if not plain.stat().st_size:
            raise InputError(f"{path} is empty once unpacked. Save or download it again.")
        yield plain
