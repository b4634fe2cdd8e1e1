"""Codes of several blocks."""

from __future__ import annotations

from typing import Any, SupportsIndex

from . import _convert
from ._algebra import Algebra, Staircase, Twist, modulus_choice
from ._code import Code
from ._convert import Integers, Point
from ._input import rows as matrices
from ._named import text, twist_text
from ._recipe import Recipe


class QuasiAbelianCode(Code):
    """The code that the monomial multiples of some `rows` span, or with `check_rows` its dual. On
    one axis it is quasi-cyclic, or with a `twist` quasi-twisted.

    A matrix is text such as "1, 1+x; 0, 1+x+x^3", the Path of a file, or a list of rows whose
    entries are polynomials as AbelianCode takes them. With `exponents`, an entry e is x^e and -1
    is 0, as in LDPC standards. `axes` may be None for a .qc file, which states its own.

    >>> code = QuasiAbelianCode(7, [["1+x+x^3", "1+x^2+x^3"]])
    >>> code.dimension, code.minimum_distance().exact, code.is_self_dual()
    (7, 4, True)
    """

    def __init__(
        self,
        axes: Integers | None,
        rows: Any = None,
        q: SupportsIndex = 2,
        *,
        check_rows: Any = None,
        exponents: bool = False,
        twist: Twist | None = None,
        modulus: Any = None,
    ) -> None:
        if (rows is None) == (check_rows is None):
            raise ValueError("give exactly one of rows and check_rows")
        given = {"check_rows": check_rows} if rows is None else {"rows": rows}
        layout = modulus_choice(modulus, _convert.natural("q", q, 64))
        arguments = block_arguments(axes, given, q, exponents, twist, layout.get("modulus"))
        self._follow(Recipe("", arguments, layout))

    @property
    def algebra(self) -> Algebra:
        """The algebra that each block lies in."""
        return Algebra._of(self)

    @property
    def blocks(self) -> int:
        """The number of blocks. Each is a word of the algebra, and they come one after another."""
        return self.length // self.algebra.length

    def gammas(self) -> list[Staircase]:
        """The check positions Γ of each block."""
        return [Staircase(self, block) for block in range(self.blocks)]

    def rows(self) -> list[list[str]]:
        """Rows that generate the code: those that were given, if it was named by such."""
        return self._native.structure.rows(False)

    def check_rows(self) -> list[list[str]]:
        """Rows that generate its dual, likewise."""
        return self._native.structure.rows(True)

    def jensen_bound(self) -> int:
        """Jensen's lower bound on the distance. The axes must be coprime to q."""
        return self._native.structure.jensen_bound()

    @staticmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        given = recipe.arguments
        kind = "rows" if "rows" in given else "check_rows"
        shape = {"axes": given["axes"], "exponents": given.get("exponents", False)}
        return {"Rows": {**shape, "is_checks": kind != "rows", "rows": text(kind, given[kind])}}


def block_arguments(
    axes: Integers | None,
    given: dict[str, Any],
    q: SupportsIndex,
    exponents: bool,
    twist: Twist | None,
    modulus: Point | None = None,
) -> dict[str, Any]:
    """What names some matrices over an algebra, as plain values."""
    if axes is None and not exponents:
        raise ValueError("axes may be None only for a .qc file, with exponents=True")
    orders, size = (
        () if axes is None else _convert.naturals("axes", axes),
        _convert.natural("q", q, 64),
    )
    if exponents:
        texts = {name: matrices.numbers_text(name, value) for name, value in given.items()}
    else:
        symbols = Algebra._over(orders, size, twist, modulus)._native.symbol_modulus(modulus)
        field = size, tuple(symbols) if symbols else None
        texts = {
            name: matrices.polynomials_text(name, value, orders, *field)
            for name, value in given.items()
        }
    arguments = {"axes": orders, **texts, "q": size} | ({"exponents": True} if exponents else {})
    return arguments if twist is None else arguments | {"twist": twist_text(twist)}
