"""A code's matrices, encoding and decoding."""

from __future__ import annotations

from typing import Literal, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _convert
from ._convert import Array
from ._decoder import Decoder
from ._input import arrays
from ._likeliest import NearestDecoder, SoftDecoder
from ._positions import Positions


class Words(Positions):
    """The methods of Code that speak of words."""

    def matrix(
        self, kind: Literal["generator", "parity-check"], *, as_given: bool = False
    ) -> Array:
        """The "generator" or "parity-check" matrix that is systematic on the information set, or
        with `as_given` the very rows that a LinearCode was made from."""
        return self._native.matrix(_convert.text("kind", kind), bool(as_given))

    def export(
        self,
        kind: Literal["generator", "parity-check"],
        format: Literal["text", "json", "gap", "magma", "sage", "mtx", "alist"],
        *,
        as_given: bool | None = None,
    ) -> str:
        """A matrix as text for another system, as `abelian matrix` prints it. `as_given` is as for
        `matrix`; if it is left out where it would matter, there is a warning."""
        name, form = _convert.text("kind", kind), _convert.text("format", format)
        script, notes = self._native.export(name, form, self._is_as_given(as_given, name))
        _convert.warn(notes)
        return script

    def conventions(self) -> str:
        """The field, the roots and the order of the coordinates, a line each."""
        return self._native.conventions()

    def encode(self, messages: ArrayLike, *, as_given: bool | None = None) -> Array:
        """Codewords, with symbol j of a message on the j-th coordinate of the information set.

        With `as_given`, m becomes m·G for the generator matrix G that a LinearCode was made from.
        If it is left out where it would matter, there is a warning.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(7, zeros=[1]).encode([1, 0, 0, 0]).tolist()
        [1, 1, 0, 1, 0, 0, 0]
        """
        if as_given:
            self._native.check_given()
        rows, _, single = arrays.words(
            "messages", messages, self.q, self.dimension, modulus=self._modulus
        )
        codewords = self._native.encode(rows, self._is_as_given(as_given))
        return codewords.reshape(-1) if single else codewords

    def message(self, words: ArrayLike, *, as_given: bool | None = None) -> Array:
        """The symbols on the information set: for a codeword, its message. With `as_given` it
        undoes that choice of `encode`."""
        rows, _, single = arrays.words("words", words, self.q, self.length, modulus=self._modulus)
        if self._is_as_given(as_given):
            messages = self._native.message_as_given(rows)
        else:
            messages = rows[:, self.information_set()].astype(np.int64)
        return messages.reshape(-1) if single else messages

    def syndrome(self, words: ArrayLike) -> Array:
        """The product of the parity-check matrix and each word."""
        rows, _, single = arrays.words("words", words, self.q, self.length, modulus=self._modulus)
        syndromes = self._native.syndrome(rows)
        return syndromes.reshape(-1) if single else syndromes

    def is_codeword(self, words: ArrayLike) -> bool | NDArray[np.bool_]:
        """Whether a word is in the code, or for a batch, which are."""
        inside = ~self.syndrome(words).any(axis=-1)
        return inside if isinstance(inside, np.ndarray) else bool(inside)

    def decoder(
        self,
        kind: str | None = None,
        *,
        radius: SupportsIndex | None = None,
        budget: SupportsIndex | None = None,
        seed: SupportsIndex | None = None,
        effort: SupportsIndex | None = None,
    ) -> Decoder:
        """A decoder: by default the one with the greatest guarantee, and the fastest on a tie.

        `kind` chooses "algebraic", "table", "search", "permutation" or "majority".

        `radius` is the most symbols to change; by default t, from `distance_bounds`. `budget` is
        how many random automorphisms of a Reed-Muller code to try past the guarantee, and `seed`
        fixes them. `effort` is how many symbols may be looked at in one pass, for one word.
        """
        limits = {"budget": budget, "seed": seed, "effort": effort}
        return Decoder(
            self,
            None if kind is None else _convert.text("kind", kind),
            _convert.optional("radius", radius, 32),
            tuple(_convert.optional(name, value, 64) for name, value in limits.items()),
        )

    def soft_decoder(
        self,
        kind: str | None = None,
        *,
        effort: SupportsIndex | None = None,
        seed: SupportsIndex = 0,
    ) -> SoftDecoder:
        """A decoder of a binary code that takes log-likelihood ratios.

        `kind` chooses "ensemble", the default for Reed-Muller codes, or "ordered-statistics".
        `effort` is the number of members or of patterns to try; by default each ends early, once a
        better codeword is unlikely. `seed` fixes the members.
        """
        name = None if kind is None else _convert.text("kind", kind)
        most = _convert.optional("effort", effort, 64)
        return SoftDecoder(self, name, most, _convert.natural("seed", seed, 64))

    def nearest_decoder(self) -> NearestDecoder:
        """A decoder that finds a nearest codeword, however far it is."""
        return NearestDecoder(self)

    def _is_as_given(self, as_given: bool | None, kind: str = "generator") -> bool:
        if as_given is None:
            _convert.warn(self._native.given_notes(kind))
        return bool(as_given)

    def __contains__(self, word: ArrayLike) -> bool:
        """Whether a word is in the code, or every word of a batch."""
        return bool(np.all(self.is_codeword(word)))
