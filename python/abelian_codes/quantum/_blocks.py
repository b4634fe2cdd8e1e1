"""CSS codes whose checks are matrices of polynomials."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, SupportsIndex

from .. import _convert
from .._algebra import Twist
from .._blocks import block_arguments
from .._convert import Integers, Point
from .._native import QuantumCode
from ._css import CssCode, named
from ._distance import Pauli


class QuasiAbelianCssCode(CssCode):
    """The CSS code whose checks are the monomial multiples of `x_rows` and of `z_rows`.

    The arguments are as for QuasiAbelianCode. The Z rows have the inverse of each twist.

    >>> QuasiAbelianCssCode((3, 3), "1+x, 1+y", "1+y^-1, 1+x^-1")
    <[[18, 2]] CSS code of 2 blocks in A(3,3) over GF(2)>
    """

    def __init__(
        self,
        axes: Integers | None,
        x_rows: Any,
        z_rows: Any,
        q: SupportsIndex = 2,
        *,
        exponents: bool = False,
        twist: Twist | None = None,
    ) -> None:
        given = {"x_rows": x_rows, "z_rows": z_rows}
        self._follow(block_arguments(axes, given, q, exponents, twist))

    @staticmethod
    def lifted_product(
        axes: Integers | None,
        a: Any,
        b: Any = None,
        q: SupportsIndex = 2,
        *,
        exponents: bool = False,
        twist: Twist | None = None,
    ) -> QuasiAbelianCssCode:
        """The code with H_X = [A ⊗ I | I ⊗ B] and H_Z = [I ⊗ B* | −A* ⊗ I], where A* is the
        transpose with every exponent negated. By default B is A*.

        On an axis of order 1 it is the hypergraph product.

        >>> QuasiAbelianCssCode.lifted_product(1, [[1, 1, 0], [0, 1, 1]]).minimum_distance().exact
        3
        """
        code, given = (
            object.__new__(QuasiAbelianCssCode),
            {"a": a} | ({} if b is None else {"b": b}),
        )
        code._follow(block_arguments(axes, given, q, exponents, twist))
        return code

    @staticmethod
    def _build(given: Mapping[str, Any]) -> QuantumCode:
        return named("LiftedProduct" if "a" in given else "Rows", {"exponents": False, **given})

    @property
    def axes(self) -> Point:
        """The orders of the axes."""
        return tuple(self._native.rows("x")[0])

    def rows(self, pauli: Pauli) -> list[list[str]]:
        """The check rows of one type."""
        return self._native.rows(_convert.text("pauli", pauli))[1]
