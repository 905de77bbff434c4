"""What `solve` and `edit` return."""

from __future__ import annotations

import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from ._native import Error, Run
from ._result import Edge, Result
from ._source import Path, Source

if TYPE_CHECKING:
    import networkx


class Answer:
    """A drawing, if one was found, and what is proved. Without a drawing, the conversions give the instance."""

    #: `optimal` and `infeasible` are proofs.
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    #: On the added edges, if there is a drawing.
    bends: int | None
    #: On the added edges, if there is a drawing and they were allowed.
    crossings: int | None
    #: No drawing with the fewest crossings has fewer bends.
    lower_bound: int
    #: The command's line about the answer.
    summary: str
    #: What else there is to know about the input and the run.
    notices: list[str]
    #: The options that might turn a failure into a drawing.
    hints: list[str]

    def __init__(self, run: Run, source: Source) -> None:
        """Answers are made by `solve`, `edit` and `explain`."""
        self._run = run
        self._source = source
        self._facts = facts = json.loads(run.facts())
        self.status = facts["status"]
        self.bends = facts["bends"]
        self.crossings = facts["crossings"]
        self.lower_bound = facts["lower_bound"]
        self.summary = facts["summary"]
        self.notices = facts["notices"]
        self.hints = facts["hints"]

    @property
    def nodes(self) -> list[Any]:
        """The nodes that were missing."""
        return [self._result.nodes[index] for index in self._facts["added_nodes"]]

    @property
    def edges(self) -> list[Edge]:
        """The edges that were missing, as `to_networkx()` lists them: `(u, v)`, or in a multigraph `(u, v, key)`."""
        return self._edges_under("edges")

    @property
    def conflict(self) -> list[Edge]:
        """If infeasible, some of `edges` that cannot all be drawn. Otherwise it is empty."""
        return self._edges_under("conflict") if self.status == "infeasible" else []

    def to_dict(self) -> dict[str, Any]:
        """Node-link data with an `extension`, whatever the input's format was."""
        return self._new_result().data

    def to_networkx(self) -> networkx.Graph[Any]:
        """A new graph, of the input's class unless an added edge makes it a multigraph."""
        return self._new_result().graph()

    def to_bytes(self, to: str | None = None) -> bytes:
        """What the command prints: the input's own format, or the one that `to` names, such as `"drawio"`."""
        return self._run.write(to)

    def to_text(self, to: str | None = None) -> str:
        """`to_bytes`, decoded."""
        try:
            return self.to_bytes(to).decode()
        except UnicodeDecodeError:
            raise Error("this output is not UTF-8 text; use to_bytes or save") from None

    def save(self, path: Path, to: str | None = None) -> list[str]:
        """Writes the format that `to` or else the extension names, and returns notices of what that drops.

        The file is replaced in one step or not at all. Without a drawing, only a picture can be saved.
        """
        return self._run.save(os.fsdecode(path), to)

    def __repr__(self) -> str:
        return f"<Answer {self.summary}>"

    def _repr_svg_(self) -> str:
        return self.to_text("svg")

    @cached_property
    def _result(self) -> Result:
        """One that the caller cannot change."""
        return self._new_result()

    def _new_result(self) -> Result:
        content = self.to_bytes("json")
        data = json.loads(content)
        old_nodes = 0
        if self._facts["is_node_link"]:
            old_nodes = self._facts["kept_nodes"]
            if self._source.node_link is not None:
                data = self._source.node_link.restored(data, old_nodes, self._facts["kept_edges"])
        return Result(content, data, self._source, old_nodes)

    def _edges_under(self, key: str) -> list[Edge]:
        return [self._result.edges[index] for index in self._result.data["extension"][key]]
