"""What questions about a code return."""

from __future__ import annotations

import dataclasses
import numbers
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ._convert import Array, Point


@dataclasses.dataclass(frozen=True, eq=False)
class Distance:
    """Proved bounds on a minimum distance, and a codeword of weight `upper` if one was found.

    Where the bounds meet, it serves as that integer. Otherwise a comparison by order is answered if
    the bounds decide it, and is a ValueError if not.
    """

    lower: int
    upper: int
    witness: Array | None = dataclasses.field(repr=False)

    @property
    def exact(self) -> int | None:
        """The distance, if the bounds meet."""
        return self.lower if self.lower == self.upper else None

    @property
    def support(self) -> list[int] | None:
        """The coordinates at which the witness is not zero."""
        return None if self.witness is None else [int(at) for at in np.flatnonzero(self.witness)]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Distance):
            return (self.lower, self.upper) == (other.lower, other.upper)
        return bool(self.lower == self.upper == other)

    def __hash__(self) -> int:
        return hash(self.lower)

    def __index__(self) -> int:
        if self.exact is None:
            raise ValueError(f"the distance is not exact: it is from {self.lower} to {self.upper}")
        return self.exact

    def __lt__(self, other: Distance | float) -> Any:
        return self._compare(operator.lt, other)

    def __le__(self, other: Distance | float) -> Any:
        return self._compare(operator.le, other)

    def __gt__(self, other: Distance | float) -> Any:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Distance | float) -> Any:
        return self._compare(operator.ge, other)

    def _compare(self, relation: Callable[[Any, Any], Any], other: Any) -> Any:
        if not isinstance(other, Distance | numbers.Real):
            return NotImplemented
        least, most = (other.lower, other.upper) if isinstance(other, Distance) else (other, other)
        answer = bool(relation(self.lower, most))
        if answer != relation(self.upper, least):
            raise ValueError(f"the bounds do not decide how {self} compares with {other}")
        return answer


def distance(lower: int, upper: int, witness: list[int] | None) -> Distance:
    return Distance(lower, upper, None if witness is None else np.array(witness, np.int64))


@dataclasses.dataclass(frozen=True)
class PdSet:
    """The errors that permutation decoding is proved to correct, and on which information set.

    A set of more than 2^20 positions is None. `complete` is False if there were too many choices
    of axes to try them all; the radius holds either way.
    """

    radius: int
    axes: Point
    information_set: list[int] | None = dataclasses.field(repr=False)
    complete: bool


@dataclasses.dataclass(frozen=True)
class Description:
    """What a paper would say of a code, at once.

    Zeros and polynomials are text that the constructors read. Each is None where the code has no
    such thing, or where it is too long to be of use. A hull or a dual is Euclidean unless it is
    called Hermitian.
    """

    q: int
    length: int
    dimension: int
    distance_bounds: list[int] | None
    hull_dimension: int
    self_orthogonal: bool
    self_dual: bool
    lcd: bool
    zeros: str | None
    multiplicities: str | None
    generators: list[str] | None
    idempotent: str | None
    hermitian_hull_dimension: int | None = None
    twist: str | None = None
    rows: str | None = None
    jensen_bound: int | None = None
