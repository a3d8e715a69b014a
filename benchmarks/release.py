"""The command line from file to report, and single drives, against version 0.2.0 from the git history. Linux only.

python -m benchmarks.release STUDY.toml ... [--tiled STUDY.toml] [--growth STUDY.toml] [--referee-cache DIR]

Each run is a process of its own, and finds an empty cache of roads. Kernels are compiled already, but for the README's
first run. Both versions use this environment's libraries. A silence is the time between two reports of progress.
A drive is the quickest of those that fit in 3 s. With the cache of `benchmarks.referee`, it is also compared with the
referee's drives of the same study with no plan.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import tomli_w

import geoflowloc

from .cities import City, standard_scenario

RELEASE = "c2abaa3"
ROOT = Path(__file__).parents[1]
README_STUDIES = ("helsinki-centre", "marysville")
"""Of the release, and of today."""
GROWTH = (10_000, 30_000, 100_000, 300_000)


class Run(NamedTuple):
    seconds: float
    mb: float
    silence: float
    """The longest time between two reports of progress."""
    summary: dict


def run(package: Path, study: Path, folder: Path) -> Run:
    with TemporaryDirectory() as empty:
        paths = {"PYTHONPATH": package, "GEOFLOWLOC_CACHE": empty, "NUMBA_CACHE_DIR": folder / "kernels"}
        command = [sys.executable, "-P", "-m", "geoflowloc", "run", study, "--out", f"{empty}/out", "--json-progress"]
        start = time.perf_counter()
        process = subprocess.Popen(command, env=os.environ | paths, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        heard = [time.perf_counter() for _ in process.stderr]
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert not status, f"{study} failed"
        summary = json.loads(Path(empty, "out", "summary.json").read_bytes())
    assert summary["value"] > 0
    return Run(seconds, usage.ru_maxrss / 1024, max(b - a for a, b in pairwise(heard)), summary)


def drive_seconds(package: Path, study: Path, folder: Path) -> float:
    paths = {"PYTHONPATH": package, "NUMBA_CACHE_DIR": folder / "kernels"}
    command = [sys.executable, "-P", ROOT / "benchmarks" / "one_drive.py", study]
    return float(subprocess.check_output(command, env=os.environ | paths))


def referee_seconds(cache: Path | None, study: Path) -> float | None:
    """The quickest of its drives of a study with no plan."""
    drives = [json.loads(path.read_bytes()) for path in cache.glob("*.json")] if cache else []
    own = [each for each in drives if study.stem.startswith(each["study"]) and "--no-plan" in each["options"]]
    return min((each["seconds"] for each in own), default=None)


def show_drives(studies: list[Path], release: Path, folder: Path, cache: Path | None) -> None:
    print("\n| One drive with no plan | Before | Now | Times quicker | Than the referee |\n" + "|---" * 5 + "|")
    for study in studies:
        if geoflowloc.load_scenario(study).evacuation.objective == "clearance":
            old, new = (drive_seconds(package, study.absolute(), folder) for package in (release, ROOT))
            referee = referee_seconds(cache, study)
            cells = (
                study.stem,
                f"{old:.2f} s",
                f"{new:.2f} s",
                f"{old / new:.1f}",
                f"{referee / new:.0f}" if referee else "",
            )
            print("| " + " | ".join(cells) + " |", flush=True)


def show(name: str, old: Run, new: Run) -> None:
    cells = f"{old.seconds:.1f} s", f"{new.seconds:.1f} s", f"{old.seconds / new.seconds:.2f}"
    print("| " + " | ".join([name, *cells, f"{old.mb:,.0f}; {new.mb:,.0f}", f"{new.silence:.1f} s"]) + " |", flush=True)


def show_sizes(studies: Iterable[tuple[str, Path]], folder: Path) -> None:
    """Today's package alone. Time and memory are also given as multiples of the first study's."""
    print("\n| Study | Time | MB | Longest silence | 90% out: no plan; plan |\n" + "|---" * 5 + "|")
    first = None
    for name, study in studies:
        new = run(ROOT, study, folder)
        first, found = first or new, new.summary["simulation"]
        cells = (
            f"{new.seconds:.0f} s ({new.seconds / first.seconds:.1f})",
            f"{new.mb:,.0f} ({new.mb / first.mb:.1f})",
            f"{new.silence:.1f} s",
            "; ".join(f"{each['t90'] / 60:,.0f} min" if each["t90"] else "none" for each in (found["as_built"], found)),
        )
        print("| " + " | ".join([name, *cells]) + " |", flush=True)


def with_vehicles(study: Path, folder: Path, vehicles: int) -> Path:
    scenario = geoflowloc.load_scenario(study).model_dump(mode="json", exclude_unset=True, exclude_none=True)
    scenario["evacuation"]["vehicles"] = vehicles
    (path := folder / f"vehicles-{vehicles}.toml").write_text(tomli_w.dumps(scenario))
    return path


def tiled(study: Path, folder: Path, columns: int, rows: int) -> Path:
    given = geoflowloc.load_scenario(study)
    vehicles = given.evacuation.vehicles * columns * rows
    roads = City(study, folder, []).write_roads(f"tiled-{columns}.osm.pbf", columns, rows)
    scenario = standard_scenario(roads, geoflowloc.read_network(roads))
    zones = {key: scenario["evacuation"][key] for key in ("sources", "sinks")}
    scenario = {"network": scenario["network"], "evacuation": zones | {"objective": "clearance", "vehicles": vehicles}}
    scenario["simulation"] = given.simulation.model_dump(mode="json", exclude_unset=True)
    (path := folder / f"tiled-{columns}.toml").write_text(tomli_w.dumps(scenario))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.release", description=__doc__)
    parser.add_argument("studies", nargs="*", type=Path)
    parser.add_argument("--tiled", type=Path, help="a clearance, to be run on one tile of its roads and on ten")
    parser.add_argument("--growth", type=Path, help="a clearance, to be run with 10,000 to 300,000 vehicles")
    parser.add_argument("--referee-cache", type=Path, help="the --cache of benchmarks.referee")
    options = parser.parse_args()
    print(__doc__)
    print("| Study | Before | Now | Times quicker | MB | Longest silence |\n" + "|---" * 6 + "|")
    with TemporaryDirectory() as name:
        folder, old = Path(name), Path(name, "release")
        install = ["pip", "install", "--quiet", "--no-deps", "--target", old, f"git+file://{ROOT}@{RELEASE}"]
        subprocess.run([sys.executable, "-m", *install], check=True)
        sides = zip((old, ROOT), README_STUDIES, strict=True)
        show("The README's first run", *(run(each, ROOT / f"configs/{study}.toml", folder) for each, study in sides))
        for package in (old, ROOT):  # This compiles the rest of the kernels.
            run(package, ROOT / "configs/helsinki.toml", folder)
        for study in options.studies:
            show(study.stem, *(run(package, study.absolute(), folder) for package in (old, ROOT)))
        show_drives(options.studies, old, folder, options.referee_cache)
        if options.growth:
            show_sizes(((f"{each:,} vehicles", with_vehicles(options.growth, folder, each)) for each in GROWTH), folder)
        if options.tiled:
            shapes = {"One tile": (1, 1), "Ten tiles": (5, 2)}
            # A process inherits its parent's peak of memory, so the ten tiles are made only after the one has run.
            show_sizes(((name, tiled(options.tiled, folder, *shape)) for name, shape in shapes.items()), folder)


if __name__ == "__main__":
    main()
