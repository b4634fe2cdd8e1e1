"""The search for the best two-block code of each dimension."""

from __future__ import annotations

import dataclasses
from typing import SupportsFloat, SupportsIndex

from .. import _convert, _native
from .._convert import Integers, Point
from .._search import Dimensions, dimension_range
from .._shards import Stored, shard_pair
from ._two_block import TwoBlockCode


@dataclasses.dataclass(frozen=True)
class BestPair:
    """The pair with the best code of one dimension. That code is `copies` separate copies of a
    connected one."""

    q: int
    axes: Point
    dimension: int
    distance: int
    a: str
    b: str
    copies: int

    def code(self) -> TwoBlockCode:
        """The code of the pair."""
        return TwoBlockCode(self.axes, self.a, self.b, self.q)


class PairSearchResult(Stored):
    """What a search, or some of its shards, found. It is made from the JSON that it stores."""

    _kind = "PairSearchResult"

    @property
    def q(self) -> int:
        """The size of the field."""
        return int(self._fields["q"])

    @property
    def length(self) -> int:
        """The length n of the codes."""
        return int(self._fields["length"])

    @property
    def codes(self) -> list[BestPair]:
        """The best pair found in each dimension k > 0 that has one, by ascending dimension."""
        return [
            BestPair(
                self.q, tuple(c["axes"]), c["dimension"], c["distance"], c["a"], c["b"], c["copies"]
            )
            for c in self._fields["codes"]
        ]

    def __repr__(self) -> str:
        found = " ".join(f"[[{self.length},{c.dimension},{c.distance}]]" for c in self.codes)
        return f"<PairSearchResult{', partial' if self.partial else ''}: {found or 'no codes'}>"


def search(
    axes: Integers | None = None,
    q: SupportsIndex = 2,
    *,
    weights: Integers,
    length: SupportsIndex | None = None,
    dimensions: Dimensions = None,
    connected: bool = False,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    time_limit: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> PairSearchResult:
    """Tries every pair with these numbers of terms, up to equivalence, for the best distance in
    each dimension: in A(axes), or in every abelian group of order `length`/2.

    `connected` leaves out the codes that are separate copies of a shorter one. The other options
    are those of `abelian_codes.search`.

    >>> search((6, 6), weights=(3, 3), dimensions=(4, 12))
    <PairSearchResult: [[72,4,8]] [[72,8,6]] [[72,12,6]]>
    """
    groups: Point | int
    if axes is not None and length is None:
        groups = _convert.naturals("axes", axes, 64)
    elif length is not None and axes is None:
        groups = _convert.natural("length", length, 64)
    else:
        raise ValueError("give either axes or length")
    terms = _convert.naturals("weights", weights, 32)
    if len(terms) != 2:
        raise ValueError(f"weights is {weights}, but must be the numbers of terms of a and of b")
    pairs = _convert.natural("q", q, 64), groups, (terms[0], terms[1]), bool(connected)
    ends, part = dimension_range(dimensions), shard_pair(shard)
    watch = _convert.watch(time_limit, threads)
    return PairSearchResult(_native.search_pairs(pairs, ends, part, watch))
