"""The two polynomials of a code, as the text that the library reads."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import Any

from .._convert import Point
from .._input import polynomials

#: Stands for the axes of a twisted torus, whose polynomials are in variables and not on axes.
TWISTED: Point = (0, 0)


def texts(pair: Mapping[str, Any], axes: Point, q: int, names: list[str] | None) -> dict[str, str]:
    """`names` are the variables of the axes, if the user chose them."""
    used = {str(symbol) for value in pair.values() for symbol in getattr(value, "free_symbols", ())}
    if names is not None and not used <= set(names):
        raise ValueError(f"the variable {min(used - set(names))} is not among the axes")
    if len(axes) == 1 and len(used) > 1:
        raise ValueError(f"a and b have the variables {', '.join(sorted(used))}, but one axis")
    return {name: _text(name, value, axes, q, names) for name, value in pair.items()}


def _text(name: str, value: Any, axes: Point, q: int, names: list[str] | None) -> str:
    if isinstance(value, numbers.Integral) and value in (0, 1):
        return str(int(value))
    if names is not None and hasattr(value, "as_expr"):
        # SymPy's own substitution keeps the field of a Poly, which must then be the code's.
        old = list(value.free_symbols)
        new = [type(symbol)(f"x{names.index(str(symbol)) + 1}") for symbol in old]
        value = value.xreplace(dict(zip(old, new, strict=True)))
    elif names is not None and isinstance(value, str):
        numbered = [f"x{axis + 1}" for axis in range(len(names))]
        if names not in (numbered, list("xyz")[: len(names)]):
            raise ValueError(
                f"{name} is text, whose variables are x, y, z or x1, x2, … in that order, but the "
                f"axes are named {', '.join(names)}; pass a SymPy polynomial, or unnamed axes"
            )
    if axes is TWISTED and not (isinstance(value, str) or hasattr(value, "as_expr")):
        raise ValueError(f"on a twisted torus, {name} must be text or a SymPy polynomial")
    found = polynomials.generators(name, value, axes, q)
    if len(found) != 1:
        raise ValueError(f"{name} has {len(found)} polynomials, but must be one")
    return found[0]
