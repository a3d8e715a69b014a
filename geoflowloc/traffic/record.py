"""What a drive keeps for the tables and maps: the queues over time, and the vehicles' routes."""

from typing import Any

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask

from .chains import Chains
from .moves import POCKET
from .queues import jams
from .state import NONE, STEP_S, UNTRACED, State

MAX_FRAMES = 48


class Record:
    """Links are those of the network as given, before chains are joined."""

    def __init__(self, state: State, chains: Chains, turn_link: Ints, most_traced: int | None) -> None:
        self.chains, self.turn_link, self._vehicles = chains, turn_link, state.vehicles
        count = len(state.vehicles)
        self.traced: Mask = np.arange(count) % (-(-count // most_traced) if most_traced else 1) == 0
        """The vehicles whose routes are kept turn by turn."""
        state.vehicles["last_step"][~self.traced] = UNTRACED
        self.longest: Floats = np.zeros(len(chains.chain))
        """The greatest share of each link that a queue covered."""
        self.jammed: Floats = np.zeros(len(chains.chain))
        """The seconds for which each link was jammed."""
        self.frames: list[tuple[int, Ints, Floats]] = []
        """A second, the links that were jammed then, and the share of each that its queue covered."""
        self._steps_per_frame = 1
        self._steps: Any = None

    def with_room(self, state: State) -> State:
        """The state, with rows for as many more moves as one step can have."""
        on_road, moves = self.chains.storage[self.chains.last] > 0, int(state.steps_made[0])
        possible = int((STEP_S / state.links["headway"][on_road] + POCKET).sum()) + 2 * len(state.vehicles)
        if len(state.steps) < moves + possible:
            steps = np.empty((2 * (moves + possible), 2), dtype=np.int32)
            steps[:moves] = state.steps[:moves]
            state = state._replace(steps=steps)
        self._steps = state.steps
        return state

    def note_queues(self, state: State, second: int) -> None:
        links, share = self.chains.queues(*jams(state, self.chains.storage[self.chains.last] > 0, second))
        self.longest[links] = np.maximum(self.longest[links], share)
        self.jammed[links] += STEP_S
        if second // STEP_S % self._steps_per_frame == 0:
            self.frames.append((second, links, share))
            if len(self.frames) == MAX_FRAMES:
                self.frames, self._steps_per_frame = self.frames[1::2], 2 * self._steps_per_frame

    def route_keys(self) -> Ints:
        """A number for each vehicle, which is the same for those that took the same route."""
        return np.array(self._vehicles["route"])

    def routes(self, vehicles: Ints) -> list[Ints]:
        """The links that each of some traced vehicles has driven to their end, its origin first."""
        step, backwards = self._vehicles["last_step"][vehicles], [np.full(len(vehicles), NONE)]
        while (step != NONE).any():
            step, turn = np.where(step == NONE, NONE, self._steps[step].T)
            backwards.append(turn)
        chains = self.chains
        turns = (row[row != NONE] for row in np.array(backwards[::-1]).T)
        return [chains.links_of(chains.chain[self.turn_link[chains.turns[each]]]) for each in turns]
