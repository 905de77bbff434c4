"""Node-link data on its way to JSON and back. What JSON cannot hold is taken from the original again."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ._values import Names, Record, as_node, is_hashable, plain

#: The keys whose value is a node.
_NODE_KEYS = ("id", "orthoext_group")
_EDGE_KEYS = ("source", "target")


def edge_list_key(data: Mapping[Any, Any]) -> str:
    return "links" if data.get("links") is not None else "edges"


class NodeLink:
    """The caller's data, and the JSON that stands for it. Whatever is malformed is left for the reader to name."""

    def __init__(self, data: Mapping[Any, Any], names: Names) -> None:
        self._names = names
        self._given = _copied(data)
        for node in _records(self._given.get("nodes")):
            identifier = as_node(node.get("id"))
            if identifier is not None and is_hashable(identifier):
                names.enter(identifier, keeps_id=True)
        self._sent: Record = plain(self._given)
        for key, node_keys in (("nodes", _NODE_KEYS), (edge_list_key(data), _EDGE_KEYS)):
            self._name_nodes(key, node_keys)

    def _name_nodes(self, list_key: str, node_keys: tuple[str, ...]) -> None:
        for index, given in enumerate(_items(self._given.get(list_key))):
            if not isinstance(given, dict):
                continue
            for key in node_keys:
                if given.get(key) is not None:
                    self._sent[list_key][index][key] = self._names.id_of(given[key])

    def content(self) -> bytes:
        return json.dumps(self._sent).encode()

    def restored(self, answer: Record, kept_nodes: int, kept_edges: int) -> Record:
        """The answer with the caller's own values. Its lists begin with so many old items, and go on with new ones."""
        data = _merged(self._given, self._sent, answer)
        data["nodes"] = self._restored_list(answer, "nodes", kept_nodes, ("id", "name"))
        edges = edge_list_key(answer)
        if answer.get(edges) is not None:
            data[edges] = self._restored_list(answer, edges, kept_edges, ("source", "target", "key"))
        return data

    def _restored_list(self, answer: Record, key: str, kept: int, identity: tuple[str, ...]) -> list[Record]:
        given = _items(self._given.get(key))
        sent = _items(self._sent.get(key))
        items: list[Record] = list(answer[key])
        for index, origin in _origins(sent, items[:kept], identity).items():
            items[index] = _merged(given[origin], sent[origin], items[index])
        return items


def _items(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _records(value: object) -> list[Record]:
    return [item for item in _items(value) if isinstance(item, dict)]


def _copied(data: Mapping[Any, Any]) -> Record:
    """Deep enough that the caller may go on changing attributes while it holds the answer."""
    copy = dict(data)
    for key in ("nodes", "edges", "links"):
        if isinstance(copy.get(key), (list, tuple)):
            copy[key] = [dict(item) if isinstance(item, Mapping) else item for item in copy[key]]
    return copy


def _origins(sent: list[Record], kept: list[Record], identity: tuple[str, ...]) -> dict[int, int]:
    """For the position of each item that was kept, its position before any were removed."""
    if len(sent) == len(kept):
        return {index: index for index in range(len(kept))}

    def identify(item: Record) -> str:
        return json.dumps([item.get(key) for key in identity])

    alike = defaultdict(list)
    for origin, item in enumerate(sent):
        alike[identify(item)].append(origin)
    origins = {}
    # Of parallel edges, the first are the ones that get removed.
    for index in reversed(range(len(kept))):
        candidates = alike[identify(kept[index])]
        if candidates:
            origins[index] = candidates.pop()
    return origins


def _merged(given: Record, sent: Record, returned: Record) -> Record:
    """What was given, with the changes between what was sent and what has returned."""
    merged = {key: value for key, value in given.items() if str(key) in returned}
    for key, value in returned.items():
        if key not in sent or sent[key] != value:
            merged[key] = value
    return merged
