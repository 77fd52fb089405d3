"""NumPy arrays into Java and out of it, each in one copy."""

from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidInputError

Array = NDArray[np.float64]


def numbers(what: str, values: ArrayLike, *shape: int | None) -> Array:
    """Returns the values as floats, or refuses another shape. None stands for any length."""
    try:
        array = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InvalidInputError(f"'{what}' is not an array of numbers; give rows of one length") from None
    if array.shape == (0,) and len(shape) > 1:
        array = array.reshape(0, *(length or 0 for length in shape[1:]))
    if array.ndim != len(shape) or any(length not in (None, given) for length, given in zip(shape, array.shape)):
        wanted = str(tuple(shape)).replace("None", "N")
        raise InvalidInputError(f"'{what}' has the shape {array.shape}; give {wanted}")
    return array


def to_java(array: NDArray[Any], element: Any = jpype.JDouble) -> Any:
    """Returns the elements in a flat Java array, row by row."""
    return jpype.JArray(element)(np.require(array.ravel(), requirements=["C", "W"]) if array.size else 0)


def from_java(doubles: Any) -> Array:
    """Returns a flat array that owns its memory. It is read-only, as writing to it would change nothing in Java."""
    array = np.array(doubles, dtype=np.float64)
    array.flags.writeable = False
    return array
