"""Each sentence of the first page follows the result: where the result makes it false, it is gone."""

import re
from copy import deepcopy
from functools import reduce
from types import SimpleNamespace

import pandas as pd
import pytest
import shapely
from builders import save
from towns import clearance_of, degrees, road, town

from geoflowloc.export.brief import as_text
from geoflowloc.export.notes import notes
from geoflowloc.export.words import headline, not_safe
from geoflowloc.model.result import Result
from geoflowloc.model.tables import SIMULATED_CAVEAT, STREET_CAVEAT, table

GONE = object()
TEXTS = {}
"""The first pages that have been drawn, since many tests start from the same."""
NO_PLAN = {"t90": 4800, "t100": 6600, "safe": 900, "stopped": 70, "gridlocked": 0, "t90_low": 4200, "t90_high": 6000}
POST = {"corridor": 0, "node": "1", "road_id": 1, "officers": 0, "barriers": 0}
STUDY = {
    "objective": "clearance", "unit": "s", "value": 3000, "value_as_built": 4000, "value_without_facilities": 3000,
    "clearance": {"vehicles": 1000, "stranded": 30, "stranded_as_built": 30, "t90": 2700, "lower_bound": 1310,
                  "gap": 1.29, "lower_bound_on_these_lanes": 2880},
    "simulation": {
        "t90": 3600, "t100": 5400, "safe": 920, "stopped": 50, "gridlocked": 0, "t90_low": 3000, "t90_high": 4500,
        "as_built": NO_PLAN, "routes_alone": NO_PLAN, "without_facilities": {"t90": 3600, "safe": 920},
        "has_orders": True, "t90_zone": 3000, "compliance": 0.7,
        "gain_low_s": 600, "gain_high_s": 1500, "setup_s": 0,
        "late": {"setup_s": 1800, "t90": 4320, "t100": 6000, "safe": 920},
        "sensitivity": {name: {"less": 60, "more": 60} for name in ("demand", "capacity", "lanes")},
        "most_sensitive_to": "demand", "roads_to_check": [{"place": "Mill Lane"}],
    },
    "contraflow": {"mode": "practical", "corridors": 1, "roads": 1, "lane_km": 1.0, "bound": 1310, "responders": None},
    "facilities": [{"name": "Aid post", "place": "Low Road", "road": "Low Road", "road_id": 9}],
    "placement": {"loss": 0, "proven_best": False, "bound": 1310, "gap": 1.29, "candidates": [5]},
    "street": {"officers": 5, "barriers": 1, "directed_junctions": 1, "would_help": [], "residential_cost": 0},
    "network": {"located": True}, "bottleneck_default_share": 0.5, "caveat": SIMULATED_CAVEAT, "warnings": [],
    "scenario": {"evacuation": {"sinks": {"capacity": "places"}}, "report": {"units": "metric"},
                 "simulation": {"effort": 1}},
    "tables": {
        "corridors": [{"corridor": 1, "name": "High Street", "direction": "north", "from_street": "A", "to_street": "B",
                       "rank": 2}],
        "reversed_lanes": [{"road_id": 1, "corridor": 1, "name": "High Street", "lanes": 1, "lanes_left": 0}],
        "control_points": [
            POST | {"post": 1, "corridor": 1, "kind": "start", "place": "A", "officers": 4, "rank": 2},
            POST | {"post": 2, "kind": "direct", "place": "Market Cross", "officers": 1, "rank": 1},
            POST | {"post": 3, "kind": "barrier", "place": "Pump Corner", "barriers": 1, "rank": 3,
                    "instruction": "Bar northbound traffic from going left."},
        ],
        "closed_turns": [{"node": "1", "from_road": 1, "to_road": 2, "post": 3}],
        "sectors": [{"sector": 1, "name": "North", "vehicles": 600, "exit": "Ring Road", "exit_nodes": "7", "rank": 4},
                    {"sector": 2, "name": "South", "vehicles": 400, "exit": "Any exit", "exit_nodes": ""}],
        "exits": [{"name": "The school", "vehicles": 920, "capacity": 920}],
        "budget_curve": [
            {"corridors": 0, "chosen": 0, "rank": rank, "officers": officers, "t90": t90}
            for rank, (officers, t90) in enumerate([(0, 4800), (1, 4080), (5, 3800), (5, 3700), (5, 3600)])
        ],
    },
}  # fmt: skip
NO_ORDERS = {"simulation.has_orders": False, "contraflow.corridors": 0, "contraflow.roads": 0, "facilities": []}
NO_ORDERS |= {f"tables.{name}": [] for name in STUDY["tables"]}
NO_ORDERS |= {
    "simulation.as_built": NO_PLAN | {"t90": 3600, "t100": 5400, "safe": 920, "stopped": 50},
    "street": {"officers": 0, "barriers": 0, "would_help": ["Back Lane"]},
    "tables.responder_routes": [{"travel_time_s": 90, "route": "north on Low Road"}],
    "tables.bottlenecks": [{"rank": 1, "road_id": 1, "name": "Old Bridge"}],
}
HAZARD = {
    "hazard": {"caught": 60, "caught_as_built": 80, "caught_at_least": 10, "spare_s": -590, "reach_m": 45},
    "groups": [{"name": "Hill", "counted": 1, "t90": 600, "simulated_t90": 1200}],
    "staging": {"helps": True, "order": [{"name": "Hill", "start_s": 600}]},
    "population_estimated": True,
    "contraflow.responders": {"no_route_to": ["Aid post"]},
}
SLOWER = {"simulation.as_built": NO_PLAN | {"t90": 3000, "t100": 4800, "safe": 920, "stopped": 50}}
JAMMED = {"simulation.as_built": NO_PLAN | {"t90": None, "t100": None, "safe": 600, "gridlocked": 300}}
BEST_CASE = {"simulation": GONE, "caveat": STREET_CAVEAT, "tables.budget_curve": []}
UNSEARCHED = NO_ORDERS | {"scenario.simulation.effort": 0, "tables.responder_routes": [], "tables.bottlenecks": []}
GRIDLOCK = {"simulation.t90": None, "simulation.t100": None, "simulation.t90_low": None, "simulation.t90_zone": None}
GRIDLOCK |= {"simulation.safe": 620, "simulation.gridlocked": 300, "simulation.late.t90": None}
GRIDLOCK |= {"simulation.sensitivity.demand": {"less": 0, "more": 0}}
BEST_CASE_HAZARD = BEST_CASE | {"hazard": HAZARD["hazard"] | {"caught_stranded": 10, "spare_s": 600}}
BEST_CASE_HAZARD |= {"groups": HAZARD["groups"], "staging": {"helps": False, "order": []}}
UNRANKED = {
    f"tables.{name}": [each | {"rank": None} for each in STUDY["tables"][name][:2]]
    for name in ("corridors", "control_points")
}
FLOW = BEST_CASE | UNRANKED | {"clearance": GONE, "tables.sectors": [], "tables.exits": [], "placement.loss": 100}
STATIC = FLOW | {"objective": "static", "unit": "veh/h", "value_as_built": 2000, "value_without_facilities": 3100}
DYNAMIC = STATIC | {"objective": "dynamic", "unit": "vehicles", "scenario.evacuation.horizon": "1 h"}
QUICKEST = FLOW | {"objective": "quickest", "scenario.evacuation.vehicles": 5000}
ANY_LANES = DYNAMIC | {"contraflow.mode": "all", "tables.corridors": [], "tables.control_points": []}
ANY_LANES |= {"placement.loss": 0, "tables.bottlenecks": []}
MANY = STATIC | {
    "tables.corridors": [
        UNRANKED["tables.corridors"][0] | {"corridor": number, "name": name}
        for number, name in enumerate(["High Street", "High Street", "Quay", "Strand"], 1)
    ],
    "tables.reversed_lanes": [STUDY["tables"]["reversed_lanes"][0] | {"corridor": number} for number in range(1, 5)],
    "tables.control_points": [
        POST | {"post": number, "kind": "direct", "place": place, "officers": 1}
        for number, place in enumerate(["Market Cross", "Pump Corner", "Five Ways"], 1)
    ],
}
TARGET = {"scenario.evacuation.target": "70 min", "simulation.not_safe": 80}
TARGET |= {"tables.sectors.0.t90": 3900, "tables.sectors.1.t90": 1800}
TARGET |= {"tables.sectors.0.order_by_s": -300, "tables.sectors.1.order_by_s": 600}
TARGET |= {"density": {"area_km2": 2, "area_of": "source area", "people": 2400, "vehicles": 1000}}

