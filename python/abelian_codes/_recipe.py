"""How a code was made: what it prints as, and all that its pickle holds.

Pickles name the classes by their modules, and hold a recipe's fields by their names. Both must
keep loading, so a change here needs a new FORMAT and a migration.
"""

from __future__ import annotations

import re
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

#: Format 2 adds operations, matrices, moduli, root steps and multiplicities. Format 3 lists the
#: operations as steps, where format 2 nests the code that each was called on.
FORMAT = 3

#: A longer chain of steps is shown by its two ends.
_SHOWN_STEPS = 16

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = 12
_SHORT.maxother = _SHORT.maxstring = 120


class Step(NamedTuple):
    """A method that was called on a code, and whether the dual of its result was then taken."""

    operation: str
    arguments: Mapping[str, Any]
    dual: bool = False


@dataclass(frozen=True)
class Recipe:
    #: The class method that was called, or "" for the class itself.
    family: str
    arguments: Mapping[str, Any]
    #: The choices of axes. The result of an operation has those of its first code.
    layout: Mapping[str, Any]
    dual: bool = False
    steps: tuple[Step, ...] = ()
    #: That class, if it may differ from the class of the result.
    origin: type[Any] | None = None

    def dualised(self) -> Recipe:
        if not self.steps:
            return replace(self, dual=not self.dual)
        *earlier, last = self.steps
        return replace(self, steps=(*earlier, last._replace(dual=not last.dual)))

    def show(self, class_name: str) -> str:
        start = class_name if self.origin is None else self.origin.__name__
        name = f"{start}.{self.family}" if self.family else start
        first = Step(name, {**self.arguments, **self.layout}, self.dual)
        calls = [_call(step) for step in (first, *self.steps)]
        if len(calls) > 2 * _SHOWN_STEPS:
            calls[_SHOWN_STEPS:-_SHOWN_STEPS] = ["…"]
        return ".".join(calls)

    def code_name(self) -> tuple[object, ...]:
        """The part that decides the codewords. The rest chooses only the information set."""
        choices = self.layout.get("coordinates"), self.layout.get("modulus")
        return self.family, self.arguments, choices, self.dual, self.steps

    def store(self) -> dict[str, Any]:
        return {"format": FORMAT, **vars(self), "steps": list(map(tuple, self.steps))}

    @staticmethod
    def load(state: Mapping[str, Any]) -> Recipe:
        if state["format"] > FORMAT:
            raise ValueError(f"this pickle has format {state['format']}; upgrade abelian-codes")
        arguments = dict(state["arguments"])
        if state["format"] == 1 and "generators" in arguments:
            arguments["generators"] = list(map(_from_format_1, arguments["generators"]))
        steps = tuple(Step(*step) for step in state.get("steps", ()))
        origin = state.get("origin")
        return Recipe(state["family"], arguments, state["layout"], state["dual"], steps, origin)


def _call(step: Step) -> str:
    listed = ", ".join(f"{name}={_show(value)}" for name, value in step.arguments.items())
    return f"{step.operation}({listed}){'.dual()' if step.dual else ''}"


def _show(value: object) -> str:
    return "…" if isinstance(value, bytes) else _SHORT.repr(value)


def _from_format_1(polynomial: str) -> str:
    """In format 1 a text is one polynomial, which may span lines and mix x, y, z with x1, x2, …."""

    def numbered(variable: re.Match[str]) -> str:
        return f"x{variable[1] or 'xyz'.index(variable[0].lower()) + 1}"

    one_line = " ".join(polynomial.split())
    if re.search("[xX]_?[{0-9]|Z", one_line):
        return re.sub(r"[xX]_?\{?([0-9]+)\}?|[xyzXYZ]", numbered, one_line)
    return one_line
