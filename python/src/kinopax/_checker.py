"""Verification of plans from any planner."""

from typing import Any, Literal, NamedTuple

from numpy.typing import ArrayLike

from ._arrays import numbers, to_java
from ._errors import InvalidInputError
from ._jvm import java, our
from ._model import Model, as_model
from ._plan import Plan
from ._problem import Problem
from ._result import Result
from ._world import World


class Fault(NamedTuple):
    """Why a plan is not valid, such as `step 12 touches obstacle 3`."""

    step: int
    message: str


class Drift(NamedTuple):
    """The furthest that a replay strays from a plan: in position, and in the model's distance."""

    position: float
    distance: float


class Checker:
    """Makes a planner's checks in double precision. It needs no backend, and threads may share it."""

    def __init__(self, model: Model | str, tolerances: Literal["strict", "dynobench"] = "strict") -> None:
        self._model = as_model(model)
        with java():
            known = {str(each).lower(): each for each in our("core.PlanChecker$Tolerances").values()}
            if tolerances not in known:
                raise InvalidInputError(f"unknown tolerances '{tolerances}'; give {' or '.join(known)}")
            self._java = our("core.KinoPax").checker(self._model._java).tolerances(known[tolerances]).build()

    def check(self, problem: Problem, plan: Plan | Result) -> Fault | None:
        """Returns a plan's first fault, or None if it is valid."""
        with java():
            return _fault(self._task(problem).check(self._java, _trajectory(plan)))

    def check_open_loop(self, problem: Problem, plan: Plan | Result) -> Fault | None:
        """Returns what the robot hits or misses if it takes the actions without feedback, or None."""
        with java():
            return _fault(self._java.checkOpenLoop(self._task(problem).problem(), _trajectory(plan)))

    def check_state(self, problem: Problem, state: ArrayLike) -> Fault | None:
        """Returns why a state breaks a bound, a rule or the margin, or None."""
        with java():
            return _fault(self._java.checkState(self._task(problem).problem(), to_java(numbers("state", state, None))))

    def clearance(self, world: World, state: ArrayLike) -> float:
        """Returns the distance from the robot's bodies to the nearest obstacle; negative by the depth of an overlap."""
        with java():
            return float(self._java.clearance(World._given(world)._java, to_java(numbers("state", state, None))))

    def drift(self, plan: Plan | Result) -> Drift:
        """Replays the actions without feedback, in finer steps."""
        with java():
            drift = self._java.drift(_trajectory(plan))
        return Drift(float(drift.position()), float(drift.distance()))

    def _task(self, problem: Problem) -> Any:
        self._model._require_same(Problem._given(problem).model, "checker")
        return problem._java


def _trajectory(plan: Plan | Result) -> Any:
    return (plan.plan if isinstance(plan, Result) else Plan._given(plan))._java


def _fault(found: Any) -> Fault | None:
    return Fault(int(found.get().step()), str(found.get().message())) if found.isPresent() else None
