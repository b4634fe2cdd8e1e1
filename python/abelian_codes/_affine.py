"""Affine-invariant codes, and the Reed-Muller codes among them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, SupportsIndex

from . import _convert
from ._algebra import Algebra, Embedding, modulus_choice
from ._code import Code
from ._convert import Integers, Point
from ._named import text
from ._recipe import Recipe


class AffineCode(Code):
    """An affine-invariant code of length q^m.

    `zeros` has a member of each cyclotomic coset of the defining set, or is a predicate on the
    integers from 1 to q^m − 1. The member 0 is implied. A set that is not affine-invariant is
    refused, unless `closure` asks for the zeros that it lacks.

    The other keywords lay the code out:

    - `split`: coprime factors of q^m − 1, or () for one axis. `unit` is T(1).
    - `via`: whether Γ is taken of the punctured code ("direct") or the punctured dual ("dual").
      The default is the one with fewer zeros.
    - `coordinates`: in "cyclic", coordinate i is α^i and the last is zero. In "standard", the
      element Σ xj·α^j is coordinate Σ xj·q^j.
    - `modulus`: an irreducible polynomial of GF(q^m) that gives α, in place of Conway's.

    >>> AffineCode(4, zeros=[1]).check_positions()
    [0, 1, 6, 10, 15]
    >>> AffineCode(5, zeros=lambda s: s.bit_count() <= 2).zeros()
    [0, 1, 3, 5]
    """

    def __init__(
        self,
        m: SupportsIndex,
        zeros: Iterable[SupportsIndex] | Callable[[int], object] | str,
        q: SupportsIndex = 2,
        *,
        closure: bool = False,
        split: Integers | None = None,
        unit: Integers | None = None,
        via: Literal["dual", "direct"] | None = None,
        coordinates: Literal["cyclic", "standard"] = "cyclic",
        modulus: Any = None,
    ) -> None:
        listed = _members(zeros, **_size(m, q))
        given = {"zeros": listed, "closure": True} if closure else {"zeros": listed}
        self._follow(_recipe("", _size(m, q) | given, split, unit, via, coordinates, modulus))

    @staticmethod
    def extended_bch(
        m: SupportsIndex,
        designed_distance: SupportsIndex,
        q: SupportsIndex = 2,
        *,
        split: Integers | None = None,
        unit: Integers | None = None,
        via: Literal["dual", "direct"] | None = None,
        coordinates: Literal["cyclic", "standard"] = "cyclic",
        modulus: Any = None,
    ) -> AffineCode:
        """The extension of the narrow-sense BCH code of length q^m − 1."""
        given = {"designed_distance": _convert.natural("designed_distance", designed_distance)}
        recipe = _recipe(
            "extended_bch", _size(m, q) | given, split, unit, via, coordinates, modulus
        )
        return object.__new__(AffineCode)._follow(recipe)

    @property
    def m(self) -> int:
        """The m of the length q^m."""
        return next(m for m in range(129) if self.q**m == self.length)

    @property
    def via(self) -> Literal["dual", "direct"]:
        """The route that was taken."""
        return "dual" if self._native.structure.is_via_dual() else "direct"

    @property
    def embedding(self) -> Embedding:
        """The map T from the exponents of α onto the axes of Γ."""
        cyclic = Algebra(self.length - 1, self.q)
        return Embedding(cyclic, self.gamma().axes, self._recipe.layout.get("unit"))

    def zeros(self) -> list[int]:
        """The least member of each cyclotomic coset of the defining set, 0 included."""
        return self._native.structure.extended_zeros()

    @staticmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        given = {name: value for name, value in recipe.arguments.items() if name != "q"}
        if recipe.family == "extended_bch":
            return {"ExtendedBch": given}
        return {"Affine": given | {"zeros": text("zeros", str(given["zeros"]))}}

    def _position_axes(self) -> tuple[Point, bool]:
        has_elements = self._recipe.layout.get("coordinates", "cyclic") == "cyclic"
        return (self.length - has_elements,), has_elements


class ReedMuller(AffineCode):
    """The Reed-Muller code R(order, m) over GF(q), for 0 ≤ order ≤ m(q − 1).

    The keywords are those of AffineCode. With standard coordinates it is the usual evaluation code.

    >>> ReedMuller(2, 8)
    <[256, 37] ReedMuller(order=2, m=8, q=2)>
    >>> len(ReedMuller(2, 127).information_set())
    8129
    """

    def __init__(
        self,
        order: SupportsIndex,
        m: SupportsIndex,
        q: SupportsIndex = 2,
        *,
        split: Integers | None = None,
        unit: Integers | None = None,
        via: Literal["dual", "direct"] | None = None,
        coordinates: Literal["cyclic", "standard"] = "cyclic",
        modulus: Any = None,
    ) -> None:
        arguments = {"order": _convert.natural("order", order)} | _size(m, q)
        self._follow(_recipe("", arguments, split, unit, via, coordinates, modulus))

    @property
    def order(self) -> int | None:
        """The order ρ. The dual of the whole space is the zero code, which has none."""
        return self._native.structure.order()

    @staticmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        return {"ReedMuller": {name: recipe.arguments[name] for name in ("order", "m")}}


def _members(zeros: Any, m: int, q: int) -> list[Any] | str:
    if isinstance(zeros, str):
        return zeros
    if callable(zeros) and not isinstance(zeros, Iterable):
        # The punctured code's exponent 0 is the member n. A length past 128 bits is refused.
        n = q ** min(m, 129) - 1
        accepted = Algebra(n, q)._native.accepted(lambda exponent: zeros(exponent[0] or n))
        return [exponent or n for (exponent,) in accepted]
    # A member may come with its whole coset, which the reader of the text tests.
    return [
        list(_convert.integers("zeros", entry))
        if isinstance(entry, list | tuple)
        else _convert.integer("an entry of zeros", entry)
        for entry in _convert.items("zeros", zeros)
    ]


def _size(m: SupportsIndex, q: SupportsIndex) -> dict[str, Any]:
    return {"m": _convert.natural("m", m, 32), "q": _convert.natural("q", q, 64)}


def _recipe(
    family: str,
    arguments: Mapping[str, Any],
    split: Integers | None,
    unit: Integers | None,
    via: str | None,
    coordinates: str,
    modulus: Any,
) -> Recipe:
    layout: dict[str, Any] = {}
    if split is not None:
        layout["split"] = _convert.naturals("split", split)
    if unit is not None:
        # Every axis divides q^m − 1. A length past 128 bits is refused before the unit is read.
        n = min(max(arguments["q"] ** min(arguments["m"], 129) - 1, 1), 1 << 128)
        layout["unit"] = tuple(entry % n for entry in _convert.integers("unit", unit))
    if via is not None:
        layout["via"] = _convert.text("via", via)
    if coordinates != "cyclic":
        layout["coordinates"] = _convert.text("coordinates", coordinates)
    return Recipe(family, arguments, layout | modulus_choice(modulus, arguments["q"]))
