"""The integer side: algebras, embeddings, staircases and splits."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, SupportsIndex, TypeAlias

from . import _convert, _native
from ._convert import Integers, Point
from ._input import polynomials
from ._named import Named, twist_text

#: A symbol for each axis, or such a list as text, as in "-1" or "1,w".
Twist: TypeAlias = Integers | str


class Algebra:
    """The group algebra A(r1,…,rl) over GF(q), with each order in `axes` coprime to q.

    Exponents and positions are tuples, with entries taken modulo their axes. `twist` has a non-zero
    symbol c for each axis, so that X^r = c. If c has the order t, exponents count modulo r·t.

    >>> Algebra((3, 5)).orbit((1, 1))
    [(1, 1), (1, 4), (2, 2), (2, 3)]
    >>> list(Algebra(10, q=3, twist=-1).orbits())
    [(1,), (5,), (11,)]
    """

    def __init__(self, axes: Integers, q: SupportsIndex = 2, *, twist: Twist | None = None) -> None:
        self._set(axes, q, must_be_coprime=True)._twist(twist, None)

    @classmethod
    def with_any_axes(
        cls, axes: Integers, q: SupportsIndex = 2, *, twist: Twist | None = None
    ) -> Algebra:
        """The algebra for any orders. Where one shares a factor with q, it has no orbits."""
        return cls._over(axes, q, twist, None)

    @classmethod
    def _over(
        cls, axes: Integers, q: SupportsIndex, twist: Twist | None, modulus: Point | None
    ) -> Algebra:
        """With the `modulus` that says what the twists' symbols are. Pickles name this method."""
        return object.__new__(cls)._set(axes, q, must_be_coprime=False)._twist(twist, modulus)

    @classmethod
    def _of(cls, code: Named) -> Algebra:
        axes, twists, modulus = code._native.structure.algebra()
        return cls._over(axes, code.q, twists, None if modulus is None else tuple(modulus))

    def _set(self, axes: Integers, q: SupportsIndex, must_be_coprime: bool) -> Algebra:
        self._axes = _convert.naturals("axes", axes)
        self._q = _convert.natural("q", q, 64)
        self._native = _native.Algebra(self._q, self._axes, must_be_coprime)
        self._modulus: Point | None = None
        return self

    def _twist(self, twist: Twist | None, modulus: Point | None) -> Algebra:
        # A plain algebra needs no field, which may be too large to have.
        listed = None if twist is None else twist_text(twist)
        if listed not in (None, twist_text(self.twist)):
            self._native = _convert.read(
                "twist", lambda: (self._native.twisted(listed or "", modulus), [])
            )
            self._modulus = modulus
        return self

    def _beside(self, shape: tuple[list[int], list[int]]) -> Algebra:
        """The algebra with these axes and twists, and the same roots."""
        return Algebra._over(shape[0], self._q, shape[1], self._modulus)

    def coprime_part(self) -> Algebra:
        """The algebra on the part of each order that is coprime to q, in which zeros lie."""
        return self._beside(self._native.coprime_part())

    @property
    def twist(self) -> Point:
        """The symbols c1,…,cl of Xi^ri = ci."""
        return tuple(self._native.twists())

    @property
    def _is_twisted(self) -> bool:
        return set(self.twist) != {1}

    @property
    def _moduli(self) -> Point:
        return tuple(self._native.moduli())

    @property
    def axes(self) -> Point:
        """The orders r1,…,rl."""
        return self._axes

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._q

    @property
    def length(self) -> int:
        """The order of the group, which is the length of its codes."""
        return math.prod(self._axes)

    def coordinate(self, position: Integers) -> int:
        """The coordinate of a position. They run row by row, the last axis fastest."""
        return self._native.coordinate(self._reduce("the position", position))

    def position(self, coordinate: SupportsIndex) -> Point:
        """The position of a coordinate."""
        return tuple(self._native.position(_convert.natural("the coordinate", coordinate)))

    def orbit(self, exponent: Integers) -> list[Point]:
        """The q-orbit Q(e) of an exponent, in lexicographic order."""
        return list(map(tuple, self._native.orbit(self._exponent(exponent))))

    def orbits(self) -> Iterator[Point]:
        """The least element of every orbit, lazily and in lexicographic order."""
        return map(tuple, self._native.orbits())

    def coset_sizes(self, exponent: Integers) -> list[int]:
        """m(e1,…,ej) for each prefix of an exponent. Their product is the size of its orbit."""
        return self._native.coset_sizes(self._exponent(exponent))

    def _reduce(self, name: str, point: object) -> Point:
        return _convert.residues(name, point, self._axes)

    def _exponent(self, exponent: object) -> Point:
        return _convert.residues("the exponent", exponent, self._moduli)

    def _arguments(self) -> dict[str, Any]:
        """What a recipe holds of the algebra, beside its axes."""
        return {"q": self.q, "twist": self.twist} if self._is_twisted else {"q": self.q}

    def _key(self) -> tuple[Point, int, Point, Point | None]:
        return self.axes, self.q, self.twist, self._modulus

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebra) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self)._over, self._key()

    def __repr__(self) -> str:
        maker = "Algebra" if self.coprime_part() == self else "Algebra.with_any_axes"
        twist = f", twist={self.twist}" if self._is_twisted else ""
        return f"{maker}({self.axes}, q={self.q}{twist})"


