"""The four commands.

A drawing is a networkx graph, node-link data, a path, or a file's bytes. It is never changed. Each call lets other
threads run, and Ctrl-C ends it with `KeyboardInterrupt`.
"""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._answer import Answer
from ._explanation import Explanation
from ._networkx import is_graph
from ._options import CheckOptions, EditOptions, SolveOptions, options_as_json
from ._source import Drawing, document_like, source_of
from ._values import Names

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(drawing: Drawing, **options: Unpack[SolveOptions]) -> Answer:
    """Draws what is missing with the fewest bends, and proves the minimum.

    `drawing` is a networkx graph, a node-link dict, a path, or a file's bytes. The options are the command's flags:

    - edits, each one or a list: `add_node`, `remove_node`, `reroute` and `redraw` take a node; `add_edge` and
      `remove_edge` take `(u, v)`; `insert` takes `(new, u, v)`, `edge_label` `(u, v, text)`, `inside` `(node, group)`
      and `like` `(node, model)`. There are also `reroute_faulty`, `reroute_all` and `page`.
    - rules: `max_bends`, `max_bends_per_edge`, `spacing`, `allow_crossings`, `make_room`.
    - effort: `engine`, `time_limit` (60 seconds), `memory_limit` (`"4G"`), `threads` (all cores).

    Bad input raises `Error`. That there is no drawing is an answer too: see its `status`.
    """
    source = source_of(drawing, Names())
    return Answer(_native.Run.solve(source.document, options_as_json(options, source.names)), source)


def edit(drawing: Drawing, **options: Unpack[EditOptions]) -> Answer:
    """Draws what is missing as the diagram's author would. Edges may cross, and no minimum is claimed.

    It takes the edits of `solve`, and `flow`, `trunks`, `crossing_cost`, `spacing`, `make_room` and `time_limit`.
    """
    source = source_of(drawing, Names())
    return Answer(_native.Run.edit(source.document, options_as_json(options, source.names)), source)


def explain(drawing: Drawing, **options: Unpack[SolveOptions]) -> Explanation:
    """Solves, and takes each face that the answer draws in through the paper's stages. The options are `solve`'s."""
    source = source_of(drawing, Names())
    return Explanation(_native.Run.explain(source.document, options_as_json(options, source.names)), source)


@dataclass(frozen=True)
class Verdict:
    """What the checker says. It is true if the drawing is valid."""

    valid: bool
    #: The command's line about it.
    summary: str
    faults: list[str]
    #: What is no fault under the rules, and yet worth knowing.
    remarks: list[str]
    #: On the checked edges: the added ones, where those are known.
    bends: int
    crossings: int

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        first_fault = f", such as: {self.faults[0]}" if self.faults else ""
        return f"<Verdict {self.summary}{first_fault}>"


def check(
    drawing: Drawing | Answer, answer: Drawing | Answer | None = None, **options: Unpack[CheckOptions]
) -> Verdict:
    """Checks one drawing, or that `answer` extends it. The checker shares no code with the solver.

    It takes the edits and the rules of `solve`, except `make_room`. The edits apply to the instance.
    """
    names = Names()
    first = _document(drawing, names)
    request = options_as_json(options, names)
    if answer is None:
        return Verdict(**json.loads(_native.check(None, first, request)))
    # The checker tells an edge from its reverse, which an undirected graph does not.
    if is_graph(answer) and not answer.is_directed():
        second: bytes | str = document_like(answer, names, first, request)
    else:
        second = _document(answer, names)
        if is_graph(drawing) and not drawing.is_directed() and not isinstance(answer, Answer):
            first = document_like(drawing, names, second, "{}")
    return Verdict(**json.loads(_native.check(first, second, request)))


def _document(drawing: Drawing | Answer, names: Names) -> bytes | str:
    if isinstance(drawing, Answer):
        return drawing.to_bytes()
    return source_of(drawing, names).document
