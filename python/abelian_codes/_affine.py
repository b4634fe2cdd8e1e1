"""Affine-invariant codes, and the Reed-Muller codes among them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal, SupportsIndex

from . import _convert, _native
from ._algebra import Algebra, Embedding
from ._code import Code
from ._convert import Integers
from ._recipe import Recipe


class AffineCode(Code):
    """An affine-invariant code of length q^m.

    `zeros` has a member of each cyclotomic coset of the defining set, and 0 is implied. A set that
    is not affine-invariant is refused, unless `closure` asks for the zeros that it lacks.

    The other keywords lay the code out:

    - `split`: coprime factors of q^m − 1, or () for one axis. `unit` is T(1).
    - `via`: whether Γ is taken of the punctured code ("direct") or the punctured dual ("dual").
      The default is the one with fewer zeros.
    - `coordinates`: in "cyclic", coordinate i is α^i and the last is zero. In "standard", the
      element Σ xj·α^j is coordinate Σ xj·q^j.

    >>> AffineCode(4, zeros=[1]).check_positions()
    [0, 1, 6, 10, 15]
    """

    def __init__(
        self,
        m: SupportsIndex,
        zeros: Iterable[SupportsIndex] | str,
        q: SupportsIndex = 2,
        *,
        closure: bool = False,
        split: Integers | None = None,
        unit: Integers | None = None,
        via: Literal["dual", "direct"] | None = None,
        coordinates: Literal["cyclic", "standard"] = "cyclic",
    ) -> None:
        listed = zeros if isinstance(zeros, str) else list(_convert.integers("zeros", zeros))
        given = {"zeros": listed, "closure": True} if closure else {"zeros": listed}
        self._follow(_recipe("", _size(m, q) | given, split, unit, via, coordinates))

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
    ) -> AffineCode:
        """The extension of the narrow-sense BCH code of length q^m − 1."""
        given = {"designed_distance": _convert.natural("designed_distance", designed_distance)}
        recipe = _recipe("extended_bch", _size(m, q) | given, split, unit, via, coordinates)
        return object.__new__(AffineCode)._follow(recipe)

    @property
    def m(self) -> int:
        """The m of the length q^m."""
        return int(self._recipe.arguments["m"])

    @property
    def via(self) -> Literal["dual", "direct"]:
        """The route that was taken."""
        return "dual" if self._native.is_via_dual() else "direct"

    @property
    def embedding(self) -> Embedding:
        """The map T from the exponents of α onto the axes of Γ."""
        cyclic = Algebra(self.length - 1, self.q)
        return Embedding(cyclic, self.gamma().axes, self._recipe.layout.get("unit"))

    def _build(self, recipe: Recipe) -> _native.Code:
        given = recipe.arguments
        if recipe.family == "extended_bch":
            zeros = _native.Extended.bch(given["q"], given["m"], given["designed_distance"])
        else:
            listed = given["zeros"]
            text = listed if isinstance(listed, str) else str(listed)
            zeros = _native.Extended.parse(given["q"], given["m"], text, "closure" in given)
        return zeros.code(_native_layout(recipe))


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
    ) -> None:
        arguments = {"order": _convert.natural("order", order)} | _size(m, q)
        self._follow(_recipe("", arguments, split, unit, via, coordinates))

    @property
    def order(self) -> int | None:
        """The order ρ. The dual of the whole space is the zero code, which has none."""
        return self._native.order()

    def _build(self, recipe: Recipe) -> _native.Code:
        given = recipe.arguments
        return _native.reed_muller(given["q"], given["order"], given["m"], _native_layout(recipe))


def _size(m: SupportsIndex, q: SupportsIndex) -> dict[str, Any]:
    return {"m": _convert.natural("m", m, 32), "q": _convert.natural("q", q, 64)}


def _recipe(
    family: str,
    arguments: Mapping[str, Any],
    split: Integers | None,
    unit: Integers | None,
    via: str | None,
    coordinates: str,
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
    return Recipe(family, arguments, layout)


def _native_layout(recipe: Recipe) -> _native._Layout:
    get = recipe.layout.get
    return get("split"), get("unit"), get("via"), get("coordinates", "cyclic")
