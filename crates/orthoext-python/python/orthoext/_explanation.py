"""What `explain` returns."""

from __future__ import annotations

import html
import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from ._answer import Answer
from ._native import Error, Run
from ._networkx import new_graph
from ._source import Path, Source
from ._values import Record

if TYPE_CHECKING:
    import networkx

Stage = Literal["ports", "pruning", "distances", "sectors", "sector-graph", "subsectors", "decomposition", "result"]

#: In pixels: enough for a stage's picture and its caption.
_FRAME_HEIGHT = 760


class Explanation:
    """An answer, and how the paper's method sees it."""

    answer: Answer
    #: The faces that the answer draws in. There are none if it has no drawing.
    faces: list[Face]

    def __init__(self, run: Run, source: Source) -> None:
        """Explanations are made by `explain`."""
        self._run = run
        self.answer = Answer(run, source)
        parts = zip(self.to_dict()["faces"], json.loads(run.geometry()), strict=True)
        self.faces = [Face(run, source, index, figures, geometry) for index, (figures, geometry) in enumerate(parts)]

    def to_dict(self) -> dict[str, Any]:
        """The numbers of each face, as the command prints them."""
        figures: dict[str, Any] = json.loads(self._run.figures())
        return figures

    def save(self, path: Path) -> None:
        """Writes the page that steps through all stages as `.html`, or the numbers as `.json`."""
        self._run.save_stage(os.fsdecode(path), 0, "sectors", 0)

    def __repr__(self) -> str:
        faces = "1 face" if len(self.faces) == 1 else f"{len(self.faces)} faces"
        return f"<Explanation of {faces}; {self.answer.summary}>"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and keys apart from the notebook's.
        return (
            f'<div><iframe title="The stages" sandbox="allow-scripts" width="100%" height="{_FRAME_HEIGHT}" '
            f'style="border: 0" srcdoc="{html.escape(self._run.walkthrough())}"></iframe></div>'
        )

    def _repr_svg_(self) -> str:
        return self.answer._repr_svg_()


class Face:
    """One face of the drawing, pruned. Its graphs need networkx, and number their nodes from 0."""

    #: Where the added edges leave the old drawing: each `node`, `side` and `pos`, in the order of the bend vectors.
    ports: list[dict[str, Any]]

    def __init__(self, run: Run, source: Source, index: int, figures: Record, geometry: Record) -> None:
        """Faces are made by `explain`."""
        self._run = run
        self._index = index
        self._figures = figures
        self._geometry = geometry
        self.ports = [
            {"node": source.names.node_named(port["node"]), "side": port["side"], "pos": tuple(place)}
            for port, place in zip(figures["ports"], geometry["port_places"], strict=True)
        ]

    @cached_property
    def sector_graph(self) -> networkx.Graph[int]:
        """Each sector has a `bend_vector`, a `dimension` from 0 to 2, its `rectangles`, and a `pos` in them."""
        graph = new_graph()
        for index, sector in enumerate(self._geometry["sectors"]):
            vector = tuple(sector["bend_vector"])
            graph.add_node(index, bend_vector=vector, dimension=sector["dimension"], **_shape(sector["rectangles"]))
        graph.add_edges_from(self._geometry["sector_edges"])
        return graph

    @cached_property
    def tree_decomposition(self) -> networkx.Graph[int]:
        """Of `sector_graph`. Each node has a `bag` of sectors, and the graph a `width`, which need not be the least."""
        tree = new_graph()
        tree.graph["width"] = self._figures["sector_graph_width"]
        # The PACE format has a header, then bags and edges, and counts from 1.
        for line in self._geometry["sector_decomposition"].splitlines()[1:]:
            numbers = [int(word) - 1 for word in line.removeprefix("b").split()]
            if line.startswith("b"):
                tree.add_node(numbers[0], bag=frozenset(numbers[1:]))
            else:
                tree.add_edge(numbers[0], numbers[1])
        return tree

    @cached_property
    def row_graph(self) -> networkx.Graph[int]:
        """The graph that the dynamic program works on. Each row has its `rectangles`, and a `pos` in them."""
        graph = new_graph()
        for index, rectangles in enumerate(self._geometry["rows"]):
            graph.add_node(index, **_shape(rectangles))
        graph.add_edges_from(self._geometry["row_edges"])
        return graph

    @cached_property
    def nice_decomposition(self) -> networkx.Graph[int]:
        """Of `row_graph`, directed from the root. Each node has a `bag`, a `kind`, its `row`, and its `records`."""
        tree = new_graph(directed=True)
        tree.graph["width"] = self._figures["width"]
        for index, node in enumerate(self._figures["decomposition"]):
            tree.add_node(
                index, bag=frozenset(node["bag"]), kind=node["kind"], row=node["row"], records=node["records"]
            )
            tree.add_edges_from((index, child) for child in node["children"])
        return tree

    def save(self, path: Path, stage: Stage = "sectors", port: int = 0) -> None:
        """Writes a picture of one stage, or a PACE `.gr` or `.td`. `distances` are those from `ports[port]`."""
        if port < 0 or (stage == "distances" and port >= len(self.ports)):
            raise Error(f"there is no port {port}: the {len(self.ports)} of this face count from 0")
        self._run.save_stage(os.fsdecode(path), self._index, stage, port)

    def __repr__(self) -> str:
        figures = self._figures
        return f"<Face ports={len(self.ports)} sectors={figures['sectors']} rows={figures['rows']}>"

    def _repr_svg_(self) -> str:
        return self._run.sector_graph_svg(self._index).decode()


def _shape(rectangles: list[list[float]]) -> Record:
    """Each rectangle is `(left, top, right, bottom)`, and `pos` the centre of the largest."""

    def size(rectangle: list[float]) -> tuple[float, float]:
        left, top, right, bottom = rectangle
        return (right - left) * (bottom - top), (right - left) + (bottom - top)

    left, top, right, bottom = max(rectangles, key=size)
    return {
        "rectangles": [tuple(rectangle) for rectangle in rectangles],
        "pos": ((left + right) / 2, (top + bottom) / 2),
    }
