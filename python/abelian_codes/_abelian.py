"""Abelian codes, and their families."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, TypedDict

import numpy as np

from . import _convert, _native
from ._algebra import Algebra, Embedding
from ._code import Code
from ._convert import Array, Integers, Point
from ._native import Zeros
from ._recipe import Recipe

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Exponents: TypeAlias = Iterable[Integers] | Callable[[Point], object] | str


class _Layout(TypedDict, total=False):
    split: Integers | None
    unit: Integers | None
    axis_order: Integers | None


class AbelianCode(Code):
    """An ideal of the algebra A(axes) over GF(q). With one axis it is a cyclic code.

    Name it by one of:

    - `zeros`: an exponent from each orbit of the defining set, or such a list as text, or a
      predicate. A predicate takes a tuple, must be constant on orbits, and is called only here.
    - `nonzeros`: the same, for the complement.
    - `generators`: one or more polynomials, such as "1+x+y^6".

    `split`, `unit` and `axis_order` choose the axes of Γ, as in Embedding. They change the
    information set, and not the code. Each family takes them too.

    >>> AbelianCode((7, 7), zeros=lambda e: e[0] == e[1]).dimension
    42
    >>> AbelianCode(21, zeros=[1, 3, 7], split=(3, 7)).check_positions()
    [0, 1, 2, 3, 7, 8, 9, 10, 14, 15, 16]
    """

    _embedding: Embedding

    def __init__(
        self,
        axes: Integers,
        zeros: _Exponents | None = None,
        q: SupportsIndex = 2,
        *,
        nonzeros: _Exponents | None = None,
        generators: Iterable[str] | str | None = None,
        split: Integers | None = None,
        unit: Integers | None = None,
        axis_order: Integers | None = None,
    ) -> None:
        algebra = Algebra(axes, q)
        ways = {"zeros": zeros, "nonzeros": nonzeros, "generators": generators}
        given = [name for name, value in ways.items() if value is not None]
        if len(given) != 1:
            raise ValueError("give exactly one of zeros, nonzeros and generators")
        name, listed = given[0], list[object]()
        if generators is not None:
            listed += [_convert.text("a generator", g) for g in _convert.items(name, generators)]
        else:
            listed += _exponents(algebra, name, ways[name])
        layout = _layout({"split": split, "unit": unit, "axis_order": axis_order})
        self._follow(Recipe("", {"axes": algebra.axes, name: listed, "q": algebra.q}, layout))
        # A predicate such as `e in {1, 2, 4}` is constant on tuples, and raises nothing.
        if (
            len(algebra.axes) == 1
            and _is_predicate(ways[name])
            and not self.dimension % self.length
        ):
            advice = "it is given tuples, such as (1,), and not integers"
            warnings.warn(
                f"the predicate has one answer for every exponent; {advice}", stacklevel=2
            )

    @classmethod
    def bch(
        cls,
        length: SupportsIndex,
        designed_distance: SupportsIndex,
        q: SupportsIndex = 2,
        *,
        first_root: SupportsIndex = 1,
        **layout: Unpack[_Layout],
    ) -> AbelianCode:
        """The BCH code whose run of δ − 1 zeros begins at `first_root`.

        >>> AbelianCode.bch(31, 11)
        <[31, 11] AbelianCode.bch(length=31, designed_distance=11, q=2, first_root=1)>
        """
        designed = _convert.natural("designed_distance", designed_distance)
        return cls._run("bch", length, {"designed_distance": designed}, q, first_root, layout)

    @classmethod
    def reed_solomon(
        cls,
        length: SupportsIndex,
        dimension: SupportsIndex,
        q: SupportsIndex,
        *,
        first_root: SupportsIndex = 1,
        **layout: Unpack[_Layout],
    ) -> AbelianCode:
        """The Reed-Solomon code, whose length divides q − 1."""
        size = {"dimension": _convert.natural("dimension", dimension)}
        return cls._run("reed_solomon", length, size, q, first_root, layout)

    @classmethod
    def multivariate_bch(
        cls,
        axes: Integers,
        designed_distances: Integers,
        q: SupportsIndex = 2,
        *,
        first_roots: Integers | None = None,
        **layout: Unpack[_Layout],
    ) -> AbelianCode:
        """The product of a BCH code on each axis. The first roots are 1 by default."""
        algebra = Algebra(axes, q)
        first = [1] * len(algebra.axes) if first_roots is None else first_roots
        arguments = {
            "axes": algebra.axes,
            "designed_distances": _convert.naturals("designed_distances", designed_distances),
            "q": algebra.q,
            "first_roots": algebra._reduce("first_roots", first),
        }
        return cls._family("multivariate_bch", arguments, layout)

    @classmethod
    def product(cls, factors: Iterable[AbelianCode], **layout: Unpack[_Layout]) -> AbelianCode:
        """The product of cyclic codes: the arrays whose lines along axis i lie in factor i."""
        listed = _convert.items("factors", factors)
        for factor in listed:
            if not isinstance(factor, AbelianCode):
                raise ValueError(f"a factor is {factor!r}, but must be a cyclic AbelianCode")
        return cls._family("product", {"factors": listed}, layout)

    @classmethod
    def berman(
        cls,
        n: SupportsIndex,
        order: SupportsIndex,
        m: SupportsIndex,
        q: SupportsIndex = 2,
        **layout: Unpack[_Layout],
    ) -> AbelianCode:
        """The Berman code on m axes of order n, whose zeros have at most `order` non-zero entries.

        >>> AbelianCode.berman(3, 1, 3).dual().distance_bounds().exact
        9
        """
        arguments = {
            "n": _convert.natural("n", n),
            "order": _convert.natural("order", order, 32),
            "m": _convert.natural("m", m, 32),
            "q": _convert.natural("q", q, 64),
        }
        return cls._family("berman", arguments, layout)

    @property
    def algebra(self) -> Algebra:
        """The algebra that the code lies in."""
        return self._embedding.source

    @property
    def embedding(self) -> Embedding:
        """The map T onto the axes of Γ."""
        return self._embedding

    def zeros(self) -> list[Point]:
        """The least element of each orbit of the defining set."""
        return list(map(tuple, self._native.representatives(False)))

    def generator_polynomial(self) -> Array:
        """The generator polynomial of a cyclic code, from x^0 up."""
        return np.array(self._native.generator_polynomial(), np.int64)

    def idempotent(self) -> Array:
        """The idempotent that generates the code, as a word."""
        return np.array(self._native.idempotent(), np.int64)

    def apparent_distance(self) -> int:
        """The multivariate BCH bound: a quick lower bound on the minimum distance."""
        return self._native.apparent_distance()

    @classmethod
    def _family(cls, family: str, arguments: Mapping[str, Any], layout: _Layout) -> AbelianCode:
        return object.__new__(cls)._follow(Recipe(family, arguments, _layout(layout)))

    @classmethod
    def _run(
        cls,
        family: str,
        length: SupportsIndex,
        size: Mapping[str, int],
        q: SupportsIndex,
        first_root: SupportsIndex,
        layout: _Layout,
    ) -> AbelianCode:
        algebra = Algebra([_convert.natural("length", length)], q)
        first = _convert.integer("first_root", first_root) % algebra.length
        arguments = {"length": algebra.length, **size, "q": algebra.q, "first_root": first}
        return cls._family(family, arguments, layout)

    def _lies_in(self, other: Code) -> bool:
        if isinstance(other, AbelianCode) and self.algebra == other.algebra:
            return set(other.zeros()) <= set(self.zeros())
        return super()._lies_in(other)

    def _build(self, recipe: Recipe) -> _native.Code:
        zeros = _FAMILIES[recipe.family](**recipe.arguments)
        self._embedding = Embedding(Algebra(*zeros.algebra()), **recipe.layout)
        # With no choice made, the permutation decoder is free to make its own.
        return zeros.code(self._embedding._native if recipe.layout else None)


def _layout(layout: _Layout) -> dict[str, Point]:
    for name in layout.keys() - _Layout.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")
    return {name: _convert.integers(name, v) for name, v in layout.items() if v is not None}


def _is_predicate(given: Any) -> bool:
    # Some collections of Sage can be called too.
    return callable(given) and not isinstance(given, Iterable)


def _exponents(algebra: Algebra, name: str, given: Any) -> list[Point]:
    if isinstance(given, str):
        return list(map(tuple, algebra._native.parse_list(given)))
    if _is_predicate(given):
        return list(map(tuple, Zeros.accepted(algebra._native, given)))
    return [algebra._reduce("the exponent", exponent) for exponent in _convert.items(name, given)]


def _ideal(axes: Point, q: int, **given: list[Any]) -> Zeros:
    algebra, (name, listed) = _native.Algebra(q, axes), given.popitem()
    if name == "generators":
        return Zeros.generated(algebra, listed)
    zeros = Zeros.listed(algebra, listed)
    return zeros if name == "zeros" else zeros.complement()


_FAMILIES: dict[str, Callable[..., Zeros]] = {
    "": _ideal,
    "bch": lambda length, designed_distance, q, first_root: Zeros.bch(
        q, length, designed_distance, first_root
    ),
    "reed_solomon": lambda length, dimension, q, first_root: Zeros.reed_solomon(
        q, length, dimension, first_root
    ),
    "multivariate_bch": lambda axes, designed_distances, q, first_roots: Zeros.multivariate_bch(
        _native.Algebra(q, axes), designed_distances, first_roots
    ),
    "product": lambda factors: Zeros.product([factor._native for factor in factors]),
    "berman": lambda n, order, m, q: Zeros.berman(q, n, order, m),
}
