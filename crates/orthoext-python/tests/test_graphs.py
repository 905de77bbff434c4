"""networkx graphs and node-link data come back as they were given."""

import copy
import datetime
import enum
import json
import random
from fractions import Fraction
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np
import pytest

import orthoext

CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


class Colour(str, enum.Enum):
    RED = "red"


class Twin:
    def __repr__(self) -> str:
        return "twin"


def triangle(kind: Any = nx.Graph, nodes: Any = "abc") -> Any:
    """The third node is missing, and its only place without a bend is (0, 2)."""
    a, b, c = nodes
    graph = kind()
    graph.add_node(a, x=0, y=0)
    graph.add_node(b, x=4, y=2)
    graph.add_edge(a, b, bends=[(4, 0)])
    graph.add_edges_from([(b, c, {}), (c, a, {})])
    return graph


def assert_orthogonal(graph: Any) -> None:
    for u, v, bends in graph.edges(data="bends"):
        ends = [(graph.nodes[end]["x"], graph.nodes[end]["y"]) for end in (u, v)]
        assert all(p[0] == q[0] or p[1] == q[1] for p, q in pairwise([ends[0], *bends, ends[1]]))


@pytest.mark.parametrize("kind", CLASSES)
def test_each_class_comes_back_and_the_input_stays(kind: Any) -> None:
    graph = triangle(kind)
    before = copy.deepcopy(graph)
    answer = orthoext.solve(graph)
    drawn = answer.to_networkx()
    assert type(drawn) is kind
    assert drawn.nodes["c"] == {"x": 0, "y": 2}
    assert list(drawn.edges) == list(graph.edges)
    assert answer.edges == list(graph.edges)[1:]
    assert nx.utils.graphs_equal(graph, before)
    assert orthoext.check(graph, drawn)
    assert orthoext.solve(drawn).edges == []


@pytest.mark.parametrize(
    "nodes",
    [
        (1, "1", 1.5),
        ((0, 0), (0, "a"), ((1,), 2)),
        ((0, 1), "(0, 1)", (0.5, None)),
        (1e22, (0.5, 1.0), "0.5"),
        (Twin(), Twin(), "twin"),
        (frozenset({1}), b"b", True),
        (np.int64(3), np.str_("s"), np.float32(2.5)),
        (Colour.RED, datetime.date(2020, 1, 1), 10**30),
        ("", 'é"\n', ()),
    ],
)
def test_any_hashable_is_a_node(nodes: Any) -> None:
    for order in (nodes, nodes[::-1]):
        graph = triangle(nodes=order)
        answer = orthoext.solve(graph)
        assert all(found is given for found, given in zip(answer.to_networkx(), order, strict=True))
        assert answer.nodes == [order[2]]
        assert nx.utils.graphs_equal(nx.node_link_graph(answer.to_dict(), edges="edges"), answer.to_networkx())
        assert orthoext.check(graph, answer)

        assert orthoext.solve(answer.to_networkx(), redraw=order[0]).nodes == [order[0]]
        graph.remove_node(order[2])
        edits = {"add_node": [order[2]], "add_edge": [(order[1], order[2])]}
        added = orthoext.solve(graph, **edits)
        assert added.nodes[0] is order[2]
        assert added.edges == [(order[1], order[2])]
        assert orthoext.check(graph, added.to_networkx(), **edits)


def test_a_lone_tuple_is_a_node_where_nodes_are_tuples() -> None:
    answer = orthoext.solve(nx.grid_2d_graph(2, 2), add_node=(2, 1), add_edge=((1, 1), (2, 1)))
    assert answer.to_networkx().has_edge((1, 1), (2, 1))
    assert orthoext.solve(nx.Graph(), add_node=(2, 1)).nodes == [2, 1]
    assert orthoext.solve(nx.Graph(), add_node="word").nodes == ["word"]


@pytest.mark.parametrize("edits", [{}, {"remove_node": "gone"}, {"redraw": "a"}])
def test_attributes_survive(edits: dict[str, Any]) -> None:
    circle: list[Any] = []
    circle.append(circle)
    attributes = {"set": {1}, 7: Twin(), "nan": float("nan"), "array": np.eye(2), "circle": circle, "pair": (1, 2)}
    attributes |= {
        "id": Twin(),
        "source": "census",
        "target": None,
        "key": [1],
        "start": 1990,
        "when": np.timedelta64(1, "D"),
    }
    graph = nx.Graph([("gone", "a")])
    graph.update(triangle())
    for holder in (graph.graph, graph.nodes["a"], graph.nodes["c"], graph.edges["a", "b"], graph.edges["b", "c"]):
        holder.update(attributes)
    answer = orthoext.solve(graph, **edits)
    drawn = answer.to_networkx()
    for holder in (drawn.graph, drawn.nodes["a"], drawn.nodes["c"], drawn.edges["a", "b"], drawn.edges["b", "c"]):
        assert all(holder[key] is value for key, value in attributes.items())
    assert json.loads(answer.to_text())["graph"]["7"] == "twin"