class Embedding:
    """An isomorphism T from an algebra's group onto the axes on which Γ is drawn.

    `split` cuts a cyclic group into coprime factors, or `axis_order` takes the axes, counted from
    0, in another order. `unit` is T(1), and (1,…,1) by default.

    >>> Embedding(Algebra(21), split=(3, 7), unit=(1, 2)).image(4)
    (1, 1)
    """

    def __init__(
        self,
        algebra: Algebra,
        split: Integers | None = None,
        unit: Integers | None = None,
        axis_order: Integers | None = None,
    ) -> None:
        if not isinstance(algebra, Algebra):
            raise ValueError(f"algebra is {algebra!r}, but must be an Algebra")
        if split is not None and axis_order is not None:
            raise ValueError("give split or axis_order, and not both")
        self._source = algebra
        self._split = None if split is None else _convert.naturals("split", split)
        self._order = (
            None if axis_order is None else _convert.naturals("axis_order", axis_order, 32)
        )
        order = range(len(algebra.axes)) if self._order is None else self._order
        native = _native.Embedding(algebra._native, self._split, order)
        self._target = algebra._beside(native.target())
        if unit is not None:
            native = native.with_unit(self._target._reduce("the unit", unit))
        self._native = native

    @property
    def source(self) -> Algebra:
        """The algebra of the code."""
        return self._source

    @property
    def target(self) -> Algebra:
        """The algebra that it is laid out in."""
        return self._target

    @property
    def unit(self) -> Point:
        """T(1), an entry for each axis of the target."""
        return tuple(self._native.unit())

    def image(self, point: Integers) -> Point:
        """T(point)."""
        return tuple(self._native.image(self._source._reduce("the point", point)))

    def preimage(self, point: Integers) -> Point:
        """T⁻¹(point)."""
        return tuple(self._native.preimage(self._target._reduce("the point", point)))

    def isomorphisms(self) -> Iterator[Embedding]:
        """The maps onto the same axes for every unit, lazily."""
        for unit in self._native.units():
            yield Embedding(self._source, self._split, unit, self._order)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._source, self._split, self.unit, self._order)

    def __repr__(self) -> str:
        choices = {"split": self._split, "unit": self.unit, "axis_order": self._order}
        given = "".join(f", {name}={value}" for name, value in choices.items() if value)
        return f"Embedding({self._source}{given})"


class Staircase:
    """The set Γ as boxes, from `Code.gamma`. It supports `in`, and iterates lazily in box order.

    >>> from abelian_codes import ReedMuller
    >>> gamma = ReedMuller(2, 6).gamma()
    >>> gamma.boxes, (2, 3) in gamma
    ([((0, 0), (6, 3)), ((0, 3), (3, 4))], True)
    """

    def __init__(self, code: Named, block: int | None = None) -> None:
        self._code, self._block = code, block
        self._native: _native.Staircase = code._native.structure.gamma(block)

    @property
    def axes(self) -> Point:
        """The orders of the axes."""
        return tuple(self._native.axes())

    @property
    def size(self) -> int:
        """The number of positions, which can be too large for `len`."""
        return self._native.size()

    @property
    def boxes(self) -> list[tuple[Point, Point]]:
        """Disjoint boxes, each a start and an end. Ends are excluded."""
        return [(tuple(start), tuple(end)) for start, end in self._native.boxes()]

    @property
    def steps(self) -> list[tuple[int, int]]:
        """The pairs (f, g) of Bernal and Simón, from the top band down."""
        return self._native.steps()

    def __contains__(self, position: Integers) -> bool:
        entries = _convert.integers("the position", position)
        return all(0 <= entry < 1 << 128 for entry in entries) and self._native.contains(entries)

    def __iter__(self) -> Iterator[Point]:
        return map(tuple, self._native.positions())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, self._block)

    def __repr__(self) -> str:
        return f"<Staircase on {self.axes}: size {self.size}, boxes {len(self.boxes)}>"


def modulus_choice(modulus: Any, q: int) -> dict[str, Point]:
    """The entry of a recipe's layout for a field polynomial, if one was given."""
    if modulus is None:
        return {}
    characteristic = _native.Algebra(q, [1], False).characteristic()
    return {"modulus": polynomials.polynomial("modulus", modulus, characteristic)}


def splits(m: SupportsIndex, q: SupportsIndex = 2, axes: SupportsIndex = 2) -> Iterator[Point]:
    """The ordered splits of q^m − 1 into `axes` coprime factors above 1, lazily.

    >>> list(splits(6))
    [(7, 9), (9, 7)]
    """
    q, m = _convert.natural("q", q, 64), _convert.natural("m", m, 32)
    return map(tuple, _native.splits(q, m, _convert.natural("axes", axes, 8)))
