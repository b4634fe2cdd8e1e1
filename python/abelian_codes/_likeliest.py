"""Soft decoders and nearest codewords, and what they return."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import Array
from ._decoder import received
from ._input import arrays
from ._named import Named


@dataclasses.dataclass(frozen=True, eq=False)
class Decision:
    """The codeword of one word or of each word of a batch, and whether it is `proved` that no
    codeword is more likely."""

    codewords: Array
    proved: bool | NDArray[np.bool_]


@dataclasses.dataclass(frozen=True, eq=False)
class Nearest:
    """A nearest codeword of one word or of each word of a batch, its `distance` outside the
    erasures, and whether it is `unique`."""

    codewords: Array
    distance: int | Array
    unique: bool | NDArray[np.bool_]


class SoftDecoder:
    """A decoder of log-likelihood ratios, from `Code.soft_decoder`.

    >>> from abelian_codes import AbelianCode
    >>> decoder = AbelianCode(7, zeros=[1]).soft_decoder()
    >>> found = decoder.decode([-2.1, -1.7, -0.2, 0.1, 1.5, 2.0, 0.9])
    >>> found.codewords.tolist(), found.proved
    ([1, 1, 0, 1, 0, 0, 0], True)
    """

    def __init__(self, code: Named, kind: str | None, effort: int | None, seed: int) -> None:
        self._code, self._options = code, (kind, effort, seed)
        self._native = _native.SoftDecoder(code._native, kind, effort, seed)

    @property
    def name(self) -> str:
        """Which decoder it is, as `Code.soft_decoder` takes it."""
        return self._native.name()

    def decode(self, ratios: ArrayLike) -> Decision:
        """Decodes a word or a batch of the ratios ln(P(0)/P(1)). An infinite one is a known bit."""
        rows, single = arrays.ratios("ratios", ratios, self._code.length)
        codewords, proved = self._native.decode(rows)
        if single:
            return Decision(codewords[0], proved[0])
        return Decision(codewords, np.array(proved, bool))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, *self._options)

    def __repr__(self) -> str:
        return f"<SoftDecoder of the {self._code}: {self.name}>"


class NearestDecoder:
    """A decoder with no radius, from `Code.nearest_decoder`.

    >>> from abelian_codes import LinearCode
    >>> LinearCode([[1, 1, 1, 1]], q=3).nearest_decoder().decode([0, 1, 2, 2])
    Nearest(codewords=array([2, 2, 2, 2]), distance=2, unique=True)
    """

    def __init__(self, code: Named) -> None:
        self._code, self._native = code, _native.NearestDecoder(code._native)

    def decode(self, words: ArrayLike, erasures: ArrayLike | None = None) -> Nearest:
        """Takes words and erasures as `Decoder.decode` does."""
        rows, erased, single = received(self._code, words, erasures)
        codewords, rest = self._native.decode(rows, erased)
        if single:
            return Nearest(codewords[0], *rest[0])
        distances, unique = np.array(rest, np.int64).reshape(-1, 2).T
        return Nearest(codewords, distances, unique.astype(bool))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code,)

    def __repr__(self) -> str:
        return f"<NearestDecoder of the {self._code}>"
