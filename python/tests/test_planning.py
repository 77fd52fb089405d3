"""Goals, options, replanning, checking and results."""

import array
import copy
import html
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import kinopax


def test_the_arrays_follow_the_model(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    result = planner.plan(yard, seed=2, time_limit=np.inf, start=array.array("d", [1, 1, 0, 0]))
    x, u, plan = result.states, result.actions, result.plan
    assert (result.status, result.seed, result.reason, result.refined) == ("solved", 2, None, True)
    assert x.shape == (len(u) + 1, 4) and u.shape[1] == 2 and not x.flags.writeable
    assert x[0].tolist() == yard.start.tolist() and np.linalg.norm(x[-1, :2] - (7, 1)) <= 0.3
    np.testing.assert_allclose(np.diff(x, axis=0), 0.1 * np.hstack([x[:-1, 2:], u]), atol=1e-5)
    assert result.cost == pytest.approx(plan.duration) and plan.times[-1] == pytest.approx(plan.duration)
    np.testing.assert_allclose(plan.state_at(0.25), (x[2] + x[3]) / 2)
    assert plan.action_at(0.25).tolist() == u[2].tolist()


@pytest.mark.parametrize("options, name, refined", [
    ({"refine": False}, "guided", False),
    ({"planner": "kino-pax", "settings": {"growTree": True}, "threads": 1}, "kino-pax", False),
    ({"planner": "guided", "refine": True, "cost": 1 + kinopax.symbols("ax")[0] ** 2}, "guided", True),
])
def test_it_refines_as_the_command_does(yard: kinopax.Problem, options: Any, name: str, refined: bool) -> None:
    with kinopax.Planner(yard.model, **options) as planner:
        result = planner.plan(yard)
    assert (result.solved, result.planner, result.refined) == (True, name, refined)


def test_goals_take_ranges_alternatives_and_waypoints(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    x = planner.plan(yard, goal=[{"x": (6, np.inf), "vx": 0}, {"x": 4, "y": 1}], goal_tolerance=0.05,
                     waypoints=np.array([[1, 4]]), waypoint_radius=0.2).states
    assert x[-1, 0] >= 5.95 and abs(x[-1, 2]) <= 0.1
    assert np.linalg.norm(x[:, :2] - (1, 4), axis=1).min() <= 0.2


def test_a_goal_has_the_tolerance_that_it_has_in_a_file(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    problem = kinopax.Problem(yard.model, yard.world, start=yard.start, goal=[2, 2, 0, 0])
    assert np.linalg.norm(planner.plan(problem).states[-1, :2] - (2, 2)) <= 0.03


def test_an_unsolved_result_says_why(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    result = planner.plan(yard, obstacles=[{"type": "box", "center": (4, 4), "size": (0.5, 4)}], max_iterations=50)
    assert not result and result.status == "timeout" and result.cost is None
    assert result.states.shape == (0, 4) and result.actions.shape == (0, 2)
    with pytest.raises(kinopax.NoPlanError) as failure:
        result.plan
    assert str(failure.value) == result.reason
    assert planner.plan(yard, previous_plan=result).solved


def test_replanning_keeps_what_is_valid(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    first = planner.plan(yard)
    rest = planner.plan(yard, start=first.states[10], previous_plan=first)
    assert rest.stats.rollouts == 0 and np.array_equal(rest.actions, first.actions[10:])

    blocked = yard.replace(world=yard.world.with_points(first.states[[-20], :2], radius=0.2))
    checker = kinopax.Checker(yard.model)
    fault = checker.check(blocked, first)
    assert fault is not None and fault.message == f"step {fault.step} touches obstacle 2"
    assert checker.check(blocked, planner.plan(blocked, previous_plan=first.plan)) is None


def test_a_plan_from_anywhere_is_checked(yard: kinopax.Problem) -> None:
    checker = kinopax.Checker(yard.model)
    problem = yard.replace(start=[1, 1, 0.5, 0], goal=[1.5, 1], goal_radius=0.01)
    states = np.array([[1 + 0.05 * k, 1, 0.5, 0] for k in range(11)])
    coasting = kinopax.Plan(yard.model, states, np.zeros((10, 2)))
    assert checker.check(problem, coasting) is None and checker.check_open_loop(problem, coasting) is None
    assert checker.drift(coasting).position == pytest.approx(0, abs=1e-9)

    states[4, 1] += 0.005
    jumping = kinopax.Plan(yard.model, states, np.zeros((10, 2)))
    fault = checker.check(problem, jumping)
    assert fault is not None and fault.step == 3
    assert kinopax.Checker(yard.model, "dynobench").check(problem, jumping) is None
    assert checker.check_state(yard, states[0]) is None
    assert "obstacle 1" in str(checker.check_state(yard, [4, 1, 0, 0]))


@pytest.mark.parametrize("name", ["plan.yaml", "plan.json", "plan.csv"])
def test_a_saved_plan_reads_back(planner: kinopax.Planner, yard: kinopax.Problem, name: str) -> None:
    result = planner.plan(yard)
    result.save(name)
    assert Path(name).is_file() and np.array_equal(kinopax.Plan.load(Path(name), yard.model).states, result.states)


def test_a_notebook_gets_the_page_in_a_frame(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    problem = kinopax.Problem(yard.model, yard.world, start=yard.start, goal=[7, 1], goal_radius=1, name='"><b>')
    result = planner.plan(problem, tree_sample=100)
    result.save("plan.html")
    frame = re.fullmatch(r'<div><iframe srcdoc="([^"<>]*)" sandbox="allow-scripts"[^>]*></iframe></div>',
                         result._repr_html_())
    assert frame and html.unescape(frame[1]) == Path("plan.html").read_text(encoding="utf-8") == result.html()
    assert len(problem.html()) < len(problem.html(result.plan)) < len(result.html())
    assert '"><b>' not in result.html()


@pytest.mark.parametrize("concurrent", [1, 3])
def test_threads_share_a_planner(planner: kinopax.Planner, yard: kinopax.Problem, concurrent: int) -> None:
    with kinopax.Planner(yard.model, threads=1, concurrent=concurrent) as shared, ThreadPoolExecutor(4) as threads:
        results = list(threads.map(lambda seed: shared.plan(yard, seed=seed), range(12)))
    for seed, result in enumerate(results):
        assert np.array_equal(result.actions, planner.plan(yard, seed=seed).actions)


@pytest.mark.parametrize("keywords, message", [
    ({"start": [1, 1]}, "start: 'start' has 2 numbers; give 4: x, y, vx, vy"),
    ({"start": [1, np.nan, 0, 0]}, "start: 'start' has 'nan'; give a finite number"),
    ({"start": [4, 1, 0, 0]}, r"start \(4, 1\) is inside obstacle 1 \(yard.yaml:5\)"),
    ({"goal": {"z": 1}}, "goal.z: unknown coordinate 'z'"),
    ({"margn": 1}, "margn: unknown key 'margn'; did you mean 'margin'"),
    ({"margin": {1}}, "margin: a set is not data"),
    ({"refine": False}, "'refine' is chosen once for all queries; give it to kinopax.Planner"),
    ({"seed": 1.5}, "the option seed is '1.5'; give a whole number"),
    ({"time_limit": -1}, ".*time.limit.*0 or more"),
])
def test_a_bad_query_is_refused(planner: kinopax.Planner, yard: kinopax.Problem, keywords: Any, message: str) -> None:
    with pytest.raises(kinopax.InvalidInputError, match="^" + message) as refusal:
        planner.plan(yard, **keywords)
    assert "\n" not in str(refusal.value) and isinstance(refusal.value, ValueError)


def test_misuse_is_refused(planner: kinopax.Planner, yard: kinopax.Problem) -> None:
    with pytest.raises(kinopax.InvalidInputError, match="no such file"):
        kinopax.load("absent.yaml")
    with pytest.raises(kinopax.InvalidInputError, match="did you mean 'guided'"):
        kinopax.Planner(yard.model, "guidd")
    with pytest.raises(kinopax.InvalidInputError, match="'seed' is no part of a problem"):
        yard.replace(seed=2)
    with pytest.raises(kinopax.InvalidInputError, match="differ in their parameters"):
        planner.plan(kinopax.Problem(yard.model.with_parameters(dt=0.2), yard.world, start=yard.start, goal={"x": 2}))
    with pytest.raises(kinopax.InvalidInputError, match=r"'states' has the shape \(4, 3\); give \(N, 4\)"):
        kinopax.Plan(yard.model, np.zeros((4, 3)), np.zeros((2, 2)))
    with pytest.raises(TypeError, match="a kinopax.Model is needed here, and the argument is a Problem"):
        kinopax.Planner(yard)  # type: ignore[arg-type]
    with pytest.raises(TypeError, match="'float' object cannot be interpreted as an integer"):
        kinopax.Planner(yard.model, concurrent=1.5)  # type: ignore[arg-type]
    with pytest.raises(kinopax.InvalidInputError, match="^the number of concurrent queries is 0; give 1 or more$"):
        kinopax.Planner(yard.model, concurrent=0)
    with pytest.raises(kinopax.InvalidInputError, match="^the number of threads is -1;"):
        kinopax.Planner(yard.model, threads=-1)
    with pytest.raises(TypeError, match="lives in this process's JVM"):
        pickle.dumps(copy.deepcopy(yard))
    with pytest.raises(kinopax.BackendError, match="device"):
        kinopax.Planner(yard.model, backend="opencl", device="no such card")
    with kinopax.Planner(yard.model) as closed:
        closed.close()
    with pytest.raises(kinopax.KinoPaxError, match="the planner is closed"):
        closed.plan(yard)
