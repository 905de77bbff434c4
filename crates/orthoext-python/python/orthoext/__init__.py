"""Extend an orthogonal drawing with the fewest bends, or as its author would.

Whatever has no geometry is missing, and gets drawn. The options are the command's flags, and the answers are its own.

>>> import orthoext
>>> nodes = [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 4, "y": 2}]
>>> orthoext.solve({"nodes": nodes, "edges": []}, add_edge=("a", "b"))
<Answer optimal: added 0 nodes and 1 edge with 1 bend>
"""

from . import _native
from ._answer import Answer
from ._calls import Verdict, check, edit, explain, solve
from ._explanation import Explanation, Face
from ._native import Error

__all__ = ["Answer", "Error", "Explanation", "Face", "Verdict", "check", "edit", "explain", "solve"]
__version__: str = _native.VERSION
