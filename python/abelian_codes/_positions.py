"""A code's information set, and the staircase Γ that it comes from."""

from __future__ import annotations

from collections.abc import Iterable
from typing import SupportsIndex

from . import _convert
from ._algebra import Embedding, Staircase
from ._convert import Point
from ._named import Named
from ._results import PdSet


class Positions(Named):
    """The methods of Code that speak of coordinates. Those about Γ need a defining set."""

    @property
    def embedding(self) -> Embedding:
        """The map T onto the axes of Γ."""
        raise ValueError(f"the {self} has no defining set, and so no Γ")

    def information_set(self) -> list[int]:
        """The coordinates that hold a message, ascending: by Bernal and Simón, or else pivots."""
        if self._native.is_on_gamma():
            return self._native.structure.gamma_positions()
        return self._native.information_set()

    def check_positions(self) -> list[int]:
        """The other coordinates, ascending."""
        if self._native.is_on_gamma():
            return self._native.structure.check_positions()
        return sorted(set(range(self.length)).difference(self.information_set()))

    def nth_information_position(self, index: SupportsIndex) -> int:
        """The information position with this index in box order, for a set too large to list."""
        index = _convert.natural("the index", index)
        if index >= self.dimension:
            raise ValueError(f"the index is {index}, but there are {self.dimension} positions")
        found = self._native.structure.nth(index) if self._native.is_on_gamma() else None
        return self.information_set()[index] if found is None else found

    def is_information_position(self, coordinate: SupportsIndex) -> bool:
        """Whether the information set holds a coordinate, without listing it."""
        at = _convert.natural("the coordinate", coordinate)
        if at >= self.length:
            raise ValueError(f"the coordinate is {at}, but must be from 0 to {self.length - 1}")
        if self._native.is_on_gamma():
            return self._native.structure.contains(at)
        return at in self.information_set()

    def rank_at(self, positions: Iterable[SupportsIndex] | str) -> int:
        """The dimension of the code's restriction to some coordinates, by elimination."""
        return self._native.rank_at(self._coordinates(positions))

    def is_information_set(self, positions: Iterable[SupportsIndex] | str) -> bool:
        """Whether the coordinates are an information set. This shares no logic with Γ."""
        return self._native.is_information_set(self._coordinates(positions))

    def gamma(self) -> Staircase:
        """The staircase Γ, on the axes of the embedding's target."""
        return Staircase(self)

    def representatives(self) -> list[Point]:
        """Restricted representatives of the set that Γ is taken of, on Γ's axes."""
        return list(map(tuple, self._native.structure.representatives()))

    def line_counts(self) -> dict[Point, int]:
        """M: the number of those zeros above one prefix of each orbit that has any."""
        return {tuple(prefix): count for prefix, count in self._native.structure.line_counts()}

    def pd_set(self) -> PdSet:
        """The greatest proved radius of permutation decoding, over the axes that are not fixed."""
        radius, axes, positions, complete = self._native.structure.pd_set(1 << 20)
        return PdSet(radius, tuple(axes), positions, complete)

    def picture(self) -> str:
        """SVG of the defining set, coloured by orbit, beside Γ. A notebook shows a code as this."""
        return self._native.structure.picture()

    def _repr_svg_(self) -> str | None:
        has_zeros = self._native.class_name() not in ("LinearCode", "QuasiAbelianCode")
        return self.picture() if has_zeros else None

    def _position_axes(self) -> tuple[Point, bool]:
        """The axes that a position may be a tuple on, and whether it may be a field element."""
        return (self.length,), False

    def _coordinates(self, positions: object) -> Point:
        listed = _convert.positions("positions", positions, *self._position_axes())
        return _convert.naturals("positions", listed, 32)
