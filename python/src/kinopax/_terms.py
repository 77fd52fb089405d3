"""Writes a model's formulas as text. What they share is named once, so the text grows with the graph, not its tree."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ._symbols import ATOM, Expr, Formula

# A shorter formula reads better repeated than named, and compiles to the same.
_LONGEST_REPEATED = 40
# Half of what a model file allows.
_DEEPEST = 32


def written(model: Mapping[str, Any]) -> dict[str, Any]:
    """Returns a model file's values with text in place of each formula."""
    writer = _Writer(model)
    own = model.get("terms") or {}
    if not isinstance(own, Mapping):
        return dict(writer.write(model))
    # A term may use only those above it, so each is written right after the parts that it needs.
    for name, value in own.items():
        writer.terms[str(name)] = writer.write(value)
    values = {key: writer.terms if key == "terms" else writer.write(value) for key, value in model.items()}
    if len(writer.terms) > len(own):
        values["terms"] = writer.terms
        values.setdefault("goal_terms", [str(name) for name in own])
    return values


def _formulas(value: Any) -> Iterator[Formula]:
    if isinstance(value, Formula):
        yield value
    elif isinstance(value, np.ndarray):
        yield from _formulas(value.tolist())
    elif isinstance(value, (Mapping, list, tuple)):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _formulas(item)


class _Writer:
    """Its walks keep their own stacks, since a long sum is deeper than Python's."""

    def __init__(self, model: Mapping[str, Any]) -> None:
        self.terms: dict[str, Any] = {}
        self._uses: Counter[int] = Counter()
        self._spelled: dict[int, tuple[str, int]] = {}
        self._depths: dict[int, int] = {}
        pending = list(_formulas(model))
        while pending:
            formula = pending.pop()
            self._uses[id(formula)] += 1
            if self._uses[id(formula)] == 1:
                pending += [operand for operand, _ in formula.operands]

    def write(self, value: Any) -> Any:
        if isinstance(value, Formula):
            return self._text(value)
        if isinstance(value, np.ndarray):
            return self.write(value.tolist())
        if isinstance(value, Mapping):
            return {str(key): self.write(item) for key, item in value.items()}
        return [self.write(item) for item in value] if isinstance(value, (list, tuple)) else value

    def _text(self, root: Formula) -> str:
        pending = [root]
        while pending:
            formula = pending[-1]
            missing = [operand for operand, _ in formula.operands if id(operand) not in self._spelled]
            pending += missing
            if not missing and id(pending.pop()) not in self._spelled:
                self._spell(formula)
        return self._spelled[id(root)][0]

    def _spell(self, formula: Formula) -> None:
        text, binding = formula.spell(lambda operand: self._spelled[id(operand)]), formula.binding
        depth = 1 + max((self._depths[id(operand)] for operand, _ in formula.operands), default=0)
        repeated = self._uses[id(formula)] > 1 and len(text) > _LONGEST_REPEATED
        if isinstance(formula, Expr) and formula.operands and (repeated or depth >= _DEEPEST):
            name = f"_part{len(self.terms)}"
            self.terms[name] = text
            text, binding, depth = name, ATOM, 1
        self._spelled[id(formula)] = text, binding
        self._depths[id(formula)] = depth
