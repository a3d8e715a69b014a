"""Drive until everybody is safe, caught or in a gridlock."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from geoflowloc.support.arrays import Floats, Ints
from geoflowloc.support.compiled import tight_kernel

from .chains import Chains, chains_of
from .moves import PATIENCE_S, advance, reconsider
from .network import Drivers, Network
from .news import News, news_of, spread_news
from .record import Record
from .signals import Signals, share_green, signals_of
from .state import NONE, STEP_S, State, new_state, under

LINK_STEPS_PER_CALL = 500_000
"""The steps of one call of the kernel, times the links. Between two calls, a drive reports and can be cancelled."""


@dataclass(frozen=True)
class Outcome:
    arrival: Floats
    """Of each vehicle; infinite if it never got out."""
    spare: Floats
    """The least time that it had until a deadline."""
    left_zone: Floats
    """When it left the last link in the zone. Only a recorded drive knows."""
    last_turn: Ints
    """By which it was safe, or -1."""
    stopped_on: Ints
    """The link on which it was caught, or found no way on; else -1."""
    gridlocked: int
    turned: Ints
    """The vehicles that took each turn."""
    passed: Ints
    """The vehicles that left each link. The following belong to links too."""
    busy: Floats
    """The time that its end took to let them out."""
    blocked: Floats
    """The time that it waited for room further on."""
    cleared: Floats
    """When its last vehicle had left."""
    work: int
    """The moves made and the links searched, as a measure of the drive's cost that repeats."""
    record: Record | None


def simulate(
    network: Network,
    drivers: Drivers,
    *,
    change: tuple[float, Network] | None = None,
    background: tuple[float, float] = (0.0, 0.0),
    lenient: bool = False,
    recorded: bool = False,
    most_traced: int | None = None,
    on_step: Callable[[float], None] = lambda _: None,
) -> Outcome:
    """`change` is a second, and the rates and rights of way from then on, for the same links and turns.

    `background` is a second, and the share of each capacity that other traffic takes until then. Both seconds round
    up to whole steps. With `lenient`, nobody is caught. `on_step` gets the share of the vehicles that are done.
    A `recorded` drive keeps the routes of an even share of the vehicles, at most `most_traced`.
    """
    given = [network, change[1]] if change else [network]
    chains = chains_of(given)
    networks = [chains.joined(each) for each in given]
    drivers = drivers._replace(origin=chains.chain[drivers.origin])
    state = new_state(networks, drivers, lenient=lenient)
    change_step = int(np.ceil(change[0] / STEP_S)) if change else NONE
    state, news, signals = _starting(state, networks[0], drivers, None)
    record = Record(state, chains, network.turns.link, most_traced) if recorded else None
    step = moves = idle_s = 0
    while (left := int(state.left.sum())) and idle_s <= 2 * PATIENCE_S:
        on_step(1 - left / len(state.vehicles))
        if step == change_step:
            state, news, signals = _starting(state, networks[1], drivers, news)
        end = step + (1 if record else max(LINK_STEPS_PER_CALL // len(state.links), 1))
        end = min(end, change_step) if step < change_step else end
        state = record.with_room(state) if record else state
        before, moves = moves, _run(state, news, signals, (step, end), background, moves)
        is_idle = moves == before and (state.bucket == NONE).all() and step >= change_step
        step, idle_s = end, idle_s + (end - step) * STEP_S if is_idle else 0
        if record:
            record.note_queues(state, step * STEP_S)
    work = moves + int(news.tally["links"][0]) // 3
    return _outcome(state, chains, given[-1], work, record)


def _starting(state: State, network: Network, drivers: Drivers, heard: News | None) -> tuple[State, News, Signals]:
    """Put a network into force. A turn that it closes is still taken by a driver who has begun it."""
    chosen = state.links["chosen"][state.links["chosen"] != NONE]
    begun = chosen[network.turns.rate[chosen] == 0]
    headway = state.turns["headway"][begun]
    state = under(state, network)
    state.turns["headway"][begun] = headway
    return state, news_of(state, network, drivers, heard), signals_of(network, state)


@tight_kernel
def _run(
    state: State, news: News, signals: Signals, steps: tuple[int, int], background: tuple[float, float], moves: int
) -> int:
    for step in range(steps[0], steps[1]):
        if not state.left.sum():
            break
        second = step * STEP_S
        pace = 1 / (1 - background[1]) if second < background[0] else 1.0
        share_green(state, signals, pace)
        spread_news(state, news, step, second)
        reconsider(state, second)
        moves = advance(state, second, second + STEP_S, pace, moves)
    return moves


def _outcome(state: State, chains: Chains, network: Network, work: int, record: Record | None) -> Outcome:
    vehicles, turns, chain = state.vehicles, network.turns, chains.chain
    passed = np.bincount(chain[turns.link[chains.turns]], state.turns["passed"], len(chains.last))[chain]
    turned = passed[turns.link]
    turned[chains.turns] = state.turns["passed"]
    is_last = chains.last[chain] == np.arange(len(chain))
    return Outcome(
        arrival=vehicles["arrival"].copy(),
        spare=vehicles["spare"].copy(),
        left_zone=vehicles["left_zone"].copy(),
        last_turn=np.append(chains.turns, NONE)[np.maximum(vehicles["last_turn"], NONE)],
        stopped_on=np.append(chains.last, NONE)[np.maximum(-2 - vehicles["last_turn"], NONE)],
        gridlocked=int(state.left.sum()),
        turned=turned.astype(np.int64),
        passed=passed.astype(np.int64),
        busy=np.where(is_last, state.links["busy"][chain], passed / network.links.rate),
        blocked=state.links["blocked"][chain] * is_last,
        cleared=state.links["free_at"][chain],
        work=work,
        record=record,
    )