# The study that says a sentence, the sentence, and a change that makes it false.
SENTENCES = [
    ({}, "90% of 920 vehicles are out in about 1 h (50 min to 1 h 15 min); 50 are stopped with no shelter in reach "
     "that has room; 30 have no way out.", {"simulation.safe": 970, "simulation.stopped": 0}),
    ({}, "Time until 90% are out, simulated", BEST_CASE),
    ({}, "Without a plan about 1 h 20 min (1 h 10 min to 1 h 40 min)", {"simulation.as_built.t90_high": 9000}),
    ({}, "With the plan about 1 h (50 min to 1 h 15 min)", {"simulation.t90": 4200}),
    ({}, "Without a plan, 70 are stopped with no shelter in reach that has room.",
     {"simulation.as_built.stopped": 50}),
    ({}, "The plan gets 90% out about 20 min sooner (from 10 min to 25 min).", {"simulation.gain_low_s": -300}),
    ({}, "90% have left the area itself after about 50 min.", {"simulation.t90_zone": 1200}),
    ({}, "The last that gets out takes about 1 h 30 min.", {"simulation.t100": None}),
    ({}, "The times assume that officers, barriers and reversed lanes are in place before the first vehicle leaves.",
     {"simulation.setup_s": 900}),
    ({}, "If they take effect 30 min late, the plan saves about 8 min.", {"simulation.late.t90": 5400}),
    ({}, "The school fills up.", {"tables.exits.0.capacity": 2000}),
    ({}, "Direct traffic by hand: Market Cross.", {"tables.control_points.1.kind": "barrier"}),
    ({}, "Reverse the southbound lane of High Street from A to B.", {"tables.corridors.0.direction": "south"}),
    ({}, "Close a turn with barriers: Pump Corner.", {"tables.control_points.2.kind": "direct"}),
    ({}, "Bar northbound traffic from going left.", {"tables.control_points.2.kind": "direct"}),
    ({}, "Tell sector 1 (North) their exit: Ring Road.", {"tables.sectors.0.exit": "Any exit"}),
    ({}, "The others may take any.", {"tables.sectors.1.exit": "Ford", "tables.sectors.1.rank": 4}),
    ({}, "Set up Aid post on Low Road.", {"facilities": []}),
    ({}, "In the simulation, that adds nothing to the time for 90%.", {"simulation.without_facilities.t90": 3000}),
    ({}, "The plan needs 5 officers and 1 barrier, at 3 posts.", {"tables.control_points.0.officers": 2}),
    ({}, "With 1 officer, carry out the first order, and save about 12 min.", {"tables.budget_curve.1.t90": 4790}),
    ({}, "In other towns, a second simulator confirmed only part of such a gain, which the ranges allow for.",
     {"simulation.has_orders": False}),
    ({}, "Each range is the middle 80% of runs in which the uncertain inputs vary by assumed amounts.",
     {"simulation.t90_low": None}),
    ({}, "The time depends most on how many vehicles leave.", {"simulation.most_sensitive_to": "lanes"}),
    ({}, "To narrow the range most, ask households how many vehicles they would take.",
     {"simulation.most_sensitive_to": "capacity"}),
    ({}, "Check the lanes of these roads on the ground: Mill Lane.", {"simulation.roads_to_check": []}),
    ({}, SIMULATED_CAVEAT, BEST_CASE),
    (NO_ORDERS, "With no orders about 1 h (50 min to 1 h 15 min)", {"simulation.has_orders": True}),
    (NO_ORDERS, "No orders help: none that was tried did better than drivers who find their own way.",
     {"simulation.has_orders": True}),
    (NO_ORDERS, "The search found no lane worth reversing on the roads that may be.", {"contraflow.corridors": 1}),
    (NO_ORDERS, "By an estimate, it would help on Back Lane.", {"street.would_help": []}),
    (NO_ORDERS, "Tell residents to leave by any exit.", {"tables.sectors": STUDY["tables"]["sectors"]}),
    (NO_ORDERS, "Keep the responders' way in open.", {"tables.responder_routes": []}),
    (NO_ORDERS, "It runs north on Low Road.", {"tables.responder_routes.0.route": "south on Low Road"}),
    (NO_ORDERS, "Keep works, parked cars and breakdowns off the narrowest places: Old Bridge.",
     {"tables.bottlenecks.0.name": "Ford"}),
    (NO_ORDERS, "The plan needs no officers or barriers.",
     {"tables.control_points": STUDY["tables"]["control_points"][1:]}),
    (HAZARD, "60 vehicles are caught; 90% of the other 920 are out in about 1 h (50 min to 1 h 15 min); "
     "20 have no way out.", {"hazard.caught": 50}),
    (HAZARD, "The hazard catches 60 vehicles, against 80 without a plan.", {"hazard.caught_as_built": 60}),
    (HAZARD, "A road closes when the hazard comes within 45 m of it.", {"hazard.reach_m": 0}),
    (HAZARD, "Even in the best case, no plan brings that under 10.", {"hazard.caught_at_least": 0}),
    (HAZARD, "In the simulation, for all who can leave to stay ahead of the hazard, the call to leave must come 10 min "
     "sooner than assumed.", {"hazard.spare_s": 600}),
    (HAZARD, "90% of each group are out: Hill in 20 min.", {"groups.0.simulated_t90": 600}),
    (HAZARD, "Staging helps.", {"staging.helps": False}),
    (HAZARD, "Start Hill at 10 min.", {"staging.order.0.start_s": 0}),
    (HAZARD, "The number of vehicles is an estimate from mapped buildings.", {"population_estimated": GONE}),
    (HAZARD, "Responders have no way in to: Aid post.", {"contraflow.responders.no_route_to": []}),
    ({}, "A better site may exist.", BEST_CASE | {"placement.proven_best": True}),
    (SLOWER, "Without a plan about 50 min (1 h 10 min to 1 h 40 min)", JAMMED),
    (SLOWER, "Without a plan, 90% are out about 10 min sooner, so do not adopt these orders as they stand.",
     {"simulation.as_built.safe": 500}),
    (SLOWER, "Without a plan, it is out about 10 min sooner.", {"simulation.as_built.t100": 5400}),
    (SLOWER, "If they take effect 30 min late, the plan is about 22 min slower than none.",
     {"simulation.late.t90": 3000}),
    (JAMMED, "Without a plan gridlock", SLOWER),
    (JAMMED, "Without a plan, 300 vehicles end in a gridlock.", SLOWER),
    (BEST_CASE, "At best, 970 vehicles are out in 50 min, 90% of them in 45 min; 30 have no way out.",
     {"simulation": STUDY["simulation"]}),
    (BEST_CASE, "Best-case time until all are out", {"simulation": STUDY["simulation"]}),
    (BEST_CASE, "As built 1 h 7 min", {"value_as_built": None}),
    (BEST_CASE, "With contraflow 50 min (-25%)", {"value_without_facilities": 2400}),
    (BEST_CASE, "With the facility 50 min (-25%)", {"value": 3300}),
    (BEST_CASE, "That adds nothing to the best-case time.", {"placement.loss": 30}),
    (BEST_CASE, "For 50% of the narrowest places, the number of lanes is a guess.", {"bottleneck_default_share": 0.1}),
    (BEST_CASE, "Check them on the ground.", {"bottleneck_default_share": 0}),
    (BEST_CASE, "The figures assume that all orders are in place before the first vehicle leaves.",
     {"contraflow.roads": 0, "street.officers": 0, "street.barriers": 0}),
    (JAMMED, "If they take effect 30 min late, 90% are out in about 1 h 10 min.", {"simulation.late.safe": 800}),
    (UNSEARCHED, "No orders were tried, as simulation.effort is 0.", {"scenario.simulation.effort": 1}),
    (UNSEARCHED, "Drive the ways out beforehand, and check that they are as mapped.", NO_ORDERS),
    (GRIDLOCK, "300 of 920 vehicles end in a gridlock; 50 are stopped with no shelter in reach that has room; "
     "30 have no way out.", {"simulation": STUDY["simulation"]}),
    (GRIDLOCK, "With the plan gridlock", {"simulation": STUDY["simulation"]}),
    (GRIDLOCK, "If they take effect 30 min late, the simulation ends in a gridlock.", {"simulation.late.t90": 4000}),
    (GRIDLOCK, "In the simulation, that keeps 300 vehicles from getting out.",
     {"simulation.without_facilities.safe": 620}),
    (BEST_CASE_HAZARD, "60 vehicles are caught; at best, the other 920 are out in 50 min, 90% of them in 45 min; "
     "20 have no way out.", {"hazard.caught_stranded": 0}),
    (BEST_CASE_HAZARD, "The hazard catches 60 vehicles, against 80 as built.", {"hazard.caught_as_built": None}),
    (BEST_CASE_HAZARD, "In the best case, for all who can leave to stay ahead of the hazard, the call to leave may "
     "come at most 10 min later than assumed.", {"hazard.spare_s": None}),
    (BEST_CASE_HAZARD, "90% of each group are out, at best: Hill in 10 min.", {"groups.0.t90": 900}),
    (BEST_CASE_HAZARD, "Staging the zones does not help, in any sequence that was tried.", {"staging.helps": True}),
    (STATIC, "3,000 vehicles an hour can leave.", {"value": 2500}),
    (STATIC, "Vehicles out per hour", DYNAMIC),
    (STATIC, "As built 2,000", {"value_as_built": 1500}),
    (STATIC, "With contraflow 3,100 (+55%)", {"contraflow.roads": 0}),
    (STATIC, "With the facility 3,000 (+50%)", {"value": 2500}),
    (STATIC, "That lets 100 fewer vehicles out an hour.", {"placement.loss": 0}),
    (STATIC, "The plan needs 5 officers, at 2 posts.", {"tables.control_points.1.officers": 0}),
    (DYNAMIC, "3,000 vehicles get out within 1 h.", {"scenario.evacuation.horizon": "2 h"}),
    (DYNAMIC, "Vehicles out within 1 h", {"scenario.evacuation.horizon": "2 h"}),
    (DYNAMIC, "That lets 100 fewer vehicles out.", {"placement.loss": 0}),
    (QUICKEST, "5,000 vehicles are out in 50 min.", {"value": 3600}),
    (QUICKEST, "Time until all are out", STATIC),
    (QUICKEST, "That adds about 2 min to the best-case time.", {"placement.loss": 0}),
    (ANY_LANES, "Reverse lanes on 1 road.", {"contraflow.roads": 0}),
    (ANY_LANES, "That is the ideal, with any lane free to turn.", {"contraflow.mode": "practical"}),
    (ANY_LANES, "As many vehicles get out as before.", {"placement.loss": 5}),
    (MANY, "Reverse lanes on 2 more stretches, on Quay and Strand.", {"tables.corridors.3.name": "Quay"}),
    (MANY, "Direct traffic by hand at 3 junctions, above all Market Cross.", {"tables.control_points.0.corridor": 1}),
    (MANY, "The plan needs 3 officers, at 3 posts.", {"tables.control_points.0.officers": 2}),
    (TARGET, "For those who get out, the target of 90% out in 1 h 10 min is met, by about 10 min.",
     {"simulation.not_safe": 200}),
    (TARGET, "It lies within the range, so that is not sure.", {"simulation.t90_high": 3900}),
    (TARGET, "The slowest zone is North: 90% are out in about 1 h 5 min.", {"tables.sectors.1.t90": 4200}),
    (TARGET, "These zones must be ordered first: North, by 5 min before the call; South, by 10 min after the call.",
     {"tables.sectors.0.order_by_s": 900}),
    (TARGET, "The area has 2 km², with 1,200 people and 500 vehicles for each km².", {"density.area_km2": 4}),
    *((BEST_CASE, each, {"caveat": SIMULATED_CAVEAT}) for each in re.split(r"(?<=\.) ", STREET_CAVEAT)),
]  # fmt: skip


