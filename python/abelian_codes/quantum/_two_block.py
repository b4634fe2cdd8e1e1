"""The CSS code of two elements of a group algebra."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from numpy.typing import ArrayLike

from .. import _convert, _native
from .._convert import Integers, Point
from ._css import CssCode, named
from ._polynomials import TWISTED, texts


class TwoBlockCode(CssCode):
    """The code with H_X = [A | B] and H_Z = [Bᵀ | −Aᵀ], for two elements a and b of A(axes).

    `a` and `b` are text or SymPy polynomials in x, y, z or x1, x2, …, or arrays of coefficients.
    For SymPy, `axes` may also map any variables to their orders. These need not be coprime to q.

    >>> TwoBlockCode((6, 6), "x^3+y+y^2", "y^3+x+x^2")
    <[[72, 12]] two-block code in A(6,6) over GF(2)>
    """

    def __init__(
        self, axes: Integers | Mapping[Any, SupportsIndex], a: Any, b: Any, q: SupportsIndex = 2
    ) -> None:
        variables = list(map(str, axes)) if isinstance(axes, Mapping) else None
        orders = _convert.naturals("axes", axes.values() if isinstance(axes, Mapping) else axes, 64)
        field = _convert.natural("q", q, 64)
        pair = texts({"a": a, "b": b}, orders, field, variables)
        self._follow({"q": field, "axes": orders, **pair})

    @staticmethod
    def twisted(
        lattice: str | Iterable[Integers], a: Any, b: Any, q: SupportsIndex = 2
    ) -> TwoBlockCode:
        """The code on the torus in which each relation (i, j) of `lattice` says x^i·y^j = 1.

        >>> TwoBlockCode.twisted([(0, 12), (4, 2)], "1+x+x^-2*y", "1+y+x*y^-2")
        <[[96, 4]] two-block code in A(24,2) over GF(2)>
        """
        if not isinstance(lattice, str):
            rows = lattice.tolist() if hasattr(lattice, "tolist") else lattice
            relations = [
                _convert.integers("a relation", r) for r in _convert.items("lattice", rows)
            ]
            lattice = ";".join(",".join(map(str, relation)) for relation in relations)
        code, field = object.__new__(TwoBlockCode), _convert.natural("q", q, 64)
        pair = texts({"a": a, "b": b}, TWISTED, field, None)
        code._follow({"q": field, "lattice": lattice, **pair})
        return code

    @staticmethod
    def _build(given: Mapping[str, Any]) -> _native.QuantumCode:
        return named("Twisted" if "lattice" in given else "TwoBlock", given)

    @property
    def axes(self) -> Point:
        """The orders of the axes. For a twisted torus, those of its Smith form."""
        return tuple(self._native.pair()[0])

    @property
    def a(self) -> str:
        """The polynomial a on those axes."""
        return self._native.pair()[1]

    @property
    def b(self) -> str:
        """The polynomial b on those axes."""
        return self._native.pair()[2]

    def picture(self, operator: ArrayLike | None = None) -> str:
        """An SVG picture of the torus with one X check and one Z check, and of `operator`."""
        return self._native.picture(None if operator is None else self._operator(operator))

    def _repr_svg_(self) -> str | None:
        try:
            return self.picture()
        except _native.TooLargeError:
            return None
