"""The answer to a query."""

from __future__ import annotations

import functools
import os
from pathlib import Path
from typing import Any, Literal, NamedTuple, cast

import numpy as np

from ._arrays import Array
from ._errors import NoPlanError
from ._handle import Handle
from ._jvm import java, our, path
from ._page import framed
from ._plan import Plan
from ._problem import Problem

Status = Literal["solved", "timeout", "tree_full", "cancelled"]


class Stats(NamedTuple):
    """What a query cost."""

    setup_ms: float
    planning_ms: float
    iterations: int
    nodes: int
    rollouts: int


class Result(Handle):
    """What `Planner.plan` returns. It is true if it is solved, and its plan has then been verified."""

    def __init__(self, problem: Problem, result: Any, options: Any) -> None:
        self.problem = problem
        self._java = result
        self._options = options

    @property
    def solved(self) -> bool:
        return bool(self._java.isSolved())

    def __bool__(self) -> bool:
        return self.solved

    @property
    def status(self) -> Status:
        return cast(Status, str(self._java.status()).lower())

    @property
    def reason(self) -> str | None:
        """Why there is no plan, and what could help."""
        return None if self.solved else str(self._java.reason().orElse(self.status))

    @property
    def warnings(self) -> list[str]:
        return [str(warning) for warning in self._java.warnings()]

    @functools.cached_property
    def plan(self) -> Plan:
        """The plan. Without one, this raises `NoPlanError` with the reason."""
        if not self.solved:
            raise NoPlanError(self.reason)
        return Plan._of(self._java.trajectory().get())

    @property
    def states(self) -> Array:
        """The plan's N + 1 states, or no rows if there is none."""
        return self.plan.states if self.solved else np.empty((0, len(self.problem.model.states)))

    @property
    def actions(self) -> Array:
        """The plan's N actions, or no rows if there is none."""
        return self.plan.actions if self.solved else np.empty((0, len(self.problem.model.controls)))

    @property
    def cost(self) -> float | None:
        return float(self._java.cost().getAsDouble()) if self.solved else None

    @property
    def refined(self) -> bool:
        """Whether the plan is the trajectory optimiser's."""
        return bool(self._java.refined())

    @property
    def planner(self) -> str:
        return str(self._java.origin().planner())

    @property
    def backend(self) -> str:
        return str(self._java.origin().backend())

    @property
    def seed(self) -> int:
        return int(self._java.origin().seed())

    @property
    def stats(self) -> Stats:
        stats = self._java.stats()
        return Stats(float(stats.setupMs()), float(stats.planningMs()), int(stats.iterations()), int(stats.nodes()),
                     int(stats.rollouts()))

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the result as .yaml or .json, its plan as .csv, or its page as .html."""
        with java():
            if Path(file).suffix.lower() in (".html", ".htm"):
                our("python.internal.Bridge").write(path(file), self.html())
            else:
                our("io.ResultFile").write(path(file), self._java, self.problem.model._java, self._options.recorded())

    def html(self) -> str:
        """Returns the viewer's page, which works offline."""
        with java():
            return str(self.problem._java.html(self._java, None))

    def _repr_html_(self) -> str:
        return framed(self.html())

    def __repr__(self) -> str:
        outcome = f"{self.plan.duration:g} s in {len(self.actions)} steps" if self.solved else self.reason
        return f"<Result {self.status}: {outcome}>"
