"""The stabilizer code of a Hermitian self-orthogonal code."""

from __future__ import annotations

from typing import Any, SupportsFloat, SupportsIndex

from .. import _convert, _native
from .._code import Code
from .._results import Distance, distance


class HermitianCode:
    """The stabilizer code of a classical `code` over GF(s²) that lies in its Hermitian dual, or
    contains it. Its qudits have the dimension s.

    >>> from abelian_codes import AbelianCode
    >>> code = HermitianCode(AbelianCode(5, nonzeros=[1], q=4))
    >>> code.length, code.dimension, code.minimum_distance().exact
    (5, 1, 3)
    """

    def __init__(self, code: Code) -> None:
        if not isinstance(code, Code):
            raise ValueError(f"code is {code!r}, but must be a classical code")
        self._code, self._native = code, _native.HermitianCode(code._native)

    @property
    def q(self) -> int:
        """The dimension s of a qudit."""
        return self._native.parameters()[0]

    @property
    def length(self) -> int:
        """The number n of qudits."""
        return self._native.parameters()[1]

    @property
    def dimension(self) -> int:
        """The number of logical qudits. It may be 0."""
        return self._native.parameters()[2]

    @property
    def stabilizer(self) -> Code:
        """The self-orthogonal one of the code and its Hermitian dual."""
        return (
            self._code if 2 * self._code.dimension <= self.length else self._code.hermitian_dual()
        )

    @property
    def normalizer(self) -> Code:
        """The other."""
        return (
            self._code if 2 * self._code.dimension >= self.length else self._code.hermitian_dual()
        )

    def minimum_distance(
        self, *, time_limit: SupportsFloat | None = None, threads: SupportsIndex | None = None
    ) -> Distance:
        """The least weight in the normalizer outside the stabilizer or, if they are equal, in
        either. After `time_limit` seconds it gives the bounds so far."""
        return distance(*self._native.distance(_convert.watch(time_limit, threads)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HermitianCode) and self.stabilizer == other.stabilizer

    def __hash__(self) -> int:
        return hash(self._native.parameters())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code,)

    def __repr__(self) -> str:
        return f"<{self._native.title()}>"
