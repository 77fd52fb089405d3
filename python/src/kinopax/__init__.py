"""Kino-PAX, a kinodynamic motion planner.

    problem = kinopax.load("forest.yaml")
    with kinopax.Planner(problem.model) as planner:
        result = planner.plan(problem, seed=2)
    result.states, result.actions

The planner runs in a JVM within this process, which starts at the first use and needs a JDK 17 or later.
"""

from ._checker import Checker, Drift, Fault
from ._errors import BackendError, InvalidInputError, JavaError, KinoPaxError, KinoPaxWarning, NoPlanError
from ._jvm import class_path
from ._model import Model, models
from ._plan import Plan
from ._planner import Planner
from ._problem import Problem, load
from ._result import Result, Stats
from ._symbols import (Expr, Inequality, acos, asin, atan, atan2, clamp, cos, cosh, exp, log, maximum, minimum, norm,
                       sign, sin, sinh, sqrt, symbols, tan, tanh, where, wrap)
from ._world import World

__all__ = [
    "Checker", "Drift", "Fault", "Model", "Plan", "Planner", "Problem", "Result", "Stats", "World",
    "class_path", "load", "models",
    "BackendError", "InvalidInputError", "JavaError", "KinoPaxError", "KinoPaxWarning", "NoPlanError",
    "Expr", "Inequality", "symbols", "acos", "asin", "atan", "atan2", "clamp", "cos", "cosh", "exp", "log", "maximum",
    "minimum", "norm", "sign", "sin", "sinh", "sqrt", "tan", "tanh", "where", "wrap",
]
