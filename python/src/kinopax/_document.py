"""Python's values as JSON for Java's readers, whose errors then name a key in place of a line."""

import contextlib
import json
import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import InvalidInputError
from ._jvm import java


class Document:
    """Each key's value, and each map in a list, has a line of its own."""

    def __init__(self, name: str, values: Mapping[str, Any]) -> None:
        self.name = name
        self._places = [name]
        self.text = self._json(values, "")

    @contextlib.contextmanager
    def reading(self) -> Iterator[None]:
        """Surrounds the call that reads it."""
        try:
            with java():
                yield
        except InvalidInputError as refusal:
            raise InvalidInputError(self.by_keys(str(refusal))) from None

    def by_keys(self, message: str) -> str:
        """Returns a message with a place such as `obstacles[2].size` for each of this document's lines."""
        own = re.match(rf"(?:.*?[/\\])??{self.name}:(\d+)(:\d+)?", message)
        if own is None:
            return message
        message = self._place(own[1]) + message[own.end():]
        message = re.sub(r"\b(defined|given) on line (\d+)", lambda at: f"{at[1]} as {self._place(at[2])}", message)
        return message.replace(": the file has", ": it has")

    def _place(self, line: str) -> str:
        return self._places[min(int(line), len(self._places)) - 1]

    def _json(self, value: Any, place: str) -> str:
        if hasattr(value, "__array__"):
            value = np.asarray(value).tolist()
        if isinstance(value, float) and not math.isfinite(value):
            return f'"{value}"'
        if value is None or isinstance(value, (int, float, str)):
            return json.dumps(value)
        if isinstance(value, Mapping):
            entries = [self._line(f"{place}.{key}".lstrip("."), f"{json.dumps(str(key))}: ", item)
                       for key, item in value.items()]
            return "{" + ",".join(entries) + "}"
        if isinstance(value, Sequence):
            items = [self._line(f"{place}[{i}]", "", item) if isinstance(item, Mapping) else self._json(item, place)
                     for i, item in enumerate(value)]
            return "[" + ", ".join(items) + "]"
        if isinstance(value, os.PathLike):
            return json.dumps(os.fspath(value))
        raise InvalidInputError(f"{place}: a {type(value).__name__} is not data; give numbers, text, arrays, lists"
                                " and dicts")

    def _line(self, place: str, label: str, value: Any) -> str:
        self._places.append(place)
        return "\n" + "  " * (1 + place.count(".") + place.count("[")) + label + self._json(value, place)
