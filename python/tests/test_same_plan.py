"""One query and seed give one plan, and one fault one message, from Python, Java and the command."""

import json
from pathlib import Path

import jpype
import numpy as np
import pytest
from conftest import CHECKOUT, YARD, Run

import kinopax

CITY = str(CHECKOUT / "examples/problems/quadcopter-city.yaml")


def test_python_java_and_the_command_agree_to_the_bit(command: Run) -> None:
    problem = kinopax.load(CITY)
    with kinopax.Planner(problem.model) as planner:
        result = planner.plan(problem, seed=2, time_limit=50)
        assert not np.array_equal(planner.plan(problem, seed=3).actions, result.actions)
    assert result.refined

    file = jpype.JClass("io.github.kinopax.io.ProblemFile").read(jpype.JClass("java.nio.file.Paths").get(CITY))
    with jpype.JClass("io.github.kinopax.core.KinoPax").planner(file.dynamics()).refine(True).build() as library:
        plan = library.plan(jpype.JClass("io.github.kinopax.api.Query").of(file.problem()).withSeed(2)).trajectory()
    assert result.states.tolist() == [list(row) for row in plan.get().states()]
    assert result.actions.tolist() == [list(row) for row in plan.get().actions()]

    assert command("plan", CITY, "--seed", "2", "--time-limit", "50", "--out", "command.json").returncode == 0
    result.save("python.json")
    theirs, ours = (json.loads(Path(name).read_text()) for name in ("command.json", "python.json"))
    assert ours["states"] == result.states.tolist()
    for key in ("states", "actions", "cost", "planner", "seed", "parameters", "options"):
        assert ours[key] == theirs[key]


def test_a_refusal_is_the_commands(command: Run, planner: kinopax.Planner, folder: Path) -> None:
    file = folder / "blocked.yaml"
    file.write_text(YARD.replace("start: [1, 1,", "start: [4, 1,"))
    with pytest.raises(kinopax.InvalidInputError, match=r"blocked.yaml:8: .* obstacle 1 \(blocked.yaml:5\)") as refusal:
        planner.plan(kinopax.load(file))
    assert command("plan", str(file)).stderr.strip().endswith(str(refusal.value))


def test_a_problem_made_in_python_is_its_file(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    world = kinopax.World(np.zeros(2), (8, 5), [{"type": "box", "center": np.array([4, 1.5]), "size": (0.5, 3)}])
    made = kinopax.Problem("integrator2_2d_v0", world, start=np.array([1, 1, 0, 0]), goal=[7, 1], goal_radius=0.3)
    assert np.array_equal(planner.plan(made, seed=5).states, planner.plan(yard, seed=5).states)
