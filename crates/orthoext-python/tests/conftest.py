import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
Command = Callable[..., bytes]


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each test works in a folder of its own, with a copy of the fixtures."""
    shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command() -> Command:
    """Runs the command, and returns what it prints."""
    program = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug" / "orthoext"

    def run(*arguments: str) -> bytes:
        finished = subprocess.run([program, *arguments], capture_output=True, check=False)
        assert finished.returncode in (0, 1), finished.stderr
        return finished.stdout

    return run
