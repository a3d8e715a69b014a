"""The simulation on networks whose answer is plain arithmetic, and its invariants on random ones."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geoflowloc.traffic.chains import chains_of
from geoflowloc.traffic.moves import advance
from geoflowloc.traffic.network import SAFE, Drivers, Links, Network, Turns
from geoflowloc.traffic.simulation import simulate
from geoflowloc.traffic.state import new_state

ORIGIN = (0, 3_600_000, 0)


def network(links, turns, yielding=(), room=(), claims=None, deadline=None):
    """A link is its seconds, veh/h and storage. A turn is its two links, its planned vehicles, and a shelter."""
    time, rate, storage = np.array(links, dtype=float).T
    claim = np.array(claims or np.ones(len(time)), dtype=float)
    link, to, planned, shelter = np.array([(*turn, -1)[:4] for turn in turns]).T
    ones = np.ones(len(link))
    return Network(
        Links(
            time, rate / 3600, storage, 1.73 * storage, claim, np.array(deadline or np.full(len(time), np.inf), float)
        ),
        Turns(link, to, 1e6 * ones, (planned * ones)[None], shelter, 1380 / 3600 * ones, 3.672 * ones),
        np.array(yielding, dtype=np.int64).reshape(-1, 2),
        np.array(room, dtype=float),
    )


def drivers(*counts, obedient=True, over=0):
    departure = np.concatenate([np.linspace(0, over, count) for count in counts])
    return Drivers(np.repeat(np.arange(len(counts)), counts), departure, np.full(len(departure), obedient - 1))


def test_one_road_takes_its_travel_time_and_a_headway_for_each():
    outcome = simulate(network([ORIGIN, (100, 1800, 200)], [(0, 1, 1), (1, SAFE, 1)]), drivers(1000))
    assert outcome.arrival == pytest.approx(100 + 2 * np.arange(1000))


def test_late_departures_meet_no_queue():
    outcome = simulate(network([ORIGIN, (100, 1800, 200)], [(0, 1, 1), (1, SAFE, 1)]), drivers(11, over=50_000))
    assert outcome.arrival == pytest.approx(100 + 5000 * np.arange(11))
    assert not outcome.jammed.any()


def test_a_lane_drop_sets_the_rate_and_fills_the_road_before_it():
    links = [ORIGIN, (60, 3600, 260), (30, 1200, 60), (30, 3600, 130)]
    outcome = simulate(network(links, [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, SAFE, 1)]), drivers(1000))
    assert outcome.arrival.max() == pytest.approx(120 + 3 * 999)
    assert outcome.longest.tolist() == pytest.approx([0, 1, 1, 0], abs=0.02)


def test_a_short_link_passes_its_rate():
    links = [ORIGIN, (0.2, 5400, 0.4), (60, 9000, 500)]
    outcome = simulate(network(links, [(0, 1, 1), (1, 2, 1), (2, SAFE, 1)]), drivers(3000))
    assert outcome.arrival.max() == pytest.approx(60 + 2000, abs=1)


def test_a_merge_is_shared_by_the_claims():
    links = [ORIGIN, ORIGIN, (10, 3600, 40), (10, 3600, 40), (10, 1800, 10)]
    turns = [(0, 2, 1), (1, 3, 1), (2, 4, 1), (3, 4, 1), (4, SAFE, 1)]
    arrival = simulate(network(links, turns, claims=[1, 1, 2, 1, 1]), drivers(900, 900)).arrival
    assert arrival.max() == pytest.approx(20 + 2 * 1799)
    assert arrival[:900].max() == pytest.approx(20 + 2 * 1350, rel=0.01)


def test_giving_way_follows_the_formula_of_a_roundabout():
    links = [ORIGIN, ORIGIN, (10, 900, 40), (10, 3600, 40)]
    turns = [(0, 2, 1), (1, 3, 1), (2, SAFE, 1), (3, SAFE, 1)]
    arrival = simulate(network(links, turns, yielding=[(3, 2)]), drivers(2000, 1000)).arrival
    assert 1000 / arrival[2000:].max() * 3600 == pytest.approx(1380 * np.exp(-0.00102 * 900), rel=0.04)


@pytest.mark.parametrize(("storage", "last"), [(10, 10 * 490), (1000, 1000)])
def test_spillback_blocks_a_diverge(storage, last):
    """Every other vehicle wants a road of 360 veh/h. Once that is full, those for the free road wait too."""
    links = [ORIGIN, (10, 3600, 40), (10, 360, storage), (10, 3600, 40)]
    turns = [(0, 1, 1), (1, 2, 1), (1, 3, 1), (2, SAFE, 1), (3, SAFE, 1)]
    outcome = simulate(network(links, turns), drivers(1000))
    assert outcome.arrival[outcome.last_turn == 4].max() == pytest.approx(last, abs=60)
    assert outcome.passed[2:].tolist() == [500, 500]


def test_drivers_without_a_plan_turn_away_from_a_queue():
    links = [ORIGIN, (10, 3600, 40), (30, 600, 60), (120, 1800, 240)]
    roads = network(links, [(0, 1, 0), (1, 2, 0), (1, 3, 0), (2, SAFE, 0), (3, SAFE, 0)])
    assert simulate(roads, drivers(20, obedient=False, over=600)).passed[2:].tolist() == [20, 0]
    assert simulate(roads, drivers(2400, obedient=False)).arrival.max() < 1.3 * 3600


def test_a_full_shelter_sends_the_rest_on():
    links = [ORIGIN, (10, 1800, 40), (100, 1800, 200)]
    roads = network(links, [(0, 1, 1), (1, SAFE, 1, 0), (1, 2, 0), (2, SAFE, 0, 1)], room=[30, 1000])
    assert np.bincount(simulate(roads, drivers(100)).last_turn).tolist() == [0, 30, 0, 70]


def test_a_gridlock_has_no_time():
    """Two roads in a ring, and a plan that keeps most vehicles going round."""
    links = [ORIGIN, (10, 1800, 10), (10, 1800, 10)]
    outcome = simulate(network(links, [(0, 1, 1), (1, 2, 1), (2, 1, 99), (2, SAFE, 1)]), drivers(200))
    assert outcome.gridlocked == np.isinf(outcome.arrival).sum() > 150


def test_those_still_on_a_road_at_its_deadline_are_caught():
    roads = network([ORIGIN, (100, 1800, 200)], [(0, 1, 1), (1, SAFE, 1)], deadline=[np.inf, 301])
    outcome = simulate(roads, drivers(1000))
    assert (np.isfinite(outcome.arrival).sum(), (outcome.stopped_on >= 0).sum(), outcome.gridlocked) == (101, 899, 0)


@st.composite
def random_studies(draw):
    """Two origins, and roads that only lead to later ones."""
    count = draw(st.integers(2, 7))
    road = st.tuples(st.floats(0.01, 90), st.integers(200, 5000), st.floats(0.3, 40))
    links, turns = [ORIGIN, ORIGIN, *draw(st.lists(road, min_size=count, max_size=count))], []
    for link in range(len(links)):
        onward = [*range(max(link + 1, 2), len(links)), *[SAFE] * (link > 1)]
        turns += [(link, to, draw(st.integers(1, 5))) for to in draw(st.sets(st.sampled_from(onward), min_size=1))]
    pairs = draw(st.sets(st.tuples(*[st.integers(0, len(turns) - 1)] * 2), max_size=3))
    people = drivers(draw(st.integers(1, 200)), draw(st.integers(1, 200)), over=draw(st.integers(0, 2000)))
    obedient = np.arange(len(people.origin)) % 4 < draw(st.integers(0, 4))
    return network(links, turns, sorted(pairs)), people._replace(follows=obedient - 1)


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(random_studies())
def test_everybody_arrives_once_and_no_sooner_than_roads_allow(study):
    roads, people = study
    outcome, least = simulate(roads, people), np.full(len(roads.links.time) + 1, np.inf)
    least[SAFE] = 0
    for link, to in zip(roads.turns.link[::-1], roads.turns.to[::-1], strict=True):
        least[link] = min(least[link], roads.links.time[link] + least[to])
    assert np.isfinite(outcome.arrival).all() and (roads.turns.to[outcome.last_turn] == SAFE).all()
    assert (outcome.arrival >= people.departure + least[people.origin] - 1e-6).all()
    assert ((outcome.passed - 1) / roads.links.rate <= outcome.arrival.max() + 1e-6).all()
    assert np.array_equal(simulate(roads, people).arrival, outcome.arrival)


@settings(derandomize=True, deadline=None, max_examples=40, database=None)
@given(random_studies())
def test_no_road_holds_more_than_its_storage_and_no_vehicle_is_lost(study):
    roads, people = study
    state = new_state(roads, people._replace(follows=np.zeros_like(people.follows)))
    most = np.maximum(roads.links.storage + 0.5, roads.links.rate * roads.links.time + 2)
    for second in range(0, 1500, 7):
        advance(state, second, second + 7, 1.0)
        assert (state.links["count"] <= most)[2:].all()
        places = [
            base + (front + np.arange(count)) % slots
            for base, front, count, slots in state.links[["base", "front", "count", "slots"]]
        ]
        about = np.append(state.slots["vehicle"][np.concatenate(places)], np.flatnonzero(np.isfinite(state.arrival)))
        assert sorted(about) == list(range(len(people.origin)))


def test_a_chain_of_links_queues_as_the_links_do_one_by_one():
    """A deadline that never comes keeps the links apart."""
    roads = network(
        [ORIGIN, (20, 1800, 30), (20, 1800, 30), (20, 600, 30), (20, 1800, 30)],
        [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, SAFE, 1)],
    )
    apart = roads._replace(links=roads.links._replace(deadline=np.full(5, 1e9)))
    assert [len(chains_of(each).last) for each in (roads, apart)] == [3, 5]
    joined, single = (simulate(each, drivers(200, over=500)) for each in (roads, apart))
    assert joined.arrival == pytest.approx(single.arrival) and joined.busy == pytest.approx(single.busy)
    assert joined.longest == pytest.approx(single.longest, abs=0.05) and joined.longest[1] == 1
