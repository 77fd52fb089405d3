"""A plan's states and actions."""

from __future__ import annotations

import functools
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, from_java, numbers, to_java
from ._errors import NoPlanError
from ._handle import Handle
from ._jvm import java, our, path
from ._model import Model


class Plan(Handle):
    """N + 1 states and N actions, `dt` apart. Action k is held from state k to state k + 1. It is immutable."""

    def __init__(self, model: Model, states: ArrayLike, actions: ArrayLike, dt: float | None = None) -> None:
        """Takes a plan from anywhere, to check it or to replan from it. The default step is the model's."""
        x = numbers("states", states, None, len(Model._given(model).states))
        u = numbers("actions", actions, None, len(model.controls))
        with java():
            self._java = our("python.internal.Bridge").plan(
                model._java, model.dt if dt is None else dt, to_java(x), to_java(u))

    @classmethod
    def load(cls, file: str | os.PathLike[str], model: Model) -> Plan:
        """Reads the plan in a result file: ours, Dynobench's or any planner's."""
        with java():
            found = our("io.ResultFile").read(path(file), Model._given(model)._java).orElse(None)
        if found is None:
            raise NoPlanError(f"{os.fspath(file)}: it holds no plan")
        return cls._of(found)

    @functools.cached_property
    def states(self) -> Array:
        """A row for each state."""
        return self._rows(self._java.states(), self._java.stateSpace())

    @functools.cached_property
    def actions(self) -> Array:
        """A row for each action."""
        return self._rows(self._java.actions(), self._java.controlSpace())

    @staticmethod
    def _rows(rows: Any, space: Any) -> Array:
        return from_java(our("python.internal.Bridge").flat(rows)).reshape(-1, space.size())

    @property
    def dt(self) -> float:
        return float(self._java.dt())

    @property
    def duration(self) -> float:
        return float(self._java.duration())

    @property
    def times(self) -> Array:
        """The time of each state, in seconds."""
        return np.arange(len(self.states), dtype=np.float64) * self.dt

    def state_at(self, seconds: float) -> Array:
        """Returns the state at a time, interpolated along the shorter arc of angles and quaternions."""
        with java():
            return np.array(self._java.stateAt(seconds), dtype=np.float64)

    def action_at(self, seconds: float) -> Array:
        """Returns the action that is held at a time."""
        with java():
            return np.array(self._java.actionAt(seconds), dtype=np.float64)

    def __repr__(self) -> str:
        return f"<Plan: {self._java}>"
