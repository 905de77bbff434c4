"""Keywords, as the JSON that the native half reads. That judges their names and values."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from ._native import Error
from ._values import Names, is_hashable, plain

#: One node, or several.
Nodes = Hashable | Iterable[Hashable]
#: One pair or triple, or several.
Tuples = Iterable[Any] | None


class Edits(TypedDict, total=False):
    add_node: Nodes
    add_edge: Tuples
    insert: Tuples
    remove_node: Nodes
    remove_edge: Tuples
    edge_label: Tuples
    reroute: Nodes
    reroute_faulty: bool
    reroute_all: bool
    redraw: Nodes
    inside: Tuples
    like: Tuples
    page: str | int | None


class CheckOptions(Edits, total=False):
    max_bends: int | None
    max_bends_per_edge: int | None
    spacing: float | None
    allow_crossings: bool


class SolveOptions(CheckOptions, total=False):
    make_room: bool
    engine: Literal["auto", "dp", "search"]
    time_limit: float | None
    memory_limit: int | str | None
    threads: int | None


class EditOptions(Edits, total=False):
    flow: Literal["right", "left", "down", "up"] | None
    trunks: Literal["auto", "yes", "no"] | bool
    crossing_cost: float | None
    spacing: float | None
    make_room: bool
    time_limit: float | None


_NODE_LISTS = ("remove_node", "reroute", "redraw")
_TUPLE_FIELDS = {
    "insert": ("new", "source", "target"),
    "add_edge": ("source", "target"),
    "remove_edge": ("source", "target"),
    "edge_label": ("source", "target", "text"),
    "inside": ("node", "group"),
    "like": ("node", "model"),
}


def options_as_json(options: Mapping[str, Any], names: Names) -> str:
    """Enters the nodes that the options add into `names`."""
    given = {option: value for option, value in options.items() if value is not None}
    request: dict[str, Any] = {}
    # The new nodes come first, so that the other options can name them.
    if "add_node" in given:
        request["add_node"] = [_new_name(node, names) for node in _nodes(given.pop("add_node"), names)]
    for option, fields in _TUPLE_FIELDS.items():
        if option in given:
            tuples = _tuples(option, given.pop(option), names)
            request[option] = [_spelt(fields, items, names) for items in tuples]
    for option, value in given.items():
        if option in _NODE_LISTS:
            request[option] = [names.name_of(node) for node in _nodes(value, names)]
        else:
            request[option] = _setting(option, plain(value))
    if given.get("time_limit") == math.inf:
        request["time_limit"] = sys.float_info.max
    return json.dumps(request)


def _setting(option: str, value: Any) -> Any:
    if option == "page":
        return str(value)
    if option == "trunks" and isinstance(value, bool):
        return "yes" if value else "no"
    return value


def _is_surely_one(value: object, names: Names) -> bool:
    return isinstance(value, (str, bytes)) or not isinstance(value, Iterable) or value in names


def _nodes(value: Any, names: Names) -> list[Any]:
    if _is_surely_one(value, names) or (isinstance(value, tuple) and value and names.has_tuples):
        return [value]
    return list(value)


def _tuples(option: str, value: Any, names: Names) -> list[list[Any]]:
    fields = _TUPLE_FIELDS[option]
    if isinstance(value, Mapping) and option in ("inside", "like"):
        value = value.items()
    items = [value] if isinstance(value, str) or not isinstance(value, Iterable) else list(value)
    if any(_is_surely_one(item, names) for item in items):
        tuples = [items]
    else:
        tuples = [list(item) for item in items]
    for found in tuples:
        if len(found) != len(fields):
            raise Error(f"the option {option} is wrong: give ({', '.join(fields)}) or a list of such, not {found!r}")
    return tuples


def _spelt(fields: tuple[str, ...], items: list[Any], names: Names) -> list[str]:
    words = []
    for field, item in zip(fields, items, strict=True):
        if field == "new":
            words.append(_new_name(item, names))
        elif field == "text":
            words.append(str(item))
        else:
            words.append(names.name_of(item))
    return words


def _new_name(node: Any, names: Names) -> str:
    if not is_hashable(node):
        raise Error(f"{node!r} cannot be a node; give a string, a number, a tuple or another hashable value")
    names.enter(node)
    return names.name_of(node)
