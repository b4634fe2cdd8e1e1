"""How a code was made: what it prints as, and all that its pickle holds.

Pickles name the classes by their modules, and hold a recipe's fields by their names. Both must
keep loading, so a change here needs a new FORMAT and a migration.
"""

from __future__ import annotations

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

FORMAT = 1

_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxtuple = 12
_SHORT.maxother = _SHORT.maxstring = 120


@dataclass(frozen=True)
class Recipe:
    #: The class method that was called, or "" for the class itself.
    family: str
    arguments: Mapping[str, Any]
    layout: Mapping[str, Any]
    dual: bool = False

    def show(self, class_name: str) -> str:
        given = {**self.arguments, **self.layout}
        listed = ", ".join(f"{name}={_SHORT.repr(value)}" for name, value in given.items())
        constructor = f"{class_name}.{self.family}" if self.family else class_name
        return f"{constructor}({listed}){'.dual()' if self.dual else ''}"

    def code_name(self) -> tuple[object, ...]:
        """The part that decides the codewords. The rest chooses only the information set."""
        return self.family, self.arguments, self.layout.get("coordinates"), self.dual

    def store(self) -> dict[str, Any]:
        return {"format": FORMAT, **vars(self)}

    @staticmethod
    def load(state: Mapping[str, Any]) -> Recipe:
        if state["format"] > FORMAT:
            raise ValueError(f"this pickle has format {state['format']}; upgrade abelian-codes")
        return Recipe(state["family"], state["arguments"], state["layout"], state["dual"])
