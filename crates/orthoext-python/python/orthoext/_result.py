"""An answer's drawing, with the caller's own nodes and values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from . import _native
from ._networkx import attributes_of, new_graph, reversed_edge
from ._node_link import edge_list_key
from ._source import Source
from ._values import Record, as_node

if TYPE_CHECKING:
    import networkx

#: `(u, v)`, or in a multigraph `(u, v, key)`.
Edge = tuple[Any, ...]


class Result:
    """`data` is the node-link data. `nodes` and `edges` name its items as networkx would, in the same order."""

    def __init__(self, content: bytes, data: Record, source: Source, old_nodes: int) -> None:
        """`data` is `content`, parsed. It has the caller's values in its first `old_nodes` nodes already."""
        self.data = data
        self._habits = source.habits
        self._edge_items: list[Record] = data.get(edge_list_key(data)) or []
        self._is_directed = data.get("directed") is True
        names, self._ends = _native.structure(content, "{}")

        self.nodes: list[Hashable] = []
        for index, (name, item) in enumerate(zip(names, data["nodes"], strict=True)):
            if item.get("id") is None:
                self.nodes.append(source.names.node_named(name))
                continue
            if index >= old_nodes and isinstance(item["id"], str):
                item["id"] = source.names.node_named(name)
            self.nodes.append(as_node(item["id"]))
        self._restore_references(names, source)

        keys = self._keys()
        self._is_multigraph = data.get("multigraph") is True or len(self._bundles()) < len(self._ends)
        self.edges: list[Edge] = []
        for (tail, head), key in zip(self._ends, keys, strict=True):
            # An undirected graph lists an edge from the node that came first.
            ends = (tail, head) if self._is_directed else sorted((tail, head))
            edge = tuple(self.nodes[end] for end in ends)
            self.edges.append((*edge, key) if self._is_multigraph else edge)

    def _restore_references(self, names: list[str], source: Source) -> None:
        """Where a name stands in for a node, puts the node itself."""
        for item, ends in zip(self._edge_items, self._ends, strict=True):
            for key, end in zip(("source", "target"), ends, strict=True):
                identifier = self.data["nodes"][end].get("id")
                if identifier is not None and item[key] in (names[end], source.names.id_of(identifier)):
                    item[key] = identifier
        if source.node_link is None:
            return
        for item in self.data["nodes"]:
            if "orthoext_group" in item:
                item["orthoext_group"] = source.names.node_with_id(item["orthoext_group"])
        extension = self.data["extension"]
        for key in extension.keys() & {"nodes", "groups"}:
            extension[key] = [source.names.node_with_id(identifier) for identifier in extension[key]]

    def _bundles(self) -> list[list[int]]:
        """The positions of the edges, with parallel ones together."""
        bundles = defaultdict(list)
        for index, ends in enumerate(self._ends):
            bundles[tuple(ends if self._is_directed else sorted(ends))].append(index)
        return list(bundles.values())

    def _keys(self) -> list[Hashable]:
        """An edge without a key of its own gets the one that networkx would give it."""
        keys: list[Hashable] = [None] * len(self._ends)
        for bundle in self._bundles():
            taken: set[Hashable] = set()
            for index in bundle:
                key = as_node(self._edge_items[index].get("key"))
                if key is None or not isinstance(key, Hashable) or key in taken:
                    key = len(taken)
                    while key in taken:
                        key += 1
                taken.add(key)
                keys[index] = key
        return keys

    def graph(self) -> networkx.Graph[Any]:
        habits = self._habits
        if habits is not None and habits.is_multigraph == self._is_multigraph:
            graph = habits.kind()
        else:
            graph = new_graph(directed=self._is_directed, multigraph=self._is_multigraph)
        if isinstance(self.data.get("graph"), dict):
            graph.graph.update(self.data["graph"])

        for node, item in zip(self.nodes, self.data["nodes"], strict=True):
            attributes = attributes_of(item, ("id",))
            if habits is not None:
                habits.respell(node, attributes)
            graph.add_node(node)
            graph.nodes[node].update(attributes)

        structural = ("source", "target", "key") if self._is_multigraph else ("source", "target")
        for edge, (tail, head), item in zip(self.edges, self._ends, self._edge_items, strict=True):
            attributes = attributes_of(item, structural)
            if not self._is_directed and head < tail:
                attributes = reversed_edge(attributes)
            graph.add_edge(*edge)
            graph.edges[edge].update(attributes)
        return graph
