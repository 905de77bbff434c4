"""The package gives the command's answers, and is as careful with files."""

import json
import re
from pathlib import Path
from typing import Any, get_type_hints

import pytest
from conftest import Command

import orthoext
from orthoext._options import CheckOptions, EditOptions, SolveOptions

PIPELINE = "fixtures/edits/pipeline.drawio"
DIAGRAMS = [
    "compressed.drawio",
    "order.bpmn",
    "ogdf.gml",
    "react-flow.json",
    "system.drawio.png",
    "system.elk.json",
    "system.gv",
    "system.json",
    "yed.graphml",
]


@pytest.mark.parametrize("name", ["example", "island", "room", "tangle"])
def test_solve_gives_the_commands_bytes(name: str, command: Command) -> None:
    path = Path(f"fixtures/{name}.json")
    printed = command("solve", str(path))
    assert orthoext.solve(path).to_bytes() == printed
    assert orthoext.solve(path.read_bytes()).to_text() == printed.decode()
    assert orthoext.solve(json.loads(path.read_text())).to_dict() == json.loads(printed)
    assert orthoext.solve(path)._repr_svg_() == command("solve", str(path), "--to", "svg").decode()


def test_a_dicts_ids_are_written_as_the_command_writes_them(command: Command) -> None:
    ids = [1, "1", 1.5, [0.5, "a"]]
    data = {"nodes": [{"id": node} for node in ids], "edges": [{"source": node, "target": 1} for node in ids[1:]]}
    Path("ids.json").write_text(json.dumps(data))
    printed = command("solve", "ids.json")
    assert orthoext.solve(data).to_bytes() == printed
    assert json.dumps(orthoext.solve(data).to_dict()) == json.dumps(json.loads(printed))


@pytest.mark.parametrize("name", DIAGRAMS)
def test_edit_gives_the_commands_bytes_in_each_format(name: str, command: Command) -> None:
    path = f"fixtures/diagrams/{name}"
    old = json.loads(command("list", path, "--json"))["nodes"][0]["id"]
    answer = orthoext.edit(path, add_node="Audit", add_edge=(old, "Audit"))
    assert answer.to_bytes() == command("edit", path, "--add-node", "Audit", "--add-edge", old, "Audit")
    assert "Audit" in answer.nodes
    graph = answer.to_networkx()
    assert graph.has_edge(old, "Audit")
    assert graph.number_of_edges() == len(answer.to_dict()["edges"])


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"insert": ("Validate", "Parse", "Store")}, "--insert Validate Parse Store"),
        ({"remove_node": "Store", "trunks": False, "page": 1}, "--remove-node Store --trunks no --page 1"),
        ({"reroute": {"Parse"}, "spacing": None, "time_limit": float("inf")}, "--reroute Parse"),
        (
            {"add_node": ["A", "B"], "add_edge": [["Parse", "A"], ("A", "B")], "like": {"A": "Store"}, "flow": "up"},
            "--add-node A --add-node B --add-edge Parse A --add-edge A B --like A Store --flow up",
        ),
        (
            {"add_edge": ["Store", "Parse"], "edge_label": ("Store", "Parse", 404)},
            "--add-edge Store Parse --edge-label Store Parse 404",
        ),
    ],
)
def test_options_are_the_flags(options: dict[str, Any], flags: str, command: Command) -> None:
    assert orthoext.edit(PIPELINE, **options).to_bytes() == command("edit", PIPELINE, *flags.split())


@pytest.mark.parametrize(
    ("name", "keywords"), [("solve", SolveOptions), ("edit", EditOptions), ("check", CheckOptions)]
)
def test_the_types_list_every_flag(name: str, keywords: type, command: Command) -> None:
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", command(name, "--help").decode(), re.MULTILINE)
    options = {flag.replace("-", "_") for flag in flags} - {"help", "verbose", "output", "to", "in_place"}
    assert set(get_type_hints(keywords)) == options


def test_an_infeasible_answer_has_a_conflict_and_a_hint() -> None:
    answer = orthoext.solve("fixtures/tangle.json", memory_limit="1G", threads=1)
    assert (answer.status, answer.bends, answer.crossings) == ("infeasible", None, None)
    assert answer.conflict == [("a", "d"), ("b", "e"), ("c", "f")]
    assert answer.hints[0].startswith("allow_crossings=True")
    crossed = orthoext.solve("fixtures/tangle.json", allow_crossings=True)
    assert (crossed.status, crossed.crossings, crossed.conflict) == ("optimal", 1, [])


def test_check_says_what_the_command_says(command: Command) -> None:
    answer = orthoext.solve("fixtures/room.json")
    answer.save("answer.json")
    verdict = orthoext.check("fixtures/room.json", "answer.json")
    assert verdict.summary + "\n" == command("check", "fixtures/room.json", "answer.json").decode()
    assert verdict
    assert verdict == orthoext.check(answer)
    assert verdict.bends == answer.bends

    moved = answer.to_dict()
    moved["nodes"][0]["x"] += 1
    refuted = orthoext.check("fixtures/room.json", moved)
    assert not refuted
    assert "a4" in refuted.faults[0]


@pytest.mark.parametrize("name", ["a.json", "a.graphml", "a.drawio.svg", "a.png", "a.tex"])
def test_save_writes_what_the_command_does(name: str, command: Command) -> None:
    command("edit", PIPELINE, "--add-node", "Log", "-o", f"command-{name}")
    orthoext.edit(PIPELINE, add_node="Log").save(Path(name))
    assert Path(name).read_bytes() == Path(f"command-{name}").read_bytes()


def test_a_file_keeps_its_encoding_though_text_is_utf8() -> None:
    Path("wide.json").write_text(Path("fixtures/example.json").read_text(), encoding="utf-16")
    answer = orthoext.solve("wide.json")
    text = answer.to_text()
    answer.save("wide.json")
    assert Path("wide.json").read_text(encoding="utf-16") == text


def test_save_loses_nothing(monkeypatch: pytest.MonkeyPatch) -> None:
    editable = Path("fixtures/diagrams/system.drawio.svg").resolve()
    before = editable.read_bytes()
    with pytest.raises(orthoext.Error, match="diagram"):
        orthoext.solve("fixtures/example.json").save(editable, to="json")
    with pytest.raises(orthoext.Error, match="diagram"):
        orthoext.explain("fixtures/example.json").faces[0].save(editable)
    assert editable.read_bytes() == before

    infeasible = orthoext.solve("fixtures/tangle.json")
    with pytest.raises(orthoext.Error, match="no drawing to save"):
        infeasible.save("nothing.json")
    assert not Path("nothing.json").exists()
    infeasible.save("conflict.svg")
    assert Path("conflict.svg").read_text().startswith("<svg")

    answer = orthoext.edit(PIPELINE)
    assert "dropped" in answer.save("other.gml")[0]
    monkeypatch.chdir("fixtures/edits")
    with pytest.raises(orthoext.Error, match="an edited file stays"):
        answer.save("pipeline.drawio", to="json")
