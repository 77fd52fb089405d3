"""Planning."""

from __future__ import annotations

import inspect
import math
import operator
import os
import sys
import weakref
from collections.abc import Mapping
from typing import Any

from ._errors import InvalidInputError, KinoPaxError, warn
from ._jvm import java, our, wait
from ._model import Model, as_model
from ._plan import Plan
from ._problem import Problem
from ._result import Result
from ._symbols import Expr

_ANY_NUMBER = 2**31 - 1


class Planner:
    """A model's compiled code and memory. Keep one for many queries; threads may share it."""

    def __init__(self, model: Model | str, planner: str | None = None, *, refine: bool | None = None,
                 backend: str | None = None, device: str | int | None = None, threads: int | None = None,
                 cost: str | Expr | None = None, preset: str | None = None,
                 settings: Mapping[str, object] | None = None, concurrent: int = 1) -> None:
        """Takes the options and the defaults of `kinopax plan`, and how many threads' queries may run at once."""
        self._model = as_model(model)
        with java():
            self._options = _with(our("service.PlanOptions").defaults(), planner=planner, refine=refine,
                                  backend=backend, device=device, threads=threads, cost=cost, preset=preset)
            for name, value in (settings or {}).items():
                self._options = self._options.withSetting(name, _text(value))
            builder = self._options.builder(self._model._java)
            self._pool = our("service.PlannerPool")(builder, operator.index(concurrent), _ANY_NUMBER)
        self._close = weakref.finalize(self, _release, self._pool, os.getpid())
        self._close.atexit = False

    @property
    def model(self) -> Model:
        return self._model

    def plan(self, problem: Problem, *, seed: int | None = None, time_limit: float | None = None,
             max_iterations: int | None = None, previous_plan: Plan | Result | None = None, tree_sample: int = 0,
             **changes: Any) -> Result:
        """Plans, until Ctrl-C at the latest. Other keywords change the problem, as in `Problem.replace`.

        What is still valid of a `previous_plan` is kept. The result's page shows `tree_sample` edges of the tree.
        """
        Problem._given(problem)
        for option in changes.keys() & _OPTIONS:
            raise InvalidInputError(f"'{option}' is chosen once for all queries; give it to kinopax.Planner")
        if time_limit == math.inf:
            time_limit = sys.float_info.max
        if changes:
            problem = problem.replace(**changes)
        if isinstance(previous_plan, Result):
            previous_plan = previous_plan.plan if previous_plan else None
        with java():
            self._model._require_same(problem.model, "planner")
            options = _with(self._options, seed=seed, time_limit=time_limit, max_iterations=max_iterations)
            previous = None if previous_plan is None else Plan._given(previous_plan)._java
            job = problem._java.plan(self._open(), options, previous, operator.index(tree_sample))
            result = Result(problem, wait(job), options)
        warn(result.warnings)
        return result

    def warm_up(self) -> None:
        """Waits until the backend runs at full speed, which takes the JIT compiler seconds. It changes no plan."""
        with java():
            wait(our("python.internal.Job").warmingUp(self._open()))

    def _open(self) -> Any:
        if not self._close.alive:
            raise KinoPaxError("the planner is closed; plan within its 'with' block, or make another")
        return self._pool

    def close(self) -> None:
        """Cancels the queries that run, and releases all threads and memory. It may be repeated."""
        self._close()

    def __enter__(self) -> Planner:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


_OPTIONS = set(inspect.signature(Planner).parameters)


def _release(pool: Any, process: int) -> None:
    if process == os.getpid():
        pool.close()


def _with(options: Any, **values: object) -> Any:
    for name, value in values.items():
        if value is not None:
            options = options.with_(name, _text(value))
    return options


def _text(value: object) -> str:
    if isinstance(value, Expr):
        return value.text()
    return str(value).lower() if isinstance(value, bool) else str(value)
