"""The exceptions. Each has a message of one line that names the thing, the cause and the remedy."""

import sys
import warnings
from collections.abc import Iterable


class KinoPaxError(Exception):
    """The base of this package's exceptions, and the misuse of a planner, such as a query after it was closed."""


class InvalidInputError(KinoPaxError, ValueError):
    """A model, problem, setting or file that cannot be used."""


class BackendError(KinoPaxError):
    """A backend that is missing or has failed."""


class JavaError(KinoPaxError):
    """No JVM can be started, or used from this process."""


class KinoPaxWarning(UserWarning):
    """Something that looks like a mistake, such as obstacles that all lie outside the workspace."""


class NoPlanError(KinoPaxError):
    """The plan of an unsolved result was asked for."""


def warn(sentences: Iterable[str]) -> None:
    """Issues warnings at the line that called into this package."""
    for sentence in sentences:
        frame, level = sys._getframe(), 1
        while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(sentence, KinoPaxWarning, stacklevel=level)
