"""The fields of galois and Sage. Neither is imported: their values are known by what they do."""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections.abc import Iterable
from typing import Any

from .._convert import Point, integer
from .._native import Text, TooLargeError

_MAX_Q = 1 << 16


@dataclasses.dataclass(frozen=True)
class Field:
    """A field of symbols. A prime field has no modulus, since its symbols depend on none."""

    order: int
    characteristic: int
    modulus: Point | None

    @property
    def is_conway(self) -> bool:
        return self == field(self.order)

    def check(self, name: str, met: Iterable[Field]) -> None:
        """Elements of another field or polynomial would be read as the wrong symbols."""
        found = next((other for other in met if other != self), self)
        if found.order != self.order:
            raise ValueError(
                f"{name} is over GF({found.order}), but the code is over GF({self.order})"
            )
        if found != self:
            own = "the Conway polynomial" if self.is_conway else "the code's polynomial"
            raise ValueError(
                f"{name} is over {found.polynomial()}, and not {own} {self.polynomial()}; "
                "modulus= gives a code another"
            )

    def polynomial(self) -> str:
        return Text.show_polynomial(self.modulus or ())


@functools.lru_cache(maxsize=64)
def field(q: int, modulus: Point | None = None) -> Field:
    """GF(q), over Conway's polynomial or the one with these coefficients, from x^0 up."""
    if q > _MAX_Q:
        raise TooLargeError(f"q is {q}, past the limit of {_MAX_Q} for words")
    p, checked = Text.field(q, modulus)
    return Field(q, p, None if p == q else tuple(checked))


def of_galois(kind: Any) -> Field | None:
    """The field that a class of galois is."""
    polynomial = getattr(kind, "irreducible_poly", None)
    if polynomial is None:
        return None
    modulus = tuple(map(int, polynomial.coeffs[::-1])) if kind.degree > 1 else None
    return Field(int(kind.order), int(kind.characteristic), modulus)


def galois_fields(value: object) -> set[Field]:
    """The fields of the arrays and scalars of galois in a value, which NumPy would forget."""
    kinds = {type(value)}
    if isinstance(value, list | tuple):
        kinds.update(map(type, value))
        rows = (row for row in value if isinstance(row, list | tuple))
        kinds.update(map(type, itertools.chain.from_iterable(rows)))
    return {found for found in map(of_galois, kinds) if found}


def of_sage(name: str, ring: Any) -> Field | None:
    """The field that a ring of Sage is, or None for one of characteristic 0."""
    p = int(ring.characteristic())
    if p == 0:
        return None
    if not (ring.is_field() and ring.is_finite()):
        raise ValueError(f"{name} is over the {ring}, which is not a finite field")
    q = int(ring.order())
    return Field(q, p, None if p == q else tuple(map(int, ring.modulus().list())))


def is_sage(value: object) -> bool:
    return callable(getattr(value, "parent", None)) and hasattr(value, "base_ring")


class Elements:
    """Turns entries into integers, and gathers the fields that they say they are of."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._rings: dict[Any, Field | None] = {}
        self._kinds: set[type] = set()

    def symbol(self, value: Any) -> int:
        self._kinds.add(type(value))
        if is_sage(value):
            self.add_ring(value.parent())
            if hasattr(value, "to_integer"):
                return int(value.to_integer())
        if isinstance(value, bool):
            return int(value)
        return integer(f"a symbol of {self._name}", value)

    def add_ring(self, ring: Any) -> None:
        if ring not in self._rings:
            self._rings[ring] = of_sage(self._name, ring)

    def fields(self, characteristic: int | None) -> set[Field]:
        """The fields that were met. Sage takes a prime field into its extensions, so we do too."""
        rings = [ring for ring in self._rings.values() if ring and ring.order != characteristic]
        return {found for found in [*rings, *map(of_galois, self._kinds)] if found}
