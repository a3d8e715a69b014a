"""A plan's orders by their rank, so that a chief with fewer officers can take the first few."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from geoflowloc.model.result import Result
from geoflowloc.model.tables import ANY_EXIT

from .findings import NOTICEABLE_S
from .orders import places_of, reversal, spans
from .words import about, counted, joined

FAIR_SHARE = 0.5
"""The first page names the smallest staff that brings this share of the gain."""
MOST_PLACES = 2


class RankedOrder(NamedTuple):
    rank: int
    words: str
    sheets: str
    """Where its details are, like "C1, posts 1 to 5"."""


def ranked_orders(result: Result) -> list[RankedOrder]:
    """Empty for a plan that was not ranked by driving it."""
    tables = [result[name] for name in ("corridors", "control_points", "sectors")]
    found, places = [], places_of(result["control_points"])
    for rank in sorted({int(rank) for each in tables for rank in each["rank"].dropna()}):
        corridors, points, sectors = (each[each["rank"].isin([rank])] for each in tables)
        words = [f"{reversal(result, each)}." for each in corridors.itertuples()]
        words += _at_junctions(points[points["corridor"] == 0], places)
        sheets = [f"C{each}" for each in corridors["corridor"]]
        if posts := sorted(set(points["post"])):
            sheets.append(f"post{'s' * (len(posts) > 1)} {spans(posts)}")
        if advised := advised_sectors(sectors):
            words.append(_advice(advised, len(result["sectors"])))
            sheets.append("sectors")
        if words:
            found.append(RankedOrder(rank, " ".join(words), ", ".join(sheets)))
    return found


def advised_sectors(sectors: pd.DataFrame) -> list[Any]:
    """Those that are told an exit."""
    return list(sectors[sectors["exit"] != ANY_EXIT].itertuples())


def _advice(advised: list[Any], sectors: int) -> str:
    others = " The others may take any." if len(advised) < sectors else ""
    if len(advised) == 1:
        who = "all residents" if sectors == 1 else f"sector {advised[0].sector} ({advised[0].name})"
        return f"Tell {who} their exit: {advised[0].exit}.{others}"
    return f"Tell the residents of {len(advised)} sectors their exit.{others}"


def _at_junctions(points: pd.DataFrame, places: dict[int, str]) -> Iterator[str]:
    closed = points[points["kind"] == "barrier"]
    if len(directed := points[points["kind"] != "barrier"]):
        yield f"Direct traffic by hand: {_listed(directed, places)}."
    if len(closed) == 1:  # Another order may close another turn at the same junction, so this one says which.
        yield f"Close a turn with barriers: {_listed(closed, places)}. {closed['instruction'].iloc[0]}"
    elif len(closed):
        yield f"Close turns with barriers: {_listed(closed, places)}."


def _listed(points: pd.DataFrame, places: dict[int, str]) -> str:
    own = [places[post] for post in points["post"].unique()]
    return f"{own[0]}, and {len(own) - 1} more junctions" if len(own) > MOST_PLACES else "; ".join(own)


def driven_steps(result: Result) -> pd.DataFrame:
    """The driven rows of the budget curve by their rank, with the seconds `saved` on the 90% time with no orders."""
    curve = result["budget_curve"].dropna(subset="rank").set_index("rank").sort_index()
    return curve.assign(saved=curve["t90"].get(0, float("nan")) - curve["t90"])


def with_fewer_officers(result: Result) -> str:
    """Like "With 6 officers, carry out the first 3 orders, and save about 9 min". Empty if that is the whole staff."""
    steps = driven_steps(result).dropna(subset="saved")
    if not len(steps):
        return ""
    whole = steps.iloc[-1]
    enough = steps[steps["saved"] >= max(FAIR_SHARE * whole["saved"], NOTICEABLE_S)]
    if not len(enough) or (officers := enough["officers"].min()) >= whole["officers"]:
        return ""
    rank = enough["saved"][enough["officers"] == officers].idxmax()
    staff = counted(officers, "officer") if officers else "no officers"
    orders = "the first order" if rank == 1 else f"the first {rank} orders"
    return f"With {staff}, carry out {orders}, and save {about(steps['saved'][rank])}."


def rest_of(result: Result, first_rank: int) -> str:
    """The orders from a rank on, in one sentence."""
    corridors, points, sectors = (
        result[name][result[name]["rank"].fillna(0) >= first_rank]
        for name in ("corridors", "control_points", "sectors")
    )
    alone = points[points["corridor"] == 0]
    parts = (
        (len(corridors), "reverse lanes on {}", "corridor"),
        (alone["post"][alone["kind"] != "barrier"].nunique(), "direct {}", "junction"),
        (alone["post"][alone["kind"] == "barrier"].nunique(), "close turns at {}", "junction"),
        (len(advised_sectors(sectors)), "tell {} their exit", "sector"),
    )
    return f"Then {joined([words.format(counted(count, noun)) for count, words, noun in parts if count])}."
