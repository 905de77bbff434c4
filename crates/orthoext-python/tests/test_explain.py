import html
import json
from pathlib import Path
from typing import Any

import networkx as nx
import pytest
from conftest import Command

import orthoext

HALL = "fixtures/hall.json"


def assert_decomposes(tree: Any, graph: Any) -> None:
    bags = dict(tree.nodes(data="bag"))
    assert nx.is_tree(tree)
    assert tree.graph["width"] == max(map(len, bags.values())) - 1
    assert set().union(*bags.values()) == set(graph)
    assert all(any({u, v} <= bag for bag in bags.values()) for u, v in graph.edges)
    for vertex in graph:
        assert nx.is_tree(tree.subgraph(node for node, bag in bags.items() if vertex in bag))


def test_the_graphs_agree_with_the_commands_numbers(command: Command) -> None:
    explanation = orthoext.explain(HALL)
    figures = json.loads(command("explain", HALL))
    assert explanation.to_dict() == figures
    assert explanation.faces
    for face, numbers in zip(explanation.faces, figures["faces"], strict=True):
        sectors = face.sector_graph
        assert sectors.number_of_edges() == numbers["sector_edges"]
        assert [list(vector) for _, vector in sectors.nodes(data="bend_vector")] == numbers["bend_vectors"]
        areas = [sector for sector, dimension in sectors.nodes(data="dimension") if dimension == 2]
        assert len(areas) == numbers["sector_dimensions"]["areas"]
        for _, sector in sectors.nodes(data=True):
            x, y = sector["pos"]
            assert any(left <= x <= right and top <= y <= bottom for left, top, right, bottom in sector["rectangles"])
        assert_decomposes(face.tree_decomposition, sectors)
        assert_decomposes(face.nice_decomposition, face.row_graph)
        assert nx.is_arborescence(face.nice_decomposition)


def test_ports_are_at_the_graphs_own_nodes() -> None:
    graph = nx.Graph([((0, 0), (3, 2))])
    nx.set_node_attributes(graph, {node: node for node in graph}, "pos")
    ports = orthoext.explain(graph).faces[0].ports
    assert {port["node"] for port in ports} == {port["pos"] for port in ports} == set(graph)


def test_it_saves_and_shows_what_the_command_writes(command: Command) -> None:
    explanation = orthoext.explain(HALL)
    face = explanation.faces[0]
    explanation.save("ours.html")
    command("explain", HALL, "-o", "theirs.html")
    assert Path("ours.html").read_bytes() == Path("theirs.html").read_bytes()
    assert html.escape(Path("ours.html").read_text(encoding="utf-8")) in explanation._repr_html_()

    face.save("ours.ipe", stage="distances", port=1)
    command("explain", HALL, "--stage", "distances", "--port", "2", "-o", "theirs.ipe")
    assert Path("ours.ipe").read_bytes() == Path("theirs.ipe").read_bytes()
    command("explain", HALL, "--stage", "sector-graph", "-o", "theirs.svg")
    assert face._repr_svg_().encode() == Path("theirs.svg").read_bytes()

    with pytest.raises(orthoext.Error, match="would replace the drawing"):
        explanation.save(HALL)
    with pytest.raises(orthoext.Error, match="no port 99"):
        face.save("a.svg", stage="distances", port=99)


def test_without_a_drawing_there_are_no_faces() -> None:
    explanation = orthoext.explain("fixtures/tangle.json")
    assert explanation.faces == []
    assert repr(explanation).startswith("<Explanation of 0 faces; infeasible")
