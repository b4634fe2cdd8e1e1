"""What a code is made from: a recipe, and the native code that follows from it."""

from __future__ import annotations

import abc
import dataclasses
import functools
import json
from typing import Any, ClassVar, TypeVar

from . import _convert
from ._convert import Point
from ._native import Code as Native
from ._recipe import Recipe, Step

_Self = TypeVar("_Self", bound="Named")


class Named(abc.ABC):
    """A code as its recipe names it. A subclass turns a recipe into a name of the catalog."""

    #: The classes of the package by name, so that an operation can give its result the right one.
    _classes: ClassVar[dict[str, type[Any]]] = {}

    _recipe: Recipe
    _native: Native
    #: The polynomial of the symbols, unless it is Conway's.
    _modulus: Point | None

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("abelian_codes."):
            Named._classes[cls.__name__] = cls

    @staticmethod
    @abc.abstractmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        """The family of a catalog name, with its parameters."""

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._native.parameters()[0]

    @property
    def length(self) -> int:
        """The length n."""
        return self._native.parameters()[1]

    @property
    def dimension(self) -> int:
        """The dimension k."""
        return self._native.parameters()[2]

    @classmethod
    def _name(cls, recipe: Recipe) -> dict[str, Any]:
        name = {"family": cls._family(recipe), "q": recipe.arguments.get("q"), **recipe.layout}
        if "unit" in name:
            name["unit"] = text("unit", str(list(name["unit"])))
        if "twist" in recipe.arguments:
            name["twist"] = text("twist", twist_text(recipe.arguments["twist"]))
        if "modulus" in name:
            terms = (f"{symbol}*x^{power}" for power, symbol in enumerate(name["modulus"]))
            name["modulus"] = text("modulus", " + ".join(terms))
        return name | {"dual": recipe.dual}

    def _follow(self: _Self, recipe: Recipe, *, quiet: bool = False) -> _Self:
        native, notes = Native.build(json.dumps((recipe.origin or type(self))._name(recipe)))
        _convert.warn([] if quiet else notes)
        return self._hold(recipe, functools.reduce(_operate, recipe.steps, native))

    def _hold(self: _Self, recipe: Recipe, native: Native) -> _Self:
        modulus = native.modulus()
        self._recipe, self._native = recipe, native
        self._modulus = None if modulus is None else tuple(modulus)
        return self

    def _derive(self, operation: str, **arguments: Any) -> Any:
        """The result of an operation."""
        step = Step(operation, arguments)
        return self._in_its_class(self._then(step), _operate(self._native, step))

    def _then(self, *steps: Step) -> Recipe:
        origin, steps = self._recipe.origin or type(self), (*self._recipe.steps, *steps)
        return dataclasses.replace(self._recipe, steps=steps, origin=origin)

    @staticmethod
    def _in_its_class(recipe: Recipe, native: Native) -> Any:
        """The code in the class that shows all of its structure."""
        return object.__new__(Named._classes[native.class_name()])._hold(recipe, native)

    def __getstate__(self) -> dict[str, Any]:
        return self._recipe.store()

    def __setstate__(self, state: dict[str, Any]) -> None:
        recipe = Recipe.load(state)
        arguments = dict(recipe.arguments)
        parent: Named | None = arguments.pop("self", None)
        if parent is None:
            self._follow(recipe, quiet=True)
        else:  # An operation of format 2.
            step = Step(recipe.family, arguments, recipe.dual)
            self._hold(parent._then(step), _operate(parent._native, step))

    def __str__(self) -> str:
        return str(self._native)

    def __repr__(self) -> str:
        return f"<[{self.length}, {self.dimension}] {self._recipe.show(type(self).__name__)}>"


def text(source: str, content: str) -> dict[str, str]:
    """Text for the catalog to read, with what its errors call it."""
    return {"source": source, "content": content}


def twist_text(twist: object) -> str:
    """Twists as the library reads them."""
    return (
        twist if isinstance(twist, str) else ",".join(map(str, _convert.integers("twist", twist)))
    )


def _operate(code: Native, step: Step) -> Native:
    given = step.arguments.values()
    operands = [value._native if isinstance(value, Named) else value for value in given]
    result = code.derive(step.operation, operands)
    return result.derive("dual", []) if step.dual else result
