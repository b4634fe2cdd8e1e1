"""From what users pass to plain integers and arrays, or to a ValueError that names the cause."""

from __future__ import annotations

import contextlib
import operator
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import TooLargeError

#: One integer may stand for a tuple of one.
Integers: TypeAlias = SupportsIndex | Iterable[SupportsIndex]
Point: TypeAlias = tuple[int, ...]
Array: TypeAlias = NDArray[np.int64]

_MAX_ITEMS = 1 << 26
_MAX_Q = 1 << 16


def integer(name: str, value: object) -> int:
    # A list of booleans is a mask, and not the numbers 0 and 1.
    if not isinstance(value, bool):
        with contextlib.suppress(TypeError):
            return operator.index(cast(SupportsIndex, value))
    raise ValueError(f"{name} is {reprlib.repr(value)}, but must be an integer")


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
        raise ValueError(f"{name} is {reprlib.repr(value)}, but must be a string")
    return value


def items(name: str, values: object) -> list[Any]:
    """The items of a collection. Anything else is a collection of itself."""
    if isinstance(values, Mapping):
        raise ValueError(f"{name} is a mapping, whose values would be lost; pass a list")
    try:
        iterator = iter([values] if isinstance(values, str) else cast(Iterable[Any], values))
    except TypeError:
        return [values]
    listed = [item for item, _ in zip(iterator, range(_MAX_ITEMS + 1), strict=False)]
    if len(listed) > _MAX_ITEMS:
        raise ValueError(f"{name} has more than {_MAX_ITEMS} items")
    return listed


def integers(name: str, values: object) -> Point:
    return tuple(integer(f"an entry of {name}", value) for value in items(name, values))


def naturals(name: str, values: object, bits: int = 128) -> Point:
    return tuple(natural(f"an entry of {name}", value, bits) for value in items(name, values))


def residues(name: str, values: object, moduli: Point) -> Point:
    entries = integers(name, values)
    if len(entries) != len(moduli):
        raise ValueError(
            f"{name} {reprlib.repr(entries)} has length {len(entries)}, "
            f"but must have length {len(moduli)}"
        )
    return tuple(entry % modulus for entry, modulus in zip(entries, moduli, strict=True))


def watch(time_limit: SupportsFloat | None, threads: object) -> tuple[float | None, int | None]:
    try:
        seconds = None if time_limit is None else float(time_limit)
    except (TypeError, OverflowError) as error:
        raise ValueError(f"time_limit must be a number of seconds: {error}") from None
    return seconds, optional("threads", threads, 32)


def words(
    name: str, value: ArrayLike, q: int, length: int, erasures: ArrayLike | None = None
) -> tuple[NDArray[np.uint16], NDArray[np.bool_], bool]:
    """A word or a batch as rows, which of its symbols are erased, and whether it was one word."""
    if q > _MAX_Q:
        raise TooLargeError(f"q is {q}, past the limit of {_MAX_Q} for words")
    _check_field(name, value, q)
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"the rows of {name} differ in length; each must have {length}") from None
    if array.ndim not in (1, 2) or array.shape[-1] != length:
        raise ValueError(
            f"{name} has the shape {array.shape}, but must have ({length},) or (count, {length})"
        )
    erased = np.zeros(array.shape, bool) if erasures is None else np.asarray(erasures)
    if erased.dtype != bool or erased.shape != array.shape:
        raise ValueError(f"erasures must be booleans of the same shape as {name}, {array.shape}")
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries; to decode it, pass its mask as erasures")
    if erased.any():
        array = np.where(erased, 0, array)
    if array.dtype.kind not in "biuf":
        symbols = [integer(f"a symbol of {name}", symbol) for symbol in array.flat]
        array = np.array(symbols, object).reshape(array.shape)
    wrong = (array < 0) | (array > q - 1)
    if array.dtype.kind == "f":
        wrong |= array != np.floor(array)
    if wrong.any():
        at = tuple(int(index) for index in np.unravel_index(wrong.argmax(), wrong.shape))
        raise ValueError(
            f"{name}[{', '.join(map(str, at))}] is {array[at]}, "
            f"but the symbols of GF({q}) are 0 to {q - 1}"
        )
    return np.atleast_2d(array.astype(np.uint16)), np.atleast_2d(erased), array.ndim == 1


def _check_field(name: str, value: object, q: int) -> None:
    """A galois array over another field or polynomial would be read as the wrong symbols."""
    rows = value if isinstance(value, list | tuple) else [value]
    fields: set[Any] = set(map(type, rows))
    for field in fields:
        modulus = getattr(field, "irreducible_poly", None)
        if modulus is None:
            continue
        if field.order != q:
            raise ValueError(f"{name} is over GF({field.order}), but the code is over GF({q})")
        if field.degree > 1:
            import galois  # Already loaded, since the value is one of its arrays.

            if modulus != galois.conway_poly(field.characteristic, field.degree):
                raise ValueError(f"{name} is over {modulus}, and not the Conway polynomial")
