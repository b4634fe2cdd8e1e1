"""Polynomials of other systems, and arrays of coefficients, as text that the library reads."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._convert import Point, described, integer, items, natural, read
from .._native import Text
from .arrays import as_array, as_numbers, as_symbols
from .fields import Elements, Field, field, galois_fields, is_sage, of_galois


class _Term(NamedTuple):
    coefficient: int
    exponents: Iterable[Any]


def generators(
    name: str, value: Any, axes: Point, q: int, modulus: Point | None = None
) -> list[str]:
    """One generator or a collection of them, as texts. A text may itself hold several.

    An array is an element of the algebra: a word, or an array whose shape is the axes, or on one
    axis any coefficients from x^0 up.
    """
    own = field(q, modulus)
    if (text := _as_text(name, value, axes, own)) is not None:
        return [text]
    if not isinstance(value, Iterable):
        raise _unknown(name, value)
    listed = items(name, value)
    if listed and all(map(_is_scalar, listed)):
        return [_from_array(name, value if isinstance(value, np.ndarray) else listed, axes, own)]
    if len(axes) > 1 and _shape(listed) == axes:
        return [_from_array(name, listed, axes, own)]
    texts = [_as_text(name, item, axes, own) for item in listed]
    return [
        _from_array(name, item, axes, own) if text is None else text
        for item, text in zip(listed, texts, strict=True)
    ]


def polynomial(name: str, value: Any, p: int) -> Point:
    """A polynomial over GF(p), from x^0 up. An integer holds it as its base-p digits, as 0x11d."""
    own = field(p)
    text = _as_text(name, value, (None,), own)
    if text is None and _is_scalar(value):
        number, digits = natural(name, value, 4096), list[int]()
        while number:
            number, digit = divmod(number, p)
            digits.append(digit)
        return tuple(digits)
    if text is None:
        text = _from_array(name, value, (None,), own)
    return tuple(read(name, lambda: (Text.polynomial(text, p), [])))


def _unknown(name: str, value: object) -> ValueError:
    return ValueError(
        f"{name} has {described(value)}; a polynomial is text such as '1+x+x^3' or '0xb', "
        "one of SymPy, galois or Sage, or an array of coefficients"
    )


def _is_scalar(value: Any) -> bool:
    """Whether a value is a number or an element of a field."""
    if isinstance(value, np.ndarray):
        return value.ndim == 0
    if is_sage(value):
        return hasattr(value, "to_integer") or (
            not _is_sage_sum(value) and hasattr(value, "__index__")
        )
    return isinstance(value, numbers.Number | np.bool_) or (
        hasattr(value, "__index__") and not hasattr(value, "nonzero_degrees")
    )


def _is_sage_sum(value: Any) -> bool:
    """Whether a value of Sage is a polynomial, its class in a quotient, or a sum over a group."""
    ring = value.parent()
    if hasattr(value, "to_integer") or ring is ring.base_ring():
        return False
    return any(
        hasattr(ring, method) for method in ["group", "cover_ring", "polynomial_ring"]
    ) or hasattr(value, "exponents")


def _shape(rows: list[Any]) -> tuple[int, ...] | None:
    if not all(isinstance(row, Sequence | np.ndarray) and not isinstance(row, str) for row in rows):
        return None
    try:
        return np.shape(rows)
    except ValueError:
        return None


def _as_text(name: str, value: Any, axes: Sequence[int | None], own: Field) -> str | None:
    """The text of a value that is a polynomial in itself."""
    if isinstance(value, str):
        return value
    if hasattr(value, "nonzero_degrees"):
        return _from_galois(name, value, axes, own)
    if hasattr(value, "as_expr") and not _is_scalar(value) and not hasattr(value, "shape"):
        return _from_sympy(name, value, axes, own)
    if is_sage(value) and _is_sage_sum(value):
        return _from_sage(name, value, axes, own)
    return None


def _variables(count: int) -> list[str]:
    return list("xyz"[:count]) if count <= 3 else [f"x{axis + 1}" for axis in range(count)]


def _written(terms: Iterable[_Term], variables: Sequence[str]) -> str:
    def product(term: _Term) -> str:
        powers = zip(variables, map(int, term.exponents), strict=True)
        factors = [name if power == 1 else f"{name}^{power}" for name, power in powers if power]
        return "*".join([str(term.coefficient)] * (term.coefficient != 1 or not factors) + factors)

    return " + ".join(product(term) for term in terms if term.coefficient) or "0"


def _from_array(name: str, value: Any, axes: Sequence[int | None], own: Field) -> str:
    if not isinstance(value, Iterable):
        raise _unknown(name, value)
    array = as_array(name, value, "an element is a word, or has the shape of the axes")
    array, found = as_numbers(name, value, array, own.characteristic)
    own.check(name, found)
    # An axis with no order fits no shape.
    shape = tuple(-1 if order is None else order for order in axes)
    if len(axes) == 1 and array.ndim == 1:
        if galois_fields(value) and len(array) != axes[0]:
            raise ValueError(
                f"{name} is a galois array and not a whole word; galois lists coefficients from "
                "the highest power, and we from x^0, so pass the galois.Poly itself"
            )
    elif array.shape in (shape, (math.prod(shape),)):
        array = array.reshape(shape)
    else:
        raise ValueError(
            f"an element of {name} has the shape {array.shape}, but must be a whole word or have "
            f"the shape {tuple(axes)}"
        )
    symbols = as_symbols(name, array, own)
    terms = (_Term(int(symbols[tuple(at)]), at) for at in np.argwhere(symbols))
    return _written(terms, _variables(len(axes)))


def _from_galois(name: str, value: Any, axes: Sequence[int | None], own: Field) -> str:
    if len(axes) != 1:
        raise ValueError(f"{name} has a galois.Poly, in one variable, but there are {len(axes)}")
    own.check(name, [of_galois(value.field) or own])
    pairs = zip(value.nonzero_coeffs, value.nonzero_degrees, strict=True)
    return _written((_Term(int(symbol), [degree]) for symbol, degree in pairs), ["x"])


def _from_sympy(name: str, value: Any, axes: Sequence[int | None], own: Field) -> str:
    p = own.characteristic
    if hasattr(value, "domain") and value.domain.characteristic() not in (0, p):
        raise ValueError(f"{name} is over {value.domain}, but the code is over GF({own.order})")
    expression = value.as_expr().expand()
    symbols = sorted(expression.free_symbols, key=str)
    terms = []
    for monomial, coefficient in expression.as_coefficients_dict().items():
        powers = {} if monomial == 1 else monomial.as_powers_dict()
        if not set(powers) <= set(symbols):
            raise ValueError(f"{name} has the term {monomial}, which is no product of powers")
        number = integer(f"a coefficient of {name}", coefficient)
        if own.order != p and abs(number) >= p:
            raise ValueError(
                f"{name} has the coefficient {number}, which SymPy takes for an integer and not "
                f"for a symbol of GF({own.order}); write the polynomial as text"
            )
        exponents = [integer(f"an exponent of {name}", powers.get(s, 0)) for s in symbols]
        terms.append(_Term(number % p, exponents))
    names = ["x"] if len(axes) == len(symbols) == 1 else list(map(str, symbols))
    for variable in names:
        if variable not in ["x", "y", "z", "X", "Y", "Z"] and not variable.lstrip("xX_").isdigit():
            raise ValueError(f"{name} has the variable {variable}; use x, y, z or x1, x2, …")
    return _written(terms, names)


def _from_sage(name: str, value: Any, axes: Sequence[int | None], own: Field) -> str:
    variables = _variables(len(axes))
    if hasattr(value.parent(), "group"):
        orders: Iterable[int] = getattr(value.parent().group(), "gens_orders", tuple)()
        if tuple(orders) != tuple(axes):
            raise ValueError(f"{name} is over {value.parent().group()}, and not the axes {axes}")
    else:
        value = value if hasattr(value, "exponents") else value.lift()
        names = list(value.parent().variable_names())
        if len(axes) > 1 and set(names) <= set(variables):
            variables = names
        elif len(names) != len(axes):
            raise ValueError(f"{name} has the variables {names}, but there are {len(axes)} axes")
    elements, terms = Elements(name), []
    elements.add_ring(value.base_ring())
    for key, coefficient in value.monomial_coefficients().items():
        exponents = key.exponents() if hasattr(key, "exponents") else items(name, key)
        symbol = elements.symbol(coefficient)
        if not value.base_ring().characteristic():
            symbol %= own.characteristic
        terms.append(_Term(symbol, exponents))
    own.check(name, elements.fields(own.characteristic))
    return _written(terms, variables)
