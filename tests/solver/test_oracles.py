"""The solver against independent oracles, on seeded random networks."""

import random
from itertools import product

import numpy as np
import pytest
from builders import network_of, random_roads, study
from checker import check
from oracles import arcs_of, fewest_steps, locations, narrowed, papers_loop, repeated_flow, time_expanded

import geoflowloc
from geoflowloc.solver.flow.simplex import certify
from geoflowloc.support.errors import CertificateError

MODES = pytest.mark.parametrize("mode", ["none", "all"])


def by_location(plan, roads, mode):
    """The value of each candidate, under the oracles' name for it. A loop's two arcs cannot be told apart."""
    found = {}
    for row in plan.candidates.itertuples():
        arc = 2 * row.road_id + (row.u != roads[row.road_id].u)
        arc += (arc,) in found or (
            mode == "none" and row.u == row.v and roads[row.road_id].cap_fwd < plan.scenario.facilities[0].size
        )
        found[(arc & ~1, arc | 1) if mode == "all" else (arc,)] = row.value
    return found


@MODES
@pytest.mark.parametrize("horizon", [None, 7, 12])
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.slow
def test_the_papers_loop(seed, horizon, mode, tmp_path):
    roads, size = random_roads(seed), seed % 3 + 1
    timing = {"horizon": f"{horizon} h"} if horizon else {}
    plan = geoflowloc.run(study(mode, [{"size": size}], **timing), network=network_of(roads))
    expected = papers_loop(roads, size, mode == "all", horizon)
    assert by_location(plan, roads, mode) == expected
    assert plan.value == max(expected.values())
    assert plan.value_as_built == repeated_flow(arcs_of(roads, False), horizon)
    assert plan.value_without_facilities == repeated_flow(arcs_of(roads, mode == "all"), horizon)
    plan.write(tmp_path, pictures=False)
    check(tmp_path)
    for row in plan.reversed_lanes.itertuples():  # none is reversed needlessly, unless to make room
        own = roads[row.road_id].cap_fwd if row.u == roads[row.road_id].u else roads[row.road_id].cap_bwd
        assert row.flow > own


@MODES
@pytest.mark.parametrize("seed", range(100, 125))
def test_time_expanded_flow(seed, mode, tmp_path):
    roads, size, horizon = random_roads(seed, 7, 13), seed % 3 + 1, 6 + seed % 4
    plan = geoflowloc.run(
        study(mode, [{"size": size}], horizon=f"{horizon} h", time_step="1 h"), network=network_of(roads)
    )
    arcs = arcs_of(roads, mode == "all")
    expected = {at: time_expanded(narrowed(arcs, at, size), horizon + 1) for at in locations(arcs, size, mode == "all")}
    assert by_location(plan, roads, mode) == expected
    assert plan.value == max(expected.values()) == plan.arrivals["planned"].iloc[-1]
    plan.write(tmp_path, pictures=False)
    check(tmp_path)


@MODES
@pytest.mark.parametrize("seed", range(200, 220))
def test_quickest_equals_the_time_expanded_optimum(seed, mode):
    roads, vehicles = random_roads(seed), random.Random(seed).choice([1, 7, 40, 150])
    scenario = study(mode, [{"size": 2}], objective="quickest", vehicles=vehicles, time_step="1 h")
    plan = geoflowloc.run(scenario, network=network_of(roads))
    arcs = arcs_of(roads, mode == "all")
    open_sites = [at for at in locations(arcs, 2, mode == "all") if repeated_flow(narrowed(arcs, at, 2))]
    expected = {at: 3600 * (fewest_steps(narrowed(arcs, at, 2), vehicles) - 1) for at in open_sites}
    assert by_location(plan, roads, mode) == expected
    assert plan.value == min(expected.values())
    assert plan.value_as_built == 3600 * (fewest_steps(arcs_of(roads, False), vehicles) - 1)


@MODES
@pytest.mark.parametrize("seed", range(300, 315))
@pytest.mark.slow
def test_quickest_in_continuous_time(seed, mode, tmp_path):
    """The volume is linear between whole hours, so the oracle's values at both ends give the exact time."""
    roads, vehicles = random_roads(seed), 10 + seed % 7 * 9
    plan = geoflowloc.run(
        study(mode, [{"size": 1}], objective="quickest", vehicles=vehicles), network=network_of(roads)
    )
    for at, seconds in by_location(plan, roads, mode).items():
        arcs = narrowed(arcs_of(roads, mode == "all"), at, 1)
        hours = fewest_steps(arcs, vehicles)
        before, after = time_expanded(arcs, hours - 1), time_expanded(arcs, hours)
        assert seconds == pytest.approx(3600 * (hours - 1 + (vehicles - before) / (after - before)))
    plan.write(tmp_path, pictures=False)
    check(tmp_path)


@pytest.mark.parametrize("per_road", [1, 2])
@MODES
@pytest.mark.parametrize("seed", range(400, 410))
@pytest.mark.slow
def test_several_facilities_match_brute_force(seed, mode, per_road, tmp_path):
    roads = random_roads(seed, 5, 8)[:-1]
    sizes, arcs = [2, 2, 1], arcs_of(roads, mode == "all")
    listed = [[road.u, road.v] for road in roads if road.u != road.v]
    best, known = None, {}
    sites = [
        [at for at in locations(arcs, size, mode == "all") if any(list(arcs[arc][:2]) in listed for arc in at)]
        for size in sizes
    ]
    for choice in product(*sites):
        if max(np.bincount([at[0] // 2 for at in choice])) <= per_road:
            largest = tuple(
                sorted(
                    {
                        at: max(size for size, other in zip(sizes, choice, strict=True) if other == at) for at in choice
                    }.items()
                )
            )
            if largest not in known:
                left = arcs
                for at, size in largest:
                    left = narrowed(left, at, size)
                known[largest] = time_expanded(left, 9)
            best = max(best or 0, known[largest])
    facilities = [{"size": size, "candidates": listed} for size in sizes]
    plan = geoflowloc.run(
        study(mode, facilities, placement={"max_per_road": per_road}, horizon="9 h"), network=network_of(roads)
    )
    assert plan.value == best
    assert plan.summary["placement"]["proven_best"]
    plan.write(tmp_path, pictures=False)
    check(tmp_path)


@pytest.mark.parametrize(
    ("flow", "reduced_cost", "complaint"),
    [
        ([3, 3], [0, 0], "capacity"),
        ([1, 2], [0, 0], "conserved"),
        ([1, 1], [0, -1], "optimal"),
        ([1, 1], [1, 0], "optimal"),
    ],
)
def test_the_certificate_refuses_wrong_flows(flow, reduced_cost, complaint):
    with pytest.raises(CertificateError, match=complaint):
        certify(*map(np.array, ([0, 0], [0, 1], [1, 0], [2, 2], reduced_cost, flow)))
