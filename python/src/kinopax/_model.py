"""Models: built in, from a file, or written in Python."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, TypeVar

import jpype

from ._document import Document
from ._errors import InvalidInputError
from ._handle import Handle
from ._jvm import java, our, path
from ._symbols import Expr, Scalar
from ._terms import written

_Name = TypeVar("_Name", bound=Expr | str)


class Model(Handle):
    """How a robot moves, what shape it has and which states it must avoid. It is immutable."""

    # The model file's values, if it was made in Python.
    _values: dict[str, Any] | None = None

    def __init__(self, *, states: Mapping[_Name, Any], controls: Mapping[_Name, Any],
                 equations: Mapping[_Name, Scalar | str], **more: Any) -> None:
        """Takes the keys of a model file, with symbolic values wherever the file has names and expressions."""
        self._values = written({"states": states, "controls": controls, "equations": equations, **more})
        document = Document("model", self._values)
        with document.reading():
            self._java = our("python.internal.Bridge").model(document.name, document.text)

    @classmethod
    def named(cls, name: str) -> Model:
        """Returns a built-in model, or one from a jar in KINOPAX_CLASSPATH."""
        with java():
            return cls._of(our("core.KinoPax").model(name))

    @classmethod
    def load(cls, file: str | os.PathLike[str]) -> Model:
        """Reads a model file."""
        with java():
            return cls._of(our("io.ModelFile").read(path(file)))

    @property
    def name(self) -> str:
        return str(self._java.name())

    @property
    def states(self) -> tuple[str, ...]:
        """The names of a state's coordinates, in order."""
        return tuple(map(str, self._java.states().names()))

    @property
    def controls(self) -> tuple[str, ...]:
        """The names of an action's coordinates, in order."""
        return tuple(map(str, self._java.controls().names()))

    @property
    def parameters(self) -> dict[str, float]:
        return {str(name): float(value) for name, value in self._java.parameters().values().items()}

    @property
    def dt(self) -> float:
        """The seconds between two states of a plan."""
        return float(self._java.integration().dt())

    def with_parameters(self, **values: float) -> Model:
        """Returns this model with some of its parameters changed."""
        with java():
            changes = jpype.JClass("java.util.HashMap")({name: float(value) for name, value in values.items()})
            return Model._of(self._java.withParameters(self._java.parameters().with_(changes)), _values=self._values)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes a model that was made in Python as a model file, for the command, the server and Spark."""
        if self._values is None:
            raise InvalidInputError(f"the model '{self.name}' was not made in Python; give a problem its name or file")
        # JSON is YAML too.
        document = Document("model", {"name": self.name, **self._values, "parameters": self.parameters})
        with java():
            our("python.internal.Bridge").write(path(file), document.text + "\n")

    def _require_same(self, other: Model, owner: str) -> None:
        """Refuses a problem that was made for another model, whose plan would be of no use."""
        if other is self:
            return
        differs = [what for what, same in [
            ("name", self.name == other.name), ("states", self.states == other.states),
            ("parameters", self.parameters == other.parameters),
            ("equations", None in (self._values, other._values) or self._values == other._values)] if not same]
        if differs:
            raise InvalidInputError(f"the problem's model '{other.name}' and the {owner}'s '{self.name}' differ in"
                                    f" their {differs[0]}; build the {owner} from problem.model")

    def __repr__(self) -> str:
        return f"<Model {self.name}: states {' '.join(self.states)}; controls {' '.join(self.controls)}>"


def as_model(given: Model | str) -> Model:
    return Model.named(given) if isinstance(given, str) else Model._given(given)


def models() -> list[str]:
    """Returns the names that `Model.named` knows."""
    with java():
        return [str(model.name()) for model in our("core.KinoPax").models()]
