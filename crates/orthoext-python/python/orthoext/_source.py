"""Whatever a caller may give as a drawing."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from ._native import structure
from ._networkx import GraphHabits, direct_like, is_graph, to_node_link
from ._node_link import NodeLink
from ._values import Names

if TYPE_CHECKING:
    import networkx

Path: TypeAlias = "str | os.PathLike[str]"
Drawing: TypeAlias = "networkx.Graph[Any] | Mapping[str, Any] | Path | bytes"


@dataclass(frozen=True)
class Source:
    #: A document's content, or its path.
    document: bytes | str
    names: Names
    node_link: NodeLink | None = None
    habits: GraphHabits | None = None


def document_like(graph: networkx.Graph[Any], names: Names, other: bytes | str, edits: str) -> bytes:
    """An undirected graph, whose edges run as in the other document after its edits."""
    data = to_node_link(graph, names)
    direct_like(data, names, *structure(other, edits))
    return NodeLink(data, names).content()


def source_of(drawing: Any, names: Names) -> Source:
    if isinstance(drawing, (str, os.PathLike)):
        return Source(os.fsdecode(drawing), names)
    if isinstance(drawing, (bytes, bytearray)):
        return Source(bytes(drawing), names)
    if is_graph(drawing):
        node_link = NodeLink(to_node_link(drawing, names), names)
        return Source(node_link.content(), names, node_link, GraphHabits(drawing))
    if isinstance(drawing, Mapping):
        node_link = NodeLink(drawing, names)
        return Source(node_link.content(), names, node_link)
    raise TypeError(f"give a networkx graph, a node-link dict, a path or a file's bytes, not {type(drawing).__name__}")
