"""What every code can do."""

from __future__ import annotations

import abc
import dataclasses
from collections.abc import Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _convert, _native
from ._algebra import Embedding, Staircase
from ._convert import Array, Point
from ._decoder import Decoder
from ._recipe import Recipe

_Self = TypeVar("_Self", bound="Code")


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


def _distance(lower: int, upper: int, witness: list[int] | None) -> Distance:
    return Distance(lower, upper, None if witness is None else np.array(witness, np.int64))


class Code(abc.ABC):
    """The base of AbelianCode, AffineCode and ReedMuller. Codes are immutable, and they pickle.
    Two are equal if they have the same codewords.

    A method that takes words takes one, or a batch with a word in each row, and answers in kind.
    Words may be lists, NumPy arrays or galois arrays, and come back as arrays of int64.
    """

    @abc.abstractmethod
    def _build(self, recipe: Recipe) -> _native.Code: ...

    def _follow(self: _Self, recipe: Recipe) -> _Self:
        native = self._build(recipe)
        self._recipe, self._native = recipe, native.dual() if recipe.dual else native
        return self

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._native.parameters()[0]

    @property
    def length(self) -> int:
        """The length n."""
        return self._native.parameters()[1]

    @property
    def dimension(self) -> int:
        """The dimension k."""
        return self._native.parameters()[2]

    @property
    @abc.abstractmethod
    def embedding(self) -> Embedding:
        """The map T onto the axes of Γ."""

    def dual(self: _Self) -> _Self:
        """The dual code, on the same axes and in the same coordinates."""
        dual = object.__new__(type(self))
        vars(dual).update(vars(self))
        dual._recipe = dataclasses.replace(self._recipe, dual=not self._recipe.dual)
        dual._native = self._native.dual()
        return dual

    def information_set(self) -> list[int]:
        """The coordinates of the Bernal–Simón information set, ascending."""
        return self._native.information_set()

    def check_positions(self) -> list[int]:
        """The other coordinates, ascending."""
        return self._native.check_positions()

    def nth_information_position(self, index: SupportsIndex) -> int:
        """The information position with this index in box order, for a set too large to list."""
        index = _convert.natural("the index", index)
        coordinate = self._native.nth(index)
        if coordinate is None:
            raise ValueError(f"the index is {index}, but there are {self.dimension} positions")
        return coordinate

    def is_information_position(self, coordinate: SupportsIndex) -> bool:
        """Whether the information set holds a coordinate, without listing it."""
        return self._native.contains(_convert.natural("the coordinate", coordinate))

    def gamma(self) -> Staircase:
        """The staircase Γ, on the axes of the embedding's target."""
        return Staircase(self)

    def representatives(self) -> list[Point]:
        """Restricted representatives of the set that Γ is taken of, on Γ's axes."""
        return list(map(tuple, self._native.representatives(True)))

    def line_counts(self) -> dict[Point, int]:
        """M: the number of those zeros above one prefix of each orbit that has any."""
        return {tuple(prefix): count for prefix, count in self._native.line_counts()}

    def rank_at(self, positions: Iterable[SupportsIndex]) -> int:
        """The dimension of the code's restriction to some coordinates, by elimination."""
        return self._native.rank_at(_convert.naturals("positions", positions, 32))

    def is_information_set(self, positions: Iterable[SupportsIndex]) -> bool:
        """Whether the coordinates are an information set. This shares no logic with Γ."""
        return self._native.is_information_set(_convert.naturals("positions", positions, 32))

    def matrix(self, kind: Literal["generator", "parity-check"]) -> Array:
        """The "generator" or "parity-check" matrix that is systematic on the information set."""
        return self._native.matrix(_convert.text("kind", kind))

    def export(
        self,
        kind: Literal["generator", "parity-check"],
        format: Literal["text", "gap", "magma", "sage", "mtx", "alist"],
    ) -> str:
        """A matrix as text for another system, as `abelian matrix` prints it."""
        return self._native.export(_convert.text("kind", kind), _convert.text("format", format))

    def conventions(self) -> str:
        """The field, the roots and the order of the coordinates, a line each."""
        return self._native.conventions()

    def encode(self, messages: ArrayLike) -> Array:
        """Codewords, with symbol j of a message on the j-th coordinate of the information set.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(7, zeros=[1]).encode([1, 0, 0, 0]).tolist()
        [1, 1, 0, 1, 0, 0, 0]
        """
        rows, _, single = _convert.words("messages", messages, self.q, self.dimension)
        codewords = self._native.encode(rows)
        return codewords.reshape(-1) if single else codewords

    def message(self, words: ArrayLike) -> Array:
        """The symbols on the information set: for a codeword, its message."""
        rows, _, single = _convert.words("words", words, self.q, self.length)
        messages = rows[:, self.information_set()].astype(np.int64)
        return messages.reshape(-1) if single else messages

    def syndrome(self, words: ArrayLike) -> Array:
        """The product of the parity-check matrix and each word."""
        rows, _, single = _convert.words("words", words, self.q, self.length)
        syndromes = self._native.syndrome(rows)
        return syndromes.reshape(-1) if single else syndromes

    def is_codeword(self, words: ArrayLike) -> bool | NDArray[np.bool_]:
        """Whether a word is in the code, or for a batch, which are."""
        inside = ~self.syndrome(words).any(axis=-1)
        return inside if isinstance(inside, np.ndarray) else bool(inside)

    def decoder(
        self,
        kind: Literal["permutation", "majority"] | None = None,
        *,
        radius: SupportsIndex | None = None,
        budget: SupportsIndex | None = None,
        seed: SupportsIndex | None = None,
        effort: SupportsIndex | None = None,
    ) -> Decoder:
        """A decoder: by default majority logic for a binary Reed-Muller code, else permutation.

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

    def pd_set(self) -> PdSet:
        """The greatest proved radius of permutation decoding, over the axes that are not fixed."""
        radius, axes, positions, complete = self._native.pd_set(1 << 20)
        return PdSet(radius, tuple(axes), positions, complete)

    def distance_bounds(self) -> Distance:
        """What is known with no search: a formula, or quick bounds."""
        return _distance(*self._native.distance_bounds())

    def minimum_distance(
        self, *, time_limit: SupportsFloat | None = None, threads: SupportsIndex | None = None
    ) -> Distance:
        """The exact distance with a witness, or after `time_limit` seconds the bounds so far.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(23, zeros=[1]).minimum_distance()
        Distance(lower=7, upper=7)
        """
        return _distance(*self._native.minimum_distance(_convert.watch(time_limit, threads)))

    def weight_distribution(
        self, *, time_limit: SupportsFloat | None = None, threads: SupportsIndex | None = None
    ) -> list[int]:
        """The number of codewords of each weight from 0 to n, or TimeoutError."""
        counts = self._native.weight_distribution(_convert.watch(time_limit, threads))
        return [int.from_bytes(count, "little") for count in counts]

    def picture(self) -> str:
        """SVG of the defining set, coloured by orbit, beside Γ. A notebook shows a code as this."""
        return self._native.picture()

    def _repr_svg_(self) -> str:
        return self.picture()

    def __eq__(self, other: object) -> bool:
        """Whether the codewords are the same, whatever the names and the information sets."""
        if not isinstance(other, Code):
            return NotImplemented
        if self._native.parameters() != other._native.parameters():
            return False
        return self._recipe.code_name() == other._recipe.code_name() or self._lies_in(other)

    def __hash__(self) -> int:
        return hash(self._native.parameters())

    def _lies_in(self, other: Code) -> bool:
        return not other.syndrome(self.matrix("generator")).any()

    def __getstate__(self) -> dict[str, Any]:
        return self._recipe.store()

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._follow(Recipe.load(state))

    def __str__(self) -> str:
        return str(self._native)

    def __repr__(self) -> str:
        return f"<[{self.length}, {self.dimension}] {self._recipe.show(type(self).__name__)}>"
