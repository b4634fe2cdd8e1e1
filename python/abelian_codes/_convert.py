"""From what users pass to plain integers and lists, or to a ValueError that names the cause."""

from __future__ import annotations

import contextlib
import inspect
import operator
import reprlib
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ._native import Text

#: One integer may stand for a tuple of one.
Integers: TypeAlias = SupportsIndex | Iterable[SupportsIndex]
Point: TypeAlias = tuple[int, ...]
Array: TypeAlias = NDArray[np.int64]

_Value = TypeVar("_Value")

_MAX_ITEMS = 1 << 26
_PACKAGE = __name__.partition(".")[0]


def warn(notes: Iterable[str]) -> None:
    """Gives each note as a warning at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, stacklevel=level)


def read(name: str, reader: Callable[..., tuple[_Value, list[str]]], *arguments: object) -> _Value:
    """Calls a native reader, with the argument's name on its error or its notes."""
    try:
        value, notes = reader(*arguments)
    except UnicodeError as error:
        raise ValueError(f"{name}: {error}") from None
    except ValueError as error:
        raise type(error)(f"{name}: {error}") from None
    warn(f"{name}: {note}" for note in notes)
    return value


def described(value: object) -> str:
    return f"{reprlib.repr(value)}, of type {type(value).__name__}"


def integer(name: str, value: object) -> int:
    # A list of booleans is a mask, and not the numbers 0 and 1.
    if not isinstance(value, bool):
        with contextlib.suppress(TypeError):
            return operator.index(cast(SupportsIndex, value))
    if isinstance(value, float | np.floating) and float(value).is_integer():
        # Where floats are more than 1 apart, this one may have been rounded.
        if abs(np.spacing(value)) <= 1:
            return int(value)
        raise ValueError(f"{name} is {value}, which may have been rounded; give an integer")
    raise ValueError(f"{name} is {described(value)}, but must be an integer")


def natural(name: str, value: object, bits: int = 128) -> int:
    number = integer(name, value)
    if number < 0:
        raise ValueError(f"{name} is {reprlib.repr(value)}, but must not be negative")
    if number.bit_length() > bits:
        shown = number if number.bit_length() < 256 else f"of {number.bit_length()} bits"
        raise ValueError(f"{name} is {shown}, but must fit in {bits} bits")
    return number


def optional(name: str, value: object, bits: int) -> int | None:
    return None if value is None else natural(name, value, bits)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} is {described(value)}, but must be a string")
    return value


def items(name: str, values: object) -> list[Any]:
    """The items of a collection. Anything else is a collection of itself."""
    if isinstance(values, Mapping):
        raise ValueError(f"{name} is a mapping, whose values would be lost; pass a list")
    if isinstance(values, bytes | bytearray):
        raise ValueError(f"{name} is {described(values)}; decode it to a string")
    values = without_labels(name, values)
    try:
        iterator = iter([values] if isinstance(values, str) else cast(Iterable[Any], values))
    except TypeError:
        return [values]
    listed = [item for item, _ in zip(iterator, range(_MAX_ITEMS + 1), strict=False)]
    if len(listed) > _MAX_ITEMS:
        raise ValueError(f"{name} has more than {_MAX_ITEMS} items")
    return listed


def without_labels(name: str, value: Any) -> Any:
    """The array of a pandas table, which itself would yield the names of its columns."""
    if not (hasattr(value, "columns") and hasattr(value, "to_numpy")):
        return value
    names = [str(column) for column in value.columns]
    if "Unnamed: 0" in names:
        raise ValueError(f"{name} has its row labels as a column; read it with index_col=0")
    read(name, lambda: (Text.check_column_order(names), []))
    return value.to_numpy()


def _entries(name: str, values: object) -> list[Any]:
    if isinstance(values, str):
        return list(map(int, read(name, Text.integers, values)))
    values = without_labels(name, values)
    if isinstance(values, np.ndarray) and values.ndim == 2 and 1 in values.shape:
        values = np.asarray(values).reshape(-1)
    return items(name, values)


def integers(name: str, values: object) -> Point:
    return tuple(integer(f"an entry of {name}", value) for value in _entries(name, values))


def naturals(name: str, values: object, bits: int = 128) -> Point:
    return tuple(natural(f"an entry of {name}", value, bits) for value in _entries(name, values))


def residues(name: str, values: object, moduli: Point) -> Point:
    entries = integers(name, values)
    if len(entries) != len(moduli):
        raise ValueError(
            f"{name} {reprlib.repr(entries)} has length {len(entries)}, "
            f"but must have length {len(moduli)}"
        )
    return tuple(entry % modulus for entry, modulus in zip(entries, moduli, strict=True))


def exponents(name: str, value: object, axes: Point, q: int) -> list[Point]:
    """Exponents modulo their axes. On one axis, they may come as whole cyclotomic cosets."""
    if isinstance(value, str):
        return list(map(tuple, read(name, Text.exponents, value, q, axes)))
    listed = [integers("the exponent", exponent) for exponent in items(name, value)]
    if len(axes) == 1 and any(len(group) > 1 for group in listed):
        # With the coset of 0 in front, a single group is checked as a coset too.
        cosets = [[0], *([entry % axes[0] for entry in group] for group in listed)]
        with contextlib.suppress(ValueError):
            return list(map(tuple, Text.exponents(str(cosets), q, axes)[0][1:]))
        group = reprlib.repr(next(group for group in listed if len(group) > 1))
        raise ValueError(
            f"the exponent {group} must have length 1, unless {name} is a list of whole "
            f"cyclotomic cosets of {q} modulo {axes[0]}"
        )
    return [residues("the exponent", exponent, axes) for exponent in listed]


def positions(name: str, value: object, axes: Point, is_extended: bool) -> Point:
    """Coordinates, from themselves, from tuples, or from text such as "{0, 1, α, α^6}"."""
    if not isinstance(value, str):
        listed = _entries(name, value) if len(axes) == 1 else items(name, value)
        if any(isinstance(position, str) for position in listed):
            value = "{" + ", ".join(map(str, listed)) + "}"
        elif any(np.ndim(position) for position in listed if hasattr(position, "__len__")):
            points = [naturals("a position", position) for position in listed]
            for point in points:
                residues("the position", point, axes)  # Checks its length.
            value = str(points)
        else:
            return naturals(name, listed)
    return tuple(read(name, Text.positions, value, axes, is_extended))


def watch(time_limit: SupportsFloat | None, threads: object) -> tuple[float | None, int | None]:
    try:
        seconds = None if time_limit is None else float(time_limit)
    except (TypeError, OverflowError) as error:
        raise ValueError(f"time_limit must be a number of seconds: {error}") from None
    return seconds, optional("threads", threads, 32)
