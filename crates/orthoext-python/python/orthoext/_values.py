"""Python's values and nodes, as JSON can hold them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from numbers import Integral, Real
from typing import Any

#: A node, an edge or a whole document of node-link data.
Record = dict[Any, Any]

#: Well within what the reader takes, and what Python's stack does.
_DEEPEST = 100


def plain(value: Any, within: tuple[int, ...] = ()) -> Any:
    """The value as JSON. What JSON cannot hold is replaced by its text.

    `within` has the identities of the containers round the value, since one may contain itself.
    """
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if id(value) in within or len(within) > _DEEPEST:
        return "..."
    within = (*within, id(value))
    if isinstance(value, (list, tuple)):
        return [plain(item, within) for item in value]
    if isinstance(value, Mapping):
        return {str(key): plain(item, within) for key, item in value.items()}
    if isinstance(value, Real):
        return _plain_number(value)
    # numpy's arrays and its other scalars
    if callable(getattr(type(value), "tolist", None)):
        return plain(value.tolist(), within)
    return str(value)


def _plain_number(number: Any) -> Any:
    try:
        return int(number) if isinstance(number, Integral) else plain(float(number))
    except (TypeError, OverflowError):
        # numpy's timedelta counts as an integer, and a fraction may exceed every float.
        return str(number)


def as_node(value: Any) -> Any:
    """JSON spells a tuple as a list."""
    if isinstance(value, list):
        return tuple(as_node(item) for item in value)
    return value


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


class Names:
    """Gives each node an id in the document, and a name in the options. No two nodes share a name."""

    def __init__(self) -> None:
        self._ids: dict[Hashable, Any] = {}
        self._nodes: dict[str, Hashable] = {}
        self.has_tuples = False

    def __contains__(self, node: object) -> bool:
        return is_hashable(node) and node in self._ids

    def enter(self, node: Hashable, *, keeps_id: bool = False) -> Any:
        """The node's id. With `keeps_id`, one that JSON can hold stays, as the ids `1` and `"1"` do in a file."""
        if node in self._ids:
            return self._ids[node]
        own = _own_id(node)
        identifier = str(node) if own is None else own
        if own is None or not keeps_id:
            while _name(identifier) in self._nodes:
                identifier = f"{_name(identifier)} #{len(self._ids)}"
        self._ids[node] = identifier
        self._nodes.setdefault(_name(identifier), node)
        self.has_tuples |= isinstance(node, tuple)
        return identifier

    def id_of(self, value: Any) -> Any:
        """The id of a node that was entered. Anything else is for the reader to judge."""
        return self._ids[value] if value in self else plain(value)

    def name_of(self, node: Any) -> str:
        """What the options call a node. One that was not entered may be a label, or a node of a file."""
        if node in self:
            return _name(self._ids[node])
        own = _own_id(node)
        return str(node) if own is None else _name(own)

    def node_named(self, name: str) -> Hashable:
        return self._nodes.get(name, name)

    def node_with_id(self, identifier: Any) -> Any:
        """The node for which a string stands in. Any other id speaks for itself."""
        if not isinstance(identifier, str) or self._ids.get(identifier) == identifier:
            return identifier
        return self.node_named(identifier)


def _own_id(node: object) -> Any:
    """The id that networkx would write, if that is a string, a number or a list of such."""
    if isinstance(node, bool):
        return None
    if isinstance(node, str):
        # Not `str(node)`, which gives the name of an enum's member where JSON gives its value.
        return str.__str__(node)
    if isinstance(node, Integral):
        return _plain_number(node)
    if isinstance(node, float) and math.isfinite(node):
        return float(node)
    if isinstance(node, tuple):
        parts = [_own_id(part) for part in node]
        return None if None in parts else parts
    return None


def _name(identifier: Any) -> str:
    """The name that the reader gives to this id."""
    if not isinstance(identifier, list):
        return str(identifier)
    parts = [f"'{part}'" if isinstance(part, str) else _name(part) for part in identifier]
    return f"({', '.join(parts)})"
