"""networkx graphs as node-link data, and back. networkx is imported only when a graph is to be made."""

from __future__ import annotations

import math
import sys
from collections import defaultdict, deque
from collections.abc import Hashable, Sized
from typing import TYPE_CHECKING, Any, TypeGuard

from ._native import Error
from ._values import Names, Record, plain

if TYPE_CHECKING:
    import networkx

Point = tuple[float, float]

#: Node-link data needs these keys for itself, so attributes of the same names travel under others.
_STRUCTURAL = ("id", "source", "target", "key")
_ESCAPE = "orthoext_attribute_"
_END_PAIRS = (("start", "end"), ("source_side", "target_side"), ("orthoext_source_port", "orthoext_target_port"))
_OTHER_END = dict(_END_PAIRS) | {target: source for source, target in _END_PAIRS}


def is_graph(value: object) -> TypeGuard[networkx.Graph[Any]]:
    module = sys.modules.get("networkx")
    return module is not None and isinstance(value, module.Graph)


def new_graph(*, directed: bool = False, multigraph: bool = False) -> networkx.Graph[Any]:
    try:
        import networkx
    except ImportError as error:
        raise ImportError("this needs networkx; run `pip install networkx`") from error
    if multigraph:
        return networkx.MultiDiGraph() if directed else networkx.MultiGraph()
    return networkx.DiGraph() if directed else networkx.Graph()


class GraphHabits:
    """What a graph is like beyond its node-link data, so that the answer's graph can be like it."""

    def __init__(self, graph: networkx.Graph[Any]) -> None:
        self.kind = type(graph)
        self.is_multigraph = graph.is_multigraph()
        self.with_pos = {node for node in graph if _is_sequence(graph.nodes[node].get("pos"))}
        self.with_x = {node for node in graph if graph.nodes[node].get("x") is not None}

    def respell(self, node: Hashable, attributes: Record) -> None:
        """Spells a node's position as the graph did. A `pos` that still holds stays the object that it was."""
        is_new = node not in self.with_pos and node not in self.with_x
        if not (node in self.with_pos or (is_new and self.with_pos)):
            return
        if attributes.get("x") is None:
            attributes.pop("pos", None)
            return
        place = [attributes["x"], attributes["y"]]
        if plain(attributes.get("pos")) != plain(place):
            attributes["pos"] = tuple(place)
        if not (node in self.with_x or (is_new and self.with_x)):
            del attributes["x"], attributes["y"]


def to_node_link(graph: networkx.Graph[Any], names: Names) -> Record:
    """The nodes are entered into `names`, and stay themselves."""
    nodes = {}
    for node, attributes in graph.nodes(data=True):
        names.enter(node)
        nodes[node] = {"id": node, **_escaped(attributes), **_position(node, attributes)}
    edges = []
    for source, target, *key, attributes in _edges_with_data(graph):
        if not graph.is_directed() and _runs_backwards(attributes, nodes[source], nodes[target]):
            edge = {"source": target, "target": source}
        else:
            edge = {"source": source, "target": target}
        if key:
            edge["key"] = key[0]
        edges.append(edge | _escaped(attributes))
    return {
        "directed": graph.is_directed(),
        "multigraph": graph.is_multigraph(),
        "graph": dict(graph.graph),
        "nodes": list(nodes.values()),
        "edges": edges,
    }


def direct_like(data: Record, names: Names, other_names: list[str], other_ends: list[list[int]]) -> None:
    """Turns each edge of an undirected graph's data to run as its twin does in another document."""
    sources: dict[frozenset[str], deque[str]] = defaultdict(deque)
    for tail, head in other_ends:
        sources[frozenset((other_names[tail], other_names[head]))].append(other_names[tail])
    for index, edge in enumerate(data["edges"]):
        source = names.name_of(edge["source"])
        twins = sources[frozenset((source, names.name_of(edge["target"])))]
        if twins and twins.popleft() != source:
            data["edges"][index] = reversed_edge(edge) | {"source": edge["target"], "target": edge["source"]}


def _edges_with_data(graph: Any) -> Any:
    return graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)


def _escaped(attributes: Record) -> Record:
    return {_ESCAPE + key if key in _STRUCTURAL else key: value for key, value in attributes.items()}


def attributes_of(item: Record, structural: tuple[str, ...]) -> Record:
    """The attributes of a node or an edge of node-link data."""
    attributes = {key: value for key, value in item.items() if key not in structural}
    for key in _STRUCTURAL:
        if _ESCAPE + key in attributes:
            attributes[key] = attributes.pop(_ESCAPE + key)
    return attributes


def _is_sequence(value: object) -> bool:
    return isinstance(value, Sized) and isinstance(plain(value), list)


def _position(node: Hashable, attributes: Record) -> Record:
    pos: Any = attributes.get("pos")
    if attributes.get("x") is not None or attributes.get("y") is not None or not _is_sequence(pos):
        return {}
    try:
        x, y = pos
    except ValueError:
        raise Error(f"node {node!r} has the pos {pos!r}; give a pair (x, y)") from None
    return {"x": x, "y": y}


def _runs_backwards(edge: Record, source: Record, target: Record) -> bool:
    """An undirected graph forgets from which end an edge was given, but the edge's points tell."""
    try:
        ends = [plain(edge.get(key)) for key in ("start", "end")]
        start, end = [_point(*place) if isinstance(place, list) else None for place in ends]
        bends = [_point(*bend) for bend in plain(edge.get("bends")) or []]
        if start or end:
            return _gap(start, target) + _gap(end, source) < _gap(start, source) + _gap(end, target)
        return bool(bends) and _misfit(bends, target, source) < _misfit(bends, source, target)
    except (TypeError, ValueError, OverflowError):
        # The reader will say what is wrong with the numbers.
        return False


def _point(x: Any, y: Any) -> Point:
    return float(x), float(y)


def _offsets(point: Point, node: Record) -> Point:
    """How far the point is outside the node, along each axis."""
    along_x = abs(point[0] - float(node["x"])) - float(node.get("width") or 0) / 2
    along_y = abs(point[1] - float(node["y"])) - float(node.get("height") or 0) / 2
    return max(along_x, 0), max(along_y, 0)


def _gap(point: Point | None, node: Record) -> float:
    if point is None:
        return 0
    return math.inf if node.get("x") is None else sum(_offsets(point, node))


def _misfit(bends: list[Point], source: Record, target: Record) -> tuple[float, float]:
    """How much the first and the last segment slant, and then how long they are."""
    if source.get("x") is None or target.get("x") is None:
        return math.inf, math.inf
    first = _offsets(bends[0], source)
    last = _offsets(bends[-1], target)
    return min(first) + min(last), sum(first) + sum(last)


def reversed_edge(attributes: Record) -> Record:
    """The same edge, described from its other end."""
    turned = {}
    for key, value in attributes.items():
        # In a temporal graph, a start or an end is a time.
        is_time = key in ("start", "end") and not _is_sequence(value)
        turned[key if is_time else _OTHER_END.get(key, key)] = value
    if _is_sequence(turned.get("bends")):
        turned["bends"] = turned["bends"][::-1]
    return turned
