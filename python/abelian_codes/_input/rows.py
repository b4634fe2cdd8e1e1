"""Matrices of polynomials or exponents, and tables of numbers, as text that the library reads."""

from __future__ import annotations

import numbers
import os
from typing import Any

from .._convert import Point, integers, items, read
from .._native import Text
from . import polynomials


def numbers_text(name: str, value: Any) -> str:
    """Text, the Path of a file, or rows of integers."""
    if (whole := _whole(name, value)) is not None:
        return whole
    return "\n".join(", ".join(map(str, integers(name, row))) for row in _rows(name, value))


def polynomials_text(name: str, value: Any, axes: Point, q: int, modulus: Point | None) -> str:
    """Text, the Path of a file, or rows whose entries are each what one generator may be."""
    if (whole := _whole(name, value)) is not None:
        return whole

    def entry(given: Any) -> str:
        if isinstance(given, numbers.Integral):
            return str(int(given))
        found = polynomials.generators(name, given, axes, q, modulus)
        if len(found) != 1:
            raise ValueError(f"an entry of {name} has {len(found)} polynomials, but must be one")
        return f"({found[0]})"

    return "\n".join(", ".join(map(entry, items(name, row))) for row in _rows(name, value))


def _whole(name: str, value: Any) -> str | None:
    if isinstance(value, os.PathLike):
        return read(os.fspath(value), Text.file, value)
    if isinstance(value, str) and "\n" not in value and os.path.isfile(value[:4096]):
        raise ValueError(f"{name} is the name of a file; pass pathlib.Path({value!r})")
    return value if isinstance(value, str) else None


def _rows(name: str, value: Any) -> list[Any]:
    """A flat list is one row."""
    if hasattr(value, "free_symbols") and hasattr(value, "tolist"):
        value = value.tolist()  # A matrix of SymPy would yield its entries.
    rows = items(name, value)
    is_nested = all(hasattr(row, "__len__") and not _is_entry(row) for row in rows)
    return rows if is_nested else [rows]


def _is_entry(value: Any) -> bool:
    return isinstance(value, str) or hasattr(value, "nonzero_degrees")
