"""Reading and whole runs, each in a process of its own. Peak memory is read as Linux reports it."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import geoflowloc

from .cities import City, Rows, standard_scenario
from .solver import Problem, timed


def measured(*arguments: Any, repeats: int = 3, cache: str = "") -> dict[str, float]:
    """The run with the median time from start to exit. Unless a `cache` is given, each finds an empty one."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        with TemporaryDirectory() as empty:
            output = subprocess.check_output(
                [sys.executable, "-P", Path(__file__).with_name("child.py"), *map(str, arguments)],
                env=os.environ | {"GEOFLOWLOC_CACHE": cache or empty},
            )
        runs.append(json.loads(output.splitlines()[-1]) | {"seconds": time.perf_counter() - start})
    return sorted(runs, key=lambda run: run["seconds"])[repeats // 2]


def whole_run(city: City, scenario: dict[str, Any], repeats: int = 3) -> dict[str, float]:
    return measured("run", json.dumps(scenario), city.folder / "out", repeats=repeats)


def rows(city: City) -> Rows:
    xml = city.write_roads("roads.osm")
    theirs, ours = measured("osmnx", xml, repeats=1), measured("read", xml)
    assert abs(ours["metres"] / theirs["metres"] - 1) < 0.005  # OSMnx measures on a sphere
    yield (
        "Reading XML: OSMnx, ours",
        f"{theirs['work']:.1f} s / {ours['work']:.2f} s = {theirs['work'] / ours['work']:.1f}",
    )
    yield (
        "Its memory: ours, OSMnx",
        f"{ours['mb']:,.0f} MB / {theirs['mb']:,.0f} MB = {ours['mb'] / theirs['mb']:.2f}",
    )
    run = whole_run(city, city.scenario)
    yield (
        "Whole run, against OSMnx loading",
        f"{run['seconds']:.1f} s / {theirs['seconds']:.1f} s = {run['seconds'] / theirs['seconds']:.2f}",
    )
    yield "Its writing; its memory", f"{run['writing']:.1f} s; {run['mb']:,.0f} MB"
    facilities = [{"size": size} for size in (600, 900, 900, 1200, 1500)]
    practical = whole_run(city, city.scenario | {"contraflow": {"max_corridors": 20}, "facilities": facilities}, 1)
    yield (
        "20 corridors and 5 facilities, against that run",
        f"{practical['seconds']:.1f} s = {practical['seconds'] / run['seconds']:.1f}",
    )


def scale_rows(city: City) -> Rows:
    runs = []
    for columns, tile_rows in ((1, 1), (5, 2)):
        path = city.write_roads(f"tiled-{columns}.osm.pbf", columns, tile_rows)
        network = geoflowloc.read_network(path)
        scenario = standard_scenario(path, network)
        # A wider region takes longer to leave. This keeps the routes that are in time alike.
        scenario["evacuation"]["horizon"] = f"{2 * (columns * tile_rows) ** 0.5:.1f} h"
        run = whole_run(city, scenario | {"placement": {"loss_map": False}}, 3 if columns == 1 else 1)
        runs.append(run | {"map": timed(Problem(scenario, network).loss_map, 3 if columns == 1 else 1)[0]})
    for key, work, unit in (
        ("seconds", "read, best location, write", "s"),
        ("mb", "its memory", "MB"),
        ("map", "the loss map", "s"),
    ):
        one, ten = (run[key] for run in runs)
        yield f"Ten tiles against one: {work}", f"{ten:,.1f} {unit} / {one:,.1f} {unit} = {ten / one:.1f}"


def egress_rows(city: City) -> Rows:
    scenario = city.scenario | {"contraflow": {}, "facilities": []}
    run, egress = (
        whole_run(city, city.scenario, 1),
        measured("egress", json.dumps(scenario), city.folder / "e", repeats=1),
    )
    yield (
        "Egress, against the whole run",
        f"{egress['seconds']:.1f} s / {run['seconds']:.1f} s = {egress['seconds'] / run['seconds']:.2f}",
    )


def cache_rows(city: City) -> Rows:
    scenario = json.dumps(city.scenario | {"model": "street", "contraflow": {}})
    first, second = (measured("prepare", scenario, repeats=1, cache=str(city.folder / "cache")) for _ in range(2))
    assert first["capacity"] == second["capacity"]
    for key, work in (("read", "Reading and the defaults"), ("prepared", "With zones, junctions and turns")):
        yield f"{work}: first run, second", f"{first[key]:.2f} s / {second[key]:.2f} s = {first[key] / second[key]:.1f}"
