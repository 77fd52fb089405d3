"""Symbolic values: operators and functions on them record a formula, in the syntax of model files."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable
from typing import Any, NoReturn, SupportsFloat, Union

import numpy as np

Scalar = Union["Expr", float]

# How tightly a formula binds, and so where it needs brackets.
SUM, PRODUCT, SIGNED, ATOM = range(4)


class Formula:
    """A template with a `{}` for each operand, which must bind at least as tightly as the number beside it."""

    def __init__(self, template: str, binding: int, *operands: tuple[Formula, int]) -> None:
        self.template = template
        self.binding = binding
        self.operands = operands

    def spell(self, spelled: Callable[[Formula], tuple[str, int]]) -> str:
        """Returns its text, given the text and the binding of each operand."""
        parts = [(*spelled(operand), needed) for operand, needed in self.operands]
        texts = [text if binding >= needed else f"({text})" for text, binding, needed in parts]
        return self.template.format(*texts) if texts else self.template

    def text(self) -> str:
        """Returns it in full, with whatever it shares repeated."""
        return self.spell(lambda part: (part.text(), part.binding))

    def __repr__(self) -> str:
        return self._abridged(6)

    def _abridged(self, depth: int) -> str:
        return self.spell(lambda part: (part._abridged(depth - 1), part.binding) if depth else ("...", ATOM))

    def __bool__(self) -> NoReturn:
        raise TypeError(f"'{self}' has no value until the robot moves; choose with kinopax.where, minimum or maximum,"
                        " and write a range as two constraints")


class Inequality(Formula):
    """A comparison of symbolic values: a constraint, or the condition of `where`."""


class _Sameness:
    """What == and != give for two symbolic values: whether they are one formula, which `where` must not take."""

    def __init__(self, holds: bool) -> None:
        self._holds = holds

    def __bool__(self) -> bool:
        return self._holds


def _operator(template: str, binding: int, left: int, right: int,
              swapped: bool = False) -> Callable[[Expr, Scalar], Expr]:
    def apply(self: Expr, other: Scalar) -> Expr:
        if not isinstance(other, (Expr, numbers.Real)):
            return NotImplemented
        a, b = (other, self) if swapped else (self, other)
        return Expr(template, binding, (_expr(a), left), (_expr(b), right))
    return apply


def _relation(sign: str) -> Callable[[Expr, Scalar], Inequality]:
    return lambda a, b: Inequality(f"{{}} {sign} {{}}", SUM, (a, SUM), (_expr(b), SUM))


class Expr(Formula):
    """A symbolic number. It takes + - * / ** abs and comparisons, this package's functions, and NumPy's."""

    __add__ = _operator("{} + {}", SUM, SUM, PRODUCT)
    __radd__ = _operator("{} + {}", SUM, SUM, PRODUCT, swapped=True)
    __sub__ = _operator("{} - {}", SUM, SUM, PRODUCT)
    __rsub__ = _operator("{} - {}", SUM, SUM, PRODUCT, swapped=True)
    __mul__ = _operator("{} * {}", PRODUCT, PRODUCT, SIGNED)
    __rmul__ = _operator("{} * {}", PRODUCT, PRODUCT, SIGNED, swapped=True)
    __truediv__ = _operator("{} / {}", PRODUCT, PRODUCT, SIGNED)
    __rtruediv__ = _operator("{} / {}", PRODUCT, PRODUCT, SIGNED, swapped=True)
    __pow__ = _operator("{}^{}", SIGNED, ATOM, SIGNED)
    __rpow__ = _operator("{}^{}", SIGNED, ATOM, SIGNED, swapped=True)
    __le__ = _relation("<=")
    __lt__ = _relation("<")
    __ge__ = _relation(">=")
    __gt__ = _relation(">")

    def __neg__(self) -> Expr:
        return Expr("-{}", SIGNED, (self, SIGNED))

    def __pos__(self) -> Expr:
        return self

    def __abs__(self) -> Expr:
        return _call("abs", self)

    def __round__(self) -> Expr:
        return _call("round", self)

    def __float__(self) -> NoReturn:
        raise TypeError(f"'{self}' is symbolic, not a float; use kinopax's or NumPy's functions, not math's")

    def __eq__(self, other: object) -> Any:
        """Symbols are the keys of a model's maps, where two of one name are the same."""
        if isinstance(other, numbers.Real):
            raise TypeError(f"'{self}' cannot be tested for equality; compare it with <= or >=")
        return isinstance(other, Expr) and _Sameness(self._key() == other._key())

    def __ne__(self, other: object) -> Any:
        return _Sameness(not self == other)

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> int | str:
        return id(self) if self.operands else self.template

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options or ufunc.__name__ not in _UFUNCS:
            raise TypeError(f"numpy.{ufunc.__name__} cannot take symbolic values in this way; write it with"
                            " operators and kinopax's functions")

        def each(*values: Any) -> Any:
            # NumPy's own scalars would hand the operator back to this method.
            return _UFUNCS[ufunc.__name__](*(v.item() if isinstance(v, np.generic) else v for v in values))
        return np.frompyfunc(each, len(inputs), 1)(*(np.asarray(value, dtype=object) for value in inputs))

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """NumPy applies a function to an array of objects by calling their method of its name."""
        if name not in _UFUNCS:
            raise AttributeError(f"a symbolic value has no attribute '{name}'")
        return lambda *others: _UFUNCS[name](self, *others)


