"""Decoders, and what they return."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _convert, _native
from ._convert import Array
from ._input import arrays
from ._named import Named


@dataclasses.dataclass(frozen=True, eq=False)
class Decoded:
    """The result for one word, or for each word of a batch.

    `codewords` has the shape of the input. A word that was not decoded is all −1, which no method
    takes for a word. `outcome` is "codeword"; "failed", if no codeword is within the decoder's
    guarantee; "not unique", if several codewords fit the symbols that are not erased equally well;
    or "gave up", if the decoder's effort ran out.
    """

    codewords: Array
    outcome: str | list[str]

    @property
    def ok(self) -> bool | NDArray[np.bool_]:
        """Whether the word was decoded, or for a batch, which were."""
        if isinstance(self.outcome, str):
            return self.outcome == "codeword"
        return np.array([outcome == "codeword" for outcome in self.outcome], bool)

    def __bool__(self) -> bool:
        return bool(np.all(self.ok))


class Decoder:
    """A bounded-distance decoder, from `Code.decoder`.

    >>> from abelian_codes import ReedMuller
    >>> decoded = ReedMuller(1, 3).decoder().decode([1, 1, 1, 0, 1, 1, 1, 1])
    >>> decoded.ok, decoded.codewords.tolist()
    (True, [1, 1, 1, 1, 1, 1, 1, 1])
    """

    def __init__(
        self, code: Named, kind: str | None, radius: int | None, limits: tuple[int | None, ...]
    ) -> None:
        self._code, self._options = code, (kind, radius, limits)
        self._native: _native.Decoder = _native.Decoder(code._native, kind, radius, limits)
        if self.guaranteed_radius < self.radius:
            radii = f"the radius is {self.radius}, but only {self.guaranteed_radius} is guaranteed"
            _convert.warn([f'{radii}: a word may be "failed" although a codeword is near it'])

    @property
    def name(self) -> str:
        """Which decoder it is, as `Code.decoder` takes it."""
        return self._native.name()

    @property
    def radius(self) -> int:
        """The most symbols that the decoder will change."""
        return self._native.radii()[0]

    @property
    def guaranteed_radius(self) -> int:
        """The most errors that it is proved to correct."""
        return self._native.radii()[1]

    @property
    def guaranteed_distance(self) -> int:
        """It is proved to correct e errors and s erasures whenever 2e + s is below this."""
        return self._native.guaranteed_distance()

    def decode(self, words: ArrayLike, erasures: ArrayLike | None = None) -> Decoded:
        """Decodes a word or a batch. `erasures` has the same shape, and is True where one is.

        In a word that is given as text, `?` is an erasure too.
        """
        rows, erased, single = received(self._code, words, erasures)
        codewords, outcomes = self._native.decode(rows, erased)
        return Decoded(codewords[0], outcomes[0]) if single else Decoded(codewords, outcomes)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, *self._options)

    def __repr__(self) -> str:
        radii = f"radius {self.radius}, guaranteed {self.guaranteed_radius}"
        return f"<Decoder of the {self._code}: {radii}>"


def received(
    code: Named, words: ArrayLike, erasures: ArrayLike | None
) -> tuple[arrays.Symbols, NDArray[np.bool_], bool]:
    """The words that a decoder of symbols is given, with a hint if they are a channel's values."""
    try:
        return arrays.words(
            "words", words, code.q, code.length, erasures, modulus=code._modulus, erasable=True
        )
    except ValueError as error:
        if code.q == 2 and arrays.has_fractions(words):
            raise ValueError(f"{error}; for log-likelihood ratios, use soft_decoder()") from None
        raise
