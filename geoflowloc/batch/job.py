"""One case, as a worker runs it. A job carries its input files, and its result comes back as bytes."""

import json
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from geoflowloc.api.study import own_paths, run
from geoflowloc.export.results import write_files
from geoflowloc.model.roads import Roads
from geoflowloc.scenario.schema import Section
from geoflowloc.scenario.sections import Scenario
from geoflowloc.support.errors import Cancelled, GeoflowlocError
from geoflowloc.support.files import companions
from geoflowloc.support.progress import Progress


class Job(NamedTuple):
    name: str
    scenario: Scenario
    fingerprint: str
    format: str
    pictures: bool


Outcome = dict[str, bytes] | str
"""The files of a result, or why there is none."""

Parcel = dict[Path, bytes]


def parcel_of(job: Job) -> Parcel:
    return {each: each.read_bytes() for path in own_paths(job.scenario) for each in companions(path)}


def run_job(
    job: Job, network: Roads, parcel: Parcel | None, threads: int | None, progress: Progress | None = None
) -> Outcome:
    """With a parcel, no file is read from this machine's disk."""
    with TemporaryDirectory(prefix="geoflowloc-") as scratch:
        inputs, out = Path(scratch, "in"), Path(scratch, "out")
        folders = sorted({path.parent for path in own_paths(job.scenario)}) if parcel is not None else []
        moved = {folder: inputs / f"{index:05}" for index, folder in enumerate(folders)}
        for path, content in (parcel or {}).items():
            for folder in moved.keys() & set(path.parents):
                copy = moved[folder] / path.relative_to(folder)
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
        out.mkdir()
        try:
            plan = run(_relocated(job.scenario, moved), network=network, threads=threads, progress=progress)
            summary = _restored(plan.summary, moved)
            summary["scenario"]["network"] = job.scenario.network.model_dump(mode="json", exclude_none=True)
            summary |= {"inputs": dict(sorted(summary["inputs"].items())), "batch_fingerprint": job.fingerprint}
            write_files(replace(plan._result, summary=summary), out, job.format, job.pictures, progress)
        except Cancelled:
            raise
        except Exception as error:  # one case must not stop the others
            return str(_restored(str(error) if isinstance(error, GeoflowlocError) else repr(error), moved))
        return {path.name: path.read_bytes() for path in out.iterdir()}


def _relocated(value: Any, moved: dict[Path, Path]) -> Any:
    if isinstance(value, Section):
        return value.model_copy(update={key: _relocated(each, moved) for key, each in value})
    if isinstance(value, tuple):
        return tuple(_relocated(each, moved) for each in value)
    return moved.get(value.parent, value.parent) / value.name if isinstance(value, Path) else value


def _restored(value: Any, moved: dict[Path, Path]) -> Any:
    """The same JSON value, naming the user's folders again."""
    text = json.dumps(value)
    for folder, copy in moved.items():
        text = text.replace(json.dumps(str(copy))[1:-1], json.dumps(str(folder))[1:-1])
    return json.loads(text)
