"""What questions about a code return."""

from __future__ import annotations

import dataclasses

from ._convert import Array, Point


@dataclasses.dataclass(frozen=True, eq=False)
class Distance:
    """Proved bounds on a minimum distance, and a codeword of weight `upper` if one was found.

    Where the bounds meet, it equals that integer.
    """

    lower: int
    upper: int
    witness: Array | None = dataclasses.field(repr=False)

    @property
    def exact(self) -> int | None:
        """The distance, if the bounds meet."""
        return self.lower if self.lower == self.upper else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Distance):
            return (self.lower, self.upper) == (other.lower, other.upper)
        return bool(self.lower == self.upper == other)

    def __hash__(self) -> int:
        return hash(self.lower)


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
    """What a paper would say of a code, with no search.

    Zeros and polynomials are text that the constructors read. Each is None where the code has no
    such thing, or where it is too long to be of use.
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
