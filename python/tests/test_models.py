"""A model in Python means what its Python means, and is the model that a file would give."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import CHECKOUT, YARD

import kinopax
from kinopax import cos, norm, sin, tan

a, b, c, u = kinopax.symbols("a b, c u")


def rate_is(formula: Any, expected: float, at: tuple[float, float]) -> bool:
    """Whether one Euler step of c' = formula, of 1 s, passes the strict check at the expected value."""
    model = kinopax.Model(states={a: (-9, 9), b: (-9, 9), c: (-99, 99)}, controls={u: (-1, 1)},
                          equations={a: 0, b: 0, c: formula}, integration={"rule": "euler", "dt": 1})
    problem = kinopax.Problem(model, start=[*at, 0], goal={a: at[0]})
    plan = kinopax.Plan(model, [[*at, 0], [*at, expected]], [[0]])
    return kinopax.Checker(model).check(problem, plan) is None


FORMULAS: list[Callable[[Any, Any], Any]] = [
    lambda a, b: a - (b - 2) - 3 / (a * b) / (b / a) + (1 - a) * -(a + b),
    lambda a, b: -a ** 2 + (-a) ** 2 * 3 + 2 ** -a + (b ** 2) ** 3 + 2 ** b ** 2 - -1.5e-1 * +a + (a + 1) ** -2,
    lambda a, b: abs(b) + round(a + 1) + np.float32(0.5) * a + np.int64(3) / b - np.float64(2) ** a,
    lambda a, b: np.sin(a) + 2 * np.cos(b) + 3 * np.tan(a) + 4 * np.arctan2(a, b) + 5 * np.hypot(a, b) + np.sign(b),
    lambda a, b: np.arcsin(a) + 2 * np.arccos(a) + 3 * np.arctan(b) + 4 * np.sinh(a) + 5 * np.cosh(b) + np.tanh(b),
    lambda a, b: np.exp(a) + 2 * np.log(a) + 3 * np.sqrt(a) + 4 * np.maximum(a, b) + np.minimum(0, b) + np.square(b),
    lambda a, b: np.array([1, 2]) @ np.cos(np.array([[1, 2], [3, 4]]) @ [a, b]) + (np.array([3, 5]) * a).sum(),
    lambda a, b: np.cross([a, b, 1], [2, a, b])[0] + np.linalg.norm([a, b]) + np.radians(90 * a),
]


@pytest.mark.parametrize("formula", FORMULAS)
def test_a_formula_has_the_value_that_numbers_give_it(formula: Callable[[Any, Any], Any]) -> None:
    assert rate_is(formula(a, b), formula(0.7, -1.3), (0.7, -1.3))


def test_choices_and_the_other_functions() -> None:
    formula = (kinopax.where(a <= b, 1, 2) + kinopax.where(0.5 < a, 4, 8) + kinopax.clamp(b, -1, 1)
               + kinopax.wrap(10 * a) + kinopax.where(False, a, b) + kinopax.maximum(a, b, 3))
    expected = 2 + 4 - 1 + 7 - 2 * math.pi - 1.3 + 3
    assert rate_is(formula, expected, (0.7, -1.3))
    assert not rate_is(formula, expected + 0.01, (0.7, -1.3))


def test_shared_and_deep_formulas_stay_small() -> None:
    def doubling(p: Any, q: Any) -> Any:
        for _ in range(100):  # As a tree, this has 2^100 leaves.
            p, q = 0.6 * p - 0.8 * q, 0.8 * p + 0.6 * q
        return p + sum(q / k for k in range(1, 1500))
    assert rate_is(doubling(a, b), doubling(0.7, -1.3), (0.7, -1.3))


def bicycle(**changes: Any) -> kinopax.Model:
    x, y, heading, speed, accel, steer, base, top = kinopax.symbols("x y heading speed accel steer base top")
    turn = speed * tan(steer) / base
    keys: dict[str, Any] = {
        "name": "bike", "parameters": {base: 0.5, top: 2},
        "states": {x: "position", y: "position", heading: "angle", speed: (-1, top)},
        "controls": {accel: (-3, 2), steer: (-0.6, 0.6)},
        "terms": {"nose": x + base * cos(heading)},
        "equations": {x: speed * cos(heading), y: speed * sin(heading), heading: turn, speed: accel},
        "bodies": [{"type": "box", "size": np.array([base + 0.1, 0.3]), "heading": heading}],
        "constraints": {"grip": norm(accel, speed * turn) <= 2}, **changes}
    return kinopax.Model(**keys)


