"""From and to OSMnx."""

import matplotlib
import networkx as nx
import osmium
import osmnx
import pytest
from builders import HELSINKI, helsinki_study, lane_km, osm_xml

import geoflowloc
from geoflowloc import InputError
from geoflowloc.ingest.osm.tags import RULE_KEYS

matplotlib.use("Agg")


def osmnx_graph(path, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(osmnx.settings, "useful_tags_way", [*RULE_KEYS, "name"])
        patch.setattr(osmnx.settings, "useful_tags_node", ["barrier", "access", "motorcar", "motor_vehicle", "vehicle"])
        return osmnx.graph_from_xml(path, retain_all=True, **options)


@pytest.fixture(scope="module")
def extract(tmp_path_factory):
    """Without the ways that lack nodes, on which OSMnx fails."""
    path = tmp_path_factory.mktemp("xml") / "helsinki.osm"
    with osmium.SimpleWriter(path) as writer:
        for item in osmium.FileProcessor(HELSINKI).with_locations():
            if item.is_node() or all(node.location.valid() for node in item.nodes):
                writer.add(item)
    return path


@pytest.mark.parametrize("form", ["raw", "simplified", "projected", "graphml"])
def test_a_graph_that_kept_its_tags_gives_the_files_result(extract, form, tmp_path):
    graph = osmnx_graph(extract, simplify=False)
    if form != "raw":
        graph = osmnx.simplify_graph(
            graph, edge_attrs_differ=["osmid"], node_attrs_include=["barrier"], remove_rings=False
        )
    if form in ("projected", "graphml"):
        graph = osmnx.project_graph(graph)
    if form == "graphml":
        osmnx.save_graphml(graph, graph := tmp_path / "roads.graphml")
    direct, through = geoflowloc.read_network(extract), geoflowloc.read_network(graph)
    assert lane_km(through) == pytest.approx(lane_km(direct), rel=1e-4)
    plans = [geoflowloc.run(helsinki_study(), network=each) for each in (direct, through)]
    assert (plans[1].value, plans[1].value_as_built) == pytest.approx(
        (plans[0].value, plans[0].value_as_built), rel=1e-4
    )


def test_merged_edges_are_explained_by_one_warning(extract):
    (warning,) = (each for each in geoflowloc.read_network(osmnx_graph(extract)).warnings if "OSMnx" in each)
    assert "merged edges" in warning


@pytest.mark.parametrize(
    ("tags", "lanes", "kmh"),
    [
        ([{"lanes": "4"}] * 2, (2, 2), 80),
        ([{"lanes": "4", "maxspeed": "50"}, {"lanes": "2", "maxspeed": "70"}], (1, 1), 50),
        ([{"lanes": "3", "lanes:forward": "1"}] * 2, (1, 2), 80),
        ([{"oneway": "-1", "lanes": "2"}] * 2, (0, 2), 80),
        ([{"highway": "motorway"}] * 2, (2, 0), 120),
        ([{"junction": "circular"}] * 2, (1, 0), 80),
        ([{}, {"highway": "residential"}], (1, 1), 15),
    ],
    ids=str,
)
def test_the_traps_of_osmnx(tmp_path, tags, lanes, kmh):
    ways = [(nodes, {"highway": "primary"} | each) for nodes, each in zip(([1, 2], [2, 3]), tags, strict=True)]
    (tmp_path / "a.osm").write_text(osm_xml({node: (0.01 * node, 0) for node in (1, 2, 3)}, ways))
    (road,) = geoflowloc.read_network(osmnx_graph(tmp_path / "a.osm"), defaults="matsim").roads.itertuples()
    assert (road.lanes_fwd, road.lanes_bwd)[:: 1 if road.u == "1" else -1] == lanes
    assert road.length_m * 3.6 / road.time_fwd == pytest.approx(kmh, rel=1e-3)


def test_parallel_roads_and_loops_pair_with_their_own_opposites(tmp_path):
    nodes = {1: (0, 0), 2: (0.01, 0), 3: (0.005, 0.003), 4: (0.02, 0), 5: (0.02, 0.01), 6: (-0.01, 0)}
    ways = [([6, 1], "2"), ([1, 2], "2"), ([2, 3, 1], "6"), ([2, 4, 5, 2], "4")]
    (tmp_path / "a.osm").write_text(
        osm_xml(nodes, [(refs, {"highway": "primary", "lanes": lanes}) for refs, lanes in ways])
    )
    roads = geoflowloc.read_network(osmnx_graph(tmp_path / "a.osm")).roads
    assert sorted(zip(roads["lanes_fwd"], roads["lanes_bwd"], strict=True)) == [(1, 1), (1, 1), (2, 2), (3, 3)]


def test_an_edge_table_does_not_double_the_lanes(extract):
    graph = osmnx_graph(extract, simplify=False)
    table = geoflowloc.read_network(osmnx.graph_to_gdfs(graph, nodes=False))
    assert lane_km(table) == pytest.approx(lane_km(geoflowloc.read_network(graph, service_roads=True)), rel=1e-3)


def test_graphs_come_back_for_osmnx(helsinki, tmp_path):
    plan = geoflowloc.run(helsinki_study(), network=helsinki)
    for graph in (plan.to_graph(), helsinki.to_graph()):
        assert osmnx.plot_graph(graph, show=False, close=True)[1].collections
        osmnx.save_graphml(graph, tmp_path / "out.graphml")
        assert osmnx.load_graphml(tmp_path / "out.graphml").number_of_edges() == graph.number_of_edges()
    assert geoflowloc.read_network(tmp_path / "out.graphml").roads.equals(helsinki.roads)
    edges = [edge for *_, edge in plan.to_graph().edges(data=True)]
    assert all(edge["flow"] <= edge["capacity"] for edge in edges)
    assert sum(edge["reversed_lanes"] for edge in edges) == plan.reversed_lanes["lanes"].sum()


@pytest.mark.parametrize(
    ("graph", "message"),
    [(nx.MultiGraph([(1, 2)]), "undirected"), (nx.DiGraph([(1, 2)]), "solve_graph"), (7, "from a int")],
)
def test_graphs_that_will_not_do(graph, message):
    with pytest.raises(InputError, match=message):
        geoflowloc.read_network(graph)
