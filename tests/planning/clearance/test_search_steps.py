"""The steps of the search and of the ranking, each on orders that are chosen for it."""

import numpy as np
import pytest
from towns import road, town

import geoflowloc
from geoflowloc.ingest.study.resolve import resolve
from geoflowloc.planning.clearance import start
from geoflowloc.planning.clearance.evaluate import Study
from geoflowloc.planning.clearance.moves.advice import Advisor
from geoflowloc.planning.clearance.orders import Advice, Change, Orders, reversal_of
from geoflowloc.planning.clearance.ranking import ranked
from geoflowloc.planning.clearance.safety import Rules
from geoflowloc.planning.flows.street.plan import street_engine
from geoflowloc.planning.model import build_model
from geoflowloc.planning.streets import thinning

ONE_WAY = {"maxspeed": 100, "lanes": 1, "oneway": "yes"}


def study_of(network, homes, sinks):
    groups = [{"name": f"At {node}", "vehicles": count, "area": {"nodes": [node]}} for node, count in homes.items()]
    zones = {"sources": {"nodes": list(homes)}, "sinks": {"nodes": sinks}, "objective": "clearance"}
    scenario = geoflowloc.load_scenario({"evacuation": zones, "groups": groups, "contraflow": {"responders": False}})
    return Study(street_engine(build_model(resolve(scenario, network)), None, 1))


def junctions(network, *nodes):
    return tuple(network.junctions.index.get_indexer([str(node) for node in nodes]).tolist())


@pytest.fixture
def three_exits(tmp_path):
    """All three districts crowd the exit at 4. That at 5 is idle, and that at 8 is three hours away."""
    nodes = {1: (0, 1000), 2: (-1000, -500), 6: (0, -500), 3: (500, 0), 4: (1500, 0), 5: (0, -25_000)}
    nodes |= {7: (500, 1000), 8: (500, 300_000)}
    ends = (1, 3), (2, 6), (6, 3), (3, 4), (6, 5), (7, 3), (7, 8)
    network = town(tmp_path, nodes, [road("primary", *each, **ONE_WAY) for each in ends])
    return network, study_of(network, {1: 1500, 2: 1500, 7: 20}, [4, 5, 8])


def test_one_late_district_does_not_cost_the_others_their_advice(three_exits):
    network, study = three_exits
    helpful, harmful = (Advice(junctions(network, home), junctions(network, exit)) for home, exit in ((2, 5), (7, 8)))
    (both,) = study.scores([(Orders((helpful, harmful)), study.headline)])
    assert both.t90 < study.no_plan.score.t90 and both.t100 > study.no_plan.score.t100
    assert ranked(study, Rules(study), Orders((helpful, harmful))).orders.given == (helpful,)


def test_fresh_advice_tells_each_district_once(three_exits):
    _, study = three_exits
    advisor = Advisor(study.engine)
    first = start.with_advice(study, advisor, Orders(), Change())
    assert first.add and start.with_advice(study, advisor, Orders(), first).add == first.add


def test_one_corridor_that_traps_somebody_does_not_take_the_others_with_it(tmp_path):
    nodes = {1: (0, 0), 2: (1000, 0), 3: (2000, 0), 4: (1000, 500), 5: (-500, 0)}
    network = town(tmp_path, nodes, [road("primary", *each, lanes=2) for each in ((1, 2), (2, 3), (2, 4), (5, 1))])
    study = study_of(network, {1: 900, 5: 900}, [3])
    roads = study.streets.roads

    def corridor(*nodes):
        tail, head = junctions(network, *nodes)
        return reversal_of(np.flatnonzero((roads.tail == tail) & (roads.head == head)), study.streets.allowed)

    way_out, into_dead_end = corridor(2, 3), corridor(2, 4)
    assert len(Rules(study).trapped(Orders((into_dead_end,))))
    assert start._safe_together(Rules(study), (), (into_dead_end, way_out)) == (way_out,)


def test_a_trial_on_a_thinned_network_sets_off_from_fewer_origins_and_takes_about_as_long(tmp_path, monkeypatch):
    nodes = {10 * row + column: (150 * column, 150 * row) for row in range(1, 9) for column in range(1, 9)}
    ways = [road("residential", node, node + step) for node in nodes for step in (1, 10) if node + step in nodes]
    network = town(tmp_path, nodes | {99: (3000, 1200)}, [*ways, road("primary", 88, 99, lanes=2)])
    monkeypatch.setattr(thinning, "SIDE_STREETS", 40)
    study = study_of(network, dict.fromkeys(nodes, 30), [99])
    whole, trial = study.no_plan, study.evaluate(Orders(), study.sampled)
    assert len(whole.roadway.origins) == 64 and len(trial.roadway.origins) == 10
    assert len(trial.built.links) < len(whole.built.links) / 2
    assert np.array_equal(trial.origin, whole.origin) and trial.score.safe == 64 * 30
    assert trial.score.t90 == pytest.approx(whole.score.t90, rel=0.05)
