"""The search for the best code of each dimension in an algebra."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from . import _convert, _native
from ._algebra import Algebra
from ._convert import Integers, Point
from ._shards import Stored, shard_pair

Dimensions: TypeAlias = SupportsIndex | range | tuple[SupportsIndex, SupportsIndex] | None

_DIMENSIONS = "must be an integer, a range of step 1, or a tuple (least, greatest)"


@dataclasses.dataclass(frozen=True)
class BestCode:
    """The best code of one dimension, with the least element of each orbit of its zeros.

    On axes that share a factor with q, each zero has a multiplicity. On others that list is empty.
    """

    dimension: int
    distance: int
    zeros: list[Point]
    multiplicities: list[int] = dataclasses.field(default_factory=list)

    def __repr__(self) -> str:
        shown = f"dimension={self.dimension}, distance={self.distance}, zeros={self.zeros}"
        if self.multiplicities:
            shown += f", multiplicities={self.multiplicities}"
        return f"BestCode({shown})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first pickles had no multiplicities.
        vars(self).update({"multiplicities": [], **state})


class SearchResult(Stored):
    """What a search, or some of its shards, found. It is made from the JSON that it stores."""

    _kind = "SearchResult"

    @property
    def algebra(self) -> Algebra:
        """The algebra that was searched."""
        return Algebra.with_any_axes(self._fields["axes"], self._fields["q"])

    @property
    def codes(self) -> list[BestCode]:
        """The best code found in each dimension that has one, by ascending dimension."""
        return [
            BestCode(
                code["dimension"],
                code["distance"],
                list(map(tuple, code["zeros"])),
                code.get("multiplicities", []),
            )
            for code in self._fields["codes"]
        ]

    def __repr__(self) -> str:
        n = math.prod(self._fields["axes"])
        found = " ".join(f"[{n},{code.dimension},{code.distance}]" for code in self.codes)
        return f"<SearchResult{', partial' if self.partial else ''}: {found or 'no codes'}>"


def search(
    axes: Integers,
    q: SupportsIndex = 2,
    *,
    dimensions: Dimensions = None,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    time_limit: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> SearchResult:
    """Tries every code of A(axes), up to equivalence, for the best distance in each dimension.

    `dimensions` is one dimension, a range, or a tuple (least, greatest). `shard=(i, n)` runs part
    i of n; part 0 is part n. After `time_limit` seconds the result is marked as partial.

    >>> search((5, 5), dimensions=(4, 8))
    <SearchResult: [25,4,10] [25,5,5] [25,8,8]>
    """
    ends, part = dimension_range(dimensions), shard_pair(shard)
    watch = _convert.watch(time_limit, threads)
    field, orders = _convert.natural("q", q, 64), _convert.naturals("axes", axes)
    return SearchResult(_native.search(field, orders, ends, part, watch))


def dimension_range(dimensions: Dimensions) -> tuple[int, int]:
    """The least and the greatest dimension to search."""
    if isinstance(dimensions, range) and dimensions and dimensions.step == 1:
        dimensions = dimensions[0], dimensions[-1]
    if isinstance(dimensions, Iterable) and not isinstance(dimensions, tuple):
        raise ValueError(f"dimensions is {dimensions}, but {_DIMENSIONS}")
    ends = _convert.naturals("dimensions", (1, 2**32 - 1) if dimensions is None else dimensions, 32)
    if len(ends) not in (1, 2):
        raise ValueError(f"dimensions is {dimensions}, but {_DIMENSIONS}")
    return ends[0], ends[-1]
