"""How a code was made: what it prints as, and all that its pickle holds.

Pickles name the classes by their modules, and hold a recipe's fields by their names. Both must
keep loading, so a change here needs a new FORMAT and a migration.
"""

from __future__ import annotations

import re
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

#: Format 2 adds operations, matrices, moduli, root steps and multiplicities.
FORMAT = 2

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = 12
_SHORT.maxother = _SHORT.maxstring = 120


@dataclass(frozen=True)
class Recipe:
    #: The class method that was called, "" for the class itself, or the name of an operation.
    family: str
    #: An operation has the code that it was called on as `self`.
    arguments: Mapping[str, Any]
    layout: Mapping[str, Any]
    dual: bool = False

    @property
    def is_operation(self) -> bool:
        return "self" in self.arguments

    def show(self, class_name: str) -> str:
        given = {**self.arguments, **self.layout}
        start = given.pop("self")._show() if self.is_operation else class_name
        listed = ", ".join(f"{name}={_show(value)}" for name, value in given.items())
        call = f"{start}.{self.family}" if self.family else start
        return f"{call}({listed}){'.dual()' if self.dual else ''}"

    def code_name(self) -> tuple[object, ...]:
        """The part that decides the codewords. The rest chooses only the information set."""
        choices = self.layout.get("coordinates"), self.layout.get("modulus")
        return self.family, self.arguments, choices, self.dual

    def store(self) -> dict[str, Any]:
        return {"format": FORMAT, **vars(self)}

    @staticmethod
    def load(state: Mapping[str, Any]) -> Recipe:
        if state["format"] > FORMAT:
            raise ValueError(f"this pickle has format {state['format']}; upgrade abelian-codes")
        arguments = dict(state["arguments"])
        if state["format"] == 1 and "generators" in arguments:
            arguments["generators"] = list(map(_from_format_1, arguments["generators"]))
        return Recipe(state["family"], arguments, state["layout"], state["dual"])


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