BICYCLE = """
parameters: {base: 0.5, top: 2}
states: {x: position, y: position, heading: angle, speed: [-1, top]}
controls: {accel: [-3, 2], steer: [-0.6, 0.6]}
terms: {nose: x + base * cos(heading), turn: speed * tan(steer) / base}
equations: {x: speed * cos(heading), y: speed * sin(heading), heading: turn, speed: accel}
bodies: [{type: box, size: [base + 0.1, 0.3], heading: heading}]
constraints:
  grip: norm(accel, speed * turn) <= 2
"""


def planned(model: kinopax.Model, world: kinopax.World, **options: Any) -> Any:
    with kinopax.Planner(model, **options) as planner:
        result = planner.plan(kinopax.Problem(model, world, start=[1, 1, 0, 0], goal={"nose": 7}, goal_tolerance=0.3))
    return result.plan.states.tolist()


def test_it_plans_as_its_file_does(yard: kinopax.Problem) -> None:
    Path("typed.yaml").write_text(BICYCLE)
    slow = bicycle().with_parameters(top=1)
    slow.save("saved.yaml")
    states = planned(slow, yard.world)
    assert 0.9 < max(state[3] for state in states) <= 1
    assert states == planned(kinopax.Model.load("typed.yaml").with_parameters(top=1), yard.world)
    assert states == planned(kinopax.Model.load("saved.yaml"), yard.world)


def test_it_compiles_to_a_kernel(yard: kinopax.Problem) -> None:
    model = bicycle()
    assert (planned(model, yard.world, planner="guided", backend="opencl")
            == planned(model, yard.world, planner="guided", backend="cpu"))


def test_a_problem_file_may_name_it() -> None:
    Path("ride.yaml").write_text(YARD.replace("integrator2_2d_v0", "bike\n    parameters: {top: 3}"))
    model = kinopax.load("ride.yaml", bicycle()).model
    assert (model.states, model.controls) == (("x", "y", "heading", "speed"), ("accel", "steer"))
    assert model.parameters == {"base": 0.5, "top": 3}
    assert "quadcopter" in kinopax.models() and "bike" not in kinopax.models()
    assert kinopax.Model.load(CHECKOUT / "examples/models/bicycle.yaml").name == "bicycle"


def test_a_goal_may_name_only_the_users_terms() -> None:
    shared = sin(a) * cos(b) + sin(b) * cos(a) + sin(a + b) * cos(a - b)
    model = kinopax.Model(states={a: (-1, 1), b: (-1, 1)}, controls={u: (-1, 1)},
                          terms={"twice": 2 * shared}, equations={a: shared, b: u})
    assert kinopax.Problem(model, start=[0, 0], goal={"twice": 1}).name == "model"
    with pytest.raises(kinopax.InvalidInputError, match="unknown coordinate") as refusal:
        kinopax.Problem(model, start=[0, 0], goal={"elsewhere": 1})
    assert "twice" in str(refusal.value) and "_part" not in str(refusal.value)


@pytest.mark.parametrize("changes, message", [
    ({"terms": {"t": a + 1}}, "terms.t: unknown name 'a'"),
    ({"equations": {"x": 0}}, "equations: 'equations' has no 'y'; add it"),
    ({"controls": {u: (0, math.inf)}}, "controls.u: the control 'u' has an infinite bound"),
    ({"controls": {"x": (0, 1)}}, "controls.x: 'x' is also defined as states.x; rename one"),
    ({"bodis": []}, "bodis: unknown key 'bodis'; did you mean 'bodies'"),
])
def test_a_bad_model_is_refused_by_key(changes: Any, message: str) -> None:
    with pytest.raises(kinopax.InvalidInputError, match="^" + message):
        bicycle(**changes)


@pytest.mark.parametrize("mistake, remedy", [
    (lambda x: 1 if x > 0 else 2, "kinopax.where"), (lambda x: max(x, 1), "maximum"), (lambda x: x == 0, "<="),
    (lambda x: 0 <= x <= 1, "two constraints"), (math.cos, "not math's"), (np.floor, "numpy.floor"),
    (lambda x: kinopax.where(x == 2 * x, 1, 2), "<="), (lambda x: kinopax.where(x != 2 * x, 1, 2), "<="),
])
def test_python_cannot_branch_on_a_symbol(mistake: Callable[[Any], object], remedy: str) -> None:
    with pytest.raises(TypeError, match=remedy):
        mistake(a)
