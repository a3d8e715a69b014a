"""Drive until everybody is safe, caught or in a gridlock."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from geoflowloc.support.arrays import Floats, Ints, offsets_of

from .chains import chains_of
from .moves import advance, jams, reconsider, waits
from .network import Drivers, Network
from .state import NONE, State, is_origin, new_state

STEP_S = 60
NEWS_STEPS = 3
"""Drivers without a plan hear of the queues every so many steps, or less often as time goes on."""
HEED = 0.5
"""The share of a reported delay that they count."""
PATIENCE_S = 120.0
MOST_FRAMES = 48


@dataclass(frozen=True)
class Outcome:
    arrival: Floats
    """Of each vehicle; infinite if it never got out."""
    spare: Floats
    last_turn: Ints
    """By which it was safe, or -1."""
    stopped_on: Ints
    """The link on which a vehicle was caught, or found no way on; else -1."""
    gridlocked: int
    passed: Ints
    """This and the following belong to links."""
    busy: Floats
    """The time that its end took to let them out."""
    blocked: Floats
    """The time that it waited for room further on."""
    longest: Floats
    """The greatest share of it that a queue covered."""
    jammed: Floats
    frames: list[tuple[int, Ints, Floats]]
    """A second, the links that were jammed then, and the share of each that its queue covered."""


def simulate(
    network: Network,
    drivers: Drivers,
    pace: Callable[[float], float] = lambda _: 1.0,
    on_step: Callable[[float], None] = lambda _: None,
    *,
    lenient: bool = False,
    watched: bool = True,
) -> Outcome:
    """`pace` stretches the headways at a time. `on_step` gets the share of the vehicles that are done.

    Queues are recorded only if it is `watched`.
    """
    chains, size = chains_of(network), len(network.links.time)
    given, network, drivers = network.links, chains.network, drivers._replace(origin=chains.chain[drivers.origin])
    state = new_state(network, drivers, lenient=lenient)
    on_road = ~is_origin(network)
    guided = (drivers.follows < 0).any() or np.isfinite(state.links["deadline"]).any() or len(network.room)
    guide = _Guide(network, state) if guided else None
    (longest, jammed), frames, every = np.zeros((2, size)), [], 1
    step, idle, news = 0, 0, 0
    while (left := np.count_nonzero(state.last_turn == NONE)) and idle * STEP_S <= 2 * PATIENCE_S:
        on_step(1 - left / len(state.last_turn))
        second, step = step * STEP_S, step + 1
        if guide:
            if step >= news or guide.is_outdated(second):
                guide.update(waits(state, second), second)
                news = step + max(NEWS_STEPS, step // 20)
            reconsider(state, second, PATIENCE_S)
        moves = advance(state, second, second + STEP_S, pace(second + STEP_S / 2))
        idle = 0 if moves or (state.bucket != NONE).any() else idle + 1
        if not watched:
            continue
        jam, share = chains.queues(*jams(state, on_road, second + STEP_S))
        longest[jam], jammed[jam] = np.maximum(longest[jam], share), jammed[jam] + STEP_S
        if not step % every:
            frames.append((second + STEP_S, jam, share))
            if len(frames) == MOST_FRAMES:
                frames, every = frames[1::2], 2 * every
    links, stopped = state.links[chains.chain], np.append(chains.last, -1)[np.maximum(-2 - state.last_turn, -1)]
    safe_by = np.append(chains.turns, -1)[np.maximum(state.last_turn, -1)]
    busy, blocked = links["busy"] / (links["headway"] * given.rate), links["blocked"] * (chains.ahead == 0)
    return Outcome(
        state.arrival,
        state.spare,
        safe_by,
        stopped,
        int(left),
        links["passed"].copy(),
        busy,
        blocked,
        longest,
        jammed,
        frames,
    )


class _Guide:
    """Keeps each link's time to safety up to date, with the delays that drivers have heard of."""

    def __init__(self, network: Network, state: State) -> None:
        self.network, self.state, size = network, state, len(network.links.time)
        to = np.where(network.turns.to < 0, size, network.turns.to)
        self.order = np.argsort(to, kind="stable")
        self.first = offsets_of(np.bincount(to, minlength=size + 1)).astype(np.int32)
        self.link = network.turns.link[self.order].astype(np.int32)
        self.heard, self.barred = np.zeros(size), 0

    def _barred(self, second: int) -> int:
        return int(np.count_nonzero(self.state.room <= 0) + np.count_nonzero(self.state.links["deadline"] <= second))

    def is_outdated(self, second: int) -> bool:
        return self._barred(second) != self.barred

    def update(self, wait: Floats, second: int) -> None:
        links, size = self.network.links, len(wait)
        self.heard, self.barred = (self.heard + wait) / 2, self._barred(second)
        cost = np.where(self.state.links["deadline"] > second, links.time + HEED * self.heard + 0.01, np.inf)[self.link]
        cost[np.append(self.state.room <= 0, False)[self.network.turns.shelter[self.order]]] = np.inf
        backwards = csr_array((cost, self.link, self.first), shape=(size + 1, size + 1))
        self.state.links["to_go"] = dijkstra(backwards, indices=size)[:size]
