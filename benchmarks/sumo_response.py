"""Change one thing in a clearance study, and print how the 90% time moves in our simulation and in SUMO.

No orders are given, so that both simulators answer to the change alone and not to another plan. The closures are on
the roads into the two busiest exits of the unchanged study. The facilities are on those into the two busiest exits at
which a facility takes its lane from the evacuees, and not from the traffic that comes the other way.
"""

import argparse
import tomllib
from collections.abc import Iterator
from contextlib import chdir
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np

import geoflowloc
from geoflowloc.export.sumo.scenario import write_scenario
from geoflowloc.export.sumo.stored import read_result

STUDY = Path(__file__).parents[1] / "configs" / "marysville.toml"
KINDS = ("capacity", "rain", "closure", "facility")
EXITS = 2
TOLERANCE = 1 / 3


class Change(NamedTuple):
    words: str
    tables: dict[str, Any]


def without_orders(path: Path, tables: dict[str, Any], seed: int) -> geoflowloc.Plan:
    study = tomllib.loads(path.read_text(encoding="utf-8"))
    scenario = study | tables | {"contraflow": {"mode": "none"}, "simulation": {"effort": 0, "seed": seed}}
    scenario["overrides"] = study.get("overrides", []) + tables.get("overrides", [])
    with chdir(path.parent):
        return geoflowloc.run(scenario)


def last_roads(plan: geoflowloc.Plan) -> Iterator[tuple[Any, Any]]:
    """Each exit, the busiest first, and the road by which most vehicles enter it."""
    for exit in plan.exits.sort_values("vehicles", ascending=False).itertuples():
        arriving = plan.movements[plan.movements["to_road"].isna() & (plan.movements["node"] == exit.node)]
        yield exit, plan.roads.set_index("road_id").loc[int(arriving["from_road"][arriving["vehicles"].idxmax()])]


def facilities(path: Path, plan: geoflowloc.Plan) -> Iterator[Change]:
    for exit, road in last_roads(plan):
        tables = {"facilities": [{"lanes": 1, "candidates": [[road["u"], road["v"]]], "on_route": True}]}
        try:
            narrowed = without_orders(path, tables, 0).roads.set_index("road_id").loc[road.name]
        except geoflowloc.InputError:  # The facility does not fit on that road.
            continue
        outward = "plan_cap_fwd" if road["v"] == exit.node else "plan_cap_bwd"
        if narrowed[outward] < road[outward]:
            yield Change(f"A facility takes a lane of {exit.name}", tables)


def changes_to(path: Path, kinds: list[str]) -> Iterator[Change]:
    plan = without_orders(path, {}, 0)
    if "capacity" in kinds:
        yield Change("Half the capacity", {"conditions": {"capacity": 0.5}})
    if "rain" in kinds:
        yield Change("Rain", {"conditions": {"weather": "rain"}})
    if "closure" in kinds:
        for exit, road in islice(last_roads(plan), EXITS):
            yield Change(f"{exit.name}, is closed", {"overrides": [{"road_ids": [int(road.name)], "closed": True}]})
    if "facility" in kinds:
        yield from islice(facilities(path, plan), EXITS)


def minutes(path: Path, tables: dict[str, Any], seed: int) -> tuple[float, float]:
    """Until 90% are out, in our simulation and in SUMO."""
    plan = without_orders(path, tables, seed)
    with TemporaryDirectory() as folder:
        plan.write(Path(folder, "result"), pictures=False)
        manifest = write_scenario(read_result(Path(folder, "result")), Path(folder, "sumo"), run=True, progress=None)
    return plan.summary["simulation"]["t90"] / 60, manifest["sumo"]["t90"] / 60


def cells_of(before: Any, after: Any) -> list[str]:
    """Both are [seed, ours | SUMO]. Each change comes with its standard error over the seeds."""
    changes = (after - before) / before.mean(axis=0)
    change, error = changes.mean(axis=0), changes.std(axis=0, ddof=1) / np.sqrt(len(changes))
    ours, sumo = change
    return [
        *(f"{each:.1f}" for each in after.mean(axis=0)),
        *(f"{100 * each:+.1f} ± {100 * off:.1f}%" for each, off in zip(change, error, strict=True)),
        "Yes" if abs(sumo - ours) <= TOLERANCE * abs(ours) else "**No**",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sumo_response", description=__doc__)
    parser.add_argument("study", nargs="?", type=Path, default=STUDY, help="by default the Marysville example")
    parser.add_argument("--changes", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--seeds", nargs="+", type=int, default=range(5), help="the times are the mean over these")
    options = parser.parse_args()
    if len(options.seeds) < 2:
        parser.error("give at least two seeds, so that the noise can be measured")
    path = options.study.resolve()
    before = np.array([minutes(path, {}, seed) for seed in options.seeds])
    print("| Change | Ours, min | SUMO, min | Our change | SUMO's change | Within a third |")
    print("|---" * 6 + "|")
    print("| None | {:.1f} | {:.1f} | | | |".format(*before.mean(axis=0)), flush=True)
    for words, tables in changes_to(path, options.changes):
        after = np.array([minutes(path, tables, seed) for seed in options.seeds])
        print("| " + " | ".join([words, *cells_of(before, after)]) + " |", flush=True)


if __name__ == "__main__":
    main()
