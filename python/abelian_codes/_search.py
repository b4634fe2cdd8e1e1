"""The search for the best code of each dimension in an algebra."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypeAlias

from . import _convert, _native
from ._algebra import Algebra, Twist
from ._convert import Integers, Point
from ._input.rows import numbers_text
from ._shards import Stored, shard_pair

Dimensions: TypeAlias = SupportsIndex | range | tuple[SupportsIndex, SupportsIndex] | None

_DIMENSIONS = "must be an integer, a range of step 1, or a tuple (least, greatest)"


@dataclasses.dataclass(frozen=True)
class BestCode:
    """The best code of one dimension, with the least element of each orbit of its zeros.

    On axes that share a factor with q, each zero has a multiplicity. On others that list is empty.

    A code of blocks has its `rows`, and is not `exhaustive` if a better one may have been missed.
    `best_known` is the distance in a table that the search was held against.
    """

    dimension: int
    distance: int
    zeros: list[Point]
    multiplicities: list[int] = dataclasses.field(default_factory=list)
    rows: str | None = None
    exhaustive: bool = True
    best_known: int | None = None

    def __repr__(self) -> str:
        shown = dict[str, Any](dimension=self.dimension, distance=self.distance, zeros=self.zeros)
        more = {"multiplicities": self.multiplicities, "best_known": self.best_known}
        shown |= {name: value for name, value in more.items() if value}
        shown |= {"rows": self.rows, "exhaustive": self.exhaustive} if self.rows else {}
        return f"BestCode({', '.join(f'{name}={value!r}' for name, value in shown.items())})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first pickles had no multiplicities.
        vars(self).update({"multiplicities": [], **state})


class SearchResult(Stored):
    """What a search, or some of its shards, found. It is made from the JSON that it stores."""

    _kind = "SearchResult"

    @property
    def algebra(self) -> Algebra:
        """The algebra that was searched."""
        fields = self._fields
        return Algebra.with_any_axes(fields["axes"], fields["q"], twist=fields.get("twists"))

    @property
    def codes(self) -> list[BestCode]:
        """The best code found in each dimension, or one of each class, by ascending dimension."""
        return [
            BestCode(
                code["dimension"],
                code["distance"],
                list(map(tuple, code["zeros"])),
                code.get("multiplicities", []),
                code.get("rows"),
                code.get("exhaustive", True),
                code.get("best_known"),
            )
            for code in self._fields["codes"]
        ]

    def against(self, table: Any) -> SearchResult:
        """The result with each code's `best_known` from a table of rows (q, n, k, d), which is a
        list, text or the Path of a file."""
        listed = numbers_text("the table", table)
        return SearchResult(_convert.read("the table", _native.against, self.to_json(), listed))

    def __repr__(self) -> str:
        n = math.prod(self._fields["axes"]) * self._fields.get("blocks", 1)
        found = " ".join(f"[{n},{code.dimension},{code.distance}]" for code in self.codes)
        return f"<SearchResult{', partial' if self.partial else ''}: {found or 'no codes'}>"


def search(
    axes: Integers,
    q: SupportsIndex = 2,
    *,
    dimensions: Dimensions = None,
    twist: Twist | None = None,
    blocks: SupportsIndex | None = None,
    seed: SupportsIndex | None = None,
    target: SupportsIndex | None = None,
    keep: Literal["lcd", "self-orthogonal", "self-dual"] | None = None,
    classes: bool = False,
    against: Any = None,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    time_limit: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> SearchResult:
    """Tries every code of A(axes), up to equivalence, for the best distance in each dimension.

    `dimensions` is one dimension, a range, or a tuple (least, greatest). `shard=(i, n)` runs part
    i of n; part 0 is part n. After `time_limit` seconds the result is marked as partial.

    `keep` keeps to codes of one kind. With `classes`, the result has one code of every equivalence
    class, and not only the best.

    With `blocks` it searches the quasi-abelian codes of one row with so many entries: exhaustively
    where that is little work, and otherwise by a heuristic that `seed` fixes. A dimension ends once
    it has the distance `target`. `against` is as the result's method.

    >>> search((5, 5), dimensions=(4, 8))
    <SearchResult: [25,4,10] [25,5,5] [25,8,8]>
    """
    ends, part = dimension_range(dimensions), shard_pair(shard)
    watch = _convert.watch(time_limit, threads)
    algebra = Algebra.with_any_axes(axes, q, twist=twist)
    options = (
        _convert.optional("blocks", blocks, 32),
        _convert.optional("seed", seed, 64),
        _convert.optional("target", target, 32),
        None if keep is None else _convert.text("keep", keep),
        bool(classes),
    )
    table = None if against is None else numbers_text("against", against)
    if table is not None:
        _convert.read("against", _native.against, None, table)
    result = SearchResult(_native.search(algebra._native, options, ends, part, watch))
    return result if table is None else result.against(table)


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
