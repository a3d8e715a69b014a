"""Change one thing in a clearance study, and print how the 90% time moves in our simulation and in SUMO.

No orders are given, so that both simulators answer to the change alone and not to another plan. The closure and the
facility are on the road into each of the two busiest exits of the unchanged study.
"""

import argparse
import tomllib
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import Any

import geoflowloc
from geoflowloc.export.sumo.scenario import write_scenario
from geoflowloc.export.sumo.stored import read_result

STUDY = Path(__file__).parents[1] / "configs" / "marysville.toml"
CHANGES = ("capacity", "rain", "closure", "facility")
EXITS = 2
TOLERANCE = 1 / 3


def without_orders(path: Path, change: dict[str, Any], seed: int) -> geoflowloc.Plan:
    study = tomllib.loads(path.read_text(encoding="utf-8"))
    scenario = study | change | {"contraflow": {"mode": "none"}, "simulation": {"effort": 0, "seed": seed}}
    scenario["overrides"] = study.get("overrides", []) + change.get("overrides", [])
    with chdir(path.parent):
        return geoflowloc.run(scenario)


def changes_to(plan: geoflowloc.Plan) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Each by its kind, in words, and as the tables of a scenario."""
    yield "capacity", "Half the capacity", {"conditions": {"capacity": 0.5}}
    yield "rain", "Rain", {"conditions": {"weather": "rain"}}
    for exit in plan.exits.nlargest(EXITS, "vehicles").itertuples():
        arriving = plan.movements[plan.movements["to_road"].isna() & (plan.movements["node"] == exit.node)]
        road_id = int(arriving["from_road"][arriving["vehicles"].idxmax()])
        road = plan.roads.set_index("road_id").loc[road_id]
        facility = {"lanes": 1, "candidates": [[road["u"], road["v"]]], "on_route": True}
        yield "closure", f"{exit.name}, is closed", {"overrides": [{"road_ids": [road_id], "closed": True}]}
        yield "facility", "A facility takes a lane of it", {"facilities": [facility]}


def sumo_t90(plan: geoflowloc.Plan) -> float:
    with TemporaryDirectory() as folder:
        plan.write(Path(folder, "result"), pictures=False)
        manifest = write_scenario(read_result(Path(folder, "result")), Path(folder, "sumo"), run=True, progress=None)
    return manifest["sumo"]["t90"]


def minutes(path: Path, change: dict[str, Any], seeds: list[int]) -> tuple[float, float]:
    """The mean time until 90% are out, in our simulation and in SUMO."""
    plans = [without_orders(path, change, seed) for seed in seeds]
    return mean(plan.summary["simulation"]["t90"] for plan in plans) / 60, mean(map(sumo_t90, plans)) / 60


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sumo_response", description=__doc__)
    parser.add_argument("study", nargs="?", type=Path, default=STUDY, help="by default the Marysville example")
    parser.add_argument("--changes", nargs="+", choices=CHANGES, default=CHANGES)
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2], help="the times are the mean over these")
    options = parser.parse_args()
    path = options.study.resolve()
    changes = [each for each in changes_to(without_orders(path, {}, options.seeds[0])) if each[0] in options.changes]
    ours_before, sumo_before = minutes(path, {}, options.seeds)
    print("| Change | Ours, min | SUMO, min | Our change | SUMO's change | Within a third |")
    print("|---" * 6 + "|")
    print(f"| None | {ours_before:.1f} | {sumo_before:.1f} | | | |", flush=True)
    for _, words, change in changes:
        ours, sumo = minutes(path, change, options.seeds)
        our_change, sumo_change = ours / ours_before - 1, sumo / sumo_before - 1
        verdict = "Yes" if abs(sumo_change - our_change) <= TOLERANCE * abs(our_change) else "**No**"
        figures = f"{ours:.1f} | {sumo:.1f} | {our_change:+.1%} | {sumo_change:+.1%}"
        print(f"| {words} | {figures} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
