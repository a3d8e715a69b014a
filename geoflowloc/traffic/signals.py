"""Junctions that serve one phase at a time: signals that answer to traffic, officers, and all-way stops.

Single cycles are not simulated. Once a step, each phase gets the share of the time that the others leave it, and at
least an equal share. A link that gets less than its `green` has its headways stretched in proportion.
"""

from typing import NamedTuple

import numpy as np

from geoflowloc.support.arrays import Floats, Ints
from geoflowloc.support.compiled import inner

from .network import Network
from .state import STEP_S, State

MAX_PHASES = 4


class Signals(NamedTuple):
    first: Ints
    """The approaches of junction `j` are the places `first[j]` up to `first[j + 1]` of the next three."""
    link: Ints
    phase: Ints
    green: Floats
    passed: Ints
    """The vehicles that had taken each turn a step ago."""
    used: Floats
    """Room to work in: the share of the last step that each phase of one junction used."""


def signals_of(network: Network, state: State) -> Signals:
    links = network.links
    link = np.flatnonzero(links.junction >= 0)
    link = link[np.argsort(links.junction[link], kind="stable")]
    first = np.append(np.flatnonzero(np.diff(links.junction[link], prepend=-1)), len(link))
    passed = state.turns["passed"].astype(np.int64)
    return Signals(first, link, links.phase[link], links.green[link], passed, np.zeros(MAX_PHASES))


@inner
def share_green(state: State, signals: Signals, pace: float) -> None:
    used = signals.used
    for junction in range(len(signals.first) - 1):
        approaches = range(signals.first[junction], signals.first[junction + 1])
        for phase in range(MAX_PHASES):
            used[phase] = 0
        for at in approaches:
            share = _time_used(state, signals, signals.link[at]) * pace * signals.green[at] / STEP_S
            used[signals.phase[at]] = max(used[signals.phase[at]], share)
        for at in approaches:
            state.links[signals.link[at]].stretch = max(signals.green[at] / _share(used, signals.phase[at]), 1)


@inner
def _time_used(state: State, signals: Signals, index: int) -> float:
    """The seconds that a link's vehicles of the last step took at its full rate, or at that of its busiest turn."""
    link, vehicles, longest = state.links[index], 0, 0.0
    for turn in range(link.first_turn, link.end_turn):
        count = state.turns[turn].passed - signals.passed[turn]
        if count:
            vehicles += count
            longest = max(longest, count * state.turns[turn].headway)
            signals.passed[turn] += count
    return float(max(longest, vehicles * link.headway))


@inner
def _share(used: Floats, own: int) -> float:
    """What one phase can get. Phases that want less than that keep what they use, and the others get the same."""
    share = 1 / MAX_PHASES
    for _ in range(MAX_PHASES - 1):
        left, wanting = 1.0, 1
        for phase in range(MAX_PHASES):
            if phase != own and used[phase] < share:
                left -= used[phase]
            elif phase != own:
                wanting += 1
        share = left / wanting
    return share
