"""Words and matrices, as arrays of symbols."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._convert import Array, Point, described, read, warn, without_labels
from .._native import Text, TooLargeError
from .fields import Elements, Field, field, galois_fields, is_sage

Symbols: TypeAlias = NDArray[np.uint16]

_MAX_ENTRIES = 1 << 28

#: What fills a word that was not decoded, and stands for `?` in one that was read from text.
_NO_SYMBOL = -1


class Matrix(NamedTuple):
    rows: Symbols
    q: int
    #: From x^0 up, or None for Conway's.
    modulus: Point | None


def words(
    name: str,
    value: ArrayLike,
    q: int,
    length: int,
    erasures: ArrayLike | None = None,
    modulus: Point | None = None,
    erasable: bool = False,
) -> tuple[Symbols, NDArray[np.bool_], bool]:
    """A word or a batch as rows, which of its symbols are erased, and whether it was one word.

    `modulus` is that of the symbols' field. If the words are `erasable`, text may hold `?`.
    """
    own = field(q, modulus)
    if isinstance(value, bytes | bytearray) and q == 256:
        value = np.frombuffer(value, np.uint8)
    array = as_array(name, value, f"each must have {length}")
    marked = None
    if is_text(array):
        array = _read_words(name, array, own, length, erasable or erasures is not None)
        marked = array == _NO_SYMBOL
    _check_shape(name, array, length)
    erased = np.zeros(array.shape, bool) if erasures is None else np.asarray(erasures)
    if erased.dtype != bool or erased.shape != array.shape:
        raise ValueError(f"erasures must be booleans of the same shape as {name}, {array.shape}")
    if marked is not None:
        erased = erased | marked
    if (erasures is not None or marked is not None) and erased.any():
        array = np.where(erased, 0, array)
    array, found = as_numbers(name, value, array, own.characteristic)
    own.check(name, found)
    rows = as_symbols(name, array, own, may_be_lost=True)
    return np.atleast_2d(rows), np.atleast_2d(erased), array.ndim == 1


def ratios(name: str, value: ArrayLike, length: int) -> tuple[NDArray[np.float64], bool]:
    """A word or a batch of real numbers as rows, and whether it was one word."""
    array = as_array(name, value, f"each must have {length}")
    if is_text(array):
        rows = np.array(read(name, Text.ratios, _lines(array), length)).reshape(-1, length)
        array = rows[0] if array.ndim == 0 and len(rows) == 1 else rows
    _check_shape(name, array, length)
    refusal = f"{name} has entries of type {array.dtype}, but must have real numbers"
    if array.dtype.kind not in "iufO" or galois_fields(value):
        raise ValueError(refusal)
    try:
        return np.atleast_2d(np.ascontiguousarray(array, np.float64)), array.ndim == 1
    except (TypeError, OverflowError):
        raise ValueError(refusal) from None


def has_fractions(value: ArrayLike) -> bool:
    """Whether it is an array of floats that are not all whole."""
    with contextlib.suppress(ValueError):
        array = np.asarray(value)
        return array.dtype.kind == "f" and bool(np.any(np.modf(array)[0][np.isfinite(array)]))
    return False


def _check_shape(name: str, array: NDArray[Any], length: int) -> None:
    if array.ndim not in (1, 2) or array.shape[-1] != length:
        raise ValueError(
            f"{name} has the shape {array.shape}, but must have ({length},) or (count, {length})"
        )


def matrix(
    name: str,
    value: Any,
    q: int | None = None,
    modulus: Point | None = None,
    transpose: bool = False,
) -> Matrix:
    """A matrix, with its field: the one given, or the one that the value names, or GF(2).

    The value is an array of any kind, a sparse matrix, text, or the Path of a file.
    A `modulus` needs its `q`.
    """
    if isinstance(value, os.PathLike):
        name, value = os.fspath(value), read(os.fspath(value), Text.file, value)
    array = as_array(name, value, "a matrix has rows of one length")
    if is_text(array):
        if array.ndim == 0 and "\n" not in (text := array.item()) and os.path.isfile(text[:4096]):
            raise ValueError(f"{name} is the name of a file; pass pathlib.Path({text!r})")
        array, q, stated = read(name, Text.matrix, _lines(array), q, modulus, bool(transpose))
        own = field(q, tuple(stated))
    else:
        array, found = as_numbers(name, value, array, q and field(q).characteristic)
        own = _matrix_field(name, found, q, modulus)
        array = array.T if transpose else array
    if array.ndim != 2:
        raise ValueError(
            f"{name} has the shape {array.shape}, but must have rows and columns; "
            "a matrix with no rows is numpy.zeros((0, length))"
        )
    return Matrix(as_symbols(name, array, own), own.order, None if own.is_conway else own.modulus)


def named_field(values: Iterable[Any], q: int | None = None) -> tuple[int | None, Point | None]:
    """The q and the modulus to read all these matrices with: the greatest field that one names."""
    found = set()
    for value in values:
        # A matrix may fail only for want of the field. If not, reading it will name the fault.
        with contextlib.suppress(ValueError):
            given = Text.file(value)[0] if isinstance(value, os.PathLike) else value
            if is_text(array := as_array("", given, "")):
                (_, order, modulus), _ = Text.matrix(_lines(array), q, None, False)
                found.add(field(order, tuple(modulus)))
            else:
                found |= as_numbers("", given, array, None)[1]
    shared = Text.shared_field([(other.order, other.modulus) for other in found])
    if shared is None or q not in (None, shared[0]):
        return q, None
    own = field(shared[0], tuple(shared[1]))
    return own.order, None if own.is_conway else own.modulus


def as_array(name: str, value: Any, advice: str) -> NDArray[Any]:
    if isinstance(value, str):
        return np.array(value, object)
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries; to decode it, pass its mask as erasures")
    if hasattr(value, "toarray") and hasattr(value, "nnz"):
        return _dense(name, value)
    plain = without_labels(name, value)
    try:
        array = np.asarray(plain)
    except ValueError:
        raise ValueError(f"the rows of {name} differ in length; {advice}") from None
    if array.ndim == 0:
        raise ValueError(f"{name} is {described(value)}, but must be a list, an array or text")
    return array


def is_text(array: NDArray[Any]) -> bool:
    kind = array.dtype.kind
    return kind in "UT" or (kind == "O" and any(isinstance(entry, str) for entry in array.flat))


def as_numbers(
    name: str, value: Any, array: NDArray[Any], characteristic: int | None
) -> tuple[NDArray[Any], set[Field]]:
    """The `array` of a `value` with plain numbers in it, and the fields that these were of."""
    found = galois_fields(value)
    if array.dtype.kind in "biuf" and not is_sage(value):
        return array, found
    elements = Elements(name)
    if is_sage(value):
        elements.add_ring(value.base_ring())
    numbers = [elements.symbol(entry) for entry in array.flat]
    return np.array(numbers, object).reshape(array.shape), found | elements.fields(characteristic)


def as_symbols(name: str, array: NDArray[Any], own: Field, may_be_lost: bool = False) -> Symbols:
    """The symbols that numbers stand for. The library judges any that are not symbols already."""
    q, kind = own.order, array.dtype.kind
    if kind in "biu" and array.size and int(array.max()) < q and (kind != "i" or array.min() >= 0):
        return np.ascontiguousarray(array, np.uint16)
    numbers = np.clip(array, -q, q) if kind == "O" else array
    symbols = Text.symbols(numbers.astype(np.float64).reshape(1, -1), q).reshape(array.shape)
    wrong = symbols == _NO_SYMBOL
    advice = ""
    if may_be_lost and not wrong.any():
        wrong |= (array == _NO_SYMBOL).all(axis=-1, keepdims=True)
        advice = "; a word that is all −1 is one that was not decoded"
    if wrong.any():
        at = tuple(int(index) for index in np.unravel_index(wrong.argmax(), wrong.shape))
        raise ValueError(
            f"{name}[{', '.join(map(str, at))}] is {array[at]}, "
            f"but the symbols of GF({q}) are 0 to {q - 1}{advice}"
        )
    return np.ascontiguousarray(symbols, np.uint16)


def _lines(array: NDArray[Any]) -> str:
    """Strings as one text. Brackets keep the first row from being taken for a header."""
    if array.ndim == 0:
        return str(array.item())
    rows = array if array.ndim == 1 else (", ".join(map(str, row)) for row in array)
    return "\n".join(f"[{row}]" for row in rows)


def _read_words(name: str, array: NDArray[Any], own: Field, length: int, erasable: bool) -> Array:
    arguments = (own.order, own.modulus, length, erasable)
    if array.shape == (length,):
        # These may be the symbols of one word, or else as many words.
        with contextlib.suppress(ValueError):
            return read(name, Text.words, _lines(array[np.newaxis]), *arguments).reshape(-1)
    rows = read(name, Text.words, _lines(array), *arguments)
    return rows.reshape(-1) if array.ndim == 0 and len(rows) == 1 else rows


def _matrix_field(name: str, found: set[Field], q: int | None, modulus: Point | None) -> Field:
    stated = max(found, key=lambda other: other.order, default=field(2))
    own = field(q or stated.order, modulus)
    if modulus is None and found and stated.order == own.order and stated != own:
        try:
            own = field(own.order, stated.modulus)
        except ValueError as error:
            raise ValueError(f"{name} is over {stated.polynomial()}: {error}") from None
        warn([f"{name}: the symbols are over {own.polynomial()}, and not Conway's polynomial"])
    own.check(name, found)
    return own


def _dense(name: str, sparse: Any) -> NDArray[Any]:
    entries = max(int(sparse.shape[0]), 1) * int(sparse.shape[-1])
    if entries > _MAX_ENTRIES:
        raise TooLargeError(f"{name} has {entries} entries, past the limit of {_MAX_ENTRIES}")
    return np.asarray(sparse.toarray())