def _expr(value: Expr | SupportsFloat) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, (list, tuple, np.ndarray)) and np.ndim(value) > 0:
        raise TypeError("kinopax's functions take single values; unpack a vector with *, or use NumPy's functions")
    text = repr(float(value)).removesuffix(".0")
    return Expr(text, SIGNED if text.startswith("-") else ATOM)


def _call(name: str, *arguments: Scalar) -> Expr:
    return Expr(f"{name}({', '.join(['{}'] * len(arguments))})", ATOM, *((_expr(a), SUM) for a in arguments))


def _unary(name: str) -> Callable[[Scalar], Expr]:
    return lambda value: _call(name, value)


def symbols(names: str) -> tuple[Expr, ...]:
    """Returns a symbol for each of the names, which spaces or commas separate: states, controls and parameters."""
    return tuple(Expr(name, ATOM) for name in names.replace(",", " ").split())


sin, cos, tan = _unary("sin"), _unary("cos"), _unary("tan")
asin, acos, atan = _unary("asin"), _unary("acos"), _unary("atan")
sinh, cosh, tanh = _unary("sinh"), _unary("cosh"), _unary("tanh")
exp, log, sqrt = _unary("exp"), _unary("log"), _unary("sqrt")
sign, wrap = _unary("sign"), _unary("wrap")


def atan2(y: Scalar, x: Scalar) -> Expr:
    """Returns the angle of the point (x, y)."""
    return _call("atan2", y, x)


def minimum(*values: Scalar) -> Expr:
    """Returns the least of the values."""
    return _call("min", *values)


def maximum(*values: Scalar) -> Expr:
    """Returns the greatest of the values."""
    return _call("max", *values)


def clamp(value: Scalar, low: Scalar, high: Scalar) -> Expr:
    """Returns the value, held between two bounds."""
    return _call("clamp", value, low, high)


def norm(*values: Scalar) -> Expr:
    """Returns the Euclidean length of the values."""
    return _call("norm", *values)


def where(condition: Inequality | bool, then: Scalar, otherwise: Scalar) -> Expr:
    """Returns one value where a comparison holds, and another elsewhere."""
    if isinstance(condition, _Sameness):
        raise TypeError("symbolic values cannot be tested for equality; compare them with <= or >=")
    if not isinstance(condition, Inequality):
        return _expr(then if condition else otherwise)
    return Expr("if({}, {}, {})", ATOM, (condition, SUM), (_expr(then), SUM), (_expr(otherwise), SUM))


_UFUNCS: dict[str, Callable[..., Any]] = {
    "add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "power": operator.pow,
    "divide": operator.truediv, "true_divide": operator.truediv, "negative": operator.neg, "positive": operator.pos,
    "less": operator.lt, "less_equal": operator.le, "greater": operator.gt, "greater_equal": operator.ge,
    "absolute": abs, "fabs": abs, "rint": round, "square": lambda a: a * a, "conjugate": operator.pos,
    **dict.fromkeys(["radians", "deg2rad"], lambda a: a * (np.pi / 180)),
    **dict.fromkeys(["degrees", "rad2deg"], lambda a: a * (180 / np.pi)),
    "sin": sin, "cos": cos, "tan": tan, "arcsin": asin, "arccos": acos, "arctan": atan, "arctan2": atan2,
    "sinh": sinh, "cosh": cosh, "tanh": tanh, "exp": exp, "log": log, "sqrt": sqrt, "sign": sign,
    "minimum": minimum, "maximum": maximum, "hypot": norm,
}
