"""What to plan."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array
from ._document import Document
from ._errors import InvalidInputError, warn
from ._handle import Handle
from ._jvm import java, our, path
from ._model import Model, as_model
from ._page import framed
from ._plan import Plan
from ._world import World

Goal = ArrayLike | Mapping[Any, Any] | Sequence[Mapping[Any, Any]]

# The keys of a query that are no part of its problem.
_TERMS = {"id", "seed", "time_limit", "previous_plan"}


class Problem(Handle):
    """A model, a world, a start and a goal. It is immutable."""

    def __init__(self, model: Model | str, world: World | None = None, *, start: ArrayLike, goal: Goal,
                 name: str | None = None, **more: Any) -> None:
        """Takes a model or a built-in one's name, and the keys of a problem file's robot, such as `goal_radius`."""
        self._model = as_model(model)
        document = Document("problem", {"start": start, "goal": goal, **more})
        with document.reading():
            place = our("api.World").none() if world is None else World._given(world)._java
            self._java = our("python.internal.Task").of(
                name or self._model.name, self._model._java, place, document.name, document.text)

    @property
    def name(self) -> str:
        return str(self._java.name())

    @property
    def model(self) -> Model:
        return self._model

    @functools.cached_property
    def world(self) -> World:
        return World._of(self._java.problem().world())

    @property
    def start(self) -> Array:
        return np.array(list(self._java.problem().start()), dtype=np.float64)

    def replace(self, *, world: World | None = None, obstacles: Iterable[Mapping[str, Any]] | None = None,
                **changes: Any) -> Problem:
        """Returns a copy with another world, other values of the robot's keys, or more `obstacles`."""
        if obstacles is not None:
            world = World._given(world or self.world).with_obstacles(obstacles)
        with java():
            task = self._java if world is None else self._java.withWorld(World._given(world)._java)
        return Problem._of(_amended(task, changes) if changes else task, _model=self._model)

    def html(self, plan: Plan | None = None) -> str:
        """Returns the viewer's page of the problem, and of a plan from anywhere."""
        with java():
            return str(self._java.html(None, None if plan is None else Plan._given(plan)._java))

    def _repr_html_(self) -> str:
        return framed(self.html())

    def __repr__(self) -> str:
        return f"<Problem {self.name}: {self._model.name} from {self.start.tolist()}>"


def load(file: str | os.PathLike[str], *models: Model) -> Problem:
    """Reads a problem file. Its robot's `type` may also be the name of one of the given models."""
    with java():
        known = jpype.JClass("java.util.ArrayList")([Model._given(model)._java for model in models])
        known.addAll(our("core.KinoPax").models())
        task = our("python.internal.Task").read(path(file), known)
    warn(map(str, task.warnings()))
    return Problem._of(task, _model=Model._of(task.dynamics()))


def _amended(task: Any, changes: Mapping[str, Any]) -> Any:
    for key in _TERMS.intersection(changes):
        raise InvalidInputError(f"'{key}' is no part of a problem; give Planner.plan the terms of a query")
    document = Document("problem", changes)
    with document.reading():
        return task.amended(document.name, document.text)
