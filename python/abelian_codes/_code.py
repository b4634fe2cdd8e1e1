"""What every code can do: operations, comparisons and distance."""

from __future__ import annotations

import functools
import json
from collections.abc import Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypeVar

from . import _convert
from ._results import Description, Distance, PdSet, distance
from ._shards import DistanceProof, proof_options
from ._symmetry import Symmetric, as_code

# Pickles of format 1 look for Distance and PdSet in this module.
__all__ = ["Code", "Distance", "PdSet"]

_Self = TypeVar("_Self", bound="Code")


class Code(Symmetric):
    """The base of every classical code. Codes are immutable, and they pickle. `==` and `<=` compare
    their codewords; `+`, `&` and `*` are sum, intersection and product.

    A method that takes words takes one, or a batch with a word in each row, and answers in kind.
    Words may be lists, NumPy arrays or galois arrays, and come back as arrays of int64.
    """

    def describe(self) -> Description:
        """What a paper would say of the code, at once."""
        return Description(**json.loads(self._native.describe()))

    def dual(self: _Self) -> _Self:
        """The dual code, on the same axes and in the same coordinates."""
        dual = object.__new__(type(self))
        vars(dual).update(vars(self))
        vars(dual).pop("_fingerprint", None)
        return dual._hold(self._recipe.dualised(), self._native.derive("dual", []))

    def hermitian_dual(self) -> Code:
        """The dual for the product Σ x_i·y_i^s, where q = s²."""
        return self._operate("hermitian_dual")

    def extend(self) -> Code:
        """The code with one more symbol at the end, which makes the sum of all the symbols zero.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(23, zeros=[1]).extend().is_self_dual()
        True
        """
        return self._operate("extend")

    def puncture(self, positions: Iterable[SupportsIndex] | str) -> Code:
        """The code without these coordinates."""
        return self._operate("puncture", positions=self._coordinates(positions))

    def shorten(self, positions: Iterable[SupportsIndex] | str) -> Code:
        """The codewords that are zero at these coordinates, without them."""
        return self._operate("shorten", positions=self._coordinates(positions))

    def shorten_to(self, length: SupportsIndex) -> Code:
        """The code shortened to its first coordinates. A cyclic code loses its highest powers."""
        return self._operate("shorten_to", length=_convert.natural("length", length))

    def highest_first(self) -> Code:
        """The code with words and messages written backwards: for a cyclic code, message first."""
        return self._operate("highest_first")

    def subfield_subcode(self, q: SupportsIndex) -> Code:
        """The codewords whose symbols all lie in GF(q), as a code over that field."""
        return self._operate("subfield_subcode", q=_convert.natural("q", q, 64))

    def trace_code(self, q: SupportsIndex) -> Code:
        """The codewords with each symbol replaced by its trace in GF(q)."""
        return self._operate("trace_code", q=_convert.natural("q", q, 64))

    def subfield_image(self, q: SupportsIndex) -> Code:
        """The code over GF(q) with each symbol written out in the basis 1, z, z², …."""
        return self._operate("subfield_image", q=_convert.natural("q", q, 64))

    def sum(self, other: Code) -> Code:
        """The least code that holds both: `self + other`. In one algebra it is an AbelianCode."""
        return self._operate("sum", other=as_code(other))

    def intersection(self, other: Code) -> Code:
        """The codewords of both: `self & other`. In one algebra it is an AbelianCode."""
        return self._operate("intersection", other=as_code(other))

    def hull(self) -> Code:
        """The intersection with the dual."""
        return self._operate("hull")

    def u_u_plus_v(self, other: Code) -> Code:
        """The words (u | u + v), for u in this code and v in the other."""
        return self._operate("u_u_plus_v", other=as_code(other))

    def product(self, other: Code) -> Code:
        """The arrays with columns in this code and rows in the other: `self * other`."""
        return self._operate("product", other=as_code(other))

    def contains_code(self, other: Code) -> bool:
        """Whether every codeword of the other is one of this code: `other <= self`."""
        return self._native.contains_code(as_code(other)._native)

    def hull_dimension(self) -> int:
        """The dimension of the hull."""
        return self._native.hull_dimension()

    def hermitian_hull_dimension(self) -> int:
        """The dimension of the intersection with the Hermitian dual."""
        return self._native.hermitian_hull_dimension()

    def is_self_orthogonal(self) -> bool:
        """Whether the code lies in its dual."""
        return self._native.is_self_orthogonal()

    def is_self_dual(self) -> bool:
        """Whether the code is its dual."""
        return 2 * self.dimension == self.length and self.is_self_orthogonal()

    def is_lcd(self) -> bool:
        """Whether the code meets its dual only in zero."""
        return self.hull_dimension() == 0

    def distance_bounds(self) -> Distance:
        """What is known at once: all that the structure proves, and what a brief search adds."""
        return distance(*self._native.distance_bounds())

    def minimum_distance(
        self,
        *,
        method: Literal["automatic", "clusters", "information-sets"] = "automatic",
        up_to: SupportsIndex | None = None,
        upper_only: bool = False,
        target: SupportsIndex | None = None,
        seed: SupportsIndex = 0,
        shard: tuple[SupportsIndex, SupportsIndex] | None = None,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> Distance:
        """The exact distance with a witness.

        After `time_limit` seconds, or once it has shown that d > `up_to`, it gives the bounds so
        far. `shard=(i, n)` runs part i of n of the proof, and gives a DistanceProof to merge.

        It ends at the first word of weight `target` or less. `upper_only` spends all the time on
        light words, whose search `seed` fixes: with no time limit, about ten seconds.

        >>> from abelian_codes import AbelianCode
        >>> AbelianCode(23, zeros=[1]).minimum_distance()
        Distance(lower=7, upper=7)
        """
        part = (1, 1) if shard is None else shard
        options = proof_options(method, up_to, upper_only, target, seed, part)
        watch = _convert.watch(time_limit, threads)
        if shard is not None:
            return DistanceProof(self._native.distance_shard(options, watch))
        return distance(*self._native.minimum_distance(options, watch))

    def weight_distribution(
        self,
        *,
        up_to: SupportsIndex | None = None,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> list[int]:
        """The number of codewords of each weight from 0 to n, or TimeoutError. With `up_to` it
        counts only as far as that weight, which reaches far larger codes."""
        heaviest, watch = _convert.optional("up_to", up_to, 32), _convert.watch(time_limit, threads)
        counts = self._native.weight_distribution(heaviest, watch)
        return [int.from_bytes(count, "little") for count in counts]

    def coset_weights(self, *, time_limit: SupportsFloat | None = None) -> list[int]:
        """The number of cosets whose lightest words have each weight, up to the covering radius."""
        counts = self._native.coset_weights(_convert.watch(time_limit, 1))
        return [int.from_bytes(count, "little") for count in counts]

    def covering_radius(self, *, time_limit: SupportsFloat | None = None) -> int:
        """The greatest distance of any word from the code.

        >>> from abelian_codes import ReedMuller
        >>> ReedMuller(1, 4).covering_radius()
        6
        """
        return len(self.coset_weights(time_limit=time_limit)) - 1

    def _operate(self, operation: str, **arguments: Any) -> Code:
        result: Code = self._derive(operation, **arguments)
        return result

    def __add__(self, other: Code) -> Code:
        return self.sum(other) if isinstance(other, Code) else NotImplemented

    def __and__(self, other: Code) -> Code:
        return self.intersection(other) if isinstance(other, Code) else NotImplemented

    def __mul__(self, other: Code) -> Code:
        return Code.product(self, other) if isinstance(other, Code) else NotImplemented

    def __le__(self, other: Code) -> bool:
        return other.contains_code(self) if isinstance(other, Code) else NotImplemented

    def __lt__(self, other: Code) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return other.contains_code(self) and self.dimension < other.dimension

    def __ge__(self, other: Code) -> bool:
        return self.contains_code(other) if isinstance(other, Code) else NotImplemented

    def __gt__(self, other: Code) -> bool:
        return Code.__lt__(other, self) if isinstance(other, Code) else NotImplemented

    def __eq__(self, other: object) -> bool:
        """Whether the codewords are the same, whatever the names and the information sets."""
        if not isinstance(other, Code):
            return NotImplemented
        if self._native.parameters() != other._native.parameters():
            return False
        # A code too large to compare is still equal to one of the same name.
        is_namesake = self._recipe.code_name() == other._recipe.code_name()
        return is_namesake or self._native.equals(other._native)

    def __hash__(self) -> int:
        return self._fingerprint

    @functools.cached_property
    def _fingerprint(self) -> int:
        return self._native.fingerprint()
