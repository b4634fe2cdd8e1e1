"""The search for the best code of each dimension in an algebra."""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Iterable
from typing import Any, SupportsFloat, SupportsIndex

from . import _convert, _native
from ._algebra import Algebra
from ._convert import Integers, Point

_DIMENSIONS = "must be an integer, a range of step 1, or a tuple (least, greatest)"


@dataclasses.dataclass(frozen=True)
class BestCode:
    """The best code of one dimension, with the least element of each orbit of its zeros."""

    dimension: int
    distance: int
    zeros: list[Point]


class SearchResult:
    """What a search, or some of its shards, found. It is made from the JSON that it stores."""

    def __init__(self, json_text: str) -> None:
        _native.merge([_convert.text("json_text", json_text)])  # Refuses any other JSON.
        self._fields: dict[str, Any] = json.loads(json_text)

    @property
    def algebra(self) -> Algebra:
        """The algebra that was searched."""
        return Algebra(self._fields["axes"], self._fields["q"])

    @property
    def codes(self) -> list[BestCode]:
        """The best code found in each dimension that has one, by ascending dimension."""
        return [
            BestCode(code["dimension"], code["distance"], list(map(tuple, code["zeros"])))
            for code in self._fields["codes"]
        ]

    @property
    def partial(self) -> bool:
        """Whether the run was stopped or, after a merge, a shard is missing or was stopped."""
        return bool(self._fields["partial"])

    @staticmethod
    def merge(parts: Iterable[SearchResult]) -> SearchResult:
        """Puts the shards of one search together. With all of them, it is as one run."""
        listed = _convert.items("parts", parts)
        for part in listed:
            if not isinstance(part, SearchResult):
                raise ValueError(f"a part is {part!r}, but must be a SearchResult")
        return SearchResult(_native.merge([part.to_json() for part in listed]))

    def to_json(self) -> str:
        """The JSON that `abelian search --json` prints and `--merge` reads."""
        return json.dumps(self._fields, separators=(",", ":"))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_json(),)

    def __repr__(self) -> str:
        n = math.prod(self._fields["axes"])
        found = " ".join(f"[{n},{code.dimension},{code.distance}]" for code in self.codes)
        return f"<SearchResult{', partial' if self.partial else ''}: {found or 'no codes'}>"


def search(
    axes: Integers,
    q: SupportsIndex = 2,
    *,
    dimensions: SupportsIndex | range | tuple[SupportsIndex, SupportsIndex] | None = None,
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
    if isinstance(dimensions, range) and dimensions and dimensions.step == 1:
        dimensions = dimensions[0], dimensions[-1]
    if isinstance(dimensions, Iterable) and not isinstance(dimensions, tuple):
        raise ValueError(f"dimensions is {dimensions}, but {_DIMENSIONS}")
    ends = _convert.naturals("dimensions", (1, 2**32 - 1) if dimensions is None else dimensions, 32)
    part = _convert.naturals("shard", shard, 32)
    if len(ends) not in (1, 2):
        raise ValueError(f"dimensions is {dimensions}, but {_DIMENSIONS}")
    if len(part) != 2:
        raise ValueError(f"shard is {shard}, but must be a part and the number of parts")
    watch = _convert.watch(time_limit, threads)
    algebra = Algebra(axes, q)._native
    return SearchResult(_native.search(algebra, (ends[0], ends[-1]), (part[0], part[1]), watch))