def result_of(*changes):
    """`STUDY`, with values set by paths like "tables.exits.0.capacity"."""
    summary = deepcopy(STUDY)
    for path, value in (pair for change in changes for pair in change.items()):
        *parents, key = (int(each) if each.isdigit() else each for each in path.split("."))
        holder = reduce(lambda found, step: found[step], parents, summary)
        if value is GONE:
            holder.pop(key, None)
        else:
            holder[key] = deepcopy(value)
    tables = {name: table(name, pd.DataFrame(rows)) for name, rows in summary.pop("tables").items() if rows}
    return Result(SimpleNamespace(hazard=None), summary, None, tables)


def first_page(*changes):
    if (key := repr(changes)) not in TEXTS:
        TEXTS[key] = as_text(result_of(*changes))
    lines = (" ".join(re.sub(r"^\d\. ", "", line).split()) for line in TEXTS[key].splitlines())
    return {sentence for line in lines if line for sentence in re.split(r"(?<=\.) ", line)}


@pytest.mark.parametrize(("study", "sentence", "change"), SENTENCES, ids=[each[1][:50] for each in SENTENCES])
def test_a_sentence_is_gone_where_it_would_be_false(study, sentence, change):
    assert sentence in first_page(study)
    assert sentence not in first_page(study, change)


