"""One case, as a worker runs it. A job may carry its input files, and its result comes back as bytes."""

import json
import os
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from geoflowloc.api.study import own_paths, run
from geoflowloc.export.results import write_files
from geoflowloc.model.roads import Roads
from geoflowloc.scenario.schema import Section, validated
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


class Parcel(NamedTuple):
    """A job as text and bytes, which a worker on another system can load. Its paths start with a folder's number."""

    scenario: dict[str, Any]
    network: dict[str, Any]
    files: dict[str, bytes]
    folders: dict[str, str]
    """The user's folder for each number, ending in the user's separator."""
    options: tuple[str, str, str, bool]


def parcel_of(job: Job) -> Parcel:
    paths = own_paths(job.scenario)
    number = {folder: f"{index:05}" for index, folder in enumerate(sorted({path.parent for path in paths}))}
    files = {
        f"{number[path.parent]}/{each.relative_to(path.parent).as_posix()}": each.read_bytes()
        for path in paths
        for each in companions(path)
    }
    scenario = _relocated(job.scenario, number).model_dump(
        mode="json", exclude_unset=True, exclude={"network": {"path", "area", "buffer"}}
    )
    folders = {name: str(folder).rstrip(os.sep) + os.sep for folder, name in number.items()}
    return Parcel(scenario, _network_of(job), files, folders, (job.name, job.fingerprint, job.format, job.pictures))


def _network_of(job: Job) -> dict[str, Any]:
    return job.scenario.network.model_dump(mode="json", exclude_none=True)


def run_parcel(parcel: Parcel, network: Roads) -> Outcome:
    """No file is read from this machine's disk."""
    with TemporaryDirectory(prefix="geoflowloc-") as scratch:
        for name, content in parcel.files.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(content)
        name = parcel.options[0]
        job = Job(name, validated(Scenario, parcel.scenario, folder=Path(scratch), name=name), *parcel.options[1:])
        moved = {str(Path(scratch, number)) + os.sep: folder for number, folder in parcel.folders.items()}
        return _outcome(job, network, parcel.network, moved, 1, None)


def run_job(job: Job, network: Roads, threads: int | None, progress: Progress | None = None) -> Outcome:
    return _outcome(job, network, _network_of(job), {}, threads, progress)


def _outcome(
    job: Job,
    network: Roads,
    settings: dict[str, Any],
    moved: dict[str, str],
    threads: int | None,
    progress: Progress | None,
) -> Outcome:
    with TemporaryDirectory(prefix="geoflowloc-") as out:
        try:
            plan = run(job.scenario, network=network, threads=threads, progress=progress)
            summary = _restored(plan.summary, moved)
            summary["scenario"]["network"] = settings
            summary |= {"inputs": dict(sorted(summary["inputs"].items())), "batch_fingerprint": job.fingerprint}
            write_files(replace(plan._result, summary=summary), Path(out), job.format, job.pictures, progress)
        except Cancelled:
            raise
        except Exception as error:  # one case must not stop the others
            return str(_restored(str(error) if isinstance(error, GeoflowlocError) else repr(error), moved))
        return {path.name: path.read_bytes() for path in Path(out).iterdir()}


def _relocated(value: Any, number: dict[Path, str]) -> Any:
    if isinstance(value, Section):
        return value.model_copy(update={key: _relocated(getattr(value, key), number) for key in value.model_fields_set})
    if isinstance(value, tuple):
        return tuple(_relocated(each, number) for each in value)
    return Path(number[value.parent], value.name) if isinstance(value, Path) and value.parent in number else value


def _restored(value: Any, moved: dict[str, str]) -> Any:
    """The same JSON value, naming the user's folders again."""
    text = json.dumps(value)
    for copy, folder in moved.items():
        text = text.replace(json.dumps(copy)[1:-1], json.dumps(folder)[1:-1])
    return json.loads(text)
