"""A route for each vehicle, drawn so that every turn has just the vehicles that the plan gives it."""

import random
from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from geoflowloc.support.errors import InputError

from .stored import Stored


def vehicles_of(result: Stored, edges: pd.DataFrame) -> Iterator[str]:
    """In the order of their departure. Those who live at a shelter do not drive."""
    into, out_of = (
        dict(zip(zip(edges["road"], edges[end], strict=True), edges["id"], strict=True)) for end in ("head", "tail")
    )
    choices: defaultdict[str | tuple[str], list[str | None]] = defaultdict(list)
    try:
        for node, come, go, count in result.movements.itertuples(index=False):
            onward = None if pd.isna(go) else out_of[go, node]
            choices[(node,) if pd.isna(come) else into[come, node]] += [onward] * round(count)
        dice = random.Random(0)
        for each in choices.values():
            dice.shuffle(each)
        departures = result.departures.sort_values("time_s", kind="stable")
        for number, (node, time, counted) in enumerate(
            departures[["node", "time_s", "counted"]].itertuples(index=False)
        ):
            route, edge = [], choices[node,].pop()
            while edge is not None:
                route.append(edge)
                edge = choices[edge].pop()
            if route:
                yield (
                    f'<vehicle id="{"v" if counted else "other"}{number}" depart="{time:.2f}" departLane="best" '
                    f'departSpeed="max"><route edges="{" ".join(route)}"/></vehicle>'
                )
    except (KeyError, IndexError):
        raise InputError("movements.csv does not fit the roads and the departures. Run the study again.") from None