def test_a_node_that_replaces_another_inherits_nothing() -> None:
    graph = triangle()
    graph.nodes["a"]["colour"] = Twin()
    assert set(orthoext.solve(graph, remove_node="a", add_node="a").to_networkx().nodes["a"]) == {"x", "y"}


def test_numbers_may_be_numpys_and_positions_pairs() -> None:
    graph = nx.cycle_graph(3)
    given = np.array([0, 0], dtype=np.float32)
    nx.set_node_attributes(graph, {0: given, 1: (np.int8(4), Fraction(5, 2))}, "pos")
    graph.edges[0, 1]["bends"] = np.array([[4.0, 0.0]])
    drawn = orthoext.solve(graph, max_bends=np.int64(0), time_limit=np.float32(30)).to_networkx()
    assert drawn.nodes[2] == {"pos": (0, 2.5)}
    assert list(drawn.nodes[0]) == ["pos"]
    assert drawn.nodes[0]["pos"] is given


def test_a_pos_follows_its_node() -> None:
    graph = nx.Graph([(0, 1)])
    nx.set_node_attributes(graph, {0: (0, 0), 1: (5, 7)}, "pos")
    answer = orthoext.solve(graph, redraw=1)
    x, y = answer.to_networkx().nodes[1]["pos"]
    assert answer.bends == 0
    assert x == 0 or y == 0


def test_parallel_edges_keep_their_keys_and_attributes() -> None:
    graph = nx.MultiGraph()
    marks = [Twin(), Twin(), Twin()]
    for key, mark in zip(["first", (1, 2), marks[2]], marks, strict=True):
        graph.add_edge("a", "b", key, mark=mark)
    drawn = orthoext.solve(graph, remove_edge=("a", "b"), add_edge=("b", "a")).to_networkx()
    assert {key: edge.get("mark") for key, edge in drawn["a"]["b"].items()} == {
        (1, 2): marks[1],
        marks[2]: marks[2],
        2: None,
    }


def test_a_parallel_edge_makes_a_multigraph() -> None:
    answer = orthoext.solve(triangle(), add_edge=("b", "a"))
    assert type(answer.to_networkx()) is nx.MultiGraph
    assert answer.edges[-1] == ("a", "b", 1)


@pytest.mark.parametrize("name", ["room.json", "diagrams/system.json"])
def test_the_order_of_an_undirected_graphs_nodes_does_not_matter(name: str) -> None:
    with open(f"fixtures/{name}") as file:
        data = json.load(file)
    expected = orthoext.solve(data)
    for seed in range(3):
        random.Random(seed).shuffle(data["nodes"])
        graph = nx.node_link_graph(data | {"directed": False}, edges="edges")
        answer = orthoext.solve(graph)
        assert (answer.status, answer.bends) == (expected.status, expected.bends)
        assert orthoext.check(graph, answer.to_networkx())
        assert orthoext.check(data, answer.to_networkx())
        assert orthoext.check(graph, expected.to_dict())
        if name == "room.json":
            assert_orthogonal(answer.to_networkx())


def test_a_files_graph_has_its_bends_in_the_order_of_its_edges() -> None:
    assert_orthogonal(orthoext.solve("fixtures/room.json").to_networkx())


def test_a_conflict_names_the_graphs_edges() -> None:
    graph = nx.complete_bipartite_graph(3, 3)
    answer = orthoext.solve(graph)
    assert answer.status == "infeasible"
    assert answer.conflict == list(graph.edges)
    assert nx.utils.graphs_equal(answer.to_networkx(), graph)


def test_node_link_data_keeps_its_dialect_and_its_values() -> None:
    when = datetime.date(2020, 1, 1)
    data = {"nodes": [{"name": "a", "when": when}, {"name": "b"}], "links": [{"source": 0, "target": 1}], "by": when}
    answer = orthoext.solve(data)
    data["nodes"][0]["when"] = "changed"
    result = answer.to_dict()
    assert result["links"] == [{"source": 0, "target": 1, "bends": []}]
    assert result["by"] is result["nodes"][0]["when"] is when
    assert answer.edges == [("a", "b")]


def test_edit_takes_a_graph_of_boxes_in_a_group() -> None:
    lane = Twin()
    graph = nx.DiGraph([(1, 2)])
    graph.add_node(lane, pos=(200, 0), width=600, height=200, orthoext_role="group")
    graph.add_node(1, pos=(0, 0), width=80, height=40)
    graph.add_node(2, width=80, height=40)
    drawn = orthoext.edit(graph, flow="right", inside=(2, lane)).to_networkx()
    x, y = drawn.nodes[2]["pos"]
    assert x > 80
    assert y == 0
    assert drawn.nodes[2]["orthoext_group"] is lane