@pytest.mark.parametrize("study", {repr(study): study for study, _, _ in SENTENCES}.values())
def test_no_sentence_of_the_first_page_is_left_untried(study):
    assert not first_page(study) - {sentence for _, sentence, _ in SENTENCES}


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        (
            {"simulation.gain_low_s": -300},
            "The plan gets 90% out about 20 min sooner (from a loss of 5 min to 25 min).",
        ),
        ({"simulation.late.t90": 4790}, "If they take effect 30 min late, the plan does about as well as none."),
        ({"simulation.gain_low_s": -5, "simulation.gain_high_s": 5}, "The plan gets 90% out about 20 min sooner."),
        ({"simulation.late.t90": None}, "If they take effect 30 min late, the simulation ends in a gridlock."),
        (
            {"simulation.late.safe": 800},
            "If they take effect 30 min late, the vehicles that get out are 120 fewer.",
        ),
        ({"simulation.as_built.t90": 3630}, "The plan hardly changes the time for 90% (from 10 min to 25 min)."),
        (
            {"simulation.gain_low_s": None, "simulation.gain_high_s": None},
            "The plan gets 90% out about 20 min sooner (from causing a gridlock to averting a gridlock).",
        ),
        ({"simulation.gain_low_s": 5}, "The plan gets 90% out about 20 min sooner (from no gain to 25 min)."),
        ({"simulation.without_facilities.t90": None}, "A gridlock in the simulation hides what that costs."),
        (HAZARD | {"hazard.spare_s": None}, "The hazard reaches no road that the evacuees use."),
        (
            {"tables.exits": [{"name": name, "vehicles": 230, "capacity": 230} for name in "ABCD"]},
            "4 shelters fill up, among them A, B and C.",
        ),
        ({"simulation.as_built.t90": 3000}, "With the plan, more get out, but 90% of them take about 10 min longer."),
        ({"scenario.evacuation.sinks": {}}, "Without a plan, 70 are stopped with no way on."),
        ({"simulation.without_facilities.t90": 3300}, "In the simulation, that adds about 5 min to the time for 90%."),
        ({"simulation.without_facilities.safe": 950}, "In the simulation, that keeps 30 vehicles from getting out."),
        (
            SLOWER | {"simulation.without_facilities.t90": 2900},
            "The facilities cost more than the orders save: without a plan, 90% are out about 10 min sooner.",
        ),
        ({"tables.sectors.1.exit": "Ford", "tables.sectors.1.rank": 5}, "Then tell 2 sectors their exit."),
    ],
)
def test_other_results_get_their_own_words(change, sentence):
    assert sentence in first_page(change) - first_page()


