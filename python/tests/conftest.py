"""What the tests share. They run against the installed package."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

import kinopax

CHECKOUT = Path(__file__).resolve().parents[2]
Run = Callable[..., subprocess.CompletedProcess[str]]

YARD = """\
environment:
  min: [0, 0]
  max: [8, 5]
  obstacles:
    - {type: box, center: [4, 1.5], size: [0.5, 3]}
robots:
  - type: integrator2_2d_v0
    start: [1, 1, 0, 0]
    goal: [7, 1]
    goal_radius: 0.3
"""


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Each test works in a folder of its own, which holds yard.yaml. The JVM stays in the first."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "yard.yaml").write_text(YARD)
    return tmp_path


@pytest.fixture
def yard() -> kinopax.Problem:
    return kinopax.load("yard.yaml")


@pytest.fixture(scope="session")
def planner() -> Iterator[kinopax.Planner]:
    with kinopax.Planner("integrator2_2d_v0") as shared:
        yield shared


@pytest.fixture
def python() -> Run:
    """Runs Python with some arguments and some more environment."""
    def run(*arguments: str, **environment: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([sys.executable, *arguments], env={**os.environ, **environment}, text=True,
                              capture_output=True, timeout=100)
    return run


@pytest.fixture
def command() -> Run:
    """Runs KINOPAX_COMMAND, or else the checkout's command."""
    def run(*arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([os.environ.get("KINOPAX_COMMAND", str(CHECKOUT / "kinopax")), *arguments], text=True,
                              capture_output=True, timeout=300)
    return run
