"""Abelian codes, and their families."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, TypedDict, overload

import numpy as np

from . import _convert
from ._algebra import Algebra, Embedding, Twist, modulus_choice
from ._code import Code
from ._convert import Array, Integers, Point
from ._input import polynomials
from ._named import text
from ._recipe import Recipe

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Exponents: TypeAlias = Iterable[Integers] | Callable[[Point], object] | str


class _Layout(TypedDict, total=False):
    split: Integers | None
    unit: Integers | None
    axis_order: Integers | None
    modulus: Any


class _Product:
    """`AbelianCode.product(factors)` is a constructor, and `code.product(other)` an operation."""

    @overload
    def __get__(self, code: None, owner: type[AbelianCode]) -> Callable[..., AbelianCode]: ...
    @overload
    def __get__(self, code: AbelianCode, owner: type[AbelianCode]) -> Callable[..., Code]: ...

    def __get__(self, code: AbelianCode | None, owner: type[AbelianCode]) -> Callable[..., Code]:
        if code is None:
            return owner._of_factors

        def product(factors: Any, **layout: Any) -> Code:
            """The product with another code, as `Code.product`."""
            if isinstance(factors, Code):
                return Code.product(code, factors, **layout)
            return owner._of_factors(factors, **layout)

        return product


class AbelianCode(Code):
    """An ideal of the algebra A(axes) over GF(q). With one axis it is a cyclic code.

    Name it by one of:

    - `zeros`: an exponent from each orbit of the defining set, or such a list as text, or a
      predicate. A predicate takes a tuple, must be constant on orbits, and is called only here.
    - `nonzeros`: the same, for the complement.
    - `generators`: one or more polynomials, such as "1+x+y^6".

    Zeros alone need every axis to be coprime to q. On any axes, give `generators`, or `zeros` with
    a list of their `multiplicities`. `modulus` is an irreducible polynomial of the splitting field,
    such as "x^6+x+1" or 0x43, in place of Conway's.

    `twist` is as in Algebra. On one axis it gives a constacyclic code, and -1 a negacyclic one.

    `split`, `unit` and `axis_order` choose the axes of Γ, as in Embedding. They change the
    information set, and not the code. Each family takes them too, and `modulus`.

    >>> AbelianCode((7, 7), zeros=lambda e: e[0] == e[1]).dimension
    42
    >>> AbelianCode(21, zeros=[1, 3, 7], split=(3, 7)).check_positions()
    [0, 1, 2, 3, 7, 8, 9, 10, 14, 15, 16]
    >>> AbelianCode(8, generators="(1+x)^3") == AbelianCode(8, zeros=[0], multiplicities=[3])
    True
    """

    def __init__(
        self,
        axes: Integers,
        zeros: _Exponents | None = None,
        q: SupportsIndex = 2,
        *,
        nonzeros: _Exponents | None = None,
        generators: Any = None,
        multiplicities: Integers | None = None,
        twist: Twist | None = None,
        modulus: Any = None,
        split: Integers | None = None,
        unit: Integers | None = None,
        axis_order: Integers | None = None,
    ) -> None:
        algebra = Algebra.with_any_axes(axes, q)
        ways = {"zeros": zeros, "nonzeros": nonzeros, "generators": generators}
        given = [name for name, value in ways.items() if value is not None]
        if len(given) != 1:
            raise ValueError("give exactly one of zeros, nonzeros and generators")
        name, arguments = given[0], dict[str, Any](axes=algebra.axes)
        choices = _Layout(split=split, unit=unit, axis_order=axis_order, modulus=modulus)
        layout = _layout(choices, algebra.q)
        algebra._twist(twist, layout.get("modulus"))
        if multiplicities is not None:
            if zeros is None or _is_predicate(zeros):
                raise ValueError("multiplicities go with a list of zeros")
            arguments[name] = _exponents(algebra.coprime_part(), name, zeros)
            arguments["multiplicities"] = _convert.naturals("multiplicities", multiplicities)
        elif generators is not None:
            symbols = algebra._native.symbol_modulus(layout.get("modulus"))
            arguments[name] = polynomials.generators(
                name, generators, algebra.axes, algebra.q, tuple(symbols) if symbols else None
            )
        else:
            Algebra(algebra.axes, q)  # Refuses an axis that shares a factor with q.
            arguments[name] = _exponents(algebra, name, ways[name])
        self._follow(Recipe("", arguments | algebra._arguments(), layout))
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
        root_step: SupportsIndex = 1,
        **layout: Unpack[_Layout],
    ) -> AbelianCode:
        """The BCH code whose δ − 1 zeros are U·B, U·(B + 1), …, for the first root B and step U.

        >>> AbelianCode.bch(31, 11)
        <[31, 11] AbelianCode.bch(length=31, designed_distance=11, q=2, first_root=1)>
        """
        designed = _convert.natural("designed_distance", designed_distance)
        return cls._run(
            "bch", length, {"designed_distance": designed}, q, (first_root, root_step), layout
        )

    @classmethod
    def reed_solomon(
        cls,
        length: SupportsIndex,
        dimension: SupportsIndex,
        q: SupportsIndex,
        *,
        first_root: SupportsIndex = 1,
        root_step: SupportsIndex = 1,
        **layout: Unpack[_Layout],
    ) -> AbelianCode | Any:
        """The Reed-Solomon code, whose length divides q − 1.

        The length q gives the extended code, which is not cyclic and so is a LinearCode.
        """
        size = {"dimension": _convert.natural("dimension", dimension)}
        code = cls._run("reed_solomon", length, size, q, (first_root, root_step), layout)
        return cls._in_its_class(code._then(), code._native) if code.length == code.q else code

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
        return cls._member("multivariate_bch", arguments, layout)

    product = _Product()

    @classmethod
    def _of_factors(cls, factors: Iterable[AbelianCode], **layout: Unpack[_Layout]) -> AbelianCode:
        """The product of cyclic codes: the arrays whose lines along axis i lie in factor i."""
        listed = _convert.items("factors", factors)
        for factor in listed:
            if not isinstance(factor, AbelianCode):
                raise ValueError(f"a factor is {factor!r}, but must be a cyclic AbelianCode")
        return cls._member("product", {"factors": listed}, layout)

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
        return cls._member("berman", arguments, layout)

    @property
    def algebra(self) -> Algebra:
        """The algebra that the code lies in."""
        return Algebra._of(self)

    @property
    def embedding(self) -> Embedding:
        """The map T onto the axes of Γ."""
        choices = {name: value for name, value in self._recipe.layout.items() if name != "modulus"}
        return Embedding(self.algebra, **choices)

    def zeros(self) -> list[Point]:
        """The least element of each orbit of the defining set: the zeros of every codeword."""
        return list(map(tuple, self._native.structure.zeros()))

    def multiplicities(self) -> dict[Point, int] | None:
        """The multiplicity of each of the zeros, or None if only generators name the ideal."""
        listed = self._native.structure.multiplicities()
        return None if listed is None else {tuple(zero): count for zero, count in listed}

    def generators(self) -> list[str]:
        """A reduced set of polynomials that generate the ideal."""
        return self._native.structure.generators()

    def annihilator(self) -> AbelianCode:
        """The elements whose product with every codeword is zero."""
        result: AbelianCode = self._derive("annihilator")
        return result

    def ideal_product(self, other: AbelianCode) -> AbelianCode:
        """The ideal that the products of a codeword of each generate."""
        if not isinstance(other, AbelianCode):
            raise ValueError(f"the other code is {other!r}, but must be an AbelianCode")
        result: AbelianCode = self._derive("ideal_product", other=other)
        return result

    def generator_polynomial(self) -> Array:
        """The generator polynomial of a cyclic code, from x^0 up."""
        return np.array(self._native.structure.generator_polynomial(), np.int64)

    def idempotent(self) -> Array:
        """The idempotent that generates the code, as a word."""
        return np.array(self._native.structure.idempotent(), np.int64)

    def apparent_distance(self) -> int:
        """The multivariate BCH bound: a quick lower bound on the minimum distance."""
        return self._native.structure.apparent_distance()

    @classmethod
    def _member(cls, family: str, arguments: Mapping[str, Any], layout: _Layout) -> AbelianCode:
        q = arguments.get("q") or next((factor.q for factor in arguments["factors"]), 2)
        return object.__new__(cls)._follow(Recipe(family, arguments, _layout(layout, q)))

    @classmethod
    def _run(
        cls,
        family: str,
        length: SupportsIndex,
        size: Mapping[str, int],
        q: SupportsIndex,
        roots: tuple[SupportsIndex, SupportsIndex],
        layout: _Layout,
    ) -> AbelianCode:
        algebra = Algebra.with_any_axes([_convert.natural("length", length)], q)
        first, step = (
            _convert.integer("first_root", roots[0]),
            _convert.integer("root_step", roots[1]),
        )
        arguments = {
            "length": algebra.length,
            **size,
            "q": algebra.q,
            "first_root": first % algebra.length,
        }
        if step != 1:
            arguments["root_step"] = step % algebra.length
        return cls._member(family, arguments, layout)

    @staticmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        # The catalog has each constructor's name in Rust's style, and its arguments by theirs.
        given = {
            name: value for name, value in recipe.arguments.items() if name not in ("q", "twist")
        }
        if "generators" in given:
            given["generators"] = [text("generators", content) for content in given["generators"]]
        if "factors" in given:
            given["factors"] = [factor._as_factor() for factor in given["factors"]]
        family = recipe.family or list(given)[-1]
        return {family.title().replace("_", ""): given}

    @classmethod
    def _name(cls, recipe: Recipe) -> dict[str, Any]:
        factors = recipe.arguments.get("factors")
        return super()._name(recipe) | ({"q": factors[0].q} if factors else {})

    def _as_factor(self) -> dict[str, Any]:
        if not self._recipe.steps:
            return self._name(self._recipe)
        listed = {"axes": self.algebra.axes, "zeros": self.zeros(), **self.algebra._arguments()}
        return self._name(Recipe("", listed, self._recipe.layout))

    def _position_axes(self) -> tuple[Point, bool]:
        return self.algebra.axes, False


def _layout(layout: _Layout, q: int) -> dict[str, Point]:
    for name in layout.keys() - _Layout.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")
    readers: dict[str, Callable[[str, object], Point]] = {
        "split": _convert.naturals,
        "unit": _convert.integers,
        "axis_order": _axis_order,
    }
    given = {name: value for name, value in layout.items() if value is not None}
    chosen = modulus_choice(given.pop("modulus", None), q)
    return {name: readers[name](name, value) for name, value in given.items()} | chosen


def _axis_order(name: str, value: object) -> Point:
    return _convert.naturals(name, value, 32)


def _is_predicate(given: Any) -> bool:
    # Some collections of Sage can be called too.
    return callable(given) and not isinstance(given, Iterable)


def _exponents(algebra: Algebra, name: str, given: Any) -> list[Point]:
    if _is_predicate(given):
        return list(map(tuple, algebra._native.accepted(given)))
    return _convert.exponents(name, given, algebra._moduli, algebra.q)
