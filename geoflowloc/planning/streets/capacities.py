"""What approaches and turns carry, in veh/h, for the solver and the simulation alike.

docs/method/street-model.md gives the sources in full. A flow cannot know which streams will meet at a junction, so it
takes each approach at its `TYPICAL` load of cross traffic. A simulated clearance finds that out by driving. It starts
from what an approach carries `UNOPPOSED`, and so does its best case.
"""

import numpy as np

from geoflowloc.model.junctions import ALL_WAY_STOP, Control, JunctionRules
from geoflowloc.planning.model import Model
from geoflowloc.scenario.resolved import is_simulated
from geoflowloc.scenario.road_classes import rank_of
from geoflowloc.solver.corridors.rules import STRAIGHT_DEGREES
from geoflowloc.solver.lanes import LANE, Lanes
from geoflowloc.solver.turns.limits import FREE, Limits
from geoflowloc.solver.turns.paths import Turns
from geoflowloc.support.arrays import Floats, Ints, Mask

SATURATION = 1900 * 0.9
GREEN_SHARES = {"primary": 0.55, "secondary": 0.45, "other": 0.40}
"""Both are from the FHWA's HPMS Field Manual, appendix N."""
TYPICAL = {
    Control.crossing: round(SATURATION * 0.85),
    Control.give_way: 800,
    Control.roundabout: 1020,
    Control.stop: 600,
    Control.all_way_stop: ALL_WAY_STOP // 2,
}
"""For each lane. The roundabout's is HCM 6's formula at 300 veh/h on the ring, and the others are assumptions."""
UNOPPOSED = {
    Control.crossing: TYPICAL[Control.crossing],
    Control.roundabout: 1380,
    Control.stop: 1000,
    Control.all_way_stop: ALL_WAY_STOP,
}
"""For each lane. The roundabout's is from HCM 6, and the others are assumptions."""
SIGNAL_GREEN, OFFICER_GREEN = 0.91, 0.96
"""The share of the time that one stream gets when it is alone. Both are measured in SUMO, at single junctions."""
GAP_S = 0.00102 * 3600
"""A turn that gives way slows by the factor exp(-GAP_S * veh/s that have priority). HCM 6 has this for roundabouts."""
MERGING_SHARE = 0.5
"""A ramp meets this share of the main road's traffic. This and all that follow are assumptions."""
YIELDING_CLAIM = ORIGIN_CLAIM = 0.3
"""Of a full road's places, those who give way or leave a driveway get this share of what an equal lane would."""
DELAY_S = np.array([0, 1, 1, 2, 4, 4, 5])
"""What each control costs a vehicle that meets no queue."""
TURN = 1400
HAIRPIN, DIRECTED_HAIRPIN = 300, 700
CROSSOVER = 1500
HAIRPIN_DEGREES = 135
NO_LIMIT = FREE >> 6
"""For each lane."""


def limits_of(model: Model, rules: JunctionRules, lanes: Lanes, turns: Turns, angle: Floats, across: Mask) -> Limits:
    """`across` marks the turns through a crossover."""
    given = np.repeat(model.roads["cap_given"].to_numpy(), 2)
    per_lane = np.where(given, NO_LIMIT, _approaches(model, rules))
    directed = np.where(rules.control == Control.crossing, per_lane, NO_LIMIT)
    if is_simulated(model.problem.scenario):
        at_signal = (rules.control == Control.signal) & ~given
        per_lane[at_signal] = lanes.per_lane[at_signal] * SIGNAL_GREEN
        directed[at_signal] = lanes.per_lane[at_signal] * OFFICER_GREEN
    arc, sharpness = turns.arc, np.abs(angle)
    own_lanes = np.maximum(lanes.half_lanes[arc] // LANE, 1)
    marked = rules.turn_lanes[arc, np.digitize(angle, (-STRAIGHT_DEGREES, STRAIGHT_DEGREES))]
    straight = sharpness <= STRAIGHT_DEGREES
    # With no other way to go, all lanes go this way. Else one lane turns, unless arrows say more.
    only_way = np.bincount(arc, lanes.capacity[turns.on] > 0, turns.arcs)[arc] <= 1
    serving = np.where(marked > 0, np.minimum(marked, own_lanes), np.where(straight | only_way, own_lanes, 1))
    rate = np.select(
        [straight, sharpness > HAIRPIN_DEGREES], [lanes.per_lane[arc], _rate(model, HAIRPIN)], _rate(model, TURN)
    )
    turn = serving * np.minimum(rate, np.minimum(per_lane, lanes.per_lane)[arc])
    waved = np.select(
        [straight, sharpness > HAIRPIN_DEGREES], [NO_LIMIT, _rate(model, DIRECTED_HAIRPIN)], _rate(model, TURN)
    )
    bend = np.bincount(model.graph.tail)[model.graph.head[arc]] == 2
    turn[(straight & (serving == own_lanes)) | bend | given[arc]] = FREE
    turn[across], waved[across] = _rate(model, CROSSOVER), 0
    return Limits(lanes, turns, rules.group[model.graph.head], np.stack((per_lane, directed)), turn, waved)


def _rate(model: Model, per_hour: Ints | int) -> Ints:
    """In the solver's units, under the scenario's conditions."""
    return np.round(np.multiply(per_hour, model.scale * model.problem.scenario.conditions.factors()[0])).astype(
        np.int64
    )


def _approaches(model: Model, rules: JunctionRules) -> Ints:
    rank = np.repeat(model.roads["highway"].map(rank_of).to_numpy(dtype=float), 2)
    main = [rank <= rank_of("primary"), rank == rank_of("secondary")]
    green = np.select(main, [GREEN_SHARES["primary"], GREEN_SHARES["secondary"]], GREEN_SHARES["other"])
    table = UNOPPOSED if is_simulated(model.problem.scenario) else TYPICAL
    rate = np.array([table.get(control, 0) for control in Control])[rules.control]
    rate = np.where(rules.control == Control.signal, np.floor(SATURATION * green + 1e-6), rate).astype(np.int64)
    return np.where(rate > 0, _rate(model, rate), NO_LIMIT)
