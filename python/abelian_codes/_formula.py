"""Γ of the Reed-Muller codes of one order, in closed form."""

from __future__ import annotations

import dataclasses
import functools
import importlib
from fractions import Fraction
from typing import Any, Literal, NamedTuple, SupportsIndex

from . import _convert, _native

__all__ = ["Formula", "FormulaRow", "Polynomial", "formula"]

#: A notebook shows this many rows. More would take it long to typeset.
_ROWS_SHOWN = 200


@dataclasses.dataclass(frozen=True, repr=False)
class Polynomial:
    """A number of columns, as a polynomial in a, or a height, as a polynomial in b.

    `coefficients` run from the constant term up. On the direct route `axis` names one more term,
    "r1" or "r2". Calling it gives an exact value, and `str` gives text that Python reads.

    >>> height = formula(2).rows[1].height
    >>> height, height(b=100), height.latex()
    (b*(b + 1)/2, 5050, '\\\\frac{b(b + 1)}{2}')
    """

    variable: str
    coefficients: tuple[Fraction, ...]
    axis: str | None
    _text: str
    _latex: str

    def __call__(self, value: SupportsIndex | None = None, /, **letters: SupportsIndex) -> int:
        """The value, given that of its variable, or those of a, b, r1 and r2 by name."""
        given = letters if value is None else {**letters, self.variable: value}
        if unknown := given.keys() - {"a", "b", "r1", "r2"}:
            raise ValueError(f"{min(unknown)} is no letter of a formula; there are a, b, r1 and r2")

        def letter(name: str) -> int:
            if name not in given:
                raise ValueError(f"{self} needs a value for {name}")
            return _convert.integer(name, given[name])

        x = letter(self.variable) if len(self.coefficients) > 1 else 0
        total = sum(coefficient * x**power for power, coefficient in enumerate(self.coefficients))
        return int(total) + (letter(self.axis) if self.axis else 0)

    def latex(self) -> str:
        """The polynomial for LaTeX's mathematics mode."""
        return self._latex

    def to_sympy(self) -> Any:
        """The same SymPy expression, in plain symbols. Only this needs SymPy."""
        return _sympy().sympify(self._text)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex}$"

    def __repr__(self) -> str:
        return self._text


class FormulaRow(NamedTuple):
    """Some columns of one height. Both are integers if a and b are fixed."""

    columns: Polynomial | int
    height: Polynomial | int


class Formula:
    """The rows of columns × height that `formula` derives. It prints as a table."""

    def __init__(
        self, order: int, q: int, a: int | None, b: int | None, r1: int | None, via: str
    ) -> None:
        self._arguments = order, q, a, b, r1, via
        self._order, self._q, self._b = order, q, b
        a_digits, b_digits = (None if value is None else f"{value:x}" for value in (a, b))
        self._native = _native.Formula(q, order, a_digits, b_digits, r1, via)

    @property
    def order(self) -> int:
        """The order ρ."""
        return self._order

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._q

    @property
    def a(self) -> int | None:
        """The value of a, if it is fixed."""
        digits = self._native.a()
        return None if digits is None else int(digits, 16)

    @property
    def b(self) -> int | None:
        """The value of b, if it is fixed."""
        return self._b

    @property
    def holds_from(self) -> int | None:
        """The polynomials in a hold from this a on. It is None if r1 is not q^a − 1."""
        return self._native.holds_from()

    @functools.cached_property
    def rows(self) -> tuple[FormulaRow, ...]:
        """The rows. If b is fixed, the tallest comes first; if not, the order can depend on b."""
        rows = self._native.rows()
        return tuple(
            FormulaRow(self._size(columns), self._size(height)) for columns, height in rows
        )

    @property
    def width(self) -> Polynomial | int:
        """The number of columns on the dual route: the width of the box around Γ."""
        return self._size(self._native.width())

    @property
    def tallest(self) -> list[Polynomial | int]:
        """Heights, the greatest of which no column of the dual route exceeds."""
        return [self._size(height) for height in self._native.tallest()]

    def radius(self) -> int:
        """The errors that the permutation decoder is proved to correct, if a and b are fixed."""
        return int(self._native.radius(), 16)

    def latex(self) -> str:
        """The table for a LaTeX document. It needs no package."""
        return self._native.latex()

    def to_sympy(self) -> list[tuple[Any, Any]]:
        """The rows as pairs of SymPy expressions. Only this needs SymPy."""
        sympify = _sympy().sympify
        return [(sympify(columns), sympify(height)) for columns, height in self.rows]

    def _size(self, parts: dict[str, Any]) -> Polynomial | int:
        denominator = int(parts["denominator"], 16)
        coefficients = tuple(Fraction(int(term, 16), denominator) for term in parts["numerators"])
        size = Polynomial(
            parts["variable"], coefficients, parts["axis"], parts["text"], parts["latex"]
        )
        return size() if self.b is not None and self.a is not None else size

    def _repr_latex_(self) -> str:
        def cell(size: Polynomial | int) -> str:
            return size.latex() if isinstance(size, Polynomial) else str(size)

        columns = "\\text{columns}" + (f",\\ a \\ge {self.holds_from}" if self.a is None else "")
        lines = [f"{cell(row.columns)} & {cell(row.height)}" for row in self.rows[:_ROWS_SHOWN]]
        if len(self.rows) > _ROWS_SHOWN:
            lines.append(f"\\text{{and {len(self.rows) - _ROWS_SHOWN} more rows}} &")
        body = columns + " & \\text{height} \\\\ \\hline " + " \\\\ ".join(lines)
        return f"$\\begin{{array}}{{ll}} {body} \\end{{array}}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and self._arguments == other._arguments

    def __hash__(self) -> int:
        return hash(self._arguments)

    def __repr__(self) -> str:
        return self._native.text()


def formula(
    order: SupportsIndex,
    q: SupportsIndex = 2,
    *,
    a: SupportsIndex | None = None,
    b: SupportsIndex | None = None,
    r1: SupportsIndex | None = None,
    via: Literal["dual", "direct"] = "dual",
) -> Formula:
    """Derives Γ of R(order, m) on the axes r1 = q^a − 1 and r2 = (q^m − 1)/r1, where m = ab.

    `a` and `b` may be fixed, at any size. `r1` fixes the first axis, which may then be any divisor
    of some q^a − 1.

    >>> formula(2).rows
    (FormulaRow(columns=a*(a - 1)/2, height=b**2), FormulaRow(columns=a, height=b*(b + 1)/2))
    >>> [tuple(row) for row in formula(3, a=3, b=4).rows]
    [(1, 64), (3, 44), (3, 34)]
    """
    return Formula(
        _convert.natural("order", order),
        _convert.natural("q", q, 64),
        _convert.optional("a", a, 1 << 32),
        _convert.optional("b", b, 1 << 32),
        _convert.optional("r1", r1, 128),
        _convert.text("via", via),
    )


def _sympy() -> Any:
    try:
        return importlib.import_module("sympy")
    except ImportError as error:
        raise ImportError("this needs SymPy, which `pip install sympy` installs") from error
