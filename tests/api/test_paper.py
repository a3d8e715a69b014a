"""The values of Dhungana and Dhamala 2019."""

import networkx as nx
import pandas as pd
import pytest
from builders import CONFIGS, DATA, ROOT

import geoflowloc
from geoflowloc import InputError, solve_graph

L = [("s", "a"), ("s", "b"), ("a", "b"), ("a", "t"), ("b", "t")]
TABLE_7 = pd.read_csv(ROOT / "tests" / "data" / "table7.csv")


def figure(number):
    return nx.from_pandas_edgelist(pd.read_csv(DATA / f"figure{number}.csv"), "from", "to", True, nx.DiGraph)


def values_of(plan, contraflow):
    rows = plan.candidates[["u", "v", "value"]].to_numpy()
    return {(u, v): value for u, v, value in rows} | {(v, u): value for u, v, value in rows if contraflow}


@pytest.mark.parametrize(
    ("contraflow", "horizon", "size", "candidates", "without", "values"),
    [
        (False, None, 2, L, 7, [5, 5, 7, 6, 6]),
        (False, 8, 2, L, 27, [17, 23, 27, 26, 20]),
        (True, None, 2, L, 15, [13, 13, 15, 14, 14]),
        (True, 8, 2, L, 65, [55, 59, 65, 62, 58]),
        (True, None, 4, "extended", 15, [11, 11, 15, 12, 12]),
    ],
    ids=["example 1", "example 2", "example 4", "example 5", "example 7"],
)
def test_examples(contraflow, horizon, size, candidates, without, values):
    timing = {"horizon": horizon, "time_step": 1} if horizon else {}
    plan = solve_graph(figure(1), "s", "t", size=size, candidates=candidates, contraflow=contraflow, **timing)
    assert plan.value_without_facilities == plan.value == without
    assert [values_of(plan, contraflow)[arc] for arc in L] == values
    assert set(plan.facilities.loc[0, ["u", "v"]]) == {"a", "b"}


def test_example_7_without_contraflow_ties():
    values = values_of(solve_graph(figure(1), "s", "t", size=4, contraflow=False), False)
    assert {arc for arc, value in values.items() if value == 7} == {("b", "s"), ("t", "b")}


@pytest.mark.parametrize(
    ("contraflow", "first", "values"), [(False, 4, [2, 8, 14, 20, 27]), (True, 3, [2, 7, 20, 35, 50, 65])]
)
def test_tables_1_and_2(contraflow, first, values):
    options = {"size": 2, "candidates": [("a", "b")], "contraflow": contraflow, "time_step": 1}
    assert [solve_graph(figure(1), "s", "t", horizon=each, **options).value for each in range(first, 9)] == values


def test_figure_3_without_a_facility():
    dynamic, static = (solve_graph(figure(3), "s", "t", horizon=9, time_step=1), solve_graph(figure(3), "s", "t"))
    assert (dynamic.value_as_built, dynamic.value, static.value_as_built, static.value) == (61, 137, 13, 27)


def test_continuous_time_is_one_step_shorter():
    assert solve_graph(figure(3), "s", "t", horizon=10).value == 137


def test_table_7():
    assert len(TABLE_7) == 63
    for (horizon, mode), rows in TABLE_7.groupby(["horizon", "contraflow"]):
        plan = solve_graph(figure(3), "s", "t", size=10, contraflow=mode == "all", horizon=horizon, time_step=1)
        values = values_of(plan, mode == "all")
        assert [values[arc] for arc in zip(rows["from"], rows["to"], strict=True)] == rows["optimal"].tolist()
        assert plan.value == rows["optimal"].max()


def test_the_docs_list_each_printed_value_that_is_not_optimal():
    page = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")
    wrong = TABLE_7[TABLE_7["printed"] != TABLE_7["optimal"]]
    assert len(wrong) == 15
    for (u, v), rows in wrong.groupby(["from", "to"]):
        (line,) = (line for line in page.splitlines() if line.startswith(f"| ({u},{v})"))
        cells = line.split("|")[2:]
        assert all(cells[row.horizon - 3].strip() == f"{row.printed} → {row.optimal}" for row in rows.itertuples())


def test_example_6_needs_no_reversal():
    graph = nx.DiGraph([("s", "a", {"capacity": 2}), ("a", "b", {"capacity": 2}), ("b", "a", {"capacity": 4})])
    plan = solve_graph(graph, "s", "b", size=3, candidates=[("a", "b")])
    assert plan.value == 2
    assert plan.facilities.loc[0, ["u", "v"]].tolist() == ["b", "a"]
    assert plan.reversed_lanes.empty


@pytest.mark.parametrize(
    ("name", "value", "road"), [("paper-figure1", 65, {"a", "b"}), ("paper-figure3", 137, {"d", "a"})]
)
def test_configs(name, value, road):
    plan = geoflowloc.run(CONFIGS / f"{name}.toml")
    assert (plan.value, set(plan.facilities.loc[0, ["u", "v"]])) == (value, road)


def test_any_graph():
    grid = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(grid, 1.5, "width")
    plan = solve_graph(grid, (0, 0), [(2, 2)], capacity="width")
    assert (plan.value_as_built, plan.value) == (3, 6)
    parallel = nx.MultiDiGraph([(1, 2, {"capacity": 3}), (1, 2, {"capacity": 4})])
    assert solve_graph(parallel, 1, 2).value == 7


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([("s", "t", {})], "has no attribute 'capacity'"),
        ([("s", "t", {"capacity": -1})], "is negative"),
        ([("s", "t", {"capacity": float("inf")})], "not a finite number"),
        ([("s", "t", {"capacity": float("nan")})], "is empty"),
        ([("s", "t", {"capacity": 1e30})], "overflow"),
        ([("s", 1, {"capacity": 1}), ("1", "t", {"capacity": 1})], "same id as text"),
    ],
)
def test_bad_graphs(edges, message):
    with pytest.raises(InputError, match=message):
        solve_graph(nx.DiGraph(edges), "s", "t")
