"""Bad input, Ctrl-C, and a Python without networkx."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import networkx as nx
import pytest

import orthoext

#: In seconds. It only keeps a broken test from hanging.
PATIENCE = 120


def with_node(**attributes: Any) -> Any:
    graph = nx.Graph()
    graph.add_node("a", **attributes)
    return graph


@pytest.mark.parametrize(
    ("drawing", "options", "message"),
    [
        ({}, {}, 'no "nodes"'),
        ({"nodes": [3]}, {}, "node 0"),
        ({"nodes": [{"id": {}}]}, {}, 'node 0 has no "id"'),
        ({"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]}, {}, "^edge 0 has the target"),
        (b"nonsense", {}, "give node-link JSON"),
        (with_node(x=1), {}, 'node "a"'),
        (with_node(x=float("nan"), y=0), {}, 'node "a"'),
        (with_node(pos=(1, 2, 3)), {}, "node 'a' has the pos"),
        (with_node(), {"add_nodes": "b"}, "did you mean add_node"),
        (with_node(), {"flow": "up"}, "no option flow"),
        (with_node(), {"add_edge": "aa"}, r"add_edge is wrong: give \(source, target\)"),
        (with_node(), {"add_edge": ["aa", "aa", "aa"]}, "add_edge is wrong"),
        (with_node(), {"add_edge": ("a", "b")}, '"b"'),
        (with_node(), {"add_node": "a"}, '"a"'),
        (with_node(), {"add_node": [["b"]]}, "cannot be a node"),
        (with_node(), {"max_bends": -1}, "max_bends is wrong"),
        (with_node(), {"time_limit": -1}, "time_limit is wrong"),
        (with_node(), {"memory_limit": "lots"}, "memory_limit is wrong: give a size"),
        (with_node(), {"spacing": -1}, "spacing"),
        ("fixtures/room.json", {"redraw": "nobody"}, "^fixtures/room.json: .*nobody"),
    ],
)
def test_bad_input_is_named(drawing: Any, options: dict[str, Any], message: str) -> None:
    with pytest.raises(orthoext.Error, match=message) as raised:
        orthoext.solve(drawing, **options)
    assert isinstance(raised.value, ValueError)


def test_what_is_no_drawing_is_a_type_error() -> None:
    with pytest.raises(TypeError, match="not list"):
        orthoext.solve([("a", "b")])


def test_files_fail_as_elsewhere_in_python() -> None:
    with pytest.raises(FileNotFoundError) as raised:
        orthoext.edit(Path("absent.drawio"))
    assert str(raised.value) == "[Errno 2] No such file or directory: 'absent.drawio'"
    answer = orthoext.solve(with_node())
    with pytest.raises(FileNotFoundError):
        answer.save("absent/answer.json")
    with pytest.raises(orthoext.Error, match="no format pdf; use json"):
        answer.to_bytes("pdf")
    with pytest.raises(orthoext.Error, match="to_bytes"):
        answer.to_text("png")


def run_python(script: str) -> str:
    return subprocess.run(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, check=True, timeout=PATIENCE
    ).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="it finds the worker in /proc")
def test_ctrl_c_stops_a_run_while_other_threads_go_on() -> None:
    # The signal comes from a Python thread once the run has begun, so the lock must be free. The run would never end.
    script = """
import os, signal, threading, time
import networkx, orthoext

def threads():
    return len(os.listdir("/proc/self/task"))

def interrupt():
    while threads() <= before + 1:
        time.sleep(0.01)
    time.sleep(0.3)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
graph = networkx.random_regular_graph(4, 40, seed=1)
before = threads()
threading.Thread(target=interrupt).start()
try:
    orthoext.solve(graph, allow_crossings=True, time_limit=float("inf"))
except KeyboardInterrupt:
    while threads() > before:
        time.sleep(0.01)
    print("stopped, and then", orthoext.solve("fixtures/example.json").status)
"""
    assert run_python(script) == "stopped, and then optimal\n"


def test_networkx_is_needed_only_for_graphs() -> None:
    script = """
import sys
sys.modules["networkx"] = sys.modules["numpy"] = sys.modules["typing_extensions"] = None
import orthoext
explanation = orthoext.explain({"nodes": [{"id": 1}]}, add_node=2, add_edge=(1, 2))
print(explanation.answer.edges)
try:
    explanation.answer.to_networkx()
except ImportError as error:
    print(error)
"""
    assert run_python(script) == "[(1, 2)]\nthis needs networkx; run `pip install networkx`\n"
