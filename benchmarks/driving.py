"""Our simulation against SUMO's, and today's plan against that of version 0.1.0, both driven in SUMO.

python -m benchmarks.driving CLEARANCE.toml ...
"""

import argparse
import random
from collections import Counter, defaultdict
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

import geoflowloc
from geoflowloc.export.sumo.scenario import write_scenario
from geoflowloc.export.sumo.stored import Stored
from geoflowloc.ingest.study.resolve import resolve
from geoflowloc.model.tables import table
from geoflowloc.planning.driving.trials import Trials, Variant
from geoflowloc.planning.model import build_model
from geoflowloc.planning.street_plan import plan_streets

from .solver import timed


def stored(plan: geoflowloc.Plan) -> Stored:
    return Stored(plan.summary, *(getattr(plan, name) for name in Stored._fields[1:]))


def in_sumo(result: Stored) -> dict[str, Any]:
    with TemporaryDirectory() as folder:
        return write_scenario(result, Path(folder), run=True, progress=None)["sumo"]


def released_plan(scenario: dict[str, Any], network: geoflowloc.RoadNetwork) -> Stored:
    """Its lanes, posts and flows, on today's roads. It lists no turns, so streams mix evenly, and no ban stops them."""
    old = geoflowloc.run(scenario | {"model": "ideal", "network": scenario["network"] | {"defaults": "matsim"}})
    plain = {"contraflow": {"mode": "none"}, "simulation": {"enabled": False}}
    built = stored(geoflowloc.run(scenario | plain, network=network))
    same = old.roads.merge(built.roads, on=["osm_ways", "u", "v", "length_m"]).drop_duplicates("road_id_x")
    ids = same.set_index("road_id_x")["road_id_y"]  # a clipped file is numbered anew
    roads = built.roads.set_index("road_id")
    turned = old.reversed_lanes.assign(road_id=old.reversed_lanes["road_id"].map(ids))
    for index, row in turned.iterrows():
        own, other = ("fwd", "bwd")[:: 1 if roads.at[row["road_id"], "u"] == row["u"] else -1]
        lanes, capacity = roads.loc[row["road_id"], [f"lanes_{other}", f"cap_{other}"]]
        taken = max(lanes - row["lanes_left"], 0)
        turned.loc[index, ["lanes", "lanes_left", "capacity"]] = taken, lanes - taken, capacity * taken / lanes
        roads.at[row["road_id"], f"plan_cap_{own}"] += capacity * taken / lanes
        roads.at[row["road_id"], f"plan_cap_{other}"] -= capacity * taken / lanes
    movements = _mixed(
        old.roads.assign(road_id=old.roads["road_id"].map(ids).astype("Int64")), built.departures["node"]
    )
    keys = ["node", "from_road", "to_road"]
    bans = built.banned_turns
    bans = bans[~pd.MultiIndex.from_frame(bans[keys]).isin(pd.MultiIndex.from_frame(movements[keys].dropna()))]
    changed = {"reversed_lanes": turned, "control_points": old.control_points, "banned_turns": bans}
    return built._replace(roads=roads.reset_index(), movements=movements, **changed)


def _mixed(roads: pd.DataFrame, origins: pd.Series) -> pd.DataFrame:
    leaving, dice, counts = defaultdict(list), random.Random(0), Counter()
    for road in roads.query("flow != 0").itertuples():
        tail, head = (road.u, road.v)[:: 1 if road.flow > 0 else -1]
        leaving[tail].append((road.road_id, head, road.vehicles))
    for node in origins:
        come = None
        while leaving[node]:
            ((go, head, _),) = dice.choices(leaving[node], [each[2] for each in leaving[node]])
            counts[node, come, go] += 1
            node, come = head, go
        counts[node, come, None] += 1
    return table("movements", [(*key, count) for key, count in counts.items()])


def simulation_seconds(scenario: dict[str, Any], network: geoflowloc.RoadNetwork) -> float:
    plan = plan_streets(build_model(resolve(geoflowloc.load_scenario(scenario), network)), None, None)
    final = plan.layout.final
    course = plan.course
    return timed(lambda: Trials(plan.engine).drive(course, final, Variant(1.0, exact=True)))[0]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.driving", description=__doc__)
    parser.add_argument("studies", nargs="+", type=Path)
    print("| Study | Best case | Ours | SUMO | Ours / SUMO | 0.1.0's plan in SUMO | New / old | SUMO's time / ours |")
    print("|---" * 8 + "|")
    agreement, gains = [], []
    for path in parser.parse_args().studies:
        scenario = geoflowloc.load_scenario(path).model_dump(mode="json", exclude_defaults=True)
        network = geoflowloc.read_network(**scenario["network"])
        plan = geoflowloc.run(scenario, network=network)
        new, old, ours = in_sumo(stored(plan)), in_sumo(released_plan(scenario, network)), plan.summary["simulation"]
        agreement.append(ours["t90"] / new["t90"])
        gains.append(new["t90"] / old["t90"])
        best, ours, new_times, old_times = (
            f"{each['t90'] / 60:.0f} / {each['t100'] / 60:.0f}" for each in (plan.summary["clearance"], ours, new, old)
        )
        speed = new["computed_in_s"] / simulation_seconds(scenario, network)
        cells = path.stem, best, ours, new_times, f"{agreement[-1]:.2f}", old_times, f"{gains[-1]:.2f}", f"{speed:.0f}"
        print("| " + " | ".join(cells) + " |", flush=True)
    apart = geometric_mean(max(each, 1 / each) for each in agreement)
    print(f"Ours / SUMO: {geometric_mean(agreement):.2f}, apart by {apart - 1:.0%}.")
    print(f"New / old: {geometric_mean(gains):.2f}.")


if __name__ == "__main__":
    main()
