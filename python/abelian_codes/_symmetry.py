"""Automorphism groups, equivalence, and the orbits of light words."""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable
from typing import Any, SupportsFloat, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _convert
from ._convert import Array, Point
from ._input import arrays
from ._words import Words


@dataclasses.dataclass(frozen=True)
class MonomialMap:
    """The map that takes a word c to the word with `scalars[i]`·c[i] at `permutation[i]`."""

    permutation: Point
    scalars: Point
    _code: Symmetric = dataclasses.field(repr=False, compare=False)

    def __call__(self, words: ArrayLike) -> Array:
        """The image of a word, or of each word of a batch."""
        code = self._code
        rows, _, single = arrays.words("words", words, code.q, code.length, modulus=code._modulus)
        images = code._native.symmetry.apply((self.permutation, self.scalars), rows)
        return images.reshape(-1) if single else images


@dataclasses.dataclass(frozen=True)
class AutomorphismGroup:
    """The maps that take a code to itself. If it is `partial`, the search was stopped, and it may
    be only a subgroup. The `order` is exact either way."""

    order: int
    generators: list[MonomialMap] = dataclasses.field(repr=False)
    partial: bool
    _code: Symmetric = dataclasses.field(repr=False, compare=False)

    def to_gap(self) -> str:
        """Text for GAP, which defines `G`, this group, and `P`, its action on the coordinates."""
        maps = [(each.permutation, each.scalars) for each in self.generators]
        return self._code._native.symmetry.gap(maps)


@dataclasses.dataclass(frozen=True, eq=False)
class WordOrbit:
    """The `size` images of a codeword under the scalars and the automorphisms that a code knows."""

    weight: int
    size: int
    word: Array = dataclasses.field(repr=False)


class Symmetric(Words):
    """The part of a code that knows its symmetry. With `permutations`, maps scale no symbol."""

    def automorphisms(
        self,
        *,
        permutations: bool = False,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> AutomorphismGroup:
        """The monomial automorphism group or, after `time_limit`, the subgroup found so far.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(23, zeros=[1]).extend().automorphisms()
        AutomorphismGroup(order=244823040, partial=False)
        """
        watch = _convert.watch(time_limit, threads)
        order, maps, partial = self._native.symmetry.group(bool(permutations), watch)
        generators = [MonomialMap(tuple(images), tuple(by), self) for images, by in maps]
        return AutomorphismGroup(int.from_bytes(order, "little"), generators, partial, self)

    def equivalence(
        self,
        other: Symmetric,
        *,
        permutations: bool = False,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> MonomialMap | None:
        """A map that takes this code to the other, or None if they are not equivalent.

        >>> from abelian_codes import AbelianCode
        >>> one, other = AbelianCode(7, zeros=[1]), AbelianCode(7, zeros=[3])
        >>> one.equivalence(other)(one.encode([1, 0, 0, 0])) in other
        True
        """
        watch, native = _convert.watch(time_limit, threads), as_code(other)._native
        found = self._native.symmetry.equivalence(native, bool(permutations), watch)
        return None if found is None else MonomialMap(tuple(found[0]), tuple(found[1]), self)

    def canonical_key(
        self,
        *,
        permutations: bool = False,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> Hashable:
        """A value that two codes share just if they are equivalent. Another version of this
        package may give another, so store the codes and not their keys.

        >>> from abelian_codes import AbelianCode
        >>> len({AbelianCode(15, zeros=[zero]).canonical_key() for zero in (1, 3, 7)})
        2
        """
        watch = _convert.watch(time_limit, threads)
        form = self._native.symmetry.canonical_form(bool(permutations), watch)
        return (
            self.q,
            tuple(self._native.modulus() or ()),
            self.length,
            form.astype("<u2").tobytes(),
        )

    def light_words(
        self,
        up_to: SupportsIndex,
        *,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> list[WordOrbit]:
        """The non-zero codewords of weight at most `up_to`, an orbit at a time, lightest first.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(23, zeros=[1]).light_words(7)
        [WordOrbit(weight=7, size=253)]
        """
        heaviest, watch = _convert.natural("up_to", up_to, 32), _convert.watch(time_limit, threads)
        words, sizes = self._native.symmetry.light_words(heaviest, watch)
        pairs = zip(words, sizes, strict=True)
        return [WordOrbit(int(np.count_nonzero(word)), size, word) for word, size in pairs]


def as_code(other: object) -> Any:
    if not isinstance(other, Symmetric):
        raise ValueError(f"the other code is of type {type(other).__name__}, but must be a Code")
    return other