def test_a_gridlock_or_a_search_with_no_effort_supports_no_further_claim():
    assert not [each for each in first_page(GRIDLOCK) if "depends most" in each]
    assert not [each for each in first_page(UNSEARCHED) if "search found" in each or "No orders help" in each]


def test_the_headline_counts_all_who_are_not_safe():
    jam = {"simulation.safe": 900, "simulation.gridlocked": 20}
    assert headline(result_of(jam).summary).endswith(
        "; 20 end in a gridlock; 50 are stopped with no shelter in reach that has room; 30 have no way out"
    )
    nobody = {"simulation.safe": 0, "simulation.stopped": 970}
    assert headline(result_of(nobody).summary).startswith("No vehicle gets out; 970 are stopped")


@pytest.mark.parametrize("model", [{}, {"enabled": False}], ids=["simulated", "best case"])
def test_a_vehicle_with_no_way_out_that_the_hazard_reaches_counts_once(model, tmp_path):
    nodes = {1: (0, 0), 2: (1000, 0), 3: (0, 500)}
    network = town(tmp_path, nodes, [road("primary", 1, 2), road("primary", 1, 3, oneway="yes")])
    area = shapely.box(*degrees(-50, 450), *degrees(50, 550))
    hazard = {"path": save(tmp_path / "fire.gpkg", [area], minutes=[30]), "column": "minutes", "unit": "min"}
    plan = clearance_of(network, {1: 100, 3: 40}, [2], hazard=hazard, simulation=model)
    assert not_safe(plan.summary) == {"caught": 40, "stranded": 0, "stopped": 0, "gridlocked": 0}
    assert "the other 100 are out" in headline(plan.summary)


def test_the_annex_gives_only_the_bound_on_the_plans_own_lanes():
    text = " ".join(notes(result_of().summary))
    assert "no schedule takes less than 48 min (a gap of 4.2%)" in text
    assert "129" not in text and "21 min 50 s" not in text
